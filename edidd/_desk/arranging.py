"""Deciding which layout the running desktop gets: a desk's, or else its own with all on."""

import os
from collections.abc import Mapping

from . import exported_desks, store
from .fitting import Attached, Fit, best_fit, fit
from .store import Saved
from .visit import Outcome, Visit


class Arranger:
    """Applies desks. Between calls it remembers only the layout from before the lid closed."""

    def __init__(self, *, dry_run: bool = False) -> None:
        self._dry_run = dry_run
        self._before_lid: Saved | None = None

    def apply(
        self, attached: Attached, variables: Mapping[str, str], chosen: Fit | None = None
    ) -> Outcome:
        """Applies the `chosen` desk or the best. With none, it turns on what is off."""
        outcome = Outcome()
        if not chosen:
            desks = store.all_desks()
            outcome.faults = [desk.fault for desk in desks if desk.fault]
            if os.environ.get(exported_desks.RUNNING):
                desks = [desk for desk in desks if desk.export is None]
            chosen = best_fit(desks, attached)
        outcome.desk = chosen.desk if chosen else None
        if chosen:
            self._before_lid = None
        visit = Visit(attached, outcome, self._dry_run)
        if chosen and chosen.desk.export is not None:
            visit.apply_export(chosen.desk, variables)
        else:
            with visit.noting_errors():
                visit.connect()
                if not (chosen and visit.apply_desk(chosen.pairs)):
                    self._without_desk(visit, attached)
        visit.rescue()
        return outcome

    def look(self, attached: Attached) -> Outcome:
        """Only reads the desktop."""
        visit = Visit(attached, outcome := Outcome(), self._dry_run)
        with visit.noting_errors():
            visit.connect()
        return outcome

    def _without_desk(self, visit: Visit, attached: Attached) -> None:
        lit, earlier = visit.lit(), self._before_lid and fit(self._before_lid, attached)
        if not attached.lid_closed:
            self._before_lid = None
            if earlier and earlier.fits and visit.attempt(earlier.pairs):
                return
        elif any(monitor.builtin for _, monitor in lit):
            self._before_lid = Saved("", "", [entry for entry, _ in lit])
        visit.attempt(lit, only_to_switch=True)

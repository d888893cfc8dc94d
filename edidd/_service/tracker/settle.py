"""Deciding when a burst of changes is over."""

from collections.abc import Callable

from .outputs import Change
from .runtime import Runtime, Timer
from .tracker import Tracker


class Settler:
    """Calls `announce` after `quiet_s` of calm, or `limit_s` into a burst, if anything differs."""

    def __init__(
        self,
        tracker: Tracker,
        runtime: Runtime,
        announce: Callable[[], None],
        *,
        quiet_s: float,
        limit_s: float,
    ) -> None:
        self._tracker, self._announce = tracker, announce
        self._quiet_s, self._limit_s = quiet_s, limit_s
        self._quiet, self._limit = Timer(runtime), Timer(runtime)
        self._announced = self._picture()

    def on_changes(self, changes: list[Change]) -> None:
        if any(change.events() for change in changes):
            self._quiet.stop()
            if not self._limit.running:
                self._limit.start(self._limit_s, self._settle)
        if self._tracker.undecided:  # a dock's second monitor may be about to get its EDID
            self._quiet.stop()
        elif self._limit.running and not self._quiet.running:
            self._quiet.start(self._quiet_s, self._settle)

    def _picture(self) -> object:
        return {name: attached.content for name, attached in self._tracker.attached().items()}

    def _settle(self) -> None:
        self._quiet.stop()
        self._limit.stop()
        if (picture := self._picture()) != self._announced:
            self._announced = picture
            self._announce()

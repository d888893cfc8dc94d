"""Giving the running desktop a desk's layout, reading it back, and never leaving it dark."""

import contextlib
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from edidd._edid.modes.matching import FORMULA_HZ
from edidd._edid.modes.spelling import mode_text
from edidd._edid.summary.model import Monitor

from . import exported_desks
from .choosing import nearest_mode
from .desk_file import Entry
from .desktops import Desktop, Step, X, running_desktop
from .fitting import Attached, Pairs
from .layout import Desk, Output, mounting_of
from .programs import DesktopError
from .saved_layouts import entries_of, plan_saved
from .session import display_server
from .store import Saved
from .trials import is_tried, running_trials, with_tried_modes

_PATIENCE_S, _POLL_S = 2.0, 0.2  # some desktops answer first, and change their outputs afterwards


@dataclass
class Outcome:
    """What was done. `outputs` is None if no desktop answered."""

    desk: Saved | None = None
    outputs: Mapping[str, Output] | None = None
    commands: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)  # of the desktop
    faults: list[str] = field(default_factory=list)  # of the files
    is_dark: bool = False
    may_pass: bool = False  # whether a layout was not taken, as none is on another terminal
    server: int | None = None  # the desktop's process

    @property
    def complaints(self) -> list[str]:
        return [*dict.fromkeys((*self.faults, *self.errors, *self.warnings))]


def read_outputs(desktop: Desktop, attached: Attached) -> dict[str, Output]:
    mountings = {name: mounting_of(state) for name, state in attached.states.items()}
    return desktop.read(attached.monitors, mountings)


def is_dark(outputs: Mapping[str, Output], attached: Attached) -> bool:
    """Whether there are monitors, and none shows anything. A panel under a closed lid does not."""
    here = [monitor for monitor in attached.monitors if monitor.connector in outputs]
    visible = [one for one in here if not (one.builtin and attached.lid_closed)] or here
    return bool(visible) and not any(outputs[one.connector or ""].mode for one in visible)


class Visit:
    """One visit to the desktop, which fills in an `Outcome`."""

    def __init__(self, attached: Attached, outcome: Outcome, dry_run: bool) -> None:
        self._attached, self._outcome, self._dry_run = attached, outcome, dry_run
        self._outputs: Mapping[str, Output] = {}
        self._desktop: Desktop | None = None
        self._trials = running_trials()
        self._is_trial = any(is_tried(monitor, self._trials) for monitor in attached.monitors)

    @contextlib.contextmanager
    def noting_errors(self) -> Iterator[None]:
        try:
            yield
        except DesktopError as error:
            self._outcome.errors.append(str(error))

    def connect(self) -> None:
        self._desktop = running_desktop()
        self._outcome.server = display_server()
        self._read(self._desktop)
        name, monitors = self._desktop.name, self._attached.monitors
        lacking = [one.connector for one in monitors if one.connector not in self._outputs]
        if lacking and len(lacking) == len(monitors):
            raise DesktopError(f"{name} has none of the monitors; is another terminal in front?")
        self._outcome.warnings += [
            f"{one} is left out: {name} has no such output" for one in lacking
        ]

    def lit(self) -> Pairs:
        """The monitors that are on, as a desk."""
        pairs = entries_of(self._outputs, self._attached)
        return [(entry._replace(vrr=None), monitor) for entry, monitor in pairs if entry.mode]

    def apply_desk(self, pairs: Pairs) -> bool:
        """Returns whether that has turned on all that it should."""
        if len(pairs) == len(self._attached.monitors) and not any(one.enabled for one, _ in pairs):
            self._outcome.warnings.append("the desk turns every monitor off, so it is left out")
            return False
        pairs = with_tried_modes(pairs, self._trials, self._outputs)
        if self.attempt(pairs, unless_running=self._is_trial):
            return True
        if not any(entry.vrr is not None for entry, _ in pairs):
            return False
        # Some desktops refuse a whole layout over VRR.
        refusals, self._outcome.errors = self._outcome.errors, []
        if done := self.attempt([(entry._replace(vrr=None), one) for entry, one in pairs]):
            self._outcome.may_pass = bool(self._outcome.errors)
            self._outcome.warnings += [f"`vrr` is left out: {words}" for words in refusals]
        return done

    def apply_export(self, desk: Saved, variables: Mapping[str, str]) -> None:
        """It runs even if no desktop answers us, since a script may know one that we do not."""
        with contextlib.suppress(DesktopError):
            self.connect()
        if self._is_trial:
            self._outcome.warnings.append(f"{desk.path} is left out while an override is on trial")
            if not exported_desks.is_script(desk):  # and so will set the old mode again afterwards
                self.apply_desk(entries_of(self._outputs, self._attached))
            return
        if not exported_desks.may_turn_off(desk):
            self.attempt(self.lit(), only_to_switch=True)
        succeeded = False
        with self.noting_errors():
            self._do(exported_desks.steps_of(desk, variables))
            succeeded = True
        if self._desktop and not self._dry_run:
            with self.noting_errors():
                self._read(self._desktop, until=lambda: not self._outcome.is_dark)
                self._outcome.may_pass |= self._outcome.is_dark
                if not succeeded:
                    self.attempt(self.lit(), only_to_switch=True)
                elif self._attached.lid_closed:
                    self.attempt(entries_of(self._outputs, self._attached), only_to_switch=True)

    def rescue(self) -> None:
        """While it is dark, tries all monitors with their own modes, and then each alone."""
        monitors = [one for one in self._attached.monitors if one.connector in self._outputs]
        for group in (monitors, *([one] for one in monitors if monitors[1:])):
            if self._outcome.is_dark and not self._dry_run:
                self._outcome.warnings.append("no screen was on, so the monitors are turned on")
                self.attempt([(Entry(one.id, enabled=one in group), one) for one in monitors])

    def attempt(
        self, pairs: Pairs, *, only_to_switch: bool = False, unless_running: bool = False
    ) -> bool:
        """Applies a layout and reads it back. Returns whether its screens are on.

        It can do nothing unless a screen must be switched on or off, or unless anything differs.
        """
        desk, desktop = plan_saved(pairs, self._attached, self._outputs), self._desktop
        if not (desktop and desk.screens and self._outputs):
            return False
        if only_to_switch and not self._must_switch(desk):
            return True
        if unless_running and not [*self._differences(desk)]:
            return True
        errors = len(self._outcome.errors)
        is_lit = self._give(desktop, desk)
        self._outcome.may_pass |= len(self._outcome.errors) > errors
        return is_lit

    def _give(self, desktop: Desktop, desk: Desk) -> bool:
        with self.noting_errors():
            steps, warnings = desktop.plan(desk)
            self._outcome.warnings += warnings
            try:
                self._do(steps)
            except DesktopError:
                self._read(desktop)  # some steps may have been taken
                raise
            if self._dry_run:
                return True
            self._read(desktop, until=lambda: not [*self._differences(desk)])
            for difference in self._differences(desk):
                self._outcome.errors.append(f"{desktop.name} left {difference}")
            self._outcome.warnings += [
                f"{one.connector}: {desktop.name} has not turned VRR on"
                for one in desk.screens
                if one.vrr and self._is_on(one.monitor) and not self._outputs[one.connector].vrr
                if not any(text.startswith(f"{one.connector}: `vrr`") for text in warnings)
            ]
            return all(self._is_on(screen.monitor) for screen in desk.screens)
        return False

    def _do(self, steps: Sequence[Step]) -> None:
        for step in steps:
            self._outcome.commands.append(step.text)
            if not self._dry_run:
                step.do()

    def _read(self, desktop: Desktop, until: Callable[[], bool] | None = None) -> None:
        deadline = time.monotonic() + _PATIENCE_S
        while True:
            self._outputs = self._outcome.outputs = read_outputs(desktop, self._attached)
            self._outcome.is_dark = is_dark(self._outputs, self._attached)
            if not until or until() or time.monotonic() > deadline:
                return
            time.sleep(_POLL_S)

    def _is_on(self, monitor: Monitor) -> bool:
        output = self._outputs.get(monitor.connector or "")
        return bool(output and output.mode)

    def _must_switch(self, desk: Desk) -> bool:
        lit = {name for name, output in self._outputs.items() if output.mode}
        if self._desktop is not X:  # which alone keeps an output on after its monitor has left
            lit &= {monitor.connector for monitor in self._attached.monitors}
        return lit != {screen.connector for screen in desk.screens}

    def _differences(self, desk: Desk) -> Iterator[str]:
        """Where the desktop is not as asked. It may round scales, and move screens to suit."""
        for screen in desk.screens:
            output, name = self._outputs.get(screen.connector), screen.connector
            if not (output and output.mode):
                yield f"{name} off"
            elif screen.mode and not nearest_mode(output.mode, [screen.mode], FORMULA_HZ):
                yield f"{name} at {mode_text(output.mode)}, not {mode_text(screen.mode)}"
            elif output.rotate != screen.rotate and not output.mirror:
                yield f"{name} turned by {output.rotate} degrees, not {screen.rotate}"
        yield from (f"{monitor.connector} on" for monitor in desk.off if self._is_on(monitor))

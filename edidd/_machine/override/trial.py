"""The course of a trial: waiting for a replug, seeing what is on the screen, and the clock."""

from dataclasses import fields
from typing import NamedTuple

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.framing import has_base_block
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.keeping import kept_as
from edidd._edid.summary.model import Mode
from edidd._edid.summary.monitor import summarize

from ..card.reader import CardError
from .changes import LEASE_S, Changes, Outcome, Request
from .kernel import Kernel

REPLUG_WAIT_S = 120.0
_LIGHTING_S = 4.0  # for a compositor to light a monitor that has just arrived


class Screen(NamedTuple):
    """What an output runs. `mode` is None if it is off, or if `unknown` says why nobody knows."""

    mode: Timing | None
    is_tried: bool = False
    unknown: str = ""


class Trial:
    """A trial that `Changes.begin` has begun. `end` must follow, whatever happens."""

    def __init__(self, kernel: Kernel, request: Request, outcome: Outcome) -> None:
        self._kernel, self._changes = kernel, Changes(kernel)
        self._request, self._outcome = request, outcome
        self._ports_before = {name for name, port in kernel.ports().items() if port.edid()}

    def start_clock(self, seconds: float) -> float | None:
        """Returns the monotonic time at which the trial now ends, or None if it is over."""
        if extended := self._changes.extend_trial(self._outcome, seconds):
            self._outcome = extended
        return extended.deadline if extended else None

    def wait_for_replug(self) -> bool:
        """Returns whether the driver came to show the file, on this connector and in time."""

        def is_shown() -> bool:
            return self._request.port.edid() == self._request.data

        def is_decided() -> bool:
            return not self.start_clock(LEASE_S) or is_shown() or bool(self.moved_to())

        return self._kernel.wait_until(is_decided, REPLUG_WAIT_S) and is_shown()

    def moved_to(self) -> str | None:
        """The connector on which the monitor has come back instead, as one behind a dock may."""
        before = self._outcome.before
        new = (one for name, one in self._kernel.ports().items() if name not in self._ports_before)
        return next((port.name for port in new if before and port.edid() == before), None)

    def screen(self) -> Screen:
        """Asks the card which mode is running, once the output is lit or has had time to be."""
        port, tried = self._request.port, new_modes(self._outcome.before, self._request.data)
        self._kernel.wait_until(lambda: port.text("enabled") == "enabled", _LIGHTING_S)
        try:
            running = self._kernel.card_state(port).current_mode
        except CardError as error:
            return Screen(None, unknown=str(error))
        if running is None:
            return Screen(None)
        return Screen(running, not tried or any(kept_as(mode, [running]) for mode in tried))

    def end(self, *, keep: bool) -> bool:
        """Returns whether the override was kept."""
        return self._changes.end_trial(self._request, self._outcome, keep=keep)


def new_modes(before: bytes, after: bytes) -> list[Mode]:
    """The modes that an override is about: those that it adds, or else a newly preferred one."""
    old = summarize(decode(before)).modes if has_base_block(before) else ()
    new = summarize(decode(after)).modes
    known = {_timing_of(mode) for mode in old}
    preferred = {_timing_of(mode) for mode in old if mode.preferred}
    added = [mode for mode in new if _timing_of(mode) not in known]
    return added or [mode for mode in new if mode.preferred and _timing_of(mode) not in preferred]


def _timing_of(mode: Mode) -> tuple[object, ...]:
    return tuple(getattr(mode, field.name) for field in fields(Timing))

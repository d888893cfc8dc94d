"""Refusing an edit that would change what the rest of a contradictory EDID is taken to mean."""

from collections.abc import Callable

from ..decoder.timings.timing import Timing
from ..modes.spelling import mode_name, size_name
from ..summary.model import Monitor
from .errors import EditError


def check_mode_edit(before: Monitor, after: Monitor, is_meant: Callable[[Timing], bool]) -> None:
    """Refuse if adding or preferring the modes that `is_meant` picks changed anything else."""
    if (before.width_mm, before.height_mm) != (after.width_mm, after.height_mm):
        raise _refusal("the size of the screen, which the EDID leaves in doubt; set the size first")
    if before.name != after.name:
        raise _refusal("the monitor's name")
    if _modes(before, is_meant) != _modes(after, is_meant):
        raise _refusal("which of its other timings are usable")


def check_limits_edit(before: Monitor, after: Monitor) -> None:
    """Refuse if new range limits changed the modes: doubtful timings are judged by them."""
    same_modes = _modes(before) == _modes(after) and before.max_refresh_hz == after.max_refresh_hz
    if not same_modes or before.native_resolution != after.native_resolution:
        raise _refusal("which of the monitor's timings are usable")


def check_no_limits(before: Monitor, after: Monitor) -> None:
    """Refuse if a timing that only the range limits showed to be garbage has become a mode."""
    if {str(mode) for mode in after.modes if "detailed" in mode.sources} - {
        *map(str, before.modes)
    }:
        raise _refusal("which of the monitor's timings are usable")


def check_version_edit(before: Monitor, after: Monitor) -> None:
    """Refuse if a new version changed the modes, as it may those that a formula gives."""
    if {*map(str, before.modes)} != {*map(str, after.modes)}:
        raise _refusal("what its standard timings mean; drop standard-timings first")


def _modes(monitor: Monitor, left_out: Callable[[Timing], bool] = lambda _: False) -> set[str]:
    """Its modes by whole rates, since a timing that moves to another block may be rounded."""
    return {mode_name(size_name(m), m.refresh_hz, 0) for m in monitor.modes if not left_out(m)}


def _refusal(what: str) -> EditError:
    return EditError(f"this would also change {what}")

"""Whether a mode of the monitor's is among those that the kernel kept."""

import re
from collections.abc import Iterable, Sequence
from math import isclose

from edidd._machine.card.state import ConnectorState

from ..decoder.timings.timing import Timing
from ..summary.model import Mode

_SYSFS_NAME = re.compile(r"\d+x\d+i?")
# Where the kernel gives a mode another size than the standards do.
_KERNEL_SIZES = {
    # Each pixel is sent twice.
    "1440x480i": "720x480i",
    "1440x576i": "720x576i",
    "1440x240": "720x240",
    "1440x288": "720x288",
    # The nearest that some codes can come to this common size.
    "1360x765": "1366x768",
    "1368x768": "1366x768",
    "1368x769": "1366x768",
    # Apple's established timing, for which it takes VESA's.
    "1152x870": "1152x864",
}
_SAME_RATE_HZ = 0.002
_SAME_TIMING = 0.002  # takes in 59.94 Hz for 60, which CTA-861 counts as one format


def is_kept(mode: Mode, kernel_modes: Sequence[str], state: ConnectorState | None) -> bool | None:
    """None if that cannot be told: `kernel_modes`, from sysfs, has sizes but no rates.

    Without the card's `state`, a mode is therefore known to be dropped only if its size is missing.
    A connector that lists nothing has not been probed, which says nothing either.
    """
    if state and state.modes:
        return kept_as(mode, state.modes) is not None
    sizes = {found[0] for found in map(_SYSFS_NAME.match, kernel_modes) if found}
    return False if sizes and sizes.isdisjoint(_kernel_names(mode)) else None


def kept_as(mode: Mode, kernel_timings: Iterable[Timing]) -> Timing | None:
    """The kernel's own timing for this mode, whose rate can differ a little."""
    names = _kernel_names(mode)
    same = [one for one in kernel_timings if size_name(one) in names and _same_rate(mode, one)]
    return min(same, key=lambda one: abs(one.refresh_hz - mode.refresh_hz), default=None)


def size_name(timing: Timing) -> str:
    """As sysfs and X name a mode: "1920x1080", or "1920x1080i"."""
    return f"{timing.width}x{timing.height}{'i' * timing.interlaced}"


def is_computed(mode: Mode) -> bool:
    """The EDID gives only its size and a whole rate. The kernel may use another formula, or none."""
    return {"standard", "cvt"}.issuperset(mode.sources)


def _kernel_names(mode: Mode) -> set[str]:
    name = size_name(mode)
    return {name, _KERNEL_SIZES.get(name, name)}


def _same_rate(mode: Mode, timing: Timing) -> bool:
    difference = abs(mode.refresh_hz - timing.refresh_hz)
    if not mode.refresh_hz or difference <= _SAME_RATE_HZ:  # without an EDID, a mode has no rate
        return True
    if is_computed(mode) or mode.width != timing.width or mode.height != timing.height:
        return difference < 1
    if min(mode.h_back, mode.v_back) < 0:  # a sync runs past the total, which the kernel extends
        return mode.pixel_clock_khz == timing.pixel_clock_khz
    same_line = mode.h_total == timing.h_total
    return same_line and isclose(mode.refresh_hz, timing.refresh_hz, rel_tol=_SAME_TIMING)

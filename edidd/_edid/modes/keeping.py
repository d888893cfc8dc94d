"""Whether the kernel kept one of a monitor's modes, by the card's timings or by sysfs's sizes."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..decoder.timings.timing import Timing
from ..summary.model import Mode, Monitor, make_mode
from .matching import (
    FORMULA_HZ,
    KERNEL_ROUNDING_HZ,
    WHOLE_LIMIT_SLACK,
    same_mode,
    same_rate,
    size_of,
)
from .modelines import by_rate
from .spelling import SIZE_PATTERN, size_name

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
_COMPUTED = {"standard", "cvt"}  # only a size and a rate: the kernel may use another formula
ALWAYS_MADE = {"detailed", "displayid", "vic", "hdmi-vic", "established"}  # by Linux, in RGB


class Verdict(NamedTuple):
    """Whether a mode was kept (None if that cannot be told), and the timing to ask for.

    An `inferred` loss is only probable: it rests on how often sysfs repeats the mode's size.
    """

    kept: bool | None
    timing: Timing
    inferred: bool = False


def verdict(mode: Mode, monitor: Monitor, card_modes: Sequence[Timing] = ()) -> Verdict:
    """Judge one mode. A connector that lists nothing may not have been probed, and gets no verdict."""
    if card_modes:
        timing = kept_as(mode, card_modes)
        return Verdict(timing is not None, timing or mode)
    sizes = sysfs_modes(monitor.kernel_modes)
    if size_name(mode) in map(size_name, sizes):
        inferred = _has_too_few_lines(mode, monitor)
        return Verdict(False if inferred else None, mode, inferred)
    alias = kept_as(mode, sizes)
    return Verdict(None if alias or not sizes else False, alias or mode)


def lists_no_mode(monitor: Monitor, card_modes: Sequence[Timing] = ()) -> bool:
    """Whether the kernel has the monitor's EDID but lists nothing, and so probably refused it all."""
    has_edid = monitor.source in ("sysfs", "simulated") and monitor.edid and monitor.modes
    return bool(has_edid) and not (card_modes or monitor.kernel_modes)


def sysfs_modes(kernel_modes: Sequence[str]) -> list[Mode]:
    """A mode for each size that sysfs lists, the first one preferred. Their rates are zero."""
    sizes = dict.fromkeys(
        m.groups() for name in kernel_modes if (m := re.match(SIZE_PATTERN, name))
    )
    timings = [by_rate(int(w), int(h), interlaced=bool(scan)) for w, h, scan in sizes]
    return [make_mode(one, ("kernel",), preferred=one is timings[0]) for one in timings]


def kept_as(mode: Mode, kernel_timings: Iterable[Timing]) -> Timing | None:
    """The kernel's own timing for this mode, whose size and rate can differ a little."""
    names = (name := size_name(mode)), _KERNEL_SIZES.get(name)
    same = [one for one in kernel_timings if size_name(one) in names and _has_rate_of(mode, one)]
    return min(same, key=lambda one: abs(one.refresh_hz - mode.refresh_hz), default=None)


def _has_rate_of(mode: Mode, timing: Timing) -> bool:
    difference = abs(mode.refresh_hz - timing.refresh_hz)
    if not (mode.refresh_hz and timing.refresh_hz) or difference <= KERNEL_ROUNDING_HZ:
        return True
    if _COMPUTED.issuperset(mode.sources) or size_of(mode) != size_of(timing):
        return difference < FORMULA_HZ
    if not timing.pixel_clock_khz:  # only its rate is known, and that is rounded
        is_whole = not timing.refresh_hz % 1
        return same_rate(mode, timing) or (is_whole and difference <= WHOLE_LIMIT_SLACK)
    if min(mode.h_back, mode.v_back) < 0:  # a sync runs past the total, which the kernel extends
        return mode.pixel_clock_khz == timing.pixel_clock_khz
    return mode.h_total == timing.h_total and same_rate(mode, timing)


def _has_too_few_lines(mode: Mode, monitor: Monitor) -> bool:
    """Whether lesser modes use up the lines that sysfs has for this size, one for each rate.

    A link loses the highest clocks first, so this mode is then probably gone.
    """
    name = size_name(mode)
    lesser = [
        one
        for one in monitor.modes
        if size_name(one) == name and ALWAYS_MADE.intersection(one.sources)
        if one.pixel_clock_khz < mode.pixel_clock_khz and not same_rate(one, mode)
    ]
    # A real kernel gives a CTA-861 format at 24, 30 or 60 Hz a twin that is 0.1% slower.
    twinned = [
        one
        for one in lesser
        if {"vic", "hdmi-vic"}.intersection(one.sources) and round(one.refresh_hz) % 6 == 0
        if monitor.source != "simulated" and sum(same_mode(one, other) for other in lesser) == 1
    ]
    return monitor.kernel_modes.count(name) <= len(lesser) + len(twinned)

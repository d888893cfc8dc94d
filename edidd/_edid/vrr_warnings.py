"""Where a driver will go its own way, whatever an edit has said about variable refresh."""

from collections.abc import Iterator
from math import ceil

from edidd import parts

from .decoder.edid import Edid
from .encoder.range_limits import MOST_RATE
from .modes.links import line_khz
from .modes.matching import is_within
from .summary.model import Monitor
from .summary.refresh import LEAST_SPAN_HZ


def about_edit(before: Edid, old: Monitor, after: Edid, new: Monitor) -> Iterator[str]:
    if (old.vrr, _gsync_minimum(before)) == (new.vrr, _gsync_minimum(after)):
        return
    if not new.vrr:
        # NvTiming_GetVrrFmin falls back to any range descriptor, whatever formula it names.
        if new.digital and not new.hdmi and new.range_limits and not after.find(parts.GSync):
            yield (
                "NVIDIA's driver goes by the DisplayPort link and any range limits, so it may"
                " keep variable refresh; turn that off in its settings, or drop range-limits"
            )
        return
    yield from _about_range(old, new)
    yield from about_drivers(after, new)
    added = [one for one in after.find(parts.FreeSync) if not before.find(parts.FreeSync)]
    if added and new.hdmi:
        yield (
            "the new FreeSync block has no MCCS code, since only the maker knows it;"
            " one recent version of amdgpu wants one"
        )


def about_drivers(edid: Edid, monitor: Monitor) -> Iterator[str]:
    """What keeps a driver from taking the range of a monitor that has one."""
    sources = {one.source for one in monitor.vrr}
    first_parts = [part for block in edid.find(parts.CtaBlock)[:1] for part in block.parts]
    if monitor.hdmi and not any(isinstance(part, parts.FreeSync) for part in first_parts):
        yield "amdgpu wants a FreeSync block in the first CTA-861 block, which has none"
    if monitor.hdmi and "hdmi" not in sources:
        yield "NVIDIA's driver takes the range on HDMI only from the Forum's block, which has none"
    if not monitor.hdmi and sources == {"freesync"}:
        yield "only the FreeSync block gives the range, and amdgpu takes it from there only on HDMI"
    if all(one.max_hz - one.min_hz <= LEAST_SPAN_HZ for one in monitor.vrr):
        yield f"amdgpu ignores a range of {LEAST_SPAN_HZ} Hz or less"
    top_hz = max(one.max_hz for one in monitor.vrr)
    if edid.find(parts.GSync) and top_hz < round(monitor.max_refresh_hz or 0):
        yield "NVIDIA's G-SYNC block has only a minimum, so its range ends at the rate of the mode"
    limit_khz = monitor.range_limits and monitor.range_limits.max_h_khz
    needed_khz = max(map(line_khz, monitor.modes), default=0)
    if limit_khz and not is_within(needed_khz, 0, limit_khz):
        can_grow = needed_khz <= MOST_RATE
        cure = f"set range_limits.max_h_khz={ceil(needed_khz)}" if can_grow else ""
        yield (
            f"a mode has lines at {needed_khz:.0f} kHz and the limit is {limit_khz}, which is"
            f" reported to turn variable refresh off; {cure or 'remove that mode'} if it does"
        )


def _about_range(old: Monitor, new: Monitor) -> Iterator[str]:
    if old.vrr:
        low, high = min(one.min_hz for one in old.vrr), max(one.max_hz for one in old.vrr)
        if any(one.min_hz < low or one.max_hz > high for one in new.vrr):
            yield f"the monitor's own range of variable refresh is only {low} to {high} Hz"
    elif "g-sync" not in old.capabilities:
        yield "the monitor did not claim variable refresh, and may go blank with it"


def _gsync_minimum(edid: Edid) -> list[int]:
    return [part.min_hz for part in edid.find(parts.GSync)]

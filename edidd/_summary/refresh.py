"""Range limits, and the ranges that really mean variable refresh."""

from .. import parts
from .._decoder.edid import Edid
from .._words import VrrSource
from .model import RangeLimits, Vrr

_LEAST_SPAN_HZ = 10  # drivers refuse a narrower range
# Fixed-rate monitors accept 50 to 85 Hz or so for the sake of old sources.
_VRR_FLOOR_HZ, _FIXED_CEILING_HZ = 48, 86


def find_range_limits(edid: Edid) -> RangeLimits | None:
    for descriptor in edid.find(parts.RangeDescriptor):
        return _limits(descriptor, descriptor.max_pixel_clock_mhz)
    for part in edid.find(parts.TimingRange):
        return _limits(part, part.max_pixel_clock_khz / 1000)
    return None


def _limits(
    part: parts.RangeDescriptor | parts.TimingRange, clock_mhz: float | None
) -> RangeLimits:
    return RangeLimits(
        min_v_hz=part.min_v_hz,
        max_v_hz=part.max_v_hz,
        min_h_khz=part.min_h_khz,
        max_h_khz=part.max_h_khz,
        max_pixel_clock_mhz=clock_mhz,
    )


def find_vrr(edid: Edid, max_refresh_hz: float | None) -> tuple[Vrr, ...]:
    ranges: list[tuple[VrrSource, int, int]] = [
        # HDMI lets the maximum be left out: it is then the rate of the mode.
        ("hdmi", part.vrr_min_hz or 0, part.vrr_max_hz or round(max_refresh_hz or 0))
        for part in edid.find(parts.HdmiForum)
    ]
    ranges += [("freesync", part.min_hz, part.max_hz) for part in edid.find(parts.FreeSync)]
    ranges += [
        ("adaptive-sync", one.min_hz, one.max_hz)
        for part in edid.find(parts.AdaptiveSync)
        for one in sorted(part.ranges, key=lambda one: one.min_hz - one.max_hz)
    ]
    ranges += [
        ("displayid", part.min_v_hz, part.max_v_hz)
        for part in edid.find(parts.TimingRange)
        if part.seamless
    ]
    ranges += [
        ("range-limits", part.min_v_hz, part.max_v_hz)
        for part in edid.find(parts.RangeDescriptor)
        if part.timing_support == "limits-only"
        and _may_be_adaptive_sync(edid)
        and part.max_v_hz - part.min_v_hz > _LEAST_SPAN_HZ
        and (part.min_v_hz <= _VRR_FLOOR_HZ or part.max_v_hz > _FIXED_CEILING_HZ)
    ]
    return tuple(
        Vrr(source=source, min_hz=low, max_hz=high)
        for source, low, high in dict.fromkeys(ranges)
        if 0 < low < high
    )


def _may_be_adaptive_sync(edid: Edid) -> bool:
    """DisplayPort has no other way to give its range than continuous-frequency limits."""
    signal = edid.base.digital_input
    on_displayport = signal is not None and signal.interface in ("displayport", None)
    return on_displayport and edid.base.features.continuous_frequency

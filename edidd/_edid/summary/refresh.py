"""Range limits, and the ranges that really mean variable refresh."""

from edidd import parts

from ..decoder.edid import Edid
from ..vocabulary import VrrSource
from .model import RangeLimits, Vrr

LEAST_SPAN_HZ = 10  # drivers refuse a narrower range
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
        if _is_adaptive_sync(edid.base, part)
    ]
    return tuple(
        Vrr(source=source, min_hz=low, max_hz=high)
        for source, low, high in dict.fromkeys(ranges)
        if 0 < low < high
    )


def _is_adaptive_sync(base: parts.BaseBlock, limits: parts.RangeDescriptor) -> bool:
    """Whether the range limits mean variable refresh, which DisplayPort states in no other way."""
    low, high = limits.min_v_hz, limits.max_v_hz
    if not (base.digital_input and base.features.continuous_frequency):
        return False
    if limits.timing_support != "limits-only" or high - low <= LEAST_SPAN_HZ:
        return False
    if base.digital_input.interface is None:  # perhaps not DisplayPort
        return low <= _VRR_FLOOR_HZ or high > _FIXED_CEILING_HZ
    return base.digital_input.interface == "displayport"

"""Detailed timings that no monitor can mean: fillers, and bytes read at the wrong offset."""

from ..base.range_limits import RangeDescriptor
from .timing import Timing

_MIN_PIXELS = 64  # as the kernel
_MIN_HZ = 10  # the slowest real monitors take 13 Hz
_SLOW_HZ, _FAST_HZ = 20, 120  # rates between these are ordinary, whatever the limits say


def why_garbage(timing: Timing, limits: RangeDescriptor | None) -> str | None:
    """Why no monitor can mean this timing, as the end of a sentence; None if it could be real."""
    if min(timing.width, timing.height) < _MIN_PIXELS:
        return "has no picture"
    if not (timing.h_sync and timing.v_sync):
        return "has no sync pulse"
    if timing.v_border >= _MIN_PIXELS:
        return "has an absurd border"
    if timing.refresh_hz < _MIN_HZ or (limits and _is_far_outside(timing.refresh_hz, limits)):
        return "has an absurd rate"
    if timing.interlaced and timing.height > timing.width:
        return "gives a frame's height where a field's belongs"
    return None


def _is_far_outside(rate_hz: float, limits: RangeDescriptor) -> bool:
    """Whether a rate misses the limits widely. They are often copied from another model."""
    if rate_hz < _SLOW_HZ:
        return rate_hz < limits.min_v_hz / 2
    return rate_hz > _FAST_HZ and 0 < 4 * limits.max_v_hz < rate_hz

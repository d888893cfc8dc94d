"""Detailed timings that no monitor can mean: fillers, and bytes read at the wrong offset."""

from .timing import Timing

_MIN_PIXELS = 64  # as the kernel
_MIN_HZ = 10  # the slowest real monitors take 13 Hz
_FAST_HZ = 120
# Range limits are often copied from a slower model, so only a rate far above them is absurd.
_TIMES_THE_LIMIT = 4


def why_garbage(timing: Timing, max_v_hz: int | None) -> str | None:
    """The end of a sentence about the timing; None if it could be real."""
    if min(timing.width, timing.height) < _MIN_PIXELS:
        return "has no picture"
    if not (timing.h_sync and timing.v_sync):
        return "has no sync pulse"
    if timing.v_border >= _MIN_PIXELS:
        return "has an absurd border"
    too_fast = max_v_hz and timing.refresh_hz > max(_TIMES_THE_LIMIT * max_v_hz, _FAST_HZ)
    if too_fast or timing.refresh_hz < _MIN_HZ:
        return "has an absurd rate"
    if timing.interlaced and timing.height > timing.width:
        return "gives a frame's height where a field's belongs"
    return None

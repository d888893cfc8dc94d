"""Optimized Video Timings and resolution identifiers (CTA-861.6)."""

from functools import cache
from math import ceil, gcd

from .timing import Timing, make_timing

RID_SIZES = dict(enumerate((
    (1280, 720), (1280, 720), (1680, 720), (1920, 1080), (1920, 1080), (2560, 1080), (3840, 1080),
    (2560, 1440), (3440, 1440), (5120, 1440), (3840, 2160), (3840, 2160), (5120, 2160),
    (7680, 2160), (5120, 2880), (5120, 2880), (6880, 2880), (10240, 2880), (7680, 4320),
    (7680, 4320), (10240, 4320), (15360, 4320), (11520, 6480), (11520, 6480), (15360, 6480),
    (15360, 8640), (15360, 8640), (20480, 8640),
), start=1))  # fmt: skip

# The rates of a family share the pixel clock of its fastest: (that rate, the step of total lines).
_FAMILIES = {
    24: (30, 20), 25: (30, 20), 30: (30, 20), 48: (60, 20), 50: (60, 20), 60: (60, 20),
    100: (120, 5), 120: (120, 5), 200: (240, 5), 240: (240, 5), 300: (360, 5), 360: (360, 5),
    400: (480, 5), 480: (480, 5),
}  # fmt: skip
_MIN_BLANK_US, _MIN_BLANK_LINES = 460, 20
_MIN_SYNC_LEAD_US, _MIN_SYNC_LEAD_LINES = 400, 14
_MIN_420_CLOCK_HZ = 590_000_000
_MAX_CHUNK_HZ = 650_000_000
_AUDIO_PACKETS_HZ = 195_000


def _round_up(value: int, step: int) -> int:
    return -(-value // step) * step


def _pixel_step(clock_hz: int) -> int:
    return max(8, 1 << (ceil(clock_hz / _MAX_CHUNK_HZ) - 1).bit_length())


def _smallest_raster(h_least: int, v_least: int, v_step: int, rate: int) -> tuple[int, int]:
    """The totals with the fewest pixels whose clock is a whole number of kHz."""
    h_least = _round_up(h_least, _pixel_step(rate * h_least * v_least))
    pixels_step = 1000 // gcd(1000, rate)
    best: tuple[int, int] | None = None
    v_total = v_least
    while best is None or h_least * v_total <= best[0] * best[1]:
        h_total = h_least
        while h_total * v_total % pixels_step or h_total % _pixel_step(rate * h_total * v_total):
            h_total += 8
        if best is None or h_total * v_total < best[0] * best[1]:
            best = h_total, v_total
        v_total += v_step
    return best


@cache
def ovt(width: int, height: int, refresh_hz: int) -> Timing:
    rate, v_step = _FAMILIES.get(refresh_hz, (refresh_hz, 1))
    line_us = (1e6 / rate - _MIN_BLANK_US) / height
    v_least = _round_up(height + max(_MIN_BLANK_LINES, ceil(_MIN_BLANK_US / line_us)), v_step)
    audio_blank = 32 + 32 * ceil(_AUDIO_PACKETS_HZ / (rate * v_least))

    h_total, v_total = _smallest_raster(width + max(80, audio_blank), v_least, v_step, rate)
    h_least_420 = width + max(128, 2 * audio_blank)
    if rate * h_total * v_total >= _MIN_420_CLOCK_HZ and h_total < h_least_420:
        h_total, v_total = _smallest_raster(h_least_420, v_least, v_step, rate)

    lead = max(_MIN_SYNC_LEAD_LINES, ceil(_MIN_SYNC_LEAD_US * rate * v_total / 1e6))
    return make_timing(
        rate * h_total * v_total // 1000,
        (width, h_total - width - 64, 32, 32),
        (height, v_total * rate // refresh_hz - height - lead, 8, lead - 8),
        (True, True),
    )

"""VESA Coordinated Video Timings, with standard blanking and reduced blanking 1 to 3."""

from math import ceil

from ..record import Record
from .timing import Timing, make_timing

_CELL = 8
_FRONT_LINES = 3
_MIN_BACK_LINES = 7
_MIN_SYNC_AND_BACK_US = 550
_CLOCK_STEP_KHZ = 250
# The length of the vertical sync tells a monitor the aspect ratio.
_SYNC_LINES = ((4, 3, 4), (16, 9, 5), (16, 10, 6), (5, 4, 7), (15, 9, 7))


class CvtFormat(Record):
    """The inputs of the formula. `reduced_blanking` is its version, or 0 for standard blanking.

    `h_blank`, `min_v_blank_us` and `early_vsync` apply to version 3. `video_optimized` applies to
    version 2, and slows the rate by 1000/1001. `ycbcr420` says that 4:2:0 works as well.
    """

    width: int
    height: int
    refresh_hz: int
    reduced_blanking: int = 0
    interlaced: bool = False
    preferred: bool = False
    h_blank: int = 80
    min_v_blank_us: int = 460
    early_vsync: bool = False
    video_optimized: bool = False
    ycbcr420: bool = False

    def timing(self) -> Timing | None:
        """The timing that the formula gives; None if the inputs leave no time for a picture."""
        if not self.width or self.height < 2 or not 0 < self.refresh_hz < 1e6 / 800:
            return None
        if self.reduced_blanking == 0:
            return _standard(self)
        return _reduced_1(self) if self.reduced_blanking == 1 else _reduced_2_or_3(self)


def _sync_lines(width: int, height: int) -> int:
    """The vertical sync for a shape. The width may be rounded down from it, except for 5:4."""
    for across, down, lines in _SYNC_LINES:
        if height * across // down == width and ((across, down) != (5, 4) or height % 4 == 0):
            return lines
    return 10


def _field_lines(wanted: CvtFormat) -> float:
    return wanted.height // 2 + 0.5 if wanted.interlaced else wanted.height


def _standard(wanted: CvtFormat) -> Timing:
    width = wanted.width // _CELL * _CELL
    v_sync = _sync_lines(wanted.width, wanted.height)
    line_us = (1e6 / wanted.refresh_hz - _MIN_SYNC_AND_BACK_US) / (
        _field_lines(wanted) + _FRONT_LINES
    )
    v_back = max(int(_MIN_SYNC_AND_BACK_US / line_us) + 1 - v_sync, _MIN_BACK_LINES)
    percent = max(30 - 300 * line_us / 1000, 20)
    blank = int(width * percent / (100 - percent) / (2 * _CELL)) * 2 * _CELL
    sync = int(0.08 * (width + blank) / _CELL) * _CELL
    return make_timing(
        int((width + blank) / line_us * 1000 / _CLOCK_STEP_KHZ) * _CLOCK_STEP_KHZ,
        (wanted.width, blank // 2 - sync, sync, blank // 2),
        (wanted.height, _FRONT_LINES, v_sync, v_back),
        (False, True),
        interlaced=wanted.interlaced,
    )


def _blank_lines(wanted: CvtFormat) -> int:
    """How many lines the least vertical blanking time takes."""
    lines = int(_field_lines(wanted))
    line_us = (1e6 / wanted.refresh_hz - wanted.min_v_blank_us) / lines
    return int(wanted.min_v_blank_us / line_us) + 1


def _reduced_1(wanted: CvtFormat) -> Timing:
    v_sync = _sync_lines(wanted.width, wanted.height)
    blank = max(_blank_lines(wanted), _FRONT_LINES + v_sync + _MIN_BACK_LINES)
    h_total = wanted.width // _CELL * _CELL + 160
    clock_khz = wanted.refresh_hz * (_field_lines(wanted) + blank) * h_total / 1000
    return make_timing(
        int(clock_khz / _CLOCK_STEP_KHZ) * _CLOCK_STEP_KHZ,
        (wanted.width, 48, 32, 80),
        (wanted.height, _FRONT_LINES, v_sync, blank - _FRONT_LINES - v_sync),
        (True, False),
        interlaced=wanted.interlaced,
    )


def _reduced_2_or_3(wanted: CvtFormat) -> Timing:
    min_front, v_sync, v_back = 1, 8, 6
    blank = max(_blank_lines(wanted), min_front + v_sync + v_back)
    lines_hz = wanted.refresh_hz * (wanted.height + blank)
    if wanted.reduced_blanking == 2:
        clock_hz = lines_hz * (wanted.width + wanted.h_blank)
        clock_khz = clock_hz // (1001 if wanted.video_optimized else 1000)
    else:
        clock_khz = ceil(lines_hz * (wanted.width // _CELL * _CELL + wanted.h_blank) / 1000)
    if wanted.early_vsync:
        v_back = min(_blank_lines(wanted) // 2, blank - v_sync - min_front)
    return make_timing(
        clock_khz,
        (wanted.width, 8, 32, wanted.h_blank - 40),
        (wanted.height, blank - v_sync - v_back, v_sync, v_back),
        (True, False),
    )

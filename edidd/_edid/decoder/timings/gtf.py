"""VESA Generalized Timing Formula 1.1, from a refresh rate."""

from functools import lru_cache

from ..record import Record
from .timing import Timing, make_timing

_CELL = 8
_FRONT_LINES, _SYNC_LINES = 1, 3
_MIN_SYNC_AND_BACK_US = 550


class GtfCurve(Record):
    """The blanking formula's parameters, for line rates from `start_khz` up."""

    start_khz: int
    c: float
    m: int
    k: int
    j: float


DEFAULT_CURVE = GtfCurve(start_khz=0, c=40.0, m=600, k=128, j=20.0)


def _nearest(value: float) -> int:
    return int(value + 0.5)


@lru_cache(maxsize=256)
def gtf(width: int, height: int, refresh_hz: int, secondary: GtfCurve | None = None) -> Timing:
    width = _nearest(width / _CELL) * _CELL
    estimate_us = (1e6 / refresh_hz - _MIN_SYNC_AND_BACK_US) / (height + _FRONT_LINES)
    sync_and_back = _nearest(_MIN_SYNC_AND_BACK_US / estimate_us)
    line_us = 1e6 / (refresh_hz * (height + _FRONT_LINES + sync_and_back))

    curve = secondary if secondary and 1000 / line_us >= secondary.start_khz else DEFAULT_CURVE
    scale = curve.k / 256
    percent = (curve.c - curve.j) * scale + curve.j - curve.m * scale * line_us / 1000
    percent = min(max(percent, 0.0), 99.0)  # a monitor's own curve can be nonsense
    blank = _nearest(width * percent / (100 - percent) / (2 * _CELL)) * 2 * _CELL
    sync = _nearest(0.08 * (width + blank) / _CELL) * _CELL
    return make_timing(
        _nearest((width + blank) / line_us * 1000),
        (width, blank // 2 - sync, sync, blank // 2),
        (height, _FRONT_LINES, _SYNC_LINES, sync_and_back - _SYNC_LINES),
        (curve is not DEFAULT_CURVE, curve is DEFAULT_CURVE),
    )

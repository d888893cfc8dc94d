"""Timings as X and the kernel write them: as a modeline, or as only a size and a rate."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..decoder.timings.timing import Timing, from_modeline, make_timing
from .links import frame_lines
from .spelling import SIZE_PATTERN, mode_name, size_name

_DECIMAL = r"\d{1,9}\.\d{1,9}"
_BY_RATE = re.compile(rf"{SIZE_PATTERN}(?:@({_DECIMAL}))?")
_MODELINE = re.compile(rf"({_DECIMAL})((?: \d{{1,9}}){{8}}) (.)hsync (.)vsync( interlace)?")


def by_rate(width: int, height: int, refresh_hz: float = 0, *, interlaced: bool = False) -> Timing:
    """A timing of which only the size is known, and perhaps the rate. Its clock is zero."""
    sides = (int(width), 0, 0, 0), (int(height), 0, 0, 0)
    size = make_timing(0, *sides, (False, False), interlaced=bool(interlaced))
    return replace(size, refresh_hz=float(refresh_hz))


def across(timing: Timing) -> tuple[int, int, int, int]:
    """Where in a line the picture ends, the sync starts and ends, and the line does."""
    start = timing.width + timing.h_border + timing.h_front
    return timing.width, start, start + timing.h_sync, timing.h_total


def down(timing: Timing) -> tuple[int, int, int, int]:
    """The same four places in a frame, in lines."""
    fields = 1 + timing.interlaced
    start = timing.height + fields * (timing.v_border + timing.v_front)
    return timing.height, start, start + fields * timing.v_sync, frame_lines(timing)


def modeline(timing: Timing) -> str:
    """Such as "148.500 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync".

    A timing without a clock is written as "1920x1080@60.000".
    """
    if not (timing.pixel_clock_khz and timing.refresh_hz):
        return mode_name(size_name(timing), timing.refresh_hz, 3)
    return spelled(timing, across(timing), down(timing)) + " interlace" * timing.interlaced


def spelled(timing: Timing, *axes: Sequence[int]) -> str:
    """A modeline's clock, these edges, and its polarities."""
    edges = " ".join(str(edge) for axis in axes for edge in axis)
    syncs = f"{'-+'[timing.hsync_positive]}hsync {'-+'[timing.vsync_positive]}vsync"
    return f"{timing.pixel_clock_khz / 1000:.3f} {edges} {syncs}"


def parse_modeline(text: str) -> Timing:
    """Reads back exactly what `modeline` writes. Raises ValueError."""
    if short := _BY_RATE.fullmatch(text):
        return by_rate(
            int(short[1]), int(short[2]), float(short[4] or 0), interlaced=bool(short[3])
        )
    if not (line := _MODELINE.fullmatch(text)):
        raise ValueError(f"{text!r:.40} is no mode")
    clock_khz, edges = round(1000 * float(line[1])), [*map(int, line[2].split())]
    return from_modeline(clock_khz, edges, (line[3] == "+", line[4] == "+"), bool(line[5]))

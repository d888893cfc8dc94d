"""How sizes, rates and modes are written. It loads nothing else, so any module may use it."""

from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..decoder.timings.timing import Timing

SIZE_PATTERN = r"(\d{1,9})x(\d{1,9})(i?)"  # reads what `size_text` writes


def size_text(width: float, height: float, interlaced: bool = False) -> str:
    """A size in any unit, as sysfs and X write a mode's: "1920x1080", or "1920x1080i"."""
    return f"{width:.10g}x{height:.10g}{'i' * interlaced}"


def size_name(timing: "Timing") -> str:
    """The `size_text` of a timing."""
    return size_text(timing.width, timing.height, timing.interlaced)


def mode_name(size: str, refresh_hz: float, decimals: int = 2) -> str:
    """A mode as one word, for programs: "1920x1080@60.00", or the size if the rate is unknown."""
    return f"{size}@{refresh_hz:.{decimals}f}" if refresh_hz else size


def size_and_rate(width: int, height: int, interlaced: bool, refresh_hz: float) -> str:
    """A mode for people: "1920x1080 @ 60.00 Hz", or the size if the rate is unknown."""
    size = size_text(width, height, interlaced)
    return f"{size} @ {refresh_hz:.2f} Hz" if refresh_hz else size


def mode_text(mode: "Timing | None") -> str:
    """The `size_and_rate` of a timing, or a dash for none."""
    return size_and_rate(mode.width, mode.height, mode.interlaced, mode.refresh_hz) if mode else "-"


def rates_text(timings: Iterable["Timing"], last_joint: str = " and ") -> str:
    """The rates of some timings, for a sentence: "144, 120 and 59.95 Hz"."""
    *first, last = dict.fromkeys(f"{round(timing.refresh_hz, 2):g}" for timing in timings)
    return f"{', '.join(first)}{last_joint if first else ''}{last} Hz"


def modes_text(timings: Iterable["Timing"]) -> str:
    """Several modes, for a sentence: "3840x2160 at 120 and 100 Hz; 2560x1440 at 144 Hz"."""
    by_size = groupby(sorted(timings, key=written_order), key=size_name)
    return "; ".join(f"{size} at {rates_text(group)}" for size, group in by_size)


def written_order(timing: "Timing") -> tuple[int, int, bool, float]:
    """A sort key that keeps each size together, with the largest and then the fastest first."""
    return -timing.width * timing.height, -timing.width, timing.interlaced, -timing.refresh_hz


def millimetres_text(width: int | None, height: int | None) -> str | None:
    """A screen's size for people, such as "597 x 336 mm", if it is known."""
    return f"{width} x {height} mm" if width else None


def inches_text(inches: float | None) -> str | None:
    """A screen's diagonal, such as 27.0", if it is known."""
    return f'{inches:.1f}"' if inches else None

"""When two modes count as the same, and which is the greater. Every tolerance of rate is here."""

from math import isclose

from ..decoder.timings.timing import Timing

Size = tuple[int, int]

CLOCK_STEP_KHZ = 10  # the unit of a descriptor's pixel clock
NTSC_SHARE = 0.0011  # 59.94 Hz is the timing of 60 Hz, with a clock 0.1% slower
SAME_FORMAT_SHARE = 0.002  # the same 0.1%, with room for each clock to be rounded to a step
KERNEL_ROUNDING_HZ = 0.002  # the kernel keeps a clock in whole kHz
LAST_DIGIT_HZ = 0.011  # we print rates to 0.01 Hz, and people type what they read
WHOLE_LIMIT_SLACK = 0.5  # range limits are rounded to whole Hz and kHz
MEANT_AS_WHOLE = 0.01  # 60.0004 Hz is meant as 60, and is no reason for a limit of 61
CODE_TWIN_HZ = 0.9  # a code for 60 Hz may decode to 59.2, but one for 61 Hz is another mode
FORMULA_HZ = 1.0  # CVT and GTF miss the whole rate that they are given by less than this
NOTICEABLE_HZ = 1.0  # a mode that gains less than this is not worth anyone's advice


def size_of(timing: Timing) -> Size:
    return timing.width, timing.height


def pixels(timing: Timing) -> int:
    return timing.width * timing.height


def size_then_speed(timing: Timing) -> tuple[int, bool, float]:
    """A sort key: larger beats smaller, then progressive beats interlaced, then faster wins."""
    return timing.width * timing.height, not timing.interlaced, timing.refresh_hz


def same_mode(one: Timing, other: Timing) -> bool:
    """Whether people would call two timings one mode, as they do 59.94 and 60 Hz."""
    same_picture = size_of(one) == size_of(other) and one.interlaced == other.interlaced
    return same_picture and same_rate(one, other)


def same_rate(one: Timing, other: Timing) -> bool:
    return isclose(one.refresh_hz, other.refresh_hz, rel_tol=SAME_FORMAT_SHARE)


def is_within(rate: float, low: float, high: float) -> bool:
    """Whether range limits allow a rate."""
    return low - WHOLE_LIMIT_SLACK <= rate <= high + WHOLE_LIMIT_SLACK


def is_faster(one: Timing, other: Timing) -> bool:
    return one.refresh_hz > other.refresh_hz + NOTICEABLE_HZ

"""A timing as an 18-byte descriptor (E-EDID 3.10.2), or as a DisplayID type I or VII entry."""

from struct import pack

from edidd.parts import Timing

from ..modes.matching import CLOCK_STEP_KHZ, Size

LEAST_CLOCK_KHZ = 10_000  # some readers take a slower descriptor for garbage
MAX_FRONT_LINES = 63  # in a descriptor
PREFERRED = 0x80  # of an entry's options
_DIGITAL_SEPARATE_SYNC = 0x18
_ASPECT_FROM_PIXELS = 8


def _horizontal(timing: Timing) -> tuple[int, int, int, int]:
    """Active, blanking, front porch and sync. Linux has no borders, so they join the porches."""
    return (
        timing.width,
        timing.h_total - timing.width,
        timing.h_front + timing.h_border,
        timing.h_sync,
    )


def _vertical(timing: Timing) -> tuple[int, int, int, int]:
    """Active, blanking, front porch and sync, in the lines of one field."""
    return (
        timing.height >> timing.interlaced,
        timing.v_front + timing.v_sync + timing.v_back + 2 * timing.v_border,
        timing.v_front + timing.v_border,
        timing.v_sync,
    )


def clock_steps(timing: Timing, step_khz: int = CLOCK_STEP_KHZ) -> int:
    return (timing.pixel_clock_khz + step_khz // 2) // step_khz


def _within(timing: Timing, limits: tuple[int, ...]) -> bool:
    values = (*_horizontal(timing), *_vertical(timing))
    in_range = all(0 < value <= limit for value, limit in zip(values, limits, strict=True))
    return in_range and timing.h_back > 0 and timing.v_back > 0


def fits_descriptor(timing: Timing) -> bool:
    """Whether a descriptor holds it, and every reader believes that."""
    return timing.pixel_clock_khz >= LEAST_CLOCK_KHZ and holds_descriptor(timing)


def holds_descriptor(timing: Timing) -> bool:
    """Whether a descriptor's bytes can say it. Linux takes even the clock of a 15 kHz mode."""
    clock_fits = 0 < clock_steps(timing) <= 0xFFFF
    return clock_fits and _within(timing, (4095, 4095, 1023, 1023, 4095, 4095, MAX_FRONT_LINES, 63))


def fits_entry(timing: Timing, step_khz: int = CLOCK_STEP_KHZ) -> bool:
    """Whether Linux reads it right from DisplayID: progressive, and with totals of 16 bits."""
    clock_fits = 0 < clock_steps(timing, step_khz) <= 1 << 24
    return clock_fits and not timing.interlaced and _within(timing, (0x7FFF,) * 8)


def same_signal(one: Timing, other: Timing) -> bool:
    """Whether they are one timing, as nearly as a descriptor can say, polarity aside."""
    return (
        (_horizontal(one), _vertical(one)) == (_horizontal(other), _vertical(other))
        and one.interlaced == other.interlaced
        and clock_steps(one) == clock_steps(other)
    )


def same_timing(one: Timing, other: Timing) -> bool:
    """Whether they are the same signal, down to the polarity of the syncs."""
    return same_signal(one, other) and polarity(one) == polarity(other)


def polarity(timing: Timing) -> tuple[bool, bool]:
    return timing.hsync_positive, timing.vsync_positive


def size_bytes(size_mm: Size) -> bytes:
    """A picture's size as bytes 12 to 14 of a descriptor."""
    width, height = size_mm
    return bytes([width & 0xFF, height & 0xFF, width >> 8 << 4 | height >> 8])


def descriptor(timing: Timing, size_mm: Size) -> bytes:
    width, h_blank, h_front, h_sync = _horizontal(timing)
    height, v_blank, v_front, v_sync = _vertical(timing)
    signs = timing.vsync_positive << 2 | timing.hsync_positive << 1
    fields = [
        *(width & 0xFF, h_blank & 0xFF, width >> 8 << 4 | h_blank >> 8),
        *(height & 0xFF, v_blank & 0xFF, height >> 8 << 4 | v_blank >> 8),
        *(h_front & 0xFF, h_sync & 0xFF, (v_front & 0x0F) << 4 | v_sync & 0x0F),
        h_front >> 8 << 6 | h_sync >> 8 << 4 | v_front >> 4 << 2 | v_sync >> 4,
        *size_bytes(size_mm),
        *(0, 0),  # borders
        timing.interlaced << 7 | _DIGITAL_SEPARATE_SYNC | signs,
    ]
    return pack("<H", clock_steps(timing)) + bytes(fields)


def entry(timing: Timing, step_khz: int, *, preferred: bool) -> bytes:
    """A DisplayID entry, each field less one. Type I counts the clock in 10 kHz, VII in 1."""
    fields = [value - 1 for value in (*_horizontal(timing), *_vertical(timing))]
    fields[2] |= timing.hsync_positive << 15
    fields[6] |= timing.vsync_positive << 15
    clock = (clock_steps(timing, step_khz) - 1).to_bytes(3, "little")
    return clock + pack("<B8H", PREFERRED * preferred | _ASPECT_FROM_PIXELS, *fields)

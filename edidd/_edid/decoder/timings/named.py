"""Timings that an EDID gives by a code or a bit."""

from functools import cache, lru_cache

from .dmt_table import DMT, ESTABLISHED_III
from .timing import Timing, make_timing
from .vic_table import VIC

# Width, height, kHz; front, sync and back, horizontal then vertical; both sync polarities and the
# scan (progressive, interlaced, or interlaced with equal fields); the border on each side.
Row = tuple[int, int, int, int, int, int, int, int, int, str, int]

# E-EDID table 3.18, in bit order: a DMT id, or an IBM or Apple timing.
_ESTABLISHED: tuple[int | Row, ...] = (
    (720, 400, 28320, 18, 108, 54, 21, 2, 26, "-+p", 0),
    (720, 400, 35500, 18, 108, 54, 12, 2, 35, "-+p", 0),
    0x04,
    (640, 480, 30240, 64, 64, 96, 3, 3, 39, "--p", 0),
    *(0x05, 0x06, 0x08, 0x09, 0x0A, 0x0B),
    (832, 624, 57284, 32, 64, 224, 1, 3, 39, "--p", 0),
    *(0x0F, 0x10, 0x11, 0x12, 0x24),
    (1152, 870, 100000, 48, 128, 128, 3, 3, 39, "++p", 0),
)
_VIC_BY_HDMI_VIC = {1: 95, 2: 94, 3: 93, 4: 98}


@cache
def _from_row(row: Row) -> Timing:
    width, height, clock_khz, h_front, h_sync, h_back, v_front, v_sync, v_back, form, border = row
    return make_timing(
        clock_khz,
        (width, h_front, h_sync, h_back),
        (height, v_front, v_sync, v_back),
        (form[0] == "+", form[1] == "+"),
        interlaced=form[2] != "p",
        half_line=form[2] == "i",
        borders=(border, border),
    )


@cache
def dmt(code: int) -> Timing | None:
    return _from_row(DMT[code]) if code in DMT else None


@cache
def vic(code: int) -> Timing | None:
    return _from_row(VIC[code]) if code in VIC else None


def hdmi_vic(code: int) -> Timing | None:
    return vic(_VIC_BY_HDMI_VIC.get(code, 0))


def _bitmap(data: bytes, entries: tuple[int | Row, ...]) -> tuple[Timing, ...]:
    value, top = int.from_bytes(data, "big"), 8 * len(data) - 1
    listed = [entry for n, entry in enumerate(entries) if value >> top - n & 1]
    return tuple([_from_row(DMT[entry] if isinstance(entry, int) else entry) for entry in listed])


@lru_cache(maxsize=128)
def established(data: bytes) -> tuple[Timing, ...]:
    """Established timings I and II (E-EDID 3.8), from their three bytes."""
    return _bitmap(data, _ESTABLISHED)


def established_iii(data: bytes) -> tuple[Timing, ...]:
    """Established timings III (E-EDID 3.10.3.9), from their six bytes."""
    return _bitmap(data, ESTABLISHED_III)

"""DisplayID timing blocks, types I to X, and the DMT and VIC bitmaps."""

from struct import Struct

from ..fields import bit, bits, choice, flags, little
from ..parts import Origin, Part, chunks
from ..record import Record
from ..timings import named
from ..timings.cvt import CvtFormat
from ..timings.timing import Timing, make_timing

_TYPE_1 = Struct("<8H")
_ASPECTS = ((1, 1), (5, 4), (4, 3), (15, 9), (16, 9), (16, 10), (64, 27), (256, 135))
_TABLES = {"dmt": named.dmt, "vic": named.vic, "hdmi-vic": named.hdmi_vic}


class TimingEntry(Record):
    """`stereo` is None, always or on-request."""

    timing: Timing
    preferred: bool
    stereo: str | None
    ycbcr420: bool = False


class DisplayIdTimings(Part):
    kind: str = "displayid-timings"
    type: int
    entries: tuple[TimingEntry, ...]

    def timings(self) -> list[Timing]:
        return [entry.timing for entry in self.entries]


class FormulaTimings(Part):
    kind: str = "formula-timings"
    type: int
    formats: tuple[CvtFormat, ...]

    def timings(self) -> list[Timing | None]:
        return [one.timing() for one in self.formats]


class TimingCodes(Part):
    """`table` is dmt, vic or hdmi-vic; None if reserved."""

    kind: str = "timing-codes"
    table: str | None
    codes: tuple[int, ...]

    def timings(self) -> list[Timing | None]:
        return [_TABLES[self.table](code) if self.table else None for code in self.codes]


def _timing(
    clock_khz: int,
    horizontal: tuple[int, int, int, int],
    vertical: tuple[int, int, int, int],
    positive: tuple[bool, bool],
    interlaced: bool,
) -> Timing:
    """From (active, blanking, front porch, sync). Vertical blanking is that of a whole frame."""
    width, h_blank, h_front, h_sync = horizontal
    height, v_blank, v_front, v_sync = vertical
    v_back = v_blank - v_front - v_sync
    return make_timing(
        clock_khz,
        (width, h_front, h_sync, h_blank - h_front - h_sync),
        (height, v_front >> interlaced, v_sync >> interlaced, v_back >> interlaced),
        positive,
        interlaced=interlaced,
    )


def _stereo(options: int) -> str | None:
    return choice(bits(options, 6, 5), (None, "always", "on-request"))


def _long_entry(data: bytes, unit_khz: int, top_bit_is_420: bool = False) -> TimingEntry:
    width, h_blank, h_front, h_sync, height, v_blank, v_front, v_sync = _TYPE_1.unpack_from(data, 4)
    timing = _timing(
        (little(data[:3]) + 1) * unit_khz,
        (width + 1, h_blank + 1, (h_front & 0x7FFF) + 1, h_sync + 1),
        (height + 1, v_blank + 1, (v_front & 0x7FFF) + 1, v_sync + 1),
        (bit(h_front, 15), bit(v_front, 15)),
        bit(data[3], 4),
    )
    return TimingEntry(
        timing=timing,
        preferred=bit(data[3], 7) and not top_bit_is_420,
        stereo=_stereo(data[3]),
        ycbcr420=bit(data[3], 7) and top_bit_is_420,
    )


def parse_type_1(data: bytes, at: Origin) -> DisplayIdTimings:
    entries = [_long_entry(one, 10) for one in chunks(data[1:], 20)]
    return DisplayIdTimings(**at, type=1, entries=tuple(entries))


def parse_type_7(data: bytes, at: Origin) -> DisplayIdTimings:
    size, top_bit_is_420 = 20 + bits(data[0], 6, 4), bits(data[0], 2, 0) >= 2
    entries = [_long_entry(one, 1, top_bit_is_420) for one in chunks(data[1:], size)]
    return DisplayIdTimings(**at, type=7, entries=tuple(entries))


def parse_type_7_in_cta(data: bytes, at: Origin) -> DisplayIdTimings:
    return DisplayIdTimings(**at, type=7, entries=(_long_entry(data[1:], 1, top_bit_is_420=True),))


def _type_2_entry(data: bytes) -> TimingEntry:
    cells = (little(data[4:6]) & 0x1FF, data[5] >> 1, data[6] >> 4, data[6] & 0x0F)
    width, h_blank, h_front, h_sync = [8 * (count + 1) for count in cells]
    timing = _timing(
        (little(data[:3]) + 1) * 10,
        (width, h_blank, h_front, h_sync),
        ((little(data[7:9]) & 0xFFF) + 1, data[9] + 1, (data[10] >> 4) + 1, (data[10] & 0x0F) + 1),
        (bit(data[3], 3), bit(data[3], 2)),
        bit(data[3], 4),
    )
    return TimingEntry(timing=timing, preferred=bit(data[3], 7), stereo=_stereo(data[3]))


def parse_type_2(data: bytes, at: Origin) -> DisplayIdTimings:
    return DisplayIdTimings(**at, type=2, entries=tuple(map(_type_2_entry, chunks(data[1:], 11))))


def _type_6_entry(data: bytes) -> TimingEntry:
    h_blank, h_front = data[7] | (data[9] & 0x0F) << 8, data[8] | data[9] >> 4 << 8
    timing = _timing(
        (little(data[:3]) & 0x3FFFFF) + 1,
        ((little(data[3:5]) & 0x3FFF) + 1, h_blank + 1, h_front + 1, data[10] + 1),
        ((little(data[5:7]) & 0x3FFF) + 1, data[11] + 1, data[12] + 1, (data[13] & 0x0F) + 1),
        (bit(data[4], 7), bit(data[6], 7)),
        bit(data[13], 7),
    )
    return TimingEntry(timing=timing, preferred=bit(data[2], 7), stereo=_stereo(data[13]))


def parse_type_6(data: bytes, at: Origin) -> DisplayIdTimings:
    entries, rest = [], data[1:]
    while len(rest) >= 14:
        entries.append(_type_6_entry(rest))
        rest = rest[17 if bit(rest[2], 6) else 14 :]  # three more bytes give an image size
    return DisplayIdTimings(**at, type=6, entries=tuple(entries))


def _type_3_format(data: bytes) -> CvtFormat:
    width = 8 * (data[1] + 1)
    across, down = choice(data[0] & 0x0F, _ASPECTS) or (1, 0)
    return CvtFormat(
        width=width,
        height=width * down // across,
        refresh_hz=bits(data[2], 6, 0) + 1,
        reduced_blanking=int(bits(data[0], 6, 4) == 1),
        interlaced=bit(data[2], 7),
        preferred=bit(data[0], 7),
    )


def parse_type_3(data: bytes, at: Origin) -> FormulaTimings:
    return FormulaTimings(**at, type=3, formats=tuple(map(_type_3_format, chunks(data[1:], 3))))


def parse_type_5(data: bytes, at: Origin) -> FormulaTimings:
    formats = [
        CvtFormat(
            width=little(one[2:4]) + 1,
            height=little(one[4:6]) + 1,
            refresh_hz=one[6] + 1,
            reduced_blanking=1 if bits(one[0], 1, 0) == 1 else 2,
            preferred=bit(one[0], 7),
        )
        for one in chunks(data[1:], 7)
    ]
    return FormulaTimings(**at, type=5, formats=tuple(formats))


def _formula_format(data: bytes) -> CvtFormat:
    """A type X descriptor, or the type IX one that it extends."""
    version, extra = min(bits(data[0], 2, 0), 3), little(data[6:7])
    h_blank, delta = 80, bits(extra, 4, 2)
    if version == 3 and bit(data[0], 4):
        h_blank = 160 + 8 * (delta if delta <= 5 else 5 - delta)
    elif version == 3:
        h_blank += 8 * delta
    return CvtFormat(
        width=little(data[1:3]) + 1,
        height=little(data[3:5]) + 1,
        refresh_hz=(data[5] | bits(extra, 1, 0) << 8) + 1,
        reduced_blanking=version,
        h_blank=h_blank,
        min_v_blank_us=460 + 35 * (extra >> 5) * (version == 3),
        early_vsync=version == 3 and bit(data[0], 3),
    )


def parse_type_9(data: bytes, at: Origin) -> FormulaTimings:
    return FormulaTimings(**at, type=9, formats=tuple(map(_formula_format, chunks(data[1:], 6))))


def parse_type_10(data: bytes, at: Origin) -> FormulaTimings:
    descriptors = chunks(data[1:], 6 + bits(data[0], 6, 4))
    return FormulaTimings(**at, type=10, formats=tuple(map(_formula_format, descriptors)))


def parse_type_4(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table=choice(data[0] >> 6, tuple(_TABLES)), codes=tuple(data[1:]))


def parse_type_8(data: bytes, at: Origin) -> TimingCodes:
    codes = map(little, chunks(data[1:], 2 if bit(data[0], 3) else 1))
    return TimingCodes(**at, table=choice(data[0] >> 6, tuple(_TABLES)), codes=tuple(codes))


def parse_dmt_bitmap(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table="dmt", codes=flags(little(data[1:]), range(1, 81)))


def parse_vic_bitmap(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table="vic", codes=flags(little(data[1:]), range(1, 65)))

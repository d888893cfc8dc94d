"""DisplayID timing blocks that give whole timings (types I, II, VI, VII) or codes (IV, VIII)."""

from collections.abc import Callable
from struct import Struct

from ..fields import bit, bits, choice, flags, little
from ..parts import Origin, Part, chunks
from ..record import Record
from ..timings import named
from ..timings.timing import Timing, make_timing

_TYPE_1 = Struct("<8H")
_TABLES: dict[str, Callable[[int], Timing | None]] = {
    "dmt": named.dmt,
    "vic": named.vic,
    "hdmi-vic": named.hdmi_vic,
}


class TimingEntry(Record):
    """One timing with its flags. `stereo` is None, always or on-request."""

    timing: Timing
    preferred: bool
    stereo: str | None
    ycbcr420: bool = False


class DisplayIdTimings(Part):
    """A list of whole timings. `dsc_passthrough` says that they work with DSC pass-through."""

    kind: str = "displayid-timings"
    type: int
    entries: tuple[TimingEntry, ...]
    dsc_passthrough: bool = False

    def timings(self) -> list[Timing]:
        return [entry.timing for entry in self.entries]


class TimingCodes(Part):
    """Timings by their codes in a `table`: dmt, vic or hdmi-vic. `ycbcr420` allows 4:2:0 too."""

    kind: str = "timing-codes"
    table: str | None
    codes: tuple[int, ...]
    ycbcr420: bool = False

    def timings(self) -> list[Timing | None]:
        return [_TABLES[self.table](code) if self.table else None for code in self.codes]


def _timing(
    clock_khz: int,
    horizontal: tuple[int, int, int, int],
    vertical: tuple[int, int, int, int],
    positive: tuple[bool, bool],
    interlaced: bool,
) -> Timing:
    """A timing from (active, blanking, front porch, sync). Vertical blanking is per frame."""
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
    size, revision = 20 + bits(data[0], 6, 4), bits(data[0], 2, 0)
    entries = [_long_entry(one, 1, top_bit_is_420=revision >= 2) for one in chunks(data[1:], size)]
    passthrough = revision >= 1 and bit(data[0], 3)
    return DisplayIdTimings(**at, type=7, entries=tuple(entries), dsc_passthrough=passthrough)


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


def parse_type_4(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table=choice(data[0] >> 6, tuple(_TABLES)), codes=tuple(data[1:]))


def parse_type_8(data: bytes, at: Origin) -> TimingCodes:
    codes = map(little, chunks(data[1:], 2 if bit(data[0], 3) else 1))
    table = choice(data[0] >> 6, tuple(_TABLES))
    return TimingCodes(**at, table=table, codes=tuple(codes), ycbcr420=bit(data[0], 5))


def parse_dmt_bitmap(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table="dmt", codes=flags(little(data[1:]), range(1, 81)))


def parse_vic_bitmap(data: bytes, at: Origin) -> TimingCodes:
    return TimingCodes(**at, table="vic", codes=flags(little(data[1:]), range(1, 65)))

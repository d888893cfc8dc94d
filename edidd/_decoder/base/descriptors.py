"""The 18-byte descriptors (E-EDID 3.10), in the base block and in extensions."""

from ..faults import Faults
from ..fields import Point, bits, gamma, little, text
from ..parts import Opaque, Part, chunks, placed
from ..record import Record
from .detailed import parse_detailed
from .range_limits import RangeDescriptor, parse_range_limits
from .timing_codes import parse_cvt_codes, parse_established_iii, parse_standard

SIZE = 18
BASE_OFFSETS = (0x36, 0x48, 0x5A, 0x6C)
SERIAL, STRING, RANGE_LIMITS, NAME = 0xFF, 0xFE, 0xFD, 0xFC
_TEXT_KINDS = {SERIAL: "serial", STRING: "string", NAME: "name"}
# Version numbers and padding, by tag: where they start and what they are.
_FIXED_BYTES = {
    0xFB: (15, b"\n  "),
    0xFA: (17, b"\n"),
    0xF9: (5, b"\x03"),
    0xF8: (5, b"\x01"),
    0xF7: (5, b"\x0a"),
    0x10: (5, bytes(13)),
}


class Text(Part):
    """Of kind serial, string or name."""

    text: str


class WhitePoint(Record):
    index: int
    white: Point
    gamma: float | None


class ColorPoints(Part):
    kind: str = "color-points"
    points: tuple[WhitePoint, ...]


class ColorManagement(Part):
    """The DCM coefficients a3 and a2 of each primary, as stored."""

    kind: str = "color-management"
    version: int
    red: tuple[int, int]
    green: tuple[int, int]
    blue: tuple[int, int]


class ManufacturerData(Part):
    kind: str = "manufacturer-data"
    tag: int


def parse_descriptor(
    block: bytes, offset: int, revision: int, limits: RangeDescriptor | None, faults: Faults
) -> Part:
    """`revision` and `limits` are the base block's: they decide what standard timings mean."""
    data = block[offset : offset + SIZE]
    if data[0] or data[1]:
        return placed(parse_detailed(data), offset, data)
    if data[2] or (data[4] and data[3] > 0x0F and data[3] != RANGE_LIMITS):
        faults.add("descriptor-reserved", offset, "a descriptor's reserved bytes are not zero")
    start, fixed = _FIXED_BYTES.get(data[3], (0, b""))
    if not data.startswith(fixed, start):
        faults.add("descriptor-reserved", offset + start, f"these bytes should be {fixed.hex(' ')}")
    if 0x10 < data[3] < 0xF7:
        faults.add("descriptor-reserved", offset, f"descriptor tag {data[3]:02X}h is reserved")
    return placed(_display_descriptor(data, revision, limits), offset, data)


def _display_descriptor(data: bytes, revision: int, limits: RangeDescriptor | None) -> Part:
    match tag := data[3]:
        case 0xFF | 0xFE | 0xFC:
            return Text(kind=_TEXT_KINDS[tag], text=text(data[5:]))
        case 0xFD:
            return parse_range_limits(data, revision)
        case 0xFB:
            return ColorPoints(points=tuple(_white(one) for one in chunks(data[5:15], 5) if one[0]))
        case 0xFA:
            return parse_standard(data[5:17], revision, limits)
        case 0xF9:
            red, green, blue = [(little(one[:2]), little(one[2:])) for one in chunks(data[6:], 4)]
            return ColorManagement(version=data[5], red=red, green=green, blue=blue)
        case 0xF8:
            return parse_cvt_codes(data[6:])
        case 0xF7:
            return parse_established_iii(data)
        case 0x10:
            return Part(kind="dummy")
    if tag > 0x0F:
        return Opaque(name=f"reserved descriptor {tag:02X}h")
    return ManufacturerData(tag=tag) if any(data) else Part(kind="empty")


def _white(data: bytes) -> WhitePoint:
    white = coordinate(data[2], bits(data[1], 3, 2)), coordinate(data[3], bits(data[1], 1, 0))
    return WhitePoint(index=data[0], white=white, gamma=gamma(data[4]))


def coordinate(high: int, low: int) -> float:
    """A 10-bit chromaticity coordinate (E-EDID 3.7)."""
    return (high << 2 | low) / 1024

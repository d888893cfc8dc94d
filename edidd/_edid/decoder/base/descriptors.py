"""The 18-byte descriptors (E-EDID 3.10), in the base block and in extensions."""

from ..faults import Faults
from ..fields import Point, bits, gamma, little, text
from ..parts import Opaque, Origin, Part, chunks
from ..record import Record
from .detailed import parse_detailed
from .range_limits import parse_range_limits
from .timing_codes import Basis, parse_cvt_codes, parse_established_iii, parse_standard

SIZE = 18
BASE_OFFSETS = (0x36, 0x48, 0x5A, 0x6C)
SERIAL, STRING, RANGE_LIMITS, NAME = 0xFF, 0xFE, 0xFD, 0xFC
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
    """A text descriptor: the base of the name, the serial and the plain string."""

    text: str


class NameText(Text):
    kind: str = "name"


class SerialText(Text):
    kind: str = "serial"


class StringText(Text):
    """Text with no stated purpose."""

    kind: str = "string"


class Dummy(Part):
    """A descriptor that is marked as unused."""

    kind: str = "dummy"


class Empty(Part):
    """A descriptor of zeros."""

    kind: str = "empty"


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


def parse_descriptor(block: bytes, offset: int, basis: Basis, faults: Faults) -> Part:
    """Read the descriptor at `offset`."""
    data = block[offset : offset + SIZE]
    if data[0] or data[1]:
        return parse_detailed(data, offset)
    if data[2] or (data[4] and data[3] > 0x0F and data[3] != RANGE_LIMITS):
        faults.add("descriptor-reserved", offset, "a descriptor's reserved bytes are not zero")
    start, fixed = _FIXED_BYTES.get(data[3], (0, b""))
    if not data.startswith(fixed, start):
        faults.add("descriptor-reserved", offset + start, f"these bytes should be {fixed.hex(' ')}")
    if 0x10 < data[3] < 0xF7:
        faults.add("descriptor-reserved", offset, f"descriptor tag {data[3]:02X}h is reserved")
    return _display_descriptor(data, Origin(offset=offset, raw=data), basis)


def _display_descriptor(data: bytes, at: Origin, basis: Basis) -> Part:
    match tag := data[3]:
        case 0xFF:
            return SerialText(**at, text=text(data[5:]))
        case 0xFE:
            return StringText(**at, text=text(data[5:]))
        case 0xFD:
            return parse_range_limits(data, at, basis.revision)
        case 0xFC:
            return NameText(**at, text=text(data[5:]))
        case 0xFB:
            return ColorPoints(
                **at, points=tuple(_white(one) for one in chunks(data[5:15], 5) if one[0])
            )
        case 0xFA:
            return parse_standard(data[5:17], at, basis)
        case 0xF9:
            red, green, blue = [(little(one[:2]), little(one[2:])) for one in chunks(data[6:], 4)]
            return ColorManagement(**at, version=data[5], red=red, green=green, blue=blue)
        case 0xF8:
            return parse_cvt_codes(data[6:], at)
        case 0xF7:
            return parse_established_iii(data, at)
        case 0x10:
            return Dummy(**at)
    if tag > 0x0F:
        return Opaque(**at, name=f"reserved descriptor {tag:02X}h")
    return ManufacturerData(**at, tag=tag) if any(data) else Empty(**at)


def _white(data: bytes) -> WhitePoint:
    white = coordinate(data[2], bits(data[1], 3, 2)), coordinate(data[3], bits(data[1], 1, 0))
    return WhitePoint(index=data[0], white=white, gamma=gamma(data[4]))


def coordinate(high: int, low: int) -> float:
    """A 10-bit chromaticity coordinate (E-EDID 3.7)."""
    return (high << 2 | low) / 1024

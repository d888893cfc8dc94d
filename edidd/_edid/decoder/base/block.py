"""Block 0 (E-EDID 3.3 to 3.11)."""

from struct import Struct

from ..faults import Faults
from ..fields import Point, bit, bits, choice, flags, gamma, vendor_letters
from ..parts import Block, Origin, Part, Position
from ..record import Record
from .descriptors import BASE_OFFSETS, RANGE_LIMITS, SIZE, coordinate, parse_descriptor
from .panel import parse_panel
from .range_limits import RangeDescriptor, parse_range_limits
from .timing_codes import Basis, EstablishedTimings, parse_established, parse_standard

_NUMBERS = Struct("<HI")
_SIGNAL_LEVELS = ("0.700/0.300", "0.714/0.286", "1.000/0.400", "0.700/0.000")
_ANALOG_SYNCS = ("serration", "sync-on-green", "composite", "separate")
_INTERFACES = (None, "dvi", "hdmi-a", "hdmi-b", "mddi", "displayport")
_COLOR_TYPES = ("monochrome", "rgb", "non-rgb", None)


class AnalogInput(Record):
    """The video input of an analog monitor. `signal_levels` are video and sync, in volts."""

    signal_levels: str
    blank_to_black_setup: bool
    syncs: tuple[str, ...]


class DigitalInput(Record):
    """A digital video input. EDID 1.4 has the first two fields, and earlier versions the last."""

    bits_per_color: int | None = None
    interface: str | None = None
    dfp_compatible: bool = False


class Features(Record):
    """The base block's feature byte (E-EDID 3.6.4).

    Before 1.4, bit 0 means `default_gtf`, and bit 1 only "is preferred".
    """

    power_states: tuple[str, ...]
    color_type: str | None
    color_encodings: tuple[str, ...]
    srgb_default: bool
    preferred_timing_is_native: bool
    continuous_frequency: bool
    default_gtf: bool


class BaseBlock(Block):
    """Block 0. It states a size, or an aspect ratio, or neither. Absent numbers are None."""

    kind: str = "base"
    version: int
    revision: int
    vendor_id: str
    product_code: int
    serial_number: int | None
    week: int | None
    year: int
    is_model_year: bool
    analog_input: AnalogInput | None
    digital_input: DigitalInput | None
    width_cm: int | None
    height_cm: int | None
    aspect_ratio: float | None
    gamma: float | None
    features: Features
    red: Point
    green: Point
    blue: Point
    white: Point
    extension_count: int


def read_product(block: bytes) -> tuple[str, int, int]:
    """Vendor letters, product code and serial number (E-EDID 3.4)."""
    product_code, serial_number = _NUMBERS.unpack_from(block, 0x0A)
    return vendor_letters(block[8] << 8 | block[9]), product_code, serial_number


def find_range_limits(block: bytes) -> RangeDescriptor | None:
    for offset in BASE_OFFSETS:
        if block.startswith(b"\0\0", offset) and block[offset + 3] == RANGE_LIMITS:
            data = block[offset : offset + SIZE]
            return parse_range_limits(data, Origin(offset=offset, raw=data), block[0x13])
    return None


def parse_base(block: bytes, at: Position, basis: Basis, faults: Faults) -> BaseBlock:
    vendor_id, product_code, serial_number = read_product(block)
    week, year, version, revision, video_input, width, height = block[0x10:0x17]
    digital = bit(video_input, 7)
    low = block[0x19] << 8 | block[0x1A]
    xy = [coordinate(block[0x1B + n], low >> 14 - 2 * n & 3) for n in range(8)]
    return BaseBlock(
        **at,
        version=version,
        revision=revision,
        vendor_id=vendor_id,
        product_code=product_code,
        serial_number=serial_number or None,
        week=week if 1 <= week <= 54 else None,
        year=1990 + year,
        is_model_year=week == 0xFF,
        analog_input=None if digital else _analog_input(video_input),
        digital_input=_digital_input(video_input, revision) if digital else None,
        width_cm=width if width and height else None,
        height_cm=height if width and height else None,
        aspect_ratio=_aspect_ratio(width, height) if revision >= 4 else None,
        gamma=gamma(block[0x17]),
        features=_features(block[0x18], revision, digital),
        red=(xy[0], xy[1]),
        green=(xy[2], xy[3]),
        blue=(xy[4], xy[5]),
        white=(xy[6], xy[7]),
        extension_count=block[0x7E],
        parts=_parts(block, basis, faults),
    )


def _analog_input(byte: int) -> AnalogInput:
    return AnalogInput(
        signal_levels=_SIGNAL_LEVELS[bits(byte, 6, 5)],
        blank_to_black_setup=bit(byte, 4),
        syncs=flags(byte, _ANALOG_SYNCS),
    )


def _digital_input(byte: int, revision: int) -> DigitalInput:
    if revision < 4:
        return DigitalInput(dfp_compatible=bit(byte, 0))
    return DigitalInput(
        bits_per_color=choice(bits(byte, 6, 4), (None, 6, 8, 10, 12, 14, 16)),
        interface=choice(bits(byte, 3, 0), _INTERFACES),
    )


def _aspect_ratio(landscape: int, portrait: int) -> float | None:
    if bool(landscape) == bool(portrait):
        return None
    return (landscape + 99) / 100 if landscape else round(100 / (portrait + 99), 4)


def _features(byte: int, revision: int, digital: bool) -> Features:
    color = bits(byte, 4, 3)
    has_encodings = digital and revision >= 4
    return Features(
        power_states=flags(byte >> 5, ("off", "suspend", "standby")),
        color_type=None if has_encodings else _COLOR_TYPES[color],
        color_encodings=("rgb", *flags(color, ("ycbcr444", "ycbcr422"))) if has_encodings else (),
        srgb_default=bit(byte, 2),
        preferred_timing_is_native=bit(byte, 1),
        continuous_frequency=revision >= 4 and bit(byte, 0),
        default_gtf=revision < 4 and bit(byte, 0),
    )


def _parts(block: bytes, basis: Basis, faults: Faults) -> tuple[Part, ...]:
    bitmap, codes = block[0x23:0x26], block[0x26:0x36]
    established = EstablishedTimings(
        offset=0x23,
        raw=bitmap,
        formats=parse_established(bitmap),
        manufacturer_bits=bitmap[2] & 0x7F,
    )
    panel = {part.offset: part for part in parse_panel(block)}
    return (
        established,
        parse_standard(codes, Origin(offset=0x26, raw=codes), basis),
        *[
            panel.get(offset) or parse_descriptor(block, offset, basis, faults)
            for offset in BASE_OFFSETS
        ],
    )

"""DisplayID blocks that say what the product is: identity, parameters, colour and tiles."""

from math import isfinite
from struct import unpack

from ..base.descriptors import SerialText, StringText
from ..cta.vendors import uuid
from ..fields import Point, bit, bits, choice, flags, gamma, little, oui, text
from ..parts import Origin, Part, chunks

_FEATURES = (
    *("deinterlacing", "audio-content-protection", "fixed-pixel-format", "fixed-timing"),
    *("power-management", "audio-input-override", "separate-audio-inputs", "audio"),
)
_TECHNOLOGIES = (
    *("crt", "passive-lcd", "active-lcd", "plasma", "electroluminescent", "led", "oled"),
    *("fed", "electrophoretic", "electrochromic", "electromechanical", "electrowetting"),
)


class Product(Part):
    """`vendor` is three letters in version 1 and an OUI in version 2."""

    kind: str = "product"
    vendor: str
    product_code: int
    serial_number: int | None
    week: int | None
    year: int
    is_model_year: bool
    name: str | None


class DisplayParameters(Part):
    """Luminances are in cd/m². Version 1 has `features`, version 2 the fields after them."""

    kind: str = "display-parameters"
    width_mm: float
    height_mm: float
    native_width: int
    native_height: int
    bits_per_color: int | None
    gamma: float | None
    features: tuple[str, ...] = ()
    technology: str | None = None
    color_space: str | None = None
    primaries: tuple[Point, ...] = ()
    white: Point | None = None
    full_frame_luminance: float | None = None
    peak_luminance: float | None = None
    min_luminance: float | None = None


class ColorCharacteristics(Part):
    kind: str = "color-characteristics"
    color_space: str
    temporal: bool
    primaries: tuple[Point, ...]
    white_points: tuple[Point, ...]


class DeviceData(Part):
    kind: str = "device-data"
    technology: str | None
    native_width: int
    native_height: int
    aspect_ratio: float
    pixel_pitch_mm: tuple[float, float]
    bits_per_color: int
    response_time_ms: int


class BrightnessRange(Part):
    """In cd/m²."""

    kind: str = "brightness-range"
    min_sdr_luminance: float | None
    max_sdr_luminance: float | None
    max_boost_luminance: float | None


class TileTopology(Part):
    """The tiles of one display share the last three fields. Positions count from 0."""

    kind: str = "tile"
    columns: int
    rows: int
    column: int
    row: int
    width: int
    height: int
    single_enclosure: bool
    behavior_alone: str | None
    bezels_px: tuple[float, ...]  # top, bottom, right, left
    vendor: str
    product_code: int
    serial_number: int


class ContainerId(Part):
    kind: str = "container-id"
    container_id: str


def _vendor(data: bytes) -> str:
    return data.decode() if data.isalpha() else oui(data)


def _points(data: bytes) -> tuple[Point, ...]:
    pairs = map(little, chunks(data, 3))
    return tuple((round((xy & 0xFFF) / 4096, 6), round((xy >> 12) / 4096, 6)) for xy in pairs)


def _luminances(data: bytes) -> list[float | None]:
    """Three half-precision numbers, with minus zero for "not given"."""
    return [
        round(value, 6) if isfinite(value) and data[2 * n + 1] < 0x80 else None
        for n, value in enumerate(unpack("<3e", data))
    ]


def _color_space(is_1976: bool) -> str:
    return "cie-1976" if is_1976 else "cie-1931"


def parse_product(data: bytes, at: Origin) -> Product:
    return Product(
        **at,
        vendor=_vendor(data[1:4]),
        product_code=little(data[4:6]),
        serial_number=little(data[6:10]) or None,
        week=data[10] if 1 <= data[10] <= 54 else None,
        year=2000 + data[11],
        is_model_year=data[10] == 0xFF,
        name=text(data[13 : 13 + data[12]]) or None,
    )


def parse_parameters_1(data: bytes, at: Origin) -> DisplayParameters:
    width, height, native_width, native_height = unpack("<4H", data[1:9])
    return DisplayParameters(
        **at,
        width_mm=width / 10,
        height_mm=height / 10,
        native_width=native_width,
        native_height=native_height,
        bits_per_color=(data[12] & 0x0F) + 1,
        gamma=gamma(data[10]),
        features=flags(data[9], _FEATURES),
    )


def parse_parameters_2(data: bytes, at: Origin) -> DisplayParameters:
    width, height, native_width, native_height = unpack("<4H", data[1:9])
    per_mm = 1 if bit(data[0], 7) else 10
    *primaries, white = _points(data[10:22])
    full_frame, peak, least = _luminances(data[22:28])
    return DisplayParameters(
        **at,
        width_mm=width / per_mm,
        height_mm=height / per_mm,
        native_width=native_width,
        native_height=native_height,
        bits_per_color=choice(bits(data[28], 2, 0), (None, 6, 8, 10, 12, 16)),
        gamma=gamma(data[29]),
        technology=choice(bits(data[28], 6, 4), (None, "active-lcd", "oled")),
        color_space=_color_space(bit(data[9], 6)),
        primaries=tuple(primaries),
        white=white,
        full_frame_luminance=full_frame,
        peak_luminance=peak,
        min_luminance=least,
    )


def parse_color(data: bytes, at: Origin) -> ColorCharacteristics:
    primaries, whites = bits(data[1], 6, 4), bits(data[1], 3, 0)
    points = _points(data[2:] if primaries else data[3:])  # or a standard colour space's number
    return ColorCharacteristics(
        **at,
        color_space=_color_space(bit(data[0], 7)),
        temporal=bit(data[1], 7),
        primaries=points[:primaries],
        white_points=points[primaries : primaries + whites],
    )


def parse_device_data(data: bytes, at: Origin) -> DeviceData:
    width, height = unpack("<2H", data[3:7])
    return DeviceData(
        **at,
        technology=choice(data[1] >> 4, _TECHNOLOGIES),
        native_width=width + 1 if width else 0,
        native_height=height + 1 if height else 0,
        aspect_ratio=(data[7] + 100) / 100,
        pixel_pitch_mm=(data[10] / 100, data[11] / 100),
        bits_per_color=(data[12] & 0x0F) + 1,
        response_time_ms=bits(data[13], 6, 0),
    )


def parse_brightness_range(data: bytes, at: Origin) -> BrightnessRange:
    least, most, boost = _luminances(data[1:7])
    return BrightnessRange(
        **at, min_sdr_luminance=least, max_sdr_luminance=most, max_boost_luminance=boost
    )


def parse_tile(data: bytes, at: Origin) -> TileTopology:
    abilities, counts, place, high = data[1:5]
    return TileTopology(
        **at,
        columns=(counts >> 4 | bits(high, 7, 6) << 4) + 1,
        rows=(counts & 0x0F | bits(high, 5, 4) << 4) + 1,
        column=place >> 4 | bits(high, 3, 2) << 4,
        row=place & 0x0F | bits(high, 1, 0) << 4,
        width=little(data[5:7]) + 1,
        height=little(data[7:9]) + 1,
        single_enclosure=bit(abilities, 7),
        behavior_alone=choice(bits(abilities, 2, 0), (None, "in-place", "scaled", "cloned")),
        bezels_px=tuple(data[9] * size / 10 for size in data[10:14]) if bit(abilities, 6) else (),
        vendor=_vendor(data[14:17]),
        product_code=little(data[17:19]),
        serial_number=little(data[19:23]),
    )


def parse_container_id(data: bytes, at: Origin) -> ContainerId:
    return ContainerId(**at, container_id=uuid(data[1:]))


def parse_serial(data: bytes, at: Origin) -> SerialText:
    return SerialText(**at, text=text(data[1:]))


def parse_string(data: bytes, at: Origin) -> StringText:
    return StringText(**at, text=text(data[1:]))

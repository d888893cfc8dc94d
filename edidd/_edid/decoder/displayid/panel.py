"""DisplayID blocks about the panel: its size, technology, colours and brightness."""

from math import isfinite
from struct import unpack

from ..fields import Point, bit, bits, choice, flags, gamma, little
from ..parts import Origin, Part, chunks

_FEATURES = (
    *("deinterlacing", "audio-content-protection", "fixed-pixel-format", "fixed-timing"),
    *("power-management", "audio-input-override", "separate-audio-inputs", "audio"),
)
# By the high four bits. The low four tell the kinds of LCD apart.
_TECHNOLOGIES = (
    *("crt", "lcd", "plasma", "electroluminescent", "led", "oled", "fed", "electrophoretic"),
    *("electrochromic", "electromechanical", "electrowetting"),
)
_STANDARD_COLORS = (
    *("srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "ntsc", "ebu", "adobe-wide-gamut-rgb"),
    "dicom",
)
# The direction along a line, then that from line to line.
_SCANS = (
    *("right-down", "left-down", "down-left", "up-left"),
    *("left-up", "right-up", "up-right", "down-right"),
)


class DisplayParameters(Part):
    """The panel's size, resolution, own colour depth, and luminances in cd/m².

    `scan` is the direction along a line and then from line to line, normally right-down.
    """

    kind: str = "display-parameters"
    width_mm: float
    height_mm: float
    native_width: int
    native_height: int
    bits_per_color: int | None
    gamma: float | None
    # Version 1 only:
    features: tuple[str, ...] = ()
    aspect_ratio: float | None = None
    overall_bits_per_color: int | None = None
    # Version 2 only:
    technology: str | None = None
    color_space: str | None = None
    primaries: tuple[Point, ...] = ()
    white: Point | None = None
    full_frame_luminance: float | None = None
    peak_luminance: float | None = None
    min_luminance: float | None = None
    scan: str | None = None
    has_speakers: bool | None = None
    prefers_dark_theme: bool | None = None


class ColorCharacteristics(Part):
    """The panel's primaries and white points, or else the name of a `standard` colour space."""

    kind: str = "color-characteristics"
    color_space: str
    temporal: bool
    primaries: tuple[Point, ...]
    white_points: tuple[Point, ...]
    standard: str | None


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
    """The least and the most luminance that the panel shows, in cd/m²."""

    kind: str = "brightness-range"
    min_sdr_luminance: float | None
    max_sdr_luminance: float | None
    max_boost_luminance: float | None


def _points(data: bytes) -> tuple[Point, ...]:
    pairs = map(little, chunks(data, 3))
    return tuple((round((xy & 0xFFF) / 4096, 6), round((xy >> 12) / 4096, 6)) for xy in pairs)


def _luminances(data: bytes) -> list[float | None]:
    """Read three luminances: half-precision numbers, with minus zero for "not given"."""
    return [
        round(value, 6) if isfinite(value) and data[2 * n + 1] < 0x80 else None
        for n, value in enumerate(unpack("<3e", data))
    ]


def _color_space(is_1976: bool) -> str:
    return "cie-1976" if is_1976 else "cie-1931"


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
        aspect_ratio=(data[11] + 100) / 100,
        overall_bits_per_color=(data[12] >> 4) + 1,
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
        scan=_SCANS[bits(data[9], 2, 0)],
        has_speakers=not bit(data[9], 7),
        prefers_dark_theme=bit(data[28], 7) if bits(data[0], 2, 0) else None,
    )


def parse_color(data: bytes, at: Origin) -> ColorCharacteristics:
    primaries, whites = bits(data[1], 6, 4), bits(data[1], 3, 0)
    points = _points(data[2:] if primaries else data[3:])
    return ColorCharacteristics(
        **at,
        color_space=_color_space(bit(data[0], 7)),
        temporal=bit(data[1], 7),
        primaries=points[:primaries],
        white_points=points[primaries : primaries + whites],
        standard=choice(data[2], _STANDARD_COLORS) if data[2:] and not primaries else None,
    )


def _technology(code: int) -> str | None:
    if 0x10 <= code <= 0x13:
        return "passive-lcd"
    if 0x14 <= code <= 0x18:
        return "active-lcd"
    return choice(code >> 4, _TECHNOLOGIES)


def parse_device_data(data: bytes, at: Origin) -> DeviceData:
    width, height = unpack("<2H", data[3:7])
    return DeviceData(
        **at,
        technology=_technology(data[1]),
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

"""The display information extension (VESA DI-EXT)."""

from .fields import bit, bits, choice, flags, little
from .parts import Block, Position

_INTERFACES = (
    *("analog", "digital", "dvi-single-link", "dvi-dual-link-resolution", "dvi-dual-link-color"),
    *("dvi-consumer", "plug-and-display", "dfp", "open-ldi-single-link", "open-ldi-dual-link"),
    "open-ldi-consumer",
)
_SUBPIXEL_LAYOUTS = (None, "rgb", "bgr", "quad-green-bottom-left", "quad-green-bottom-right")
_SUBPIXEL_PATTERNS = (None, "delta", "stripe", "stripe-offset", "quad")
_SUBPIXEL_SHAPES = (None, "round", "square", "rectangular", "oval", "elliptical")
_FEATURES = ("interlaced", "conditional-update", "centering", "scaler", None, None, None, "legacy")
_CURVE_AT, _CURVE_ROOM = 0x52, 45


class DisplayInformationBlock(Block):
    """The interface, the pixels and the response curves of a display.

    Depths are blue, green and red, then Cb, Y and Cr. A lone curve is for white.
    """

    kind: str = "display-information"
    version: int
    interface: str | None
    hdcp: bool
    min_pixel_clock_mhz: int
    max_pixel_clock_mhz: int
    crossover_mhz: int
    subpixel_layout: str | None
    subpixel_pattern: str | None
    subpixel_shape: str | None
    pixel_pitch_mm: tuple[float, float]
    fixed_pixel_format: bool
    ddc_ci: bool
    features: tuple[str, ...]
    frame_lock: bool
    converted_v_hz: float | None
    converted_h_khz: float | None
    portrait: bool
    dithering: bool
    color_depths: tuple[int, ...]
    aspect_conversions: tuple[str, ...]
    transfer_curves: tuple[tuple[int, ...], ...]
    raw: bytes


def parse_display_information(block: bytes, at: Position) -> DisplayInformationBlock:
    return DisplayInformationBlock(
        **at,
        version=block[1],
        interface=choice(block[2], _INTERFACES),
        hdcp=bit(block[7], 3),
        min_pixel_clock_mhz=block[9],
        max_pixel_clock_mhz=little(block[10:12]),
        crossover_mhz=little(block[12:14]),
        subpixel_layout=choice(block[14], _SUBPIXEL_LAYOUTS),
        subpixel_pattern=choice(block[15], _SUBPIXEL_PATTERNS),
        subpixel_shape=choice(block[16], _SUBPIXEL_SHAPES),
        pixel_pitch_mm=(block[17] / 100, block[18] / 100),
        fixed_pixel_format=bit(block[19], 7),
        ddc_ci=bit(block[19], 0),
        features=flags(block[20], _FEATURES),
        frame_lock=bit(block[21], 7),
        converted_v_hz=little(block[22:24]) / 100 or None,
        converted_h_khz=little(block[24:26]) / 100 or None,
        portrait=bit(block[26], 5),
        dithering=bit(block[31], 7),
        color_depths=tuple(block[32:38]),
        aspect_conversions=flags(block[38] >> 4, ("variable", "squeeze", "zoom", "full")),
        transfer_curves=_curves(block),
        raw=block,
    )


def _curves(block: bytes) -> tuple[tuple[int, ...], ...]:
    count = choice(block[_CURVE_AT - 1] >> 6, (0, 1, 3))
    if not count:
        return ()
    room = _CURVE_ROOM // count
    length = min(bits(block[_CURVE_AT - 1], 5, 0), room)
    starts = range(_CURVE_AT, _CURVE_AT + _CURVE_ROOM, room)
    return tuple(tuple(block[start : start + length]) for start in starts)

"""DisplayID blocks about the link: timing ranges, Adaptive-Sync and interface features."""

from ..fields import bit, bits, choice, flags, little, oui, version_text
from ..parts import Opaque, Origin, Part, chunks
from ..record import Record

_DEPTHS = (6, 8, 10, 12, 14, 16)
_INTERFACES = (
    *("analog", "lvds", "tmds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a"),
    *("hdmi-b", "mddi", "displayport", "proprietary"),
)
_COLOR_SPACES = (None, "srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "custom")
_EOTFS = (*_COLOR_SPACES[:3], "bt1886", *_COLOR_SPACES[4:7], "gamma", "pq", "hlg", "custom")
_COMMON_PAIRS = (0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x68)  # colour space and EOTF, by bit
_VESA = "3A-02-92"


class TimingRange(Part):
    """A range of rates, which change on the fly if `seamless`. Only version 1 has line rates."""

    kind: str = "timing-range"
    min_pixel_clock_khz: int
    max_pixel_clock_khz: int
    min_v_hz: int
    max_v_hz: int
    seamless: bool = False
    min_h_khz: int | None = None
    max_h_khz: int | None = None


class SyncRange(Record):
    """An Adaptive-Sync range; the panel's own if `native`. Durations limit each frame's change."""

    min_hz: int
    max_hz: int
    native: bool
    adaptive_total: bool
    seamless: bool
    max_increase_ms: float
    max_decrease_ms: float


class AdaptiveSync(Part):
    kind: str = "adaptive-sync"
    ranges: tuple[SyncRange, ...]


class ColorPair(Record):
    color_space: str | None
    eotf: str | None


class InterfaceFeatures(Part):
    """What the link carries: first of all, the bits per colour in each encoding."""

    kind: str = "interface-features"
    rgb_bits: tuple[int, ...]
    ycbcr444_bits: tuple[int, ...]
    ycbcr422_bits: tuple[int, ...]
    # Version 2 only:
    ycbcr420_bits: tuple[int, ...] = ()
    min_ycbcr420_clock_khz: int | None = None
    audio_rates_hz: tuple[int, ...] = ()
    color_pairs: tuple[ColorPair, ...] = ()
    # Version 1 only:
    interface: str | None = None
    links: int | None = None
    interface_version: str | None = None
    content_protection: str | None = None
    content_protection_version: str | None = None


class VesaVendor(Part):
    """VESA's own block: eDP multi-SST operation, and the rate of DSC pass-through timings."""

    kind: str = "vesa"
    embedded: bool
    native_color_by_default: bool
    overlap_px: int
    segments: int | None
    dsc_bits_per_pixel: float | None


def parse_range_1(data: bytes, at: Origin) -> TimingRange:
    return TimingRange(
        **at,
        min_pixel_clock_khz=(little(data[1:4]) + 1) * 10,
        max_pixel_clock_khz=(little(data[4:7]) + 1) * 10,
        min_h_khz=data[7],
        max_h_khz=data[8],
        min_v_hz=data[11],
        max_v_hz=data[12],
    )


def parse_range_2(data: bytes, at: Origin) -> TimingRange:
    high = bits(data[9], 1, 0) if bits(data[0], 2, 0) else 0
    return TimingRange(
        **at,
        min_pixel_clock_khz=little(data[1:4]) + 1,
        max_pixel_clock_khz=little(data[4:7]) + 1,
        min_v_hz=data[7],
        max_v_hz=data[8] | high << 8,
        seamless=bit(data[9], 7),
    )


def parse_adaptive_sync(data: bytes, at: Origin) -> AdaptiveSync:
    ranges = [
        SyncRange(
            min_hz=one[2],
            max_hz=(little(one[3:5]) & 0x3FF) + 1,
            native=bit(one[0], 0),
            adaptive_total=bits(one[0], 3, 2) == 1,
            seamless=not bit(one[0], 4),
            max_increase_ms=one[1] / 4,
            max_decrease_ms=one[5] / 4,
        )
        for one in chunks(data[1:], 6 + bits(data[0], 6, 4))
    ]
    return AdaptiveSync(**at, ranges=tuple(ranges))


def parse_interface_1(data: bytes, at: Origin) -> InterfaceFeatures:
    protection = choice(data[6] & 0x0F, (None, "hdcp", "dtcp", "dpcp"))
    return InterfaceFeatures(
        **at,
        rgb_bits=flags(data[3], _DEPTHS),
        ycbcr444_bits=flags(data[4], _DEPTHS),
        ycbcr422_bits=flags(data[5], _DEPTHS[1:]),
        interface=choice(data[1] >> 4, _INTERFACES),
        links=data[1] & 0x0F if data[1] >> 4 else None,
        interface_version=version_text(data[2]),
        content_protection=protection,
        content_protection_version=version_text(data[7]) if protection else None,
    )


def parse_interface_2(data: bytes, at: Origin) -> InterfaceFeatures:
    pairs = [
        ColorPair(color_space=choice(code >> 4, _COLOR_SPACES), eotf=choice(code & 0x0F, _EOTFS))
        for code in (*flags(data[7], _COMMON_PAIRS), *data[10 : 10 + bits(data[9], 2, 0)])
    ]
    return InterfaceFeatures(
        **at,
        rgb_bits=flags(data[1], _DEPTHS),
        ycbcr444_bits=flags(data[2], _DEPTHS),
        ycbcr422_bits=flags(data[3], _DEPTHS[1:]),
        ycbcr420_bits=flags(data[4], _DEPTHS[1:]),
        min_ycbcr420_clock_khz=data[5] * 74_250 or None,
        audio_rates_hz=flags(data[6] >> 5, (48000, 44100, 32000))[::-1],
        color_pairs=tuple(pairs),
    )


def parse_vendor_1(data: bytes, at: Origin) -> Opaque:
    return Opaque(**at, name=f"vendor block {oui(data[1:4])}")


def parse_vendor_2(data: bytes, at: Origin) -> Part:
    if oui(data[1:4]) != _VESA or len(data) < 6:
        return parse_vendor_1(data, at)
    return VesaVendor(
        **at,
        embedded=bits(data[4], 2, 0) == 0,
        native_color_by_default=bit(data[4], 7),
        overlap_px=bits(data[5], 3, 0),
        segments=choice(bits(data[5], 6, 5), (None, 2, 4)),
        dsc_bits_per_pixel=bits(data[6], 5, 0) + bits(data[7], 3, 0) / 16 if data[7:] else None,
    )

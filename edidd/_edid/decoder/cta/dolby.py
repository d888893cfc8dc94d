"""Dolby's video and audio data blocks. Payloads start after the OUI."""

from ..fields import Point, bit, bits, choice, flags, little, version_text
from ..parts import Origin, Part, chunks


class DolbyVision(Part):
    """Dolby Vision support. Luminances, in cd/m², and primaries are the target display's.

    In `standard` mode the monitor does the tone mapping, and in `low_latency` mode the source.
    A field is None where the version does not have it.
    """

    kind: str = "dolby-vision"
    version: int
    ycbcr422_12_bit: bool
    global_dimming: bool | None = None
    low_latency: bool = False
    max_luminance: float | None = None
    min_luminance: float | None = None
    red: Point | None = None
    green: Point | None = None
    blue: Point | None = None
    white: Point | None = None
    standard: bool | None = None
    low_latency_hdmi: bool | None = None
    display_management_version: str | None = None
    supports_2160p60: bool | None = None
    colorimetry: str | None = None
    backlight_control: bool | None = None
    min_backlight_luminance: float | None = None
    bits_per_color_444: int | None = None


class DolbyAudio(Part):
    """Dolby audio support. With `mat_pcm_only`, MAT is only PCM at 48 kHz, and TrueHD is absent."""

    kind: str = "dolby-audio"
    version: int
    speaker_zones: tuple[str, ...]
    headphones_only: bool
    mat_pcm_only: bool


def _pq_luminance(code: int) -> float:
    """The luminance in cd/m² of a 12-bit code, by SMPTE ST 2084."""
    power = (code / 4095) ** (32 / 2523)
    linear = max(power - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * power)
    return round(float(10000 * linear ** (8192 / 1305)), 4)


def _12_bit_pair(data: bytes) -> tuple[int, int]:
    """Two 12-bit numbers from three bytes, of which the first holds the low four bits of both."""
    return data[1] << 4 | data[0] >> 4, data[2] << 4 | data[0] & 0x0F


def _packed_primaries(
    red: tuple[int, int], green: tuple[int, int], blue: tuple[int, int]
) -> list[Point]:
    """The primaries, from x and y in steps of 1/256 above the least value that each may have."""
    return [
        ((0xA0 + red[0]) / 256, (0x40 + red[1]) / 256),
        (green[0] / 256, (0x80 + green[1]) / 256),
        ((0x20 + blue[0]) / 256, (0x08 + blue[1]) / 256),
    ]


def _version_0(data: bytes, at: Origin) -> DolbyVision:
    *points, (black, peak) = map(_12_bit_pair, chunks(data[1:16], 3))
    red, green, blue, white = [(x / 4096, y / 4096) for x, y in points]
    return DolbyVision(
        **at,
        version=0,
        ycbcr422_12_bit=bit(data[0], 0),
        global_dimming=bit(data[0], 2),
        max_luminance=_pq_luminance(peak),
        min_luminance=_pq_luminance(black),
        red=red,
        green=green,
        blue=blue,
        white=white,
        standard=True,
        display_management_version=version_text(data[16]) if data[16:] else None,
        supports_2160p60=bit(data[0], 1),
    )


def _version_1_primaries(data: bytes) -> list[Point]:
    """The primaries of version 1. Its long form has a byte for each coordinate."""
    if len(data) >= 10:
        return [(x / 256, y / 256) for x, y in chunks(data[4:10], 2)]
    red_y = bits(data[6], 2, 0) << 2 | bit(data[5], 0) << 1 | bit(data[4], 0)
    return _packed_primaries(
        red=(data[6] >> 3, red_y),
        green=(data[4] >> 1, data[5] >> 1),
        blue=(data[3] >> 5, bits(data[3], 4, 2)),
    )


def _version_1(data: bytes, at: Origin) -> DolbyVision:
    red, green, blue = _version_1_primaries(data) if len(data) >= 7 else (None, None, None)
    return DolbyVision(
        **at,
        version=1,
        ycbcr422_12_bit=bit(data[0], 0),
        global_dimming=bit(data[1], 0),
        low_latency=bit(data[3], 0),
        max_luminance=100.0 + 50 * (data[1] >> 1),
        min_luminance=round(((data[2] >> 1) / 127) ** 2, 4),
        red=red,
        green=green,
        blue=blue,
        standard=True,
        display_management_version=f"{bits(data[0], 4, 2) + 2}.x",
        supports_2160p60=bit(data[0], 1),
        colorimetry="p3-d65" if bit(data[2], 0) else "bt709",
    )


def _version_2(data: bytes, at: Origin) -> DolbyVision:
    red, green, blue = _packed_primaries(
        red=(data[5] >> 3, data[6] >> 3),
        green=(data[3] >> 1, data[4] >> 1),
        blue=(bits(data[5], 2, 0), bits(data[6], 2, 0)),
    )
    return DolbyVision(
        **at,
        version=2,
        ycbcr422_12_bit=bit(data[0], 0),
        global_dimming=bit(data[1], 2),
        low_latency=True,
        max_luminance=_pq_luminance(2055 + 65 * (data[2] >> 3)),
        min_luminance=_pq_luminance(20 * (data[1] >> 3)),
        red=red,
        green=green,
        blue=blue,
        standard=bit(data[2], 1),
        low_latency_hdmi=bit(data[2], 0),
        display_management_version=f"{bits(data[0], 4, 2) + 2}.x",
        backlight_control=bit(data[0], 1),
        min_backlight_luminance=25.0 * (bits(data[1], 1, 0) + 1),
        bits_per_color_444=choice(bit(data[3], 0) << 1 | bit(data[4], 0), (None, 10, 12)),
    )


def parse_vision(data: bytes, at: Origin) -> DolbyVision:
    version = data[0] >> 5
    if version == 0 and len(data) >= 16:
        return _version_0(data, at)
    if version == 1 and len(data) >= 4:
        return _version_1(data, at)
    if version == 2 and len(data) >= 7:
        return _version_2(data, at)
    return DolbyVision(**at, version=version, ycbcr422_12_bit=bit(data[0], 0))


def parse_audio(data: bytes, at: Origin) -> DolbyAudio:
    return DolbyAudio(
        **at,
        version=bits(data[0], 2, 0) + 1,
        speaker_zones=flags(data[0] >> 4, ("center", "surround", "height")),
        headphones_only=bit(data[0], 7),
        mat_pcm_only=bit(little(data[1:2]), 0),
    )

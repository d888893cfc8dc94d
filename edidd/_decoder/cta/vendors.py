"""The data blocks of AMD, Dolby, HDR10+ and Microsoft. Payloads start after the OUI."""

from ..fields import Point, bit, bits, flags, little
from ..parts import Origin, Part
from .color import black_level, luminance


class FreeSync(Part):
    """Luminances are in cd/m², from version 2 on."""

    kind: str = "freesync"
    version: int
    feature_bits: int
    min_hz: int
    max_hz: int
    mccs_code: int | None
    max_luminance: float | None
    min_luminance: float | None


class Hdr10Plus(Part):
    kind: str = "hdr10plus"
    version: int
    full_frame_peak_index: int
    peak_index: int


class DolbyVision(Part):
    """Luminances are the target display's, in cd/m². None where the version has no such field."""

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


class DolbyAudio(Part):
    kind: str = "dolby-audio"
    version: int
    speaker_zones: tuple[str, ...]
    headphones_only: bool


class Microsoft(Part):
    """`primary_use` 7 and 8 are VR and AR headsets."""

    kind: str = "microsoft"
    version: int
    desktop_use: bool
    third_party_use: bool
    primary_use: int
    container_id: str


def uuid(data: bytes) -> str:
    digits = data[:16].hex()
    return "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))


def parse_freesync(data: bytes, at: Origin) -> FreeSync:
    data = data.ljust(12, b"\0")
    peak = luminance(data[6]) if data[0] >= 2 else None
    wide_max_hz = little(data[10:12]) & 0x3FF if data[0] >= 3 else 0
    return FreeSync(
        **at,
        version=data[0],
        feature_bits=data[1],
        min_hz=data[2],
        max_hz=wide_max_hz or data[3],
        mccs_code=data[4] or None,
        max_luminance=peak,
        min_luminance=black_level(data[7], peak),
    )


def parse_hdr10plus(data: bytes, at: Origin) -> Hdr10Plus:
    byte = little(data[:1])
    return Hdr10Plus(
        **at, version=bits(byte, 1, 0), full_frame_peak_index=bits(byte, 3, 2), peak_index=byte >> 4
    )


def _pq_luminance(code: int) -> float:
    """SMPTE ST 2084, for a 12-bit code."""
    power = (code / 4095) ** (32 / 2523)
    linear = max(power - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * power)
    return round(float(10000 * linear ** (8192 / 1305)), 4)


def parse_dolby_vision(data: bytes, at: Origin) -> DolbyVision:
    version, ycbcr422 = data[0] >> 5, bit(data[0], 0)
    if version == 0 and len(data) >= 16:
        return DolbyVision(
            **at,
            version=0,
            ycbcr422_12_bit=ycbcr422,
            global_dimming=bit(data[0], 2),
            max_luminance=_pq_luminance(data[15] << 4 | data[13] & 0x0F),
            min_luminance=_pq_luminance(data[14] << 4 | data[13] >> 4),
        )
    if version == 1 and len(data) >= 4:
        return DolbyVision(
            **at,
            version=1,
            ycbcr422_12_bit=ycbcr422,
            global_dimming=bit(data[1], 0),
            low_latency=bit(data[3], 0),
            max_luminance=100.0 + 50 * (data[1] >> 1),
            min_luminance=round(((data[2] >> 1) / 127) ** 2, 4),
        )
    if version == 2 and len(data) >= 7:
        return DolbyVision(
            **at,
            version=2,
            ycbcr422_12_bit=ycbcr422,
            global_dimming=bit(data[1], 2),
            low_latency=True,
            max_luminance=_pq_luminance(2055 + 65 * (data[2] >> 3)),
            min_luminance=_pq_luminance(20 * (data[1] >> 3)),
            red=((0xA0 + (data[5] >> 3)) / 256, (0x40 + (data[6] >> 3)) / 256),
            green=((data[3] >> 1) / 256, (0x80 + (data[4] >> 1)) / 256),
            blue=((0x20 + (data[5] & 7)) / 256, (0x08 + (data[6] & 7)) / 256),
        )
    return DolbyVision(**at, version=version, ycbcr422_12_bit=ycbcr422)


def parse_dolby_audio(data: bytes, at: Origin) -> DolbyAudio:
    return DolbyAudio(
        **at,
        version=bits(data[0], 2, 0) + 1,
        speaker_zones=flags(data[0] >> 4, ("center", "surround", "height")),
        headphones_only=bit(data[0], 7),
    )


def parse_microsoft(data: bytes, at: Origin) -> Microsoft:
    return Microsoft(
        **at,
        version=data[0],
        desktop_use=data[0] >= 3 and bit(data[1], 6),
        third_party_use=data[0] >= 3 and bit(data[1], 5),
        primary_use=bits(data[1], 4, 0),
        container_id=uuid(data[2:]),
    )

"""The data blocks of AMD, NVIDIA, HDR10+, the UHD Alliance and Microsoft.

Payloads start after the OUI.
"""

from ..fields import bit, bits, flags, little
from ..parts import Origin, Part
from .color import black_level, luminance

_FREESYNC_FEATURES = (None, None, "backlight-control", "local-dimming", None, None, "panel-replay")


class FreeSync(Part):
    """AMD's variable refresh. From version 2 on it may have `features`, and luminances in cd/m².

    The secondary luminances hold without local dimming if the monitor has that or is an OLED,
    and otherwise at the lowest backlight.
    """

    kind: str = "freesync"
    version: int
    feature_bits: int
    min_hz: int
    max_hz: int
    mccs_code: int | None
    max_luminance: float | None
    min_luminance: float | None
    features: tuple[str, ...]
    oled: bool
    secondary_max_luminance: float | None
    secondary_min_luminance: float | None


class GSync(Part):
    """NVIDIA's block, in monitors with a G-SYNC module. It states no highest rate."""

    kind: str = "g-sync"
    version: int
    min_hz: int


class FilmmakerMode(Part):
    """The content type and subtype with which a source turns the mode on."""

    kind: str = "filmmaker-mode"
    content_type: int
    content_subtype: int


class Hdr10Plus(Part):
    kind: str = "hdr10plus"
    version: int
    full_frame_peak_index: int
    peak_index: int


class Microsoft(Part):
    """Microsoft's block, which says what a display is for: `primary_use` 7 and 8 are headsets."""

    kind: str = "microsoft"
    version: int
    desktop_use: bool
    third_party_use: bool
    primary_use: int
    container_id: str


def uuid(data: bytes) -> str:
    digits = data[:16].hex()
    return "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))


def parse_freesync(data: bytes, at: Origin, is_cut: bool = False) -> FreeSync:
    version = data[0]
    wide_max_hz = little(data[10:12]) & 0x3FF if version >= 3 and len(data) >= 12 else 0
    known_bits = 0 if version < 2 else 0x0F if version == 2 else 0xFF
    features = flags(data[1] & known_bits, _FREESYNC_FEATURES)

    has_hdr = bit(data[1] & known_bits, 1) and len(data) >= 10 and not is_cut
    panel, peak_code, black_code, *secondary = data[5:10] if has_hdr else bytes(5)
    oled = bits(panel, 7, 6) == 2
    has_secondary = oled or "backlight-control" in features or "local-dimming" in features
    peak = luminance(peak_code)
    secondary_peak = luminance(secondary[0]) if has_secondary else None
    return FreeSync(
        **at,
        version=version,
        feature_bits=data[1],
        min_hz=data[2],
        max_hz=wide_max_hz or data[3],
        mccs_code=little(data[4:5]) or None,
        max_luminance=peak,
        min_luminance=black_level(black_code, peak),
        features=features,
        oled=oled,
        secondary_max_luminance=secondary_peak,
        secondary_min_luminance=black_level(secondary[1], secondary_peak),
    )


def parse_gsync(data: bytes, at: Origin) -> GSync:
    return GSync(**at, version=data[0], min_hz=data[1])


def parse_filmmaker_mode(data: bytes, at: Origin) -> FilmmakerMode:
    return FilmmakerMode(**at, content_type=data[0], content_subtype=data[1])


def parse_hdr10plus(data: bytes, at: Origin) -> Hdr10Plus:
    byte = little(data[:1])
    return Hdr10Plus(
        **at, version=bits(byte, 1, 0), full_frame_peak_index=bits(byte, 3, 2), peak_index=byte >> 4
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

"""CTA-861 data blocks about colorimetry and HDR."""

from ..fields import bits, flags, little
from ..parts import Origin, Part
from ..record import Record

_COLORIMETRY = (
    *("xvycc601", "xvycc709", "sycc601", "opycc601", "oprgb"),
    *("bt2020-cycc", "bt2020-ycc", "bt2020-rgb", None, None, None, None),
    *("default-rgb", "srgb", "ictcp", "dci-p3"),
)
_VERSIONED_METADATA = (1, 2, 4, 0x100)


class Colorimetry(Part):
    """The colour spaces that are taken (CTA-861-H 7.5.5). Gamut profiles 1 to 3 are reserved."""

    kind: str = "colorimetry"
    colorimetry: tuple[str, ...]
    gamut_metadata_profiles: tuple[int, ...]


class HdrStatic(Part):
    """HDR transfer functions, and the luminances wanted of content, in cd/m² (CTA-861-H 7.5.13)."""

    kind: str = "hdr-static"
    eotfs: tuple[str, ...]
    metadata_types: tuple[int, ...]
    max_luminance: float | None
    max_frame_average_luminance: float | None
    min_luminance: float | None


class DynamicMetadata(Record):
    type: int
    version: int | None


class HdrDynamic(Part):
    """The kinds of dynamic HDR metadata that the monitor takes (CTA-861-H 7.5.14)."""

    kind: str = "hdr-dynamic"
    types: tuple[DynamicMetadata, ...]


def parse_colorimetry(data: bytes, at: Origin) -> Colorimetry:
    return Colorimetry(
        **at,
        colorimetry=flags(little(data[:2]), _COLORIMETRY),
        gamut_metadata_profiles=flags(little(data[1:2]), range(4)),
    )


def luminance(code: int) -> float | None:
    return round(50 * 2 ** (code / 32), 3) if code else None


def black_level(code: int, peak: float | None) -> float | None:
    return round(peak * (code / 255) ** 2 / 100, 6) if peak else None


def parse_hdr_static(data: bytes, at: Origin) -> HdrStatic:
    peak = luminance(little(data[2:3]))
    return HdrStatic(
        **at,
        eotfs=flags(data[0], ("sdr", "hdr-gamma", "pq", "hlg")),
        metadata_types=flags(data[1], range(1, 9)),
        max_luminance=peak,
        max_frame_average_luminance=luminance(little(data[3:4])),
        min_luminance=black_level(data[4], peak) if len(data) > 4 else None,
    )


def parse_hdr_dynamic(data: bytes, at: Origin) -> HdrDynamic:
    types = []
    while data and 2 <= data[0] < len(data):
        code = little(data[1:3])
        version = bits(data[3], 3, 0) if data[0] > 2 and code in _VERSIONED_METADATA else None
        types.append(DynamicMetadata(type=code, version=version))
        data = data[1 + data[0] :]
    return HdrDynamic(**at, types=tuple(types))

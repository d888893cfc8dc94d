"""The data blocks of HDMI 1.4 and of the HDMI Forum. Payloads start after the OUI."""

from ..fields import bit, bits, choice, flags, little
from ..parts import Origin, Part
from ..record import Record
from ..timings import named
from ..timings.timing import Timing

_FRL_GBPS = (None, 9, 18, 24, 32, 40, 48, 64, 80, 96)  # all lanes together
_FORUM_FEATURES = (
    *("3d-osd-disparity", "3d-dual-view", "3d-independent-view", "scrambling-below-340"),
    *("ccbpci", "cable-status", "scdc-read-request", "scdc"),
    *(None, None, None, "uhd-vic", None, None, None, None),
    *("fapa-start", "allm", "fva", "negative-mvrr", "cinema-vrr", "m-delta", "qms", "fapa-end"),
)
_3D_STRUCTURES = (
    *("frame-packing", "field-alternative", "line-alternative", "side-by-side-full", "l-depth"),
    *("l-depth-graphics", "top-and-bottom", None, "side-by-side-half"),
    *(None, None, None, None, None, None, "side-by-side-quincunx"),
)


class Latency(Record):
    """None is unknown, or no such output."""

    video_ms: int | None
    audio_ms: int | None


class StereoFormat(Record):
    """`index` counts through the video blocks' VICs."""

    index: int
    structure: str | None


class HdmiVendor(Part):
    """`stereo_structures` apply to the VICs at `stereo_indices`."""

    kind: str = "hdmi"
    physical_address: str
    supports_ai: bool
    deep_color_bits: tuple[int, ...]
    deep_color_ycbcr444: bool
    dual_link_dvi: bool
    max_tmds_mhz: int | None
    content_types: tuple[str, ...]
    latency: Latency | None
    interlaced_latency: Latency | None
    hdmi_vics: tuple[int, ...]
    stereo: bool
    stereo_structures: tuple[str, ...]
    stereo_indices: tuple[int, ...]
    stereo_formats: tuple[StereoFormat, ...]

    def timings(self) -> list[Timing | None]:
        return [named.hdmi_vic(code) for code in self.hdmi_vics]


class Dsc(Record):
    bits_per_color: tuple[int, ...]
    native_420: bool
    all_bits_per_pixel: bool
    max_slices: int | None
    max_frl_gbps: int | None
    max_chunk_bytes: int | None


class HdmiForum(Part):
    """The HF-VSDB and the HF-SCDB, which differ only in their headers."""

    kind: str = "hdmi-forum"
    version: int
    max_tmds_mhz: int | None
    max_frl_gbps: int | None
    features: tuple[str, ...]
    deep_color_420_bits: tuple[int, ...]
    vrr_min_hz: int | None
    vrr_max_hz: int | None
    dsc: Dsc | None


class ExtensionOverride(Part):
    """The HF-EEODB."""

    kind: str = "extension-override"
    extension_count: int


def _latency(data: bytes) -> Latency:
    video, audio = [2 * (code - 1) if 0 < code < 252 else None for code in data.ljust(2, b"\0")]
    return Latency(video_ms=video, audio_ms=audio)


def _stereo_formats(data: bytes) -> tuple[StereoFormat, ...]:
    formats = []
    while data:
        code = data[0] & 0x0F
        formats.append(StereoFormat(index=data[0] >> 4, structure=_3D_STRUCTURES[code]))
        data = data[2 if code >= 8 else 1 :]
    return tuple(formats)


def parse_hdmi(data: bytes, at: Origin) -> HdmiVendor:
    colors, tmds, present = data[2:5].ljust(3, b"\0")
    has_latency, has_both = bit(present, 7), present >> 6 == 3
    video = data[5 + 2 * (has_latency + has_both) :] if bit(present, 5) else b""
    layout, lengths = video[:2].ljust(2, b"\0")
    vics_end = 2 + (lengths >> 5)
    stereo = video[vics_end : vics_end + (lengths & 0x1F)]
    shared = (0, 2, 4, 0)[bits(layout, 6, 5)]  # bytes about many formats at once
    mask = int.from_bytes(stereo[2:4], "big") if shared == 4 else 0xFFFF * bool(shared)
    return HdmiVendor(
        **at,
        physical_address=f"{data[0] >> 4:x}.{data[0] & 15:x}.{data[1] >> 4:x}.{data[1] & 15:x}",
        supports_ai=bit(colors, 7),
        deep_color_bits=flags(colors >> 4, (10, 12, 16)),
        deep_color_ycbcr444=bit(colors, 3),
        dual_link_dvi=bit(colors, 0),
        max_tmds_mhz=tmds * 5 or None,
        content_types=flags(present & 0x0F, ("graphics", "photo", "cinema", "game")),
        latency=_latency(data[5:7]) if has_latency else None,
        interlaced_latency=_latency(data[7:9]) if has_both else None,
        hdmi_vics=tuple(video[2:vics_end]),
        stereo=bit(layout, 7),
        stereo_structures=flags(int.from_bytes(stereo[: min(shared, 2)], "big"), _3D_STRUCTURES),
        stereo_indices=flags(mask, range(16)),
        stereo_formats=_stereo_formats(stereo[shared:]),
    )


def parse_hdmi_forum(data: bytes, at: Origin) -> HdmiForum:
    data = data.ljust(10, b"\0")
    return HdmiForum(
        **at,
        version=data[0],
        max_tmds_mhz=data[1] * 5 or None,
        max_frl_gbps=choice(data[3] >> 4, _FRL_GBPS),
        features=flags(little(data[2:5]), _FORUM_FEATURES),
        deep_color_420_bits=flags(data[3], (10, 12, 16)),
        vrr_min_hz=bits(data[5], 5, 0) or None,
        vrr_max_hz=data[6] | data[5] >> 6 << 8 or None,
        dsc=_dsc(data[7:]) if bit(data[7], 7) else None,
    )


def _dsc(data: bytes) -> Dsc:
    chunk = bits(data[2], 5, 0)
    return Dsc(
        bits_per_color=(8, *flags(data[0], (10, 12, 16))),
        native_420=bit(data[0], 6),
        all_bits_per_pixel=bit(data[0], 3),
        max_slices=choice(data[1] & 0x0F, (None, 1, 2, 4, 8, 8, 12, 16)),
        max_frl_gbps=choice(data[1] >> 4, _FRL_GBPS),
        max_chunk_bytes=1024 * (chunk + 1) if chunk else None,
    )


def parse_sink_capability(data: bytes, at: Origin) -> HdmiForum:
    return parse_hdmi_forum(data[2:], at)


def parse_extension_override(data: bytes, at: Origin) -> ExtensionOverride:
    return ExtensionOverride(**at, extension_count=data[0])

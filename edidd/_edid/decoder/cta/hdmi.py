"""The vendor-specific data block of HDMI 1.4. Its payload starts after the OUI."""

from typing import Literal

from ..fields import bit, bits, choice, flags
from ..parts import Origin, Part
from ..record import Record
from ..timings import named
from ..timings.timing import Timing

ImageSize = Literal["aspect-ratio", "centimeters", "5-centimeters"]

_IMAGE_SIZES: tuple[ImageSize | None, ...] = (None, "aspect-ratio", "centimeters", "5-centimeters")
_3D_STRUCTURES = (
    *("frame-packing", "field-alternative", "line-alternative", "side-by-side-full", "l-depth"),
    *("l-depth-graphics", "top-and-bottom", None, "side-by-side-half"),
)
# As bits, for many formats at once, the structures have one more. One format has it as a detail.
_SHARED_3D_STRUCTURES = (*_3D_STRUCTURES, *[None] * 6, "side-by-side-quincunx")


class Latency(Record):
    """The delay of picture and sound. None is unknown, or no such output."""

    video_ms: int | None
    audio_ms: int | None


class StereoFormat(Record):
    """A 3D structure for the format at `index` among the video blocks' VICs.

    `detail` is the subsampling of side-by-side-half: 0 any, 1 horizontal, 6 to 10 quincunx.
    """

    index: int
    structure: str | None
    detail: int | None


class HdmiVendor(Part):
    """What an HDMI input takes. `stereo_structures` apply to the VICs at `stereo_indices`.

    `image_size` says how to take the base block's size: as a shape only, as right to the
    centimetre, or as counting in steps of 5 cm. It is None if the block does not say.
    """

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
    image_size: ImageSize | None

    def timings(self) -> list[Timing | None]:
        return [named.hdmi_vic(code) for code in self.hdmi_vics]


def _latency(data: bytes) -> Latency:
    video, audio = [2 * (code - 1) if 0 < code < 252 else None for code in data.ljust(2, b"\0")]
    return Latency(video_ms=video, audio_ms=audio)


def _stereo_formats(data: bytes) -> tuple[StereoFormat, ...]:
    formats = []
    while data:
        index, code = data[0] >> 4, data[0] & 0x0F
        has_detail = code >= 8
        detail = data[1] >> 4 if has_detail and data[1:] else None
        structure = choice(code, _3D_STRUCTURES)
        formats.append(StereoFormat(index=index, structure=structure, detail=detail))
        data = data[1 + has_detail :]
    return tuple(formats)


def parse_hdmi(data: bytes, at: Origin) -> HdmiVendor:
    colors, tmds, present = data[2:5].ljust(3, b"\0")
    has_latency, has_both = bit(present, 7), present >> 6 == 3
    video = data[5 + 2 * (has_latency + has_both) :] if bit(present, 5) else b""
    layout, lengths = video[:2].ljust(2, b"\0")
    vics_end = 2 + (lengths >> 5)
    stereo = video[vics_end : vics_end + (lengths & 0x1F)]
    shared = (0, 2, 4, 0)[bits(layout, 6, 5)]  # bytes about many formats at once
    structures = int.from_bytes(stereo[: min(shared, 2)], "big")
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
        stereo_structures=flags(structures, _SHARED_3D_STRUCTURES),
        stereo_indices=flags(mask, range(16)),
        stereo_formats=_stereo_formats(stereo[shared:]),
        image_size=_IMAGE_SIZES[bits(layout, 4, 3)],
    )

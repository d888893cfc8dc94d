"""Turning CTA-861 data blocks into parts: which reader takes which tag."""

from ..displayid import formulas, timings
from ..faults import Faults
from ..parts import Opaque, Origin, Parser, Part, named, parse_payload
from . import audio, color, device, dolby, hdmi, hdmi_forum, vendors, video
from .collection import (
    AUDIO,
    VENDOR,
    VENDOR_AUDIO,
    VENDOR_VIDEO,
    payload_of,
    tag_of,
    vendor_of,
    walk,
)

# By tag; extended tags are 100h higher.
_PARSERS: dict[int, Parser] = {
    1: (0, audio.parse_audio),
    2: (0, video.parse_video),
    4: (1, audio.parse_speakers),
    5: (1, device.parse_transfer_curve),
    6: (1, video.parse_format_descriptors),
    0x100: (1, video.parse_video_capability),
    0x102: (30, device.parse_display_device),
    0x105: (1, color.parse_colorimetry),
    0x106: (2, color.parse_hdr_static),
    0x107: (0, color.parse_hdr_dynamic),
    0x108: (1, video.parse_native_resolution),
    0x10D: (0, video.parse_format_preference),
    0x10E: (0, video.parse_ycbcr420_video),
    0x10F: (0, video.parse_ycbcr420_map),
    0x112: (2, audio.parse_hdmi_audio),
    0x113: (4, audio.parse_room_configuration),
    0x114: (0, audio.parse_speaker_locations),
    0x120: (2, device.parse_infoframes),
    0x121: named("product information"),
    0x122: (21, timings.parse_type_7_in_cta),
    0x123: (1, timings.parse_type_8),
    0x12A: (1, formulas.parse_type_10),
    0x178: (1, hdmi_forum.parse_extension_override),
    0x179: (6, hdmi_forum.parse_sink_capability),
    0x17A: named("source-based tone mapping"),
}
_HDMI, _AMD, MICROSOFT = "00-0C-03", "00-00-1A", "CA-12-5C"
_VENDOR_PARSERS: dict[tuple[int, str], Parser] = {
    (VENDOR, _HDMI): (2, hdmi.parse_hdmi),
    (VENDOR, "C4-5D-D8"): (4, hdmi_forum.parse_hdmi_forum),
    (VENDOR, _AMD): (4, vendors.parse_freesync),
    (VENDOR, "00-04-4B"): (2, vendors.parse_gsync),
    (VENDOR, "1A-BB-FB"): (2, vendors.parse_filmmaker_mode),
    (VENDOR, MICROSOFT): (18, vendors.parse_microsoft),
    (VENDOR_VIDEO, "90-84-8B"): (0, vendors.parse_hdr10plus),
    (VENDOR_VIDEO, "00-D0-46"): (1, dolby.parse_vision),
    (VENDOR_AUDIO, "00-D0-46"): (1, dolby.parse_audio),
}
_VENDOR_BLOCKS = {VENDOR: "vendor", VENDOR_VIDEO: "vendor video", VENDOR_AUDIO: "vendor audio"}


def parse_data_blocks(block: bytes, offset: int, end: int, faults: Faults) -> list[Part]:
    parts = []
    for one in walk(block, offset, end):
        at = Origin(offset=one.start, raw=one.raw)
        if one.is_cut:
            faults.add("cta-length", one.start, "a data block runs past the end of its collection")
            parts.append(_parse_cut(at))
        elif one.raw[0]:  # a zero is padding
            parts.append(_parse(at, faults))
    return parts


def _parse_cut(at: Origin) -> Part:
    """The part for a data block that its collection cuts short: opaque, as it is often stray bytes.

    Two are known by their OUI, and real monitors miscount them: those keep what comes first.
    """
    raw = at["raw"]
    vendor = vendor_of(raw) if tag_of(raw) == VENDOR else None
    payload = raw[4:]
    if vendor == _HDMI and len(payload) >= 2:
        return hdmi.parse_hdmi(payload[:2], at)  # the physical address
    if vendor == _AMD and len(payload) >= 4:
        return vendors.parse_freesync(payload, at, is_cut=True)
    return Opaque(**at, name="cut data block")


def _parse(at: Origin, faults: Faults) -> Part:
    raw = at["raw"]
    tag, payload, vendor = tag_of(raw), payload_of(raw), vendor_of(raw)
    if vendor is not None:
        parser, payload = _VENDOR_PARSERS.get((tag, vendor)), payload[3:]
        if parser is None:
            return Opaque(**at, name=f"{_VENDOR_BLOCKS[tag]} block {vendor}".strip())
    elif (parser := _PARSERS.get(tag)) is None:
        return Opaque(
            **at, name=f"data block with {'extended ' * (tag > 0xFF)}tag {tag & 0xFF:02X}h"
        )
    if tag == AUDIO and len(payload) % 3:
        faults.add("cta-length", at["offset"], "an audio block's length is not a multiple of 3")
    return parse_payload(parser, payload, at, faults, "cta-length")

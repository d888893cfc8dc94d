"""A DisplayID section: its header, which reader takes which tag, and its checksum."""

from ..cta.data_blocks import parse_data_blocks
from ..faults import Faults
from ..fields import choice, version_text
from ..framing import checksum
from ..parts import Block, Opaque, Origin, Parser, Part, Position, named, parse_payload
from . import formulas, interface, panel, product, timings
from .section import (
    CTA_COLLECTION,
    EXTENSION_COUNT,
    FIRST,
    HEADER_SIZE,
    LENGTH,
    MAX_LENGTH,
    VERSION,
    section_end,
    spans,
)

_PRODUCT_TYPES = (None, "test", "panel", "monitor", "television", "repeater", "direct-drive")
_PRIMARY_USES = (
    *(None, "test", "generic", "television", "productivity", "gaming", "presentation"),
    *("virtual-reality", "augmented-reality"),
)

# Real sections mix the tags of both versions. Lengths include the revision byte.
_PARSERS: dict[int, Parser] = {
    0x00: (13, product.parse_product_1),
    0x01: (13, panel.parse_parameters_1),
    0x02: (2, panel.parse_color),
    0x03: (1, timings.parse_type_1),
    0x04: (1, timings.parse_type_2),
    0x05: (1, formulas.parse_type_3),
    0x06: (1, timings.parse_type_4),
    0x07: (1, timings.parse_dmt_bitmap),
    0x08: (1, timings.parse_vic_bitmap),
    0x09: (16, interface.parse_range_1),
    0x0A: (1, product.parse_serial),
    0x0B: (1, product.parse_string),
    0x0C: (14, panel.parse_device_data),
    0x0D: named("power sequencing"),
    0x0E: named("transfer characteristics"),
    0x0F: (11, interface.parse_interface_1),
    0x10: named("stereo interface"),
    0x11: (1, formulas.parse_type_5),
    0x12: (23, product.parse_tile),
    0x13: (1, timings.parse_type_6),
    0x20: (13, product.parse_product_2),
    0x21: (30, panel.parse_parameters_2),
    0x22: (1, timings.parse_type_7),
    0x23: (1, timings.parse_type_8),
    0x24: (1, formulas.parse_type_9),
    0x25: (10, interface.parse_range_2),
    0x26: (10, interface.parse_interface_2),
    0x27: named("stereo interface"),
    0x28: (23, product.parse_tile),
    0x29: (17, product.parse_container_id),
    0x2A: (1, formulas.parse_type_10),
    0x2B: (1, interface.parse_adaptive_sync),
    0x2C: named("AR/VR headset"),
    0x2D: named("AR/VR layer"),
    0x2E: (7, panel.parse_brightness_range),
    0x7E: (4, interface.parse_vendor_2),
    0x7F: (4, interface.parse_vendor_1),
}


class DisplayIdBlock(Block):
    """A DisplayID extension, nested CTA-861 parts included. `primary_use` is 1.x's product type."""

    kind: str = "displayid"
    version: str
    primary_use: str | None
    extension_count: int


def parse_displayid(block: bytes, at: Position, faults: Faults) -> DisplayIdBlock:
    end = section_end(block)
    if block[LENGTH] > MAX_LENGTH:
        message = f"a section of {block[LENGTH]} bytes does not fit its block"
        faults.add("displayid-length", LENGTH, message)
    elif checksum(block[1 : end + 1]):
        faults.add("displayid-checksum", end, "the DisplayID section does not sum to zero")
    uses = _PRIMARY_USES if block[VERSION] >= 0x20 else _PRODUCT_TYPES
    return DisplayIdBlock(
        **at,
        version=version_text(block[VERSION]),
        primary_use=choice(block[3] & 0x0F, uses),
        extension_count=block[EXTENSION_COUNT],
        parts=tuple(_parts(block, end, faults)),
    )


def _parts(block: bytes, end: int, faults: Faults) -> list[Part]:
    parts: list[Part] = []
    offset = FIRST
    for span in spans(block):
        raw = block[span.start : span.stop]
        tag, at = raw[0], Origin(offset=span.start, raw=raw)
        if tag == CTA_COLLECTION:
            parts += parse_data_blocks(block, span.start + HEADER_SIZE, span.stop, faults)
        elif parser := _PARSERS.get(tag):
            payload = raw[1:2] + raw[HEADER_SIZE:]
            parts.append(parse_payload(parser, payload, at, faults, "displayid-length"))
        else:
            parts.append(Opaque(**at, name=f"data block with tag {tag:02X}h"))
        offset = span.stop
    if any(rest := block[offset:end]):
        faults.add("displayid-length", offset, "the rest of the section is no data block")
        parts.append(Opaque(offset=offset, raw=rest, name="truncated data block"))
    return parts

"""DisplayID's rules. The sections of an EDID are one structure: a base section and extensions."""

from collections.abc import Iterator
from typing import NamedTuple

from edidd.parts import (
    DisplayIdBlock,
    DisplayIdTimings,
    DisplayParameters,
    Product,
    TileTopology,
)

from ..decoder.displayid.section import FIRST, HEADER_SIZE, section_end, spans
from ..decoder.edid import Edid
from ..decoder.fields import bit, bits
from ..decoder.image_size import claimed_size, size_meaning
from ..decoder.parts import chunks
from ..modes.positions import native_sizes, preferred_entries
from ..modes.spelling import size_text
from .rule import Breach, Rules, block_bytes, located

RULES = Rules()

_NO_DISPLAY = (None, "test", "repeater")
_TAGS_OF_VERSION = {"1": (*range(0x14), 0x7F), "2": (*range(0x20, 0x2F), 0x7E)}
# Payload lengths by tag: of the whole, or of each descriptor in a list.
_FIXED_LENGTHS = {
    0x01: 12, 0x09: 15, 0x0C: 13, 0x0D: 6, 0x0F: 10, 0x12: 22,
    0x21: 29, 0x25: 9, 0x28: 22, 0x29: 16, 0x2E: 6,
}  # fmt: skip
_DESCRIPTOR_LENGTHS = {0x03: 20, 0x04: 11, 0x05: 3, 0x11: 7, 0x24: 6}
_GROWING_DESCRIPTOR_LENGTHS = {0x22: 20, 0x2A: 6, 0x2B: 6}  # the revision byte adds to these


class _DataBlock(NamedTuple):
    block: int
    offset: int
    tag: int
    revision: int
    payload: bytes


def _data_blocks(edid: Edid) -> Iterator[_DataBlock]:
    """Each data block as framed, including the wrappers of CTA-861's, which the decoder drops."""
    for block in edid.find(DisplayIdBlock):
        raw = block_bytes(edid, block)
        for span in spans(raw):
            whole = raw[span.start : span.stop]
            yield _DataBlock(block.index, span.start, whole[0], whole[1], whole[HEADER_SIZE:])


def _base_section(edid: Edid) -> DisplayIdBlock | None:
    return next(iter(edid.find(DisplayIdBlock)), None)


@RULES.add("displayid-product-type", "DisplayID 2")
def _product_type(edid: Edid) -> Iterator[Breach]:
    for n, section in enumerate(edid.find(DisplayIdBlock)):
        if n == 0 and section.primary_use is None:
            yield Breach(section.index, 3, "the first section does not say what the product is")
        elif n > 0 and block_bytes(edid, section)[3]:
            yield Breach(section.index, 3, "only the first section may say what the product is")


@RULES.add("displayid-sections", "DisplayID 2")
def _sections(edid: Edid) -> Iterator[Breach]:
    if not (sections := edid.find(DisplayIdBlock)):
        return
    first, *rest = sections
    if first.extension_count != len(rest):
        message = f"the count of further sections is {first.extension_count}, not {len(rest)}"
        yield Breach(first.index, 4, message)
    for section in rest:
        if section.version != first.version:
            message = f"a section of version {section.version} continues one of {first.version}"
            yield Breach(section.index, 1, message)
        if section.extension_count:
            yield Breach(section.index, 4, "only the first section may count further ones")


@RULES.add("displayid-padding", "DisplayID 2")
def _padding(edid: Edid) -> Iterator[Breach]:
    for section in edid.find(DisplayIdBlock):
        raw = block_bytes(edid, section)
        after = section_end(raw) + 1
        if any(raw[after:-1]):
            yield Breach(section.index, after, "the padding after the section is not zero")


@RULES.add("displayid-tag-version", "DisplayID 3")
def _tag_version(edid: Edid) -> Iterator[Breach]:
    versions = {section.index: section.version for section in edid.find(DisplayIdBlock)}
    for one in _data_blocks(edid):
        version = versions[one.block]
        other = "1" if version.startswith("2.") else "2"
        if one.tag in _TAGS_OF_VERSION[other]:
            message = f"tag {one.tag:02X}h belongs to DisplayID {other}, and this is {version}"
            yield Breach(one.block, one.offset, message)


@RULES.add("displayid-block-length", "DisplayID 4", unless="displayid-length")
def _block_length(edid: Edid) -> Iterator[Breach]:
    for one in _data_blocks(edid):
        length = len(one.payload)
        each = _DESCRIPTOR_LENGTHS.get(one.tag, 1)
        if one.tag in _GROWING_DESCRIPTOR_LENGTHS:
            each = _GROWING_DESCRIPTOR_LENGTHS[one.tag] + bits(one.revision, 6, 4)
        if length % each or length != _FIXED_LENGTHS.get(one.tag, length):
            message = f"a data block with tag {one.tag:02X}h cannot have a length of {length}"
            yield Breach(one.block, one.offset, message)


@RULES.add("displayid-product-order", "DisplayID 4.1")
def _product_order(edid: Edid) -> Iterator[Breach]:
    if (first := _base_section(edid)) is None:
        return
    for block, part in located(edid, Product):
        if (block, part.offset) != (first.index, FIRST):
            yield Breach(block, part.offset, "the product block does not open the first section")


@RULES.add("displayid-missing-block", "DisplayID 4")
def _missing_block(edid: Edid) -> Iterator[Breach]:
    if (first := _base_section(edid)) is None:
        return
    is_display = first.primary_use not in _NO_DISPLAY
    if edid.find(TileTopology) and not edid.find(Product):
        yield Breach(first.index, FIRST, "a tile must have a product block")
    if is_display and not edid.find(DisplayParameters):
        yield Breach(first.index, FIRST, "a display must have a display parameters block")
    if is_display and all(part.type not in (1, 7) for part in edid.find(DisplayIdTimings)):
        yield Breach(first.index, FIRST, "a display must have a timing of type I or VII")


@RULES.add("displayid-no-preferred", "DisplayID 4")
def _no_preferred(edid: Edid) -> Iterator[Breach]:
    if (first := _base_section(edid)) and not preferred_entries(edid):
        yield Breach(first.index, FIRST, "none of the DisplayID timings is marked as preferred")


@RULES.add("displayid-reserved", "DisplayID 4")
def _reserved(edid: Edid) -> Iterator[Breach]:
    for one in _data_blocks(edid):
        if one.tag in (0x03, 0x22):
            size = 20 + bits(one.revision, 6, 4) if one.tag == 0x22 else 20
            options = [timing[3] for timing in chunks(one.payload, size)]
            if any(bits(byte, 3, 0) > 8 or bits(byte, 6, 5) == 3 for byte in options):
                message = "a timing has a reserved aspect ratio or kind of stereo"
                yield Breach(one.block, one.offset, message)


@RULES.add("displayid-conflict", "DisplayID 4.2")
def _conflict(edid: Edid) -> Iterator[Breach]:
    yield from _size_conflict(edid)
    yield from _native_conflict(edid)


def _size_conflict(edid: Edid) -> Iterator[Breach]:
    if (screen := claimed_size(edid.base, size_meaning(edid.extensions))) is None:
        return
    width, height, step = screen
    for block, part in located(edid, DisplayParameters):
        base_could_hold_it = all(0 < mm <= 255 * step for mm in (part.width_mm, part.height_mm))
        difference = max(abs(part.width_mm - width), abs(part.height_mm - height))
        if base_could_hold_it and difference >= step:
            here, base = size_text(part.width_mm, part.height_mm), size_text(width, height)
            message = f"the screen is {here} mm here, and {base} mm in the base block"
            yield Breach(block, part.offset + 3, message)


def _native_conflict(edid: Edid) -> Iterator[Breach]:
    if len(natives := native_sizes(edid)) != 1:
        return
    for block, part in located(edid, DisplayParameters):
        native = part.native_width, part.native_height
        if all(native) and native != natives[0]:
            here, cta = size_text(*native), size_text(*natives[0])
            message = f"the native resolution is {here} here, and {cta} by CTA-861"
            yield Breach(block, part.offset + 7, message)


@RULES.add("displayid-tile", "DisplayID 4")
def _tile(edid: Edid) -> Iterator[Breach]:
    for block, tile in located(edid, TileTopology):
        if tile.column >= tile.columns or tile.row >= tile.rows:
            yield Breach(block, tile.offset + 5, "the tile lies outside its grid")
        has_bezels, multiplier = bit(tile.raw[3], 6), tile.raw[11]
        if has_bezels != bool(multiplier):
            yield Breach(block, tile.offset + 11, "the flag for bezels disagrees with their scale")
        if not tile.serial_number:
            yield Breach(block, tile.offset + 21, "the tile has no serial number to group it by")

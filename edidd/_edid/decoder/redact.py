"""Removing what identifies one unit of a model, for bug reports."""

from .base.descriptors import NameText, SerialText
from .cta.collection import vendor_of, walk
from .cta.data_blocks import MICROSOFT
from .cta.vendors import Microsoft
from .displayid.block import DisplayIdBlock
from .displayid.product import ContainerId, Product, TileTopology
from .displayid.section import section_end
from .edid import Edid, decode
from .fields import is_sound_text
from .framing import BLOCK_SIZE, checksum, has_base_block, starts_edid
from .localized_strings import StringTable, string_spans
from .parts import Block, Opaque, Part, chunks

_BLANK_TEXT = b"\n" + b" " * 12
_FAULTY_BLANK_TEXT = b"\n" + bytes(12)
_MIN_SERIAL_LENGTH = 6  # anything shorter could match other data by chance


def redact(data: bytes) -> bytes:
    """The EDID without serial numbers and container ids. Checksums and texts keep their faults."""
    edid = decode(data)
    serials = _searchable_serials(edid)
    redacted = bytearray()
    for block, raw in zip(edid.blocks, chunks(edid.data, BLOCK_SIZE), strict=True):
        clean = bytearray(raw)
        parts = block.parts
        if starts_edid(raw):  # also the copy of block 0 that some monitors give as block 1
            clean[0x0C:0x10] = bytes(4)
            parts += decode(raw).base.parts if block.index and has_base_block(raw) else ()
        for part in parts:
            _blank(clean, block, part)
        for serial in serials:  # repeated in a string, or in a block that is not interpreted
            clean = clean.replace(serial, b" " * len(serial))
        if isinstance(block, DisplayIdBlock):
            _keep_sum(clean, raw, 1, section_end(raw))
        _keep_sum(clean, raw, 0, BLOCK_SIZE - 1)
        redacted += clean
    return bytes(redacted)


def _searchable_serials(edid: Edid) -> list[bytes]:
    """The serials to erase wherever they recur. One that is only the model's name is no secret."""
    names = [part.text for part in edid.find(NameText)]
    return [
        serial.encode("latin-1")
        for serial in (part.text for part in edid.find(SerialText))
        if len(serial) >= _MIN_SERIAL_LENGTH and len(set(serial)) > 1
        if not any(serial in name for name in names)
    ]


def _blank(clean: bytearray, block: Block, part: Part) -> None:
    def zero(start: int, stop: int) -> None:
        stop = min(stop, len(part.raw))
        clean[part.offset + start : part.offset + stop] = bytes(max(stop - start, 0))

    match part:
        case SerialText() if isinstance(block, DisplayIdBlock):
            zero(3, len(part.raw))
        case SerialText():
            blank = _BLANK_TEXT if is_sound_text(part.raw[5:]) else _FAULTY_BLANK_TEXT
            clean[part.offset + 5 : part.offset + 18] = blank
        case Product():
            zero(8, 12)
        case TileTopology():
            zero(21, 25)
        case ContainerId():
            zero(3, 19)
        case Microsoft() | Opaque():  # also cut short, or in a collection that is not declared
            for one in walk(part.raw, 0, len(part.raw)):
                if vendor_of(one.raw) == MICROSOFT:
                    zero(one.start + 6, min(one.start + 22, one.stop))
        case StringTable():
            serial = string_spans(part.raw)[2]
            zero(serial.start, serial.stop)


def _keep_sum(clean: bytearray, raw: bytes, start: int, at: int) -> None:
    """Set the checksum at `at` so that the bytes sum as before: a fault stays in the report."""
    clean[at] = (checksum(bytes(clean[start:at])) - checksum(raw[start : at + 1])) % 256

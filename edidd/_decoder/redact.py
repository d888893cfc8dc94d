"""Removing what identifies one unit of a model, for bug reports."""

from .base.descriptors import SerialText
from .cta.vendors import Microsoft
from .displayid.block import DisplayIdBlock, section_end
from .displayid.product import ContainerId, Product, TileTopology
from .edid import decode
from .framing import BLOCK_SIZE, checksum, starts_edid
from .localized_strings import StringTable, string_spans
from .parts import Block, Part, chunks

_BLANK_DESCRIPTOR_TEXT = b"\n" + b" " * 12
_MIN_SERIAL_LENGTH = 6  # anything shorter could match other data by chance


def redact(data: bytes) -> bytes:
    """The EDID without serial numbers and container ids. A sound checksum stays sound."""
    edid = decode(data)
    serials = {part.text.encode("latin-1") for part in edid.find(SerialText)}
    redacted = bytearray()
    for block, raw in zip(edid.blocks, chunks(edid.data, BLOCK_SIZE), strict=True):
        clean = bytearray(raw)
        parts = block.parts
        if starts_edid(raw):  # also the copy of block 0 that some monitors give as block 1
            clean[0x0C:0x10] = bytes(4)
            parts += decode(raw).base.parts if block.index else ()
        for part in parts:
            _blank(clean, block, part)
        for serial in serials:  # repeated in a string, or in a block that is not interpreted
            if len(serial) >= _MIN_SERIAL_LENGTH and len(set(serial)) > 1:
                clean = clean.replace(serial, b" " * len(serial))
        if isinstance(block, DisplayIdBlock):
            _keep_sum(clean, raw, 1, section_end(raw))
        _keep_sum(clean, raw, 0, BLOCK_SIZE - 1)
        redacted += clean
    return bytes(redacted)


def _blank(clean: bytearray, block: Block, part: Part) -> None:
    def zero(start: int, stop: int) -> None:
        stop = min(stop, len(part.raw))
        clean[part.offset + start : part.offset + stop] = bytes(max(stop - start, 0))

    match part:
        case SerialText() if isinstance(block, DisplayIdBlock):
            zero(3, len(part.raw))
        case SerialText():
            clean[part.offset + 5 : part.offset + 18] = _BLANK_DESCRIPTOR_TEXT
        case Product():
            zero(8, 12)
        case TileTopology():
            zero(21, 25)
        case ContainerId():
            zero(3, 19)
        case Microsoft():
            zero(6, 22)
        case StringTable():
            serial = string_spans(part.raw)[2]
            zero(serial.start, serial.stop)


def _keep_sum(clean: bytearray, raw: bytes, start: int, at: int) -> None:
    """Set the checksum at `at` so that the bytes sum as before: a fault stays in the report."""
    clean[at] = (checksum(bytes(clean[start:at])) - checksum(raw[start : at + 1])) % 256

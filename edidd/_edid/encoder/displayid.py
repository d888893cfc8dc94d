"""Growing and shrinking what a DisplayID section holds."""

from ..decoder.displayid.section import (
    CTA_COLLECTION,
    FIRST,
    HEADER_SIZE,
    LENGTH,
    MAX_LENGTH,
    section_end,
    spans,
    used_end,
)
from ..decoder.framing import BLOCK_SIZE, DISPLAYID_TAG, checksum
from .errors import EditError


def data_block(tag: int, payload: bytes, revision: int = 0) -> bytes:
    return bytes([tag, revision, len(payload)]) + payload


def with_length(raw: bytes) -> bytes:
    """A data block whose header says how long it now is."""
    return data_block(raw[0], raw[HEADER_SIZE:], raw[1])


def new_block(version: int, product_type: int = 0) -> bytearray:
    """An empty section. With product type 0, it continues the one before."""
    header = [DISPLAYID_TAG, version, MAX_LENGTH, product_type, 0]
    return bytearray(header).ljust(BLOCK_SIZE, b"\0")


def room(block: bytearray) -> int:
    """How many bytes of the section are free."""
    return FIRST + MAX_LENGTH - used_end(block)


def collection_around(block: bytearray, offset: int) -> range | None:
    """The data block of nested CTA-861 data blocks in which one starts at `offset`."""
    around = [span for span in spans(block) if offset in span[1:]]
    return around[0] if around and block[around[0].start] == CTA_COLLECTION else None


def splice(block: bytearray, start: int, stop: int, new: bytes) -> None:
    """Put `new` in place of a span, and move what follows."""
    if outer := collection_around(block, start):
        nested = block[outer.start : start] + new + block[stop : outer.stop]
        start, stop = outer.start, outer.stop
        new = with_length(bytes(nested)) if len(nested) > HEADER_SIZE else b""
    if len(new) - (stop - start) > room(block):
        raise EditError("the DisplayID block is full")
    used = block[:start] + new + block[stop : used_end(block)]
    block[:] = used.ljust(BLOCK_SIZE, b"\0")
    block[LENGTH] = max(block[LENGTH], len(used) - FIRST)


def append(block: bytearray, raw: bytes) -> None:
    splice(block, used_end(block), used_end(block), raw)


def seal(block: bytearray) -> None:
    """Set the section's own length and checksum right, or Linux ignores all of its modes."""
    block[LENGTH] = min(block[LENGTH], MAX_LENGTH)
    end = section_end(block)
    block[end] = checksum(bytes(block[1:end]))

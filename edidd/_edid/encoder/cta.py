"""Growing and shrinking what a CTA-861 block holds: data blocks, then 18-byte descriptors."""

from ..decoder.base.descriptors import SIZE
from ..decoder.cta.collection import END, EXTENDED, FIRST, DataBlock, walk
from ..decoder.framing import BLOCK_SIZE, CTA_TAG
from .errors import EditError

REVISION, OFFSET, SUPPORT = 1, 2, 3
UNDERSCAN, BASIC_AUDIO, YCBCR, NATIVE_COUNT = 0x80, 0x40, 0x30, 0x0F  # of the SUPPORT byte

# Tags of data blocks. As in the decoder, extended tags are 100h higher.
AUDIO, VENDOR, SPEAKERS = 1, 3, 4
VIDEO_CAPABILITY, COLORIMETRY, HDR_STATIC, NATIVE_RESOLUTION = 0x100, 0x105, 0x106, 0x108


def data_block(tag: int, payload: bytes) -> bytes:
    if tag > 0xFF:
        tag, payload = EXTENDED, bytes([tag & 0xFF]) + payload
    return bytes([tag << 5 | len(payload)]) + payload


def with_length(raw: bytes) -> bytes:
    """A data block whose header says how long it now is."""
    return bytes([raw[0] & 0xE0 | len(raw) - 1]) + raw[1:]


def new_block(support: int) -> bytearray:
    return bytearray([CTA_TAG, 3, FIRST, support]).ljust(BLOCK_SIZE, b"\0")


def collection_end(block: bytearray) -> int:
    """Where the data blocks end and the descriptors start."""
    return block[OFFSET] or FIRST


def overrun(block: bytearray, start: int, end: int) -> DataBlock | None:
    """The data block that runs past the end of a collection, if one does."""
    return next((one for one in walk(block, start, end) if one.is_cut), None)


def descriptor_offsets(block: bytearray) -> list[int]:
    offsets = []
    for offset in range(collection_end(block), END - SIZE + 1, SIZE):
        if not any(block[offset : offset + SIZE]):
            break
        offsets.append(offset)
    return offsets


def _is_readable(block: bytearray) -> bool:
    """Whether the offset is in range, or is 0 in a block that is really empty."""
    return FIRST <= block[OFFSET] <= END or not any(block[OFFSET : OFFSET + 1] + block[FIRST:END])


def room(block: bytearray) -> int:
    """How many bytes are free."""
    if not _is_readable(block):
        return 0
    return END - collection_end(block) - SIZE * len(descriptor_offsets(block))


def takes_data_blocks(block: bytearray) -> bool:
    return block[REVISION] >= 3 and _is_readable(block)


def splice(block: bytearray, start: int, stop: int, new: bytes, *, in_collection: bool) -> None:
    """Put `new` in place of a span, and move what follows."""
    end = collection_end(block)
    if in_collection:
        stop = min(stop, end)
    growth = len(new) - (stop - start)
    if growth > room(block):
        raise EditError("the CTA-861 block is full")
    used = block[:start] + new + block[stop : END - room(block)]
    block[:END] = used.ljust(END, b"\0")
    block[OFFSET] = end + growth if in_collection else end


def append_data_block(block: bytearray, raw: bytes) -> None:
    """Add a data block after the last whole one: readers stop at one that is cut short."""
    cut = overrun(block, FIRST, collection_end(block))
    at = cut.start if cut else collection_end(block)
    splice(block, at, at, raw, in_collection=True)


def insert_descriptor(block: bytearray, raw: bytes, *, first: bool = False) -> None:
    """Add a descriptor after the last timing, or with `first` before all the others."""
    timings = [at for at in descriptor_offsets(block) if any(block[at : at + 2])]
    offset = timings[-1] + SIZE if timings and not first else collection_end(block)
    splice(block, offset, offset, raw, in_collection=False)


def pop_descriptor(block: bytearray) -> bytes:
    offset = descriptor_offsets(block)[-1]
    raw = bytes(block[offset : offset + SIZE])
    splice(block, offset, offset + SIZE, b"", in_collection=False)
    return raw

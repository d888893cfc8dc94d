"""Finding the data blocks in a DisplayID section (DisplayID 2 and 3)."""

VERSION, LENGTH, EXTENSION_COUNT, FIRST = 1, 2, 4, 5  # offsets in the extension block
MAX_LENGTH = 121
HEADER_SIZE = 3  # of a data block: tag, revision and length
CTA_COLLECTION = 0x81


def section_end(block: bytes | bytearray) -> int:
    """Where the section's own checksum is."""
    return FIRST + min(block[LENGTH], MAX_LENGTH)


def spans(block: bytes | bytearray) -> list[range]:
    """Where each whole data block lies."""
    found, offset, end = [], FIRST, section_end(block)
    while offset + HEADER_SIZE <= end and (block[offset] or block[offset + 2]):
        stop = offset + HEADER_SIZE + block[offset + 2]
        if stop > end:
            break
        found.append(range(offset, stop))
        offset = stop
    return found


def used_end(block: bytes | bytearray) -> int:
    """Where the last whole data block ends."""
    return max((span.stop for span in spans(block)), default=FIRST)

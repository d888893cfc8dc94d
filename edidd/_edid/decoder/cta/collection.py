"""Finding the data blocks in a CTA-861 collection (CTA-861-H 7.4), and reading their headers.

A header byte holds a tag and a length. An extended tag follows it, and is here 100h higher.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..fields import oui

FIRST, END = 4, 127  # in a CTA-861 block: where the collection starts, and the checksum
AUDIO, VENDOR, EXTENDED = 1, 3, 7
VENDOR_VIDEO, VENDOR_AUDIO, EXTENSION_OVERRIDE = 0x101, 0x111, 0x178


class DataBlock(NamedTuple):
    """One data block. `stop` is where its header says it ends, and `raw` what is there of it."""

    start: int
    stop: int
    raw: bytes

    @property
    def is_cut(self) -> bool:
        return self.start + len(self.raw) < self.stop


def walk(block: bytes | bytearray, start: int, end: int) -> Iterator[DataBlock]:
    """Each data block from `start` to `end`, which may cut the last one short."""
    while start < min(end, len(block)):
        stop = start + 1 + (block[start] & 0x1F)
        yield DataBlock(start, stop, bytes(block[start : min(stop, end)]))
        start = stop


def tag_of(raw: bytes) -> int:
    return 0x100 + raw[1] if raw[0] >> 5 == EXTENDED and len(raw) > 1 else raw[0] >> 5


def payload_of(raw: bytes) -> bytes:
    """What follows the header and any extended tag."""
    return raw[2:] if tag_of(raw) > 0xFF else raw[1:]


def vendor_of(raw: bytes) -> str | None:
    """The OUI that opens a vendor's data block; None for any other."""
    is_vendors = tag_of(raw) in (VENDOR, VENDOR_VIDEO, VENDOR_AUDIO)
    return oui(payload_of(raw)[2::-1]) if is_vendors else None

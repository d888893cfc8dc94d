"""EDIDs among raw bytes."""

from collections.abc import Iterator

from .._decoder.faults import EdidError
from .._decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, starts_edid, trim

_IDENTITY_END = 0x12


def cut_short(size: int) -> EdidError:
    return EdidError(f"an EDID breaks off after {size} bytes of {BLOCK_SIZE}")


def first_edid(data: bytes) -> bytes:
    """The EDID that `data` starts with. If it lacks blocks, another EDID may follow early."""
    edid = trim(data)
    for start in range(BLOCK_SIZE, len(edid), BLOCK_SIZE):
        # A copy of block 0 is different: that is a small EEPROM wrapping around.
        if edid.startswith(HEADER, start) and not edid.startswith(edid[:_IDENTITY_END], start):
            return edid[:start]
    return edid


def split(data: bytes) -> Iterator[bytes]:
    """Each EDID in turn, without the repeats that come of reading past an EEPROM's end."""
    start = 0 if starts_edid(data) else data.find(HEADER)
    previous = b""
    while 0 <= start <= len(data) - BLOCK_SIZE:
        edid = first_edid(data[start : start + MAX_SIZE])
        if not previous.startswith(edid):
            yield edid
        previous = edid
        start = data.find(HEADER, start + len(edid))

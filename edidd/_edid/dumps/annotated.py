"""Reads the annotated form: lines of an offset, bytes and a comment, with nothing guessed."""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, trim

CONTENT = re.compile(r"(?m)^[^\S\n]*+[^#\s][^#\n]*+")  # a line up to its comment
FIELD = re.compile(r"(?i)\s*+(?:0x)?([0-9a-f]{1,8}):((?:\s*+[0-9a-f]{2}\b){1,32768})\s*+")
_OPENING = re.compile(r"(?i)\s*+(?:0x)?[0-9a-f]++:\s*+[0-9a-f]{2}(?:[^\S\n]++\w++){0,14}[^\S\n]*+#")


def is_annotated(text: str) -> bool:
    """Whether the first line of bytes has a comment, and is shorter than a table's usual row."""
    first = CONTENT.search(text)
    return bool(first and _OPENING.match(text, first.start()))


def in_annotated(text: str) -> Iterator[tuple[bytes | EdidError, int]]:
    """Yield each EDID, or the first error, with its place. Offset 0 starts another EDID."""
    data, start, last = bytearray(), 0, 0
    for line in CONTENT.finditer(text):
        if not (field := FIELD.fullmatch(line[0])):
            yield EdidError("expected an offset, a colon and bytes of two hex digits"), line.start()
            return
        offset = int(field[1], 16)
        if data and not offset and not len(data) % BLOCK_SIZE:
            yield _whole(data), start
            data.clear()
        if offset != len(data):
            problem = (
                f"this line has offset {offset:02X}h, but those before end at {len(data):02X}h"
            )
            yield EdidError(f"{problem}; look for lost or added bytes just above"), line.start()
            return
        start, last = start if data else line.start(), line.start()
        data += bytes.fromhex("".join(field[2].split()))
    yield _whole(data), last if len(data) % BLOCK_SIZE else start


def _whole(data: bytearray) -> bytes | EdidError:
    if len(data) % BLOCK_SIZE:
        return EdidError(f"the bytes end after {len(data)}, and not with a block of {BLOCK_SIZE}")
    try:
        return trim(bytes(data))
    except EdidError as error:
        return error

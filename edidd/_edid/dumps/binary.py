"""Finds EDIDs among raw bytes."""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, starts_edid
from .verdict import ending_of, judge

# Firmware and pictures are full of the header's bytes, so among others it needs version 1 too.
_EMBEDDED = re.compile(HEADER + rb"(?=.{10}\x01|.{0,10}\Z)", re.DOTALL)


def split(data: bytes) -> Iterator[bytes | EdidError]:
    """Yield each EDID or error in turn. Repeats from reading past an EEPROM's end are left out."""
    start = 0 if starts_edid(data) else _next_header(data, 0)
    previous = b""
    while start is not None:
        if previous and data.startswith(previous, start):
            size = len(previous)
        elif previous and data.startswith(previous[: len(data) - start], start):
            return  # a repeat that the end of the file cuts short
        else:
            verdict = judge(data[start : start + MAX_SIZE], ending_of(len(data) - start))
            size = len(verdict.edid) or len(HEADER)
            if not (verdict.edid and previous.startswith(verdict.edid)):
                yield from verdict.results()
            previous = verdict.edid
        start = _next_header(data, start + size)


def _next_header(data: bytes, position: int) -> int | None:
    if position % BLOCK_SIZE == 0 and data.startswith(HEADER, position):
        return position
    found = _EMBEDDED.search(data, position)
    return found.start() if found else None

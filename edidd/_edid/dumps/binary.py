"""Finds EDIDs among raw bytes."""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, starts_edid
from .verdict import FEW, ending_of, judge, size_of, surplus_of

# Firmware and pictures are full of the header's bytes, so among others it needs version 1 too.
_EMBEDDED = re.compile(HEADER + rb"(?=.{10}\x01|.{0,10}\Z)", re.DOTALL)
_PADDING = re.compile(rb"\r?\n|\0{2,64}|\xff{2,64}|.{512,}", re.DOTALL)


def split(data: bytes, slip: int = FEW) -> Iterator[bytes | EdidError]:
    """Yield each EDID or error in turn. Repeats from reading past an EEPROM's end are left out.

    `slip` is how many bytes the data may have lost or gained; see `ending_of`.
    """
    start = 0 if starts_edid(data) else _next_header(data, 0)
    previous, end = b"", 0
    while start is not None:
        if previous and data.startswith(previous, start):
            size = len(previous)
        elif previous and data.startswith(previous[: len(data) - start], start):
            return  # a repeat that the end of the file cuts short
        else:
            rest = data[start : start + MAX_SIZE + BLOCK_SIZE]
            surplus = surplus_of(rest, size_of(rest))
            # The length of a firmware image, or of padding, says nothing about the EDID.
            is_bare = start == end and not _PADDING.fullmatch(surplus)
            verdict = judge(rest, ending_of(len(surplus), slip if is_bare else 0))
            size = len(verdict.edid) or len(HEADER)
            if not (verdict.edid and previous.startswith(verdict.edid)):
                if verdict.edid:
                    yield verdict.edid
                if verdict.problem:
                    yield EdidError(verdict.problem)
            previous = verdict.edid
        end = start + size
        start = _next_header(data, end)


def _next_header(data: bytes, position: int) -> int | None:
    if position % BLOCK_SIZE == 0 and data.startswith(HEADER, position):
        return position
    found = _EMBEDDED.search(data, position)
    return found.start() if found else None

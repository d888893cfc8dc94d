"""EDIDs written as numbers: choosing among the readings at each header."""

import re
from collections.abc import Iterator

from .._decoder.faults import EdidError
from .._decoder.framing import BLOCK_SIZE, checksum, has_base_block, starts_edid
from .._decoder.parts import chunks
from . import layout
from .binary import cut_short, first_edid
from .spellings import Spelling

_MAX_GAP = 400  # characters between an EDID and a repeat of it
_NOT_NUMBERS = re.compile(r"[\ngi-wyz]")
_OTHER_LINE = re.compile(r"\n[^\n]*\w[^\n]*\n")


def in_numbers(text: str, spelling: Spelling) -> Iterator[tuple[int, bytes | EdidError]]:
    """Each header's position, with its EDID or the reason why there is none."""
    position = 0
    previous, previous_span, wrapped = b"", (0, 0), False
    while header := spelling.header.search(text, position):
        start, position = header.span()
        data, ends = _best_reading(text, start, spelling)
        in_last_row = start < previous_span[1] and "\n" in text[previous_span[0] : start]
        if in_last_row and (len(data) < BLOCK_SIZE or checksum(data[:BLOCK_SIZE])):
            position = previous_span[1]  # surplus that begins in mid-row has no visible layout
        elif len(data) < BLOCK_SIZE:
            yield start, cut_short(len(data))
        elif not starts_edid(data):
            yield start, EdidError("a damaged header, with no EDID version behind it")
        else:
            edid = first_edid(data)
            # Once a dump has wrapped around, a report may quote the surplus again further down.
            wrapped = previous.startswith(edid) and (
                wrapped or len(edid) < len(previous) or _runs_on(text, *previous_span, start)
            )
            if not wrapped:
                previous = edid
                yield start, edid
            last_piece, end = ends[len(edid) // BLOCK_SIZE - 1]
            previous_span = start, end
            position = min(max(last_piece, start + 2 * len(edid)), end)  # the next may share it


def _runs_on(text: str, first_start: int, first_end: int, start: int) -> bool:
    """Whether one dump just continues, as opposed to showing a twin under its own heading."""
    if start - first_end > _MAX_GAP:
        return False
    gap = text[first_end:start]
    if text.find("\n", first_start, first_end) < 0:
        return not _NOT_NUMBERS.search(gap)
    return not _OTHER_LINE.search(gap)


def _best_reading(text: str, start: int, spelling: Spelling) -> layout.Reading:
    read, prefix = spelling.read, layout.prefix(text, start)
    readings, is_table = [], False
    for length in layout.row_lengths(text, start, read):
        offsets = layout.Offsets(prefix)
        readings.append(layout.collect(layout.rows(text, start, read, length, offsets)))
        is_table |= offsets.base is not None
    for skip in () if is_table else (False, True):  # a stream would take offsets for data
        readings.append(layout.collect(layout.stream(text, start, read, skip_comments=skip)))
    return max(readings, key=_merit)


def _merit(reading: layout.Reading) -> tuple[bool, int, int, int]:
    """Sound blocks first. On a tie the earlier reading wins, so rows are tried first."""
    data = reading[0]
    if not has_base_block(data):
        return False, 0, 0, len(data)
    sound = [not checksum(block) for block in chunks(first_edid(data), BLOCK_SIZE)]
    return sound[0], sum(sound), len(sound), 0

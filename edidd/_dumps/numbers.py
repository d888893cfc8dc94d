"""EDIDs written as numbers: choosing among the readings at each header."""

import re
from collections.abc import Iterator

from .._decoder.faults import EdidError
from .._decoder.framing import BLOCK_SIZE, checksum, starts_edid
from .._decoder.parts import chunks
from . import layout
from .binary import cut_short, first_edid
from .spellings import Spelling

_MAX_FAILURES = 1000  # headers that lead nowhere; real files have a few
_MAX_GAP = 400  # characters between an EDID and a repeat of it
_OTHER_LINE = re.compile(r"\n[^\n]*\w[^\n]*\n")


def in_numbers(text: str, spelling: Spelling) -> Iterator[tuple[int, bytes | EdidError]]:
    """Each header's position, with its EDID or the reason why there is none."""
    position, failures = 0, 0
    previous, previous_start, previous_end = b"", 0, 0
    while failures < _MAX_FAILURES and (header := spelling.header.search(text, position)):
        start, position = header.start(), header.end()
        data, ends = _best_reading(text, start, spelling)
        if len(data) < BLOCK_SIZE:
            failures += 1
            yield start, cut_short(len(data))
        elif starts_edid(data):
            edid = first_edid(data)
            end = ends[len(edid) // BLOCK_SIZE - 1]
            if not (
                previous.startswith(edid) and _runs_on(text, previous_start, previous_end, start)
            ):
                yield start, edid
            previous, previous_start, previous_end = edid, start, end
            # With several EDIDs in one word, the next header is inside it.
            position = min(end, start + 2 * len(edid)) if ends[0] == ends[-1] else end
        else:
            failures += 1


def _runs_on(text: str, first_start: int, first_end: int, start: int) -> bool:
    """Whether one dump just continues, as opposed to showing a twin under its own heading."""
    if start - first_end > _MAX_GAP:
        return False
    gap = text[first_end:start]
    if text.find("\n", first_start, first_end) < 0:
        return "\n" not in gap and not any(map(str.isalnum, gap.replace("0x", "")))
    return not _OTHER_LINE.search(gap)


def _best_reading(text: str, start: int, spelling: Spelling) -> tuple[bytes, list[int]]:
    read, prefix = spelling.read, layout.prefix(text, start)
    readings, is_table = [], False
    for length in layout.row_lengths(text, start, read):
        offsets = layout.Offsets(prefix)
        readings.append(layout.collect(layout.rows(text, start, read, length, offsets)))
        is_table |= offsets.base is not None
    for skip in () if is_table else (False, True):  # a stream would take offsets for data
        readings.append(layout.collect(layout.stream(text, start, read, skip_comments=skip)))
    return max(readings, key=_merit)


def _merit(reading: tuple[bytes, list[int]]) -> tuple[int, int, int]:
    """Sound blocks first. On a tie the earlier reading wins, so rows are tried first."""
    data = reading[0]
    if len(data) < BLOCK_SIZE or not starts_edid(data):
        return 0, 0, len(data)
    blocks = chunks(first_edid(data), BLOCK_SIZE)
    return sum(not checksum(block) for block in blocks), len(blocks), 0

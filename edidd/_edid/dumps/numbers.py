"""Reads an EDID that is written as numbers, by choosing the best reading at its header."""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE
from . import rows, streams, windows
from .budget import Budget
from .matches import Found
from .reading import Reading
from .spellings import LINE_BREAK, Spelling
from .verdict import FEW

_LINE_BREAK = re.compile(LINE_BREAK)
_ZERO_BEFORE = re.compile(r"(?<![0-9a-wyz])00(\W++(?:0x)?)\Z")


def in_numbers(spelling: Spelling, budget: Budget, header: re.Match[str]) -> Iterator[Found]:
    """Yield the EDID at a header and any that follow in mid-row, or the reason there is none."""
    start, end = header.span()
    before = _ZERO_BEFORE.search(header.string, max(start - 32, 0), start)
    if (
        spelling.is_guess
        and before
        and header[0].startswith(before[1], 2)
        and header[0][:2] != "00"
    ):
        yield Found(EdidError("the EDID's header has a byte too many"), start, end, end)
        return
    reading = _best(_readings(header.string, start, spelling), budget)
    notation = f"{reading.layout} {_LINE_BREAK.sub('', header[0])}"
    while edid := reading.verdict.edid:
        resume, end = reading.end(start)
        source = spelling, reading.pieces
        yield Found(edid, start, end, max(resume, header.end()), notation, source)
        if problem := reading.verdict.problem:
            yield Found(EdidError(problem), reading.problem_at, end, resume, notation)
        if not reading.move_on():
            return
        start = reading.pieces[0].start
    if not spelling.is_guess:
        yield Found(EdidError(reading.verdict.problem), reading.problem_at, end, end)


def _readings(text: str, start: int, spelling: Spelling) -> Iterator[Reading]:
    """Read on from a header in each possible layout, the likeliest first."""
    if windows.is_override(text, start):
        reading = Reading(text, start, windows.blocks(text, start, spelling), "values")
        yield reading
        # Any other reading would take the next value's name for data.
        if reading.pieces and len(reading.pieces[0].data) > BLOCK_SIZE - FEW:
            return
    # In a dump of a whole memory, the header may be anywhere in the row that follows an offset.
    after_offset = [word.end() for word in rows.words_before(text, start, spelling)[:1]]
    for row_start in (start, *after_offset):
        for table in rows.tables(text, row_start, spelling):
            reading = Reading(text, start, table.pieces())
            if table.has_offsets:  # any other would take them for data, or overlook a lost row
                yield reading
                return
            if row_start == start:
                yield reading
    for pieces in streams.all_streams(text, start, spelling):
        yield Reading(text, start, pieces)
    yield Reading(text, start, rows.ragged(text, start, spelling), "labelled")


def _best(readings: Iterator[Reading], budget: Budget) -> Reading:
    """Choose the reading with the most merit; on a tie, the earlier one."""
    best = other = next(readings)
    while True:
        budget.spend(other.cost)
        # Once a damaged row is known, only a faultless EDID can show that it was misjudged.
        is_fit = not best.has_bad_row or (other.verdict.is_even and not any(other.verdict.doubts))
        if is_fit and other.merit > best.merit:
            best = other
        if best.verdict.is_certain or not (following := next(readings, None)):
            return best
        other = following

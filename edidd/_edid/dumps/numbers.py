"""Reads an EDID that is written as numbers, by choosing the best reading at its header."""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from . import rows, streams, windows
from .matches import Found
from .reading import Reading
from .spellings import LINE_BREAK, Spelling

_LINE_BREAK = re.compile(LINE_BREAK)


def in_numbers(spelling: Spelling, header: re.Match[str]) -> Iterator[Found]:
    """Yield the EDID at a header and any that follow in mid-row, or the reason there is none."""
    reading = _best(_readings(header.string, header.start(), spelling))
    start, notation = header.start(), _notation(header, reading)
    if not reading.verdict.edid:
        if spelling.is_guess:
            yield Found(None, start, start, start)
        else:
            yield Found(EdidError(reading.verdict.problem), start, header.end(), header.end())
        return
    while reading.verdict.edid:
        resume, end = reading.end(start)
        for result in reading.verdict.results():
            yield Found(result, start, end, max(resume, header.end()), notation)
        if not reading.move_on():
            return
        start = reading.start
    yield Found(EdidError(reading.verdict.problem), start, end, end)


def _readings(text: str, start: int, spelling: Spelling) -> Iterator[Reading]:
    """Read on from a header in each possible layout, the likeliest first."""
    if windows.is_override(text, start):
        reading = Reading(text, windows.blocks(text, start, spelling), "values")
        yield reading
        if reading.verdict.edid:  # any other would take the next value's name for data
            return
    # In a dump of a whole memory, the header may be anywhere in the row that follows an offset.
    after_offset = [word.end() for word in rows.words_before(text, start, spelling)[:1]]
    for row_start in (start, *after_offset):
        for table in rows.tables(text, row_start, spelling):
            reading = Reading(text, table.pieces())
            if table.has_offsets:  # any other would take them for data, or overlook a lost row
                yield reading
                return
            if row_start == start:
                yield reading
    for pieces in streams.all_streams(text, start, spelling):
        yield Reading(text, pieces)
    yield Reading(text, rows.ragged(text, start, spelling), "labelled")


def _best(readings: Iterator[Reading]) -> Reading:
    """Choose the reading with the most merit; on a tie, the earlier one."""
    best = next(readings)
    while not best.verdict.is_certain and (other := next(readings, None)):
        if other.merit > best.merit:
            best = other
    return best


def _notation(header: re.Match[str], reading: Reading) -> str:
    return f"{reading.layout} {_LINE_BREAK.sub('', header[0])}"

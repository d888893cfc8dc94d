"""Reads a collection of EDIDs a section at a time, so that it may have any size.

A cut can fall inside an EDID, or hide what makes one a repeat. So sections overlap, and the results
change from one to the next in the middle of the overlap, where neither cut matters. A file whose
EDIDs are too far apart for that is read whole.
"""

from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO, NamedTuple

from ..decoder.faults import EdidError
from ..decoder.framing import MAX_SIZE
from .budget import GivenUpError
from .find import MAX_INPUT, read_up_to, scan, too_large

# In bytes, and whole blocks, so that the blocks of a binary file stay aligned.
_SECTION, _OVERLAP = 32 * MAX_SIZE, 5 * MAX_SIZE
_ENOUGH = 8  # results in an overlap, for its middle to be clear of both ends

_Result = bytes | EdidError


class Section(NamedTuple):
    """Some of a file's bytes, and the results that no other section has."""

    data: bytes
    results: Iterator[_Result]


def sections(file: BinaryIO) -> Iterator[Section]:
    """Together, their results are those of `scan` for the whole file.

    Raises OSError, or EdidError if too much would have to be read at once.
    """
    data, given, first_line = b"", 0, 1  # `given` results of this data came with the last section
    while True:
        wanted = min(max(_SECTION, len(data)), MAX_INPUT + 1 - len(data))
        data += (more := read_up_to(file, wanted))
        if len(data) > MAX_INPUT:
            raise too_large()
        if len(more) < wanted:
            yield Section(data, islice(scan(data, first_line), given, None))
            return
        overlap = [*scan(data[-_OVERLAP:])]
        if len(overlap) < _ENOUGH:
            continue
        results, held = [*scan(data, first_line)], len(overlap) // 2
        if isinstance(results[-1], GivenUpError):
            yield Section(data, iter(results[given:]))
            return
        if _edids(results[-held:]) == _edids(overlap[-held:]):
            yield Section(data, iter(results[given:-held]))
            first_line += data.count(b"\n", 0, -_OVERLAP)
            data, given = data[-_OVERLAP:], len(overlap) - held


def _edids(results: list[_Result]) -> list[bytes | None]:
    """The results without the errors' words, which depend on where the counting of lines began."""
    return [one if isinstance(one, bytes) else None for one in results]

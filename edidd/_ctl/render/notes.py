"""Writing an annotated EDID afresh, with the notes that someone has added to it."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.dumps.annotated import FIELD

from .annotated import OPENING, annotated_lines

_VALUE = r'(?:"(?:[^"\\]|\\.)*"|\b(?:yes|no|none)\b|-?\d[\d.]*i?)'
_VALUES = re.compile(rf"{_VALUE}(?:, {_VALUE})*")


class _Line(NamedTuple):
    """A line of text. If it has no bytes, `offset` is that of the next."""

    offset: int
    size: int
    content: str
    comment: str


def is_ours(text: str, edid: bytes) -> bool:
    """Whether we wrote this annotated text, and it has no bytes beyond the EDID's."""
    return OPENING in text and sum(line.size for line in _lines(text)) == len(edid)


def _notes(text: str, edid: bytes) -> list[_Line]:
    """The lines whose comments differ in more than their values from all that we would write."""

    def phrases(line: _Line) -> set[str]:
        return {*_VALUES.sub("=", line.comment).removeprefix("# ").split("; ")}

    ours = {one for line in _lines("\n".join(annotated_lines(edid))) for one in phrases(line)}
    # A byte that was changed by hand may no longer bear on the field that its comment names.
    names = {
        name for block in decode(edid).blocks for one in (block, *block.parts) for name in vars(one)
    }
    ours |= {f"{name.replace('_', ' ')}: =" for name in names}
    return [line for line in _lines(text) if not phrases(line) <= ours]


def with_notes(text: str, old: bytes, new: bytes) -> str:
    """The annotated form of `new`, with each note of the text beside the bytes that it was at."""
    notes = _notes(text, old)
    lines = [*_lines("\n".join(annotated_lines(new)))]
    rows = [number for number, line in enumerate(lines) if line.size]
    above: list[list[str]] = [[] for _ in range(len(lines) + 1)]
    shifts = [*_shifts(old, new)] if notes else []
    for note in notes:
        shift = next((by for start, by in reversed(shifts) if start <= note.offset), 0)
        offset = note.offset + shift
        row = rows[bisect_right(rows, offset, key=lambda number: lines[number].offset) - 1]
        if note.size and (lines[row].offset, lines[row].size) == (offset, note.size):
            lines[row] = lines[row]._replace(comment=note.comment)
        else:
            above[len(lines) if offset >= len(new) else row if offset else 0].append(note.comment)
    written = [
        one for row, line in enumerate(lines) for one in (*above[row], line.content + line.comment)
    ]
    ending = "\r\n" if "\r\n" in text else "\n"
    return "".join(line + ending for line in (*written, *above[-1]))


def _shifts(old: bytes, new: bytes) -> Iterator[tuple[int, int]]:
    """Where each unchanged run of the old bytes starts, and how far it has moved."""
    # Blocks that have kept their place are compared alone, since one may repeat another's bytes.
    starts = range(0, len(old), BLOCK_SIZE) if len(old) == len(new) else (0, BLOCK_SIZE)
    for start, stop in pairwise([*starts, max(len(old), len(new))]):
        matcher = SequenceMatcher(None, old[start:stop], new[start:stop])
        yield from ((start + one.a, one.b - one.a) for one in matcher.get_matching_blocks())


def _lines(text: str) -> Iterator[_Line]:
    offset = 0
    for line in text.split("\n"):
        content, mark, comment = line.rstrip("\r").partition("#")
        size = len(field[2].split()) if (field := FIELD.fullmatch(content)) else 0
        yield _Line(offset, size, content, mark + comment)
        offset += size

"""The results of a search of text, and the test for one that only repeats an EDID."""

import re
from typing import NamedTuple

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE
from .spellings import Spelling

_MAX_GAP = 400  # characters between an EDID and a repeat of it
_NOT_NUMBERS = re.compile(r"[\ngi-wyz]")
_COLUMN_HEADING = re.compile(r"0\W+0?1\W+0?2\W+0?3\W+0?4\b")
_LATER_BLOCK = re.compile(r"block[\W_]{0,3}0?[1-9](?!.*block)", re.DOTALL)
_NO_LABEL = re.compile(r"\n\W*(?:(?:0x)?[0-9a-f]*[08]0\W+)?(?:0?x\W?)?\Z")  # but for an offset


OUT_OF_STEP = "this row's offset does not follow the last"
HALF_A_BYTE = "a number has one digit where the others have two"


class Piece(NamedTuple):
    """Some bytes and where the text has them. Without bytes, it is a line of something else."""

    data: bytes
    start: int
    end: int
    problem: str = ""  # what looks wrong here; it counts unless the EDID is whole and sound


class Found(NamedTuple):
    result: bytes | EdidError  # no bytes only tell how far the text has been read
    start: int
    end: int
    resume: int  # where to look for the next header, which may share this EDID's last line
    notation: str = ""  # for numbers; equal where two EDIDs are written in the same way
    source: tuple[Spelling, list[Piece]] | None = None  # for numbers; where each byte stands


class Repeats:
    """Tells twin monitors from one EDID that the text has twice.

    An EEPROM that is read too far wraps around, and a report may give its EDID in several ways.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._edid, self._notation = b"", ""
        self._start = self._end = 0
        self._repeated = False

    def is_repeat(self, edid: bytes, found: Found) -> bool:
        is_same = bool(found.notation) and self._edid.startswith(edid)
        if is_same and found.notation != self._notation:
            return True
        # Once a dump has wrapped around, a report may quote the surplus again further down.
        self._repeated = is_same and (self._repeated or self._runs_on(found.start))
        if self._repeated and len(edid) < len(self._edid):
            return True
        self._edid, self._notation = edid, found.notation
        self._start, self._end = found.start, found.end
        return self._repeated

    def _runs_on(self, start: int) -> bool:
        """Whether one dump just continues, as opposed to showing a twin under its own heading."""
        if start - self._end > _MAX_GAP:
            return False
        gap = self._text[self._end : start]
        if self._text.find("\n", self._start, self._end) >= 0:
            return not has_title(gap)
        if _LATER_BLOCK.search(gap):
            return True
        if len(self._edid) == BLOCK_SIZE and gap.count("\n") == 1:  # a block on each line
            return bool(_NO_LABEL.search(gap))
        return not _NOT_NUMBERS.search(gap)


def has_title(gap: str) -> bool:
    """Whether the text between two rows announces another monitor, not just another block."""
    lines = [line for line in gap.split("\n")[1:-1] if any(map(str.isalnum, line))]
    return not (all(map(_COLUMN_HEADING.search, lines)) or _LATER_BLOCK.search(gap[-_MAX_GAP:]))

"""Gathers the bytes that one layout gives from a header on, and has them judged."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, declared_size
from .matches import has_title
from .verdict import Ending, Verdict, ending_of, is_hopeless, judge, opens_extension

_NEAR = 6  # lines: other messages in a log, or a heading between blocks
_FAR = 200  # lines: a report on one block before the next one's bytes
_MIN_ROW = 4  # bytes; fewer, after other text, are stray numbers
_LOOK_AHEAD = 4 * BLOCK_SIZE
_MAX_TEXT = 16 * MAX_SIZE  # characters that one EDID may take
_FEW = 32  # bytes: two rows
_LINE_END = re.compile(r"\W{0,80}?$", re.MULTILINE)

Layout = Literal["plain", "labelled", "values"]


class Piece(NamedTuple):
    """Some bytes and where the text has them. Without bytes, it is a line of something else."""

    data: bytes
    start: int
    end: int


class Reading:
    """One attempt to read a dump. `verdict` judges the current EDID; later pieces stay unread."""

    def __init__(self, text: str, pieces: Iterator[Piece], layout: Layout = "plain") -> None:
        self.layout = layout
        self._text = text
        self._source = pieces
        self._data = bytearray()
        self._pieces: list[Piece] = []
        self._ends: list[int] = []  # of each piece, in the data
        self._start = 0  # of the present EDID, in the data
        self._is_interrupted = False
        self.verdict = self._read()

    @property
    def merit(self) -> tuple[tuple[int, ...], int]:
        """A rank among readings. Of those that fail, the one that got furthest explains it best."""
        if not self.verdict.edid:
            return (), len(self._data)
        return self.verdict.merit, not self._is_interrupted

    @property
    def start(self) -> int:
        """Where the text has the piece that the EDID starts in."""
        return self._pieces[bisect_right(self._ends, self._start)].start

    def end(self, start: int) -> tuple[int, int]:
        """Where the text of the EDID at `start` ends: at the earliest, and at the latest."""
        size = len(self.verdict.edid)
        index = bisect_right(self._ends, self._start + size - 1)
        last = self._pieces[index]
        if self._ends[index] == self._start + size:
            return last.end, last.end
        return min(max(last.start, start + 2 * size), last.end), last.end

    def move_on(self) -> bool:
        """Advance to the next EDID in the same dump. False leaves it to be found by its header.

        The search cannot read one that starts in mid-row, where its layout does not show.
        """
        start = self._data.find(HEADER, self._start + len(self.verdict.edid))
        if start < 0:
            return False
        index = bisect_right(self._ends, start)
        row_size = len(self._pieces[index].data)
        if row_size >= BLOCK_SIZE:
            return False
        self._start = start
        self.verdict = self._read()
        return self.verdict.is_certain or start > self._ends[index] - row_size

    def _read(self) -> Verdict:
        start, data = self._start, self._data
        if self._fill(start + BLOCK_SIZE) and not is_hopeless(self._since_start(BLOCK_SIZE)):
            # Block 1 may override the count of blocks.
            self._fill(start + min(declared_size(self._since_start(BLOCK_SIZE)), 2 * BLOCK_SIZE))
            end = start + declared_size(self._since_start(2 * BLOCK_SIZE))
            if self._fill(end):
                return judge(self._since_start(end - start), self._ending(end))
        return judge(bytes(data[start:]), ending_of(len(data) - start))

    def _since_start(self, size: int) -> bytes:
        return bytes(self._data[self._start : self._start + size])

    def _fill(self, end: int) -> bool:
        """Gather `end` bytes, skipping lines of other text. False if the dump ends first."""
        skipped = 0
        while len(self._data) < end:
            piece = self._next_piece()
            between_blocks = (len(self._data) - self._start) % BLOCK_SIZE == 0
            if piece is None or skipped > (_FAR if between_blocks else _NEAR):
                break
            if skipped and piece.data.startswith(HEADER) and self._is_under_title(piece):
                break  # a twin, not the copy of block 0 that a small EEPROM gives
            if not piece.data or (skipped and between_blocks and _is_stray(piece, skipped)):
                skipped += 1
                self._is_interrupted |= not between_blocks
            else:
                self._add(piece)
                skipped = 0
        else:
            return True
        self._source = iter(())
        return False

    def _ending(self, end: int) -> Ending:
        """Tell how the dump ends, from the bytes between the EDID and the next header."""
        while (header := self._data.find(HEADER, end)) < 0:
            if len(self._data) > end + _LOOK_AHEAD:
                return "even"
            piece = self._next_piece()
            if piece is None or not piece.data:
                break
            self._add(piece)
        surplus = (len(self._data) if header < 0 else header) - end
        if not surplus % BLOCK_SIZE:
            return "even"
        # Prose can go on with words that pass for numbers, but they would not end their line.
        after = self._pieces[bisect_right(self._ends, end - 1)].end
        last = self._pieces[bisect_right(self._ends, end + surplus - 1)].end
        ends_line = header >= 0 or _LINE_END.match(self._text, last)
        is_of_the_dump = ends_line and "\n\n" not in self._text[after:last]
        return "overfull" if is_of_the_dump and surplus % BLOCK_SIZE <= _FEW else "uneven"

    def _next_piece(self) -> Piece | None:
        piece = next(self._source, None)
        is_too_far = piece and self._pieces and piece.end - self.start > _MAX_TEXT
        return None if is_too_far else piece

    def _is_under_title(self, piece: Piece) -> bool:
        return not self._pieces or has_title(self._text[self._pieces[-1].end : piece.start])

    def _add(self, piece: Piece) -> None:
        self._data += piece.data
        self._pieces.append(piece)
        self._ends.append(len(self._data))


def _is_stray(piece: Piece, skipped: int) -> bool:
    """Whether numbers between blocks belong to other text. Distant ones must open an extension."""
    return len(piece.data) < _MIN_ROW or (skipped > _NEAR and not opens_extension(piece.data))

"""Gathers the bytes that one layout gives from a header on, and has them judged."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from typing import Literal

from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, starts_edid
from . import verdict
from .matches import OUT_OF_STEP, Piece, has_title

_NEAR = 6  # lines: other messages in a log, or a heading between blocks
_FAR = 200  # lines: a report on one block before the next one's bytes
_MIN_ROW = 4  # bytes; fewer, after other text, are stray numbers
_TO_VERSION = 0x13  # bytes
_LOOK_AHEAD = 4 * BLOCK_SIZE
_MAX_TEXT = 16 * MAX_SIZE  # characters that one EDID may take
_ROW_END = re.compile(r"\W{0,80}?(?:$|--|/[/*]|[#;|]|  )", re.MULTILINE)

Layout = Literal["plain", "labelled", "values"]


class Reading:
    """One attempt to read a dump. `verdict` judges the current EDID; later pieces stay unread."""

    def __init__(self, text: str, start: int, source: Iterator[Piece], layout: Layout = "plain"):
        self.layout = layout
        self.pieces: list[Piece] = []  # from the current EDID on
        self.cost = 0  # characters that have been looked at
        self._text, self._start, self._source = text, start, source
        self._data = bytearray()
        self._ends: list[int] = []  # of each piece, in the data
        self._is_irregular = False
        self._suspect: tuple[int, int, str] | None = None  # offset, place and problem
        self._read()

    @property
    def merit(self) -> tuple[tuple[int, ...], int, int]:
        """A rank among readings. Of those that fail, the one that got furthest explains it best."""
        if not self.verdict.edid:
            return (), self.has_bad_row, len(self._data)
        return self.verdict.merit, self.has_bad_row, not self._is_irregular

    def end(self, start: int) -> tuple[int, int]:
        """Where the text of the EDID at `start` ends: at the earliest, and at the latest."""
        size = len(self.verdict.edid)
        last = self._piece_at(size - 1)
        if size in self._ends:
            return last.end, last.end
        return min(max(last.start, start + 2 * size), last.end), last.end

    def move_on(self) -> bool:
        """Advance to the next EDID in the same dump. False leaves it to be found by its header.

        The search cannot read one that starts in mid-row, where its layout does not show.
        """
        start = self._data.find(HEADER, len(self.verdict.edid))
        if start < 0 or len((row := self._piece_at(start)).data) >= BLOCK_SIZE:
            return False
        index = bisect_right(self._ends, start)
        first = row._replace(data=row.data[start - self._ends[index] :])
        self.pieces, self._start = [first, *self.pieces[index + 1 :]], row.start
        self._ends = [end - start for end in self._ends[index:]]
        self._suspect = None
        del self._data[:start]
        self._read()
        return self.verdict.is_certain or (first != row and bool(self.verdict.edid))

    def _read(self) -> None:
        """Set `verdict`, and `problem_at` to the place in the text that its problem is about."""
        size = BLOCK_SIZE
        # A header that is only guessed at needs the right version, which is soon seen.
        is_whole = self._fill(_TO_VERSION) and starts_edid(bytes(self._data)) and self._fill(size)
        while is_whole and not verdict.is_hopeless(self._data, size):
            if not verdict.goes_on(self._data, size):
                self._look_ahead(size)
                break
            is_whole = self._fill(size + BLOCK_SIZE)
            size += BLOCK_SIZE * verdict.goes_on(self._data, size)  # unless another EDID starts
        data = bytes(self._data)
        size = verdict.size_of(data)
        surplus = len(verdict.surplus_of(data, size)) if len(data) >= size else len(data)
        surplus = surplus if surplus <= _LOOK_AHEAD else 0  # a whole memory may end anywhere
        ending = verdict.ending_of(surplus, self._slip(size, surplus)) if surplus else []
        self.verdict = verdict.judge(data, ending)
        self.problem_at, self.has_bad_row = self._start, False
        if self.verdict.is_certain or not data:
            return
        self.problem_at = self._piece_at(len(self.verdict.edid)).start
        end = size if is_whole else len(data)
        suspect, is_right = self._suspect, verdict.is_sound(data[:size])
        is_amiss = self.verdict.problem or any(self.verdict.doubts)
        if (
            suspect
            and suspect[0] <= end
            and (is_amiss or (OUT_OF_STEP in suspect and not is_whole))
        ):
            self._refuse(*suspect)
        elif odd := self._odd_row(end, surplus, is_right and is_whole):
            self._refuse(*odd)
            self.has_bad_row = True

    def _refuse(self, offset: int, place: int, problem: str) -> None:
        """Keep only the sound blocks before a damaged row."""
        edid, doubts = self.verdict.edid, self.verdict.doubts[: offset // BLOCK_SIZE]
        while not verdict.is_sound(edid[: len(doubts) * BLOCK_SIZE]):
            doubts = doubts[:-1]
        self.verdict, self.problem_at = verdict.refusal(edid, doubts, problem), place

    def _fill(self, end: int) -> bool:
        """Gather `end` bytes, skipping lines of other text. False if the dump ends first."""
        skipped = 0
        while len(self._data) < end:
            piece = self._next_piece()
            between_blocks = len(self._data) % BLOCK_SIZE == 0
            if piece is None or skipped > (_FAR if between_blocks else _NEAR):
                break
            if skipped and piece.data.startswith(HEADER) and self._is_under_title(piece):
                break  # a twin, not the copy of block 0 that a small EEPROM gives
            if not between_blocks and len(piece.data) >= BLOCK_SIZE and piece.data[:8] == HEADER:
                break  # the next EDID, after one that breaks off
            if not piece.data or (skipped and between_blocks and _is_stray(piece, skipped)):
                skipped += 1
                self._is_irregular |= not between_blocks
            else:
                if not between_blocks and len(piece.data) != len(self.pieces[-1].data):
                    self._is_irregular = True
                self._add(piece)
                skipped = 0
        else:
            return True
        self._source = iter(())
        return False

    def _look_ahead(self, size: int) -> None:
        """Gather what directly follows the EDID, up to the next header."""
        while self._data.find(HEADER, size) < 0 and len(self._data) <= size + _LOOK_AHEAD:
            if not (piece := self._next_piece()) or not piece.data:
                return
            self._add(piece)

    def _slip(self, size: int, surplus: int) -> int:
        """How many bytes a slip could lose or add here; 0 if the surplus is not of the dump."""
        after, last = self._piece_at(size - 1).end, self._piece_at(size + surplus - 1).end
        # Prose can go on with words that pass for numbers, but they would not end their row.
        ends_line = size + surplus < len(self._data) or _ROW_END.match(self._text, last)
        if not ends_line or (surplus <= verdict.FEW and "\n\n" in self._text[after:last]):
            return 0
        return max(
            [verdict.FEW, *(count for _, _, count in self._rows(size) if count < BLOCK_SIZE)]
        )

    def _rows(self, size: int) -> list[tuple[int, int, int]]:
        """For each line with some of the first `size` bytes: its offset, place and byte count."""
        rows: list[tuple[int, int, int]] = []
        previous = self._start
        for piece, end in zip(self.pieces, self._ends, strict=True):
            if rows and previous < piece.start and self._text.find("\n", previous, piece.start) < 0:
                rows[-1] = *rows[-1][:2], end - rows[-1][0]
            elif end - len(piece.data) < size:
                rows.append((end - len(piece.data), piece.start, len(piece.data)))
            else:
                break
            previous = piece.start
        return rows

    def _odd_row(self, size: int, surplus: int, is_right: bool) -> tuple[int, int, str] | None:
        """Find the row of a regular dump whose length explains why it does not add up."""
        rows = self._rows(size)
        [(usual, times)] = Counter(count for _, _, count in rows).most_common(1)
        odd = [
            (offset, place, count)
            for offset, place, count in rows
            if count > usual or (count not in (usual, BLOCK_SIZE % usual) and offset + count < size)
        ]
        change = sum(count - usual for _, _, count in odd)
        if not 0 < len(odd) <= 2 < times or (change - surplus) % BLOCK_SIZE:
            return None
        offset, place, count = odd[0]
        if is_right and (not surplus or offset + count > size):
            return None  # laid out by hand, or with bytes after its end
        return offset, place, f"this row has {count} bytes where the others have {usual}"

    def _next_piece(self) -> Piece | None:
        if not (piece := next(self._source, None)):
            return None
        self.cost = piece.end - self._start
        if piece.problem and not self._suspect:
            self._suspect = len(self._data) + bool(piece.data), piece.start, piece.problem
        return None if self.cost > _MAX_TEXT else piece

    def _piece_at(self, offset: int) -> Piece:
        return self.pieces[min(bisect_right(self._ends, offset), len(self.pieces) - 1)]

    def _is_under_title(self, piece: Piece) -> bool:
        return not self.pieces or has_title(self._text[self.pieces[-1].end : piece.start])

    def _add(self, piece: Piece) -> None:
        self._data += piece.data
        self.pieces.append(piece)
        self._ends.append(len(self._data))


def _is_stray(piece: Piece, skipped: int) -> bool:
    """Whether numbers between blocks belong to other text. Distant ones must open an extension."""
    return len(piece.data) < _MIN_ROW or (
        skipped > _NEAR and not verdict.opens_extension(piece.data)
    )

"""Reads a dump line by line, leaving out prefixes, offsets, headings and text columns."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise, takewhile

from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE
from .matches import HALF_A_BYTE, OUT_OF_STEP, Piece
from .spellings import Read, Spelling

_MAX_PREFIX, _MAX_LINE = 256, 1024  # characters
_LONG = 32  # digits that make a row of bytes, whatever the width of the other rows
_LABEL = re.compile(r".*[:|=]")
_LETTERS = re.compile(rb"[0-9a-z]+")

_Words = list[re.Match[str]]


class Table:
    """Reads rows of equal length, each between a prefix or an offset and a text column."""

    def __init__(self, text: str, start: int, spelling: Spelling, cells: _Words) -> None:
        self._text, self._start, self._spelling, self._length = text, start, spelling, len(cells)
        prefix = [word[1] for word in words_before(text, start, spelling)]
        self._column = len(prefix)
        self._offset = prefix[-1] if prefix else ""  # the last row's, while they may be offsets
        self._base: int | None = None
        gaps = [_gap(*pair) for pair in pairwise(cells)]
        self._marks, self._widest_gap = {*map(str.strip, gaps)}, max(map(len, gaps), default=0)
        self._widths = {2, *(len(cell[1]) for cell in cells)}
        self._is_padded = len(cells[0][1]) == 2  # hex bytes of two digits each
        self._cell_size = len(number_in(cells[0][1], spelling.read))
        self._row_size = self._cell_size * len(cells)

    @property
    def has_offsets(self) -> bool:
        """Whether the rows so far show that the word before each counts bytes."""
        return self._base is not None

    def pieces(self) -> Iterator[Piece]:
        row, size, repeats, follows_row = b"", 0, False, False
        for line, start, end in _lines(self._text, self._start):
            words = [*self._spelling.word.finditer(line)]
            if "*" in line and not words:  # hexdump's mark for repeated rows
                if repeats:
                    yield Piece(b"", start, end)
                repeats = True
                continue
            cells = self._find_row(words, size, follows_row) if size else self._run(words)
            data = b"".join(self._spelling.read(cell[1]) for cell in cells)
            is_row = not size or self._is_row(cells, len(data), -size % BLOCK_SIZE, follows_row)
            if size and (is_row or repeats):
                step = self._step(words)
                self._offset = "" if step is None else words[self._column - 1][1]
                if repeats and step and step <= MAX_SIZE:
                    for _ in range(step // self._row_size - 1):
                        size += len(row)
                        yield Piece(row, start - 1, start - 1)
                elif step is not None and not self._is_next(step, size):
                    yield Piece(b"", start, end, OUT_OF_STEP)
                    return
            repeats, follows_row = False, is_row or (follows_row and not words)
            if is_row:
                row, data = data, data if size else data[max(data.find(HEADER), 0) :]
                size += len(data)
                is_half = self._is_padded and any(len(cell[1]) == 1 for cell in cells)
                if is_half and len(cells[0][1]) == 1 and not self.has_offsets:
                    return  # the line's end split a number, which a stream can mend
                span = start + cells[0].start(), start + cells[-1].end()
                yield Piece(data, *span, HALF_A_BYTE * is_half)
            else:
                is_suspect = size % BLOCK_SIZE and cells and len(cells[0][1]) in self._widths
                yield Piece(b"", start, end, "this row is too short" if is_suspect else "")

    def _is_next(self, step: int, size: int) -> bool:
        """Whether no row was lost or doubled. Some tools start their offsets anew at each block."""
        return 0 < step < 2 * self._row_size or (step < 0 and not size % BLOCK_SIZE)

    def _find_row(self, words: _Words, size: int, follows_row: bool) -> _Words:
        """Find a line's numbers: in the first row's column, or at its end if the prefix varies."""
        column, length = self._column, self._length
        cells = self._run(words[column:])
        if len(cells) < length <= len(words) and self._step(words) != self._row_size:
            for first in (len(words) - length - 1, len(words) - length):
                run = self._run(words[first:]) if first >= 0 else []
                is_alike = run and (length > 1 or len(run[0][1]) in self._widths)
                if is_alike and len(run) == len(words) - first:
                    cells = run
                    break
        # Real bytes can count up too, but only inside a block, and with their prefix.
        is_inside = follows_row and size % BLOCK_SIZE and len(words) >= column + length
        return [] if not is_inside and _counts_up([cell[1] for cell in cells]) else cells

    def _is_row(self, cells: _Words, size: int, to_block_end: int, follows_row: bool) -> bool:
        """Whether they are most of a row, or a short one that ends a block or is left over."""
        if 2 * size > self._row_size:
            return True
        if not (cells and follows_row):
            return False
        if to_block_end:
            return size >= to_block_end
        is_regular = all(len(cell[1]) in self._widths or len(cell[1]) > 8 for cell in cells)
        return is_regular and not self._spelling.word.search(cells[0].string, cells[-1].end())

    def _run(self, words: _Words) -> _Words:
        """Take all the numbers that the words start with, up to a remark or text column."""
        data = b""
        for index, word in enumerate(words):
            number = number_in(word[1], self._spelling.read)
            if not number or (self._length > 1 and len(number) > self._cell_size + 1):
                return words[:index]
            if index:
                gap = _gap(words[index - 1], word)
                is_far, is_extra = (
                    gap.isspace() and len(gap) > self._widest_gap,
                    index >= self._length,
                )
                if gap.strip() not in self._marks or (is_far and index >= self._length - 1):
                    return words[:index]
                may_be_text = is_far or (is_extra and gap.isspace())
                if may_be_text and word[1].encode() in _LETTERS.findall(data.lower())[:1]:
                    return words[:index]  # the text column
                if is_extra and self._is_padded and len(word[1]) not in self._widths:
                    return words[:index]  # a remark
            data += number
        return words

    def _step(self, words: _Words) -> int | None:
        """How far a line's offset is beyond the last row's, if the rows have offsets."""
        if self._offset and self._column <= len(words):
            for base in (self._base,) if self._base else (16, 8, 10):
                with suppress(ValueError):
                    last = int(self._offset[:16], base)
                    step = int(words[self._column - 1][1][:16], base) - last
                    is_offset = len(self._offset) > 3 or not last % self._row_size  # and no byte
                    if self._base or (step == self._row_size and is_offset):
                        self._base = base
                        return step
        return None


def tables(text: str, start: int, spelling: Spelling) -> Iterator[Table]:
    """Yield a table for each likely row length, since a text column can look like numbers."""
    words = [*spelling.word.finditer(next(_lines(text, start), ("", 0, 0))[0])]
    size = len(number_in(words[0][1], spelling.read)) if words else 0
    cells = [*takewhile(lambda word: len(number_in(word[1], spelling.read)) == size, words)]
    if size:
        gaps = [_gap(*pair) for pair in pairwise(cells)]
        # A new kind of gap near the end sets something apart. In the middle, it only groups bytes.
        for at in range(max(2 * len(cells) // 3 - 1, 0), len(gaps)):
            if not any(_is_like(gaps[at], gap) for gap in gaps[:at]):
                yield Table(text, start, spelling, cells[: at + 1])
                break
        yield Table(text, start, spelling, cells)


def ragged(text: str, start: int, spelling: Spelling) -> Iterator[Piece]:
    """Read each line's longest run of numbers, as after "descriptor 1:" in an old report."""
    sample, carried = "", ""
    for line, line_start, end in _lines(text, start):
        label = _LABEL.match(line) if sample else None
        words = spelling.word.findall(line, label.end() if label else 0)
        sample = sample or words[0]
        if words and len(carried + words[0]) == len(sample):  # the line was broken in a number
            words[0] = carried + words[0]
        carried = words.pop() if words and len(words[-1]) < min(len(sample), _LONG) else ""
        words = [] if _counts_up(words) else words
        numbers = [number_in(word, spelling.read) for word in words]
        fits = [min(len(word), _LONG) == min(len(sample), _LONG) for word in words]
        cells = [number * fit for number, fit in zip(numbers, fits, strict=True)]
        data = max((b"".join(run) for _, run in groupby(cells, bool)), key=len, default=b"")
        is_suspect = data and cells != numbers
        yield Piece(data, line_start, end, "a number has the wrong width" if is_suspect else "")


def words_before(text: str, start: int, spelling: Spelling) -> _Words:
    """The whole words before a position on its line."""
    earliest = max(start - _MAX_PREFIX, 0)
    line_start = max(text.rfind("\n", earliest, start) + 1, earliest)
    words = spelling.word.finditer(text, line_start, start + 1)
    return [word for word in words if word.end() <= start]


def _lines(text: str, start: int) -> Iterator[tuple[str, int, int]]:
    """Yield each line with its span, up to the first that is too long for a table."""
    while start <= len(text):
        line = text[start : start + _MAX_LINE].partition("\n")[0]
        if len(line) == _MAX_LINE:
            return
        yield line, start, start + len(line)
        start += len(line) + 1


def number_in(word: str, read: Read) -> bytes:
    """The bytes that a word spells; none if it is no number."""
    try:
        return read(word)
    except ValueError:
        return b""


def _gap(before: re.Match[str], after: re.Match[str]) -> str:
    """The text between two words. A "?" was outside ASCII, most likely some kind of space."""
    return after.string[before.end() : after.start()].replace("?", " ")


def _is_like(gap: str, known: str) -> bool:
    """Whether a gap has the same marks as a known one, and is no wider."""
    return gap.strip() == known.strip() and len(gap) <= len(known)


def _counts_up(cells: list[str]) -> bool:
    """Whether the cells are a heading that numbers the columns from 0 or 1, in hex or decimal."""
    digits = [cell.lstrip("0") for cell in cells]
    return len(cells) >= 8 and any(
        digits == [format(first + n, base).lstrip("0") for n in range(len(cells))]
        for first in (0, 1)
        for base in "xd"
    )

"""Reads a dump line by line, leaving out prefixes, offsets, headings and text columns."""

import re
from collections.abc import Iterator
from itertools import groupby, islice

from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE
from .reading import Piece
from .spellings import Read, Spelling

_MAX_PREFIX, _MAX_LINE = 256, 1024  # characters
_LABEL = re.compile(r".*[:|=]")


class Table:
    """Reads rows of equal length, each between a prefix or an offset and a text column."""

    def __init__(self, text: str, start: int, spelling: Spelling, length: int) -> None:
        self._text, self._start, self._spelling, self._length = text, start, spelling, length
        prefix = [word[1] for word in words_before(text, start, spelling)]
        self._column = len(prefix)
        self._offset = prefix[-1] if prefix else ""  # the last row's, while they may be offsets
        self._base: int | None = None

    @property
    def has_offsets(self) -> bool:
        """Whether the rows so far show that the word before each counts bytes."""
        return self._base is not None

    def pieces(self) -> Iterator[Piece]:
        lines = _lines(self._text, self._start)
        line, start, _ = next(lines)
        cells = [*islice(self._spelling.word.finditer(line), self._length)]
        words = [cell[1] for cell in cells]
        sample = words[0]
        row = _read_row(words, self._spelling.read, sample)
        first = row[max(row.find(HEADER), 0) :]
        yield Piece(first, start, start + cells[-1].end())

        size, repeats = len(first), False
        for line, start, end in lines:
            words = self._spelling.word.findall(line)
            if "*" in line and not words:  # hexdump's mark for repeated rows
                repeats = True
                continue
            found = self._find_row(words, sample, -size % BLOCK_SIZE)
            data = found
            if found or repeats:
                skipped = self._rows_skipped(words, len(row))
                if skipped and not (repeats and skipped * len(row) <= MAX_SIZE):
                    return  # a row is missing: what follows would be misplaced
                data = row * skipped + found
                size, row, repeats = size + len(data), found or row, False
            yield Piece(data, start, end)

    def _find_row(self, words: list[str], sample: str, to_block_end: int) -> bytes:
        """Read a line's bytes: in the first row's column, or at its end if the prefix varies."""
        column, length, read = self._column, self._length, self._spelling.read
        for cells in (words[column : column + length], words[-length:]):
            if len(cells) == length and (row := _read_row(cells, read, sample)):
                # Real bytes can count up too, but not at a block's start or without their prefix.
                may_be_heading = not to_block_end or len(words) < column + length
                return b"" if may_be_heading and _counts_up(cells) else row
        cells = words[column:]
        if not to_block_end and 0 < len(cells) < length and {*map(len, cells)} == {len(sample)}:
            return _read_row(cells, read, sample)  # left over, which shows that something is amiss
        for count in range(1, length):  # the last row may be short
            row = _read_row(words[column : column + count], read, sample)
            if len(row) == to_block_end > 0:
                return row
            if not row or column + count > len(words):
                break
        return b""

    def _rows_skipped(self, words: list[str], row_size: int) -> int:
        if not self._offset or self._column > len(words):
            return 0
        offset = words[self._column - 1]
        for base in (self._base,) if self._base else (16, 8, 10):
            try:
                step = int(offset[:16], base) - int(self._offset[:16], base)
            except ValueError:
                continue
            if self._base or step == row_size:
                self._base, self._offset = base, offset
                return max(step // row_size - 1, 0)  # some tools start again at each block
        self._offset = ""
        return 0


def tables(text: str, start: int, spelling: Spelling) -> Iterator[Table]:
    """Yield a table for each likely row length, since a text column can look like numbers."""
    words = spelling.word.findall(next(_lines(text, start), ("", 0, 0))[0])
    count = 0
    while count < len(words) and _read_row([words[count]], spelling.read, words[0]):
        count += 1
    for length in dict.fromkeys(
        [count, 1 << count.bit_length() - 1, max(count - 1, 1)] if count else []
    ):
        yield Table(text, start, spelling, length)


def ragged(text: str, start: int, spelling: Spelling) -> Iterator[Piece]:
    """Read rows of any length, as after "descriptor 1:" in an old edid-decode report."""
    sample, carried = "", ""
    for line, line_start, end in _lines(text, start):
        label = _LABEL.match(line) if sample else None
        words = spelling.word.findall(line, label.end() if label else 0)
        sample = sample or words[0]
        if words and len(carried + words[0]) == len(sample):  # the line was broken in a number
            words[0] = carried + words[0]
        carried = words.pop() if words and len(words[-1]) < len(sample) else ""
        yield Piece(_longest_run(words, spelling.read, sample), line_start, end)


def words_before(text: str, start: int, spelling: Spelling) -> list[re.Match[str]]:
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


def _read_row(words: list[str], read: Read, sample: str) -> bytes:
    """Turn words into bytes. Empty unless each is a number of as many bytes as the sample."""
    try:
        size, numbers = len(read(sample)), [read(word) for word in words]
    except ValueError:
        return b""
    return b"".join(numbers) if all(len(number) == size for number in numbers) else b""


def _longest_run(words: list[str], read: Read, sample: str) -> bytes:
    """Read the longest run of numbers that are written as wide as the sample."""
    numbers = [
        _read_row([word], read, sample) if len(word) == len(sample) else b"" for word in words
    ]
    return max((b"".join(run) for _, run in groupby(numbers, bool)), key=len, default=b"")


def _counts_up(cells: list[str]) -> bool:
    """Whether the cells are a heading that numbers the columns from 0 or 1, in hex or decimal."""
    digits = [cell.lstrip("0") for cell in cells]
    return len(cells) >= 8 and any(
        digits == [format(first + n, base).lstrip("0") for n in range(len(cells))]
        for first in (0, 1)
        for base in "xd"
    )

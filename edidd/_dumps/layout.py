"""Two ways to read on from a header: as one stream of numbers, or as the rows of a table."""

import re
from collections.abc import Callable, Iterator

from .._decoder.framing import BLOCK_SIZE, MAX_SIZE, declared_size
from .spellings import WORD

Read = Callable[[str], bytes]
Piece = tuple[bytes, int]  # some bytes, and the position in the text just after them
Reading = tuple[bytes, list[tuple[int, int]]]  # and the span of the piece that ends each block

_COMMENT_OR_WORD = re.compile(r"/\*.{0,200}?\*/|(?://|[#;])[^\n]{0,200}|" + WORD.pattern)
_MAX_PREFIX, _MAX_LINE = 256, 1024  # characters
_MAX_FOREIGN_LINES = 6  # other messages in a log, or a heading between blocks


def collect(pieces: Iterator[Piece]) -> Reading:
    """As many bytes as the EDID declares."""
    data, ends, begin = bytearray(), list[tuple[int, int]](), 0
    for piece, end in pieces:
        data += piece
        if len(data) // BLOCK_SIZE > len(ends):
            ends += [(begin, end)] * (len(data) // BLOCK_SIZE - len(ends))
            if len(data) >= declared_size(bytes(data[: 2 * BLOCK_SIZE])):
                break
        begin = end
    return bytes(data), ends


def stream(text: str, start: int, read: Read, *, skip_comments: bool = False) -> Iterator[Piece]:
    """Every number up to the first other word, whatever stands between them."""
    carried = ""
    for word in (_COMMENT_OR_WORD if skip_comments else WORD).finditer(text, start):
        digits = word[1]
        if digits is None:
            continue
        if carried or (len(digits) > 8 and len(digits) % 2):  # a long line, wrapped in a byte
            digits = carried + digits
            even = len(digits) & ~1
            digits, carried = digits[:even], digits[even:]
        try:
            yield read(digits) if digits else b"", word.end()
        except ValueError:
            return


def row_lengths(text: str, start: int, read: Read) -> list[int]:
    """How many numbers a row may have. A text column can add some that only look like data."""
    words = WORD.findall(next(_lines(text, start), ("", 0))[0])
    count = 0
    while count < len(words) and _read_row([words[count]], read, words[0]):
        count += 1
    return sorted({1 << count.bit_length() - 1, count}) if count else []


def prefix(text: str, start: int) -> list[str]:
    """The words before the header on its line."""
    earliest = max(start - _MAX_PREFIX, 0)
    line_start = max(text.rfind("\n", earliest, start) + 1, earliest)
    return [word[1] for word in WORD.finditer(text, line_start, start + 1) if word.end() <= start]


def rows(text: str, start: int, read: Read, length: int, offsets: "Offsets") -> Iterator[Piece]:
    """`length` numbers from each line, between a prefix or an offset and a text column."""
    lines = _lines(text, start)
    first, end = next(lines)
    words = WORD.findall(first)[:length]
    row, sample, column = _read_row(words, read, words[0]), words[0], offsets.column + 1
    yield row, end

    foreign, repeats, size = 0, False, len(row)
    for line, end in lines:
        words = WORD.findall(line)
        if "*" in line and not words:  # hexdump's mark for repeated rows
            repeats = True
            continue
        found = _find_row(words, column, length, read, sample, -size % BLOCK_SIZE)
        if found or repeats:
            skipped = offsets.rows_skipped(words, len(row))
            if skipped and not (repeats and 0 < skipped * len(row) <= MAX_SIZE):
                return  # a row is missing: what follows would be misplaced
            yield row * skipped + found, end
            size += len(row) * skipped + len(found)
            row, foreign, repeats = found or row, 0, False
        elif (foreign := foreign + 1) > _MAX_FOREIGN_LINES:
            return


class Offsets:
    """Follows the word before each row, if the first two rows show that it counts bytes."""

    def __init__(self, first_prefix: list[str]) -> None:
        self.column = len(first_prefix) - 1
        self.base: int | None = None
        self._previous = first_prefix[-1] if first_prefix else ""

    def rows_skipped(self, words: list[str], row_size: int) -> int:
        if not self._previous or self.column >= len(words):
            return 0
        previous, offset = self._previous, words[self.column]
        for base in (self.base,) if self.base else (16, 8, 10):
            try:
                step = int(offset[:16], base) - int(previous[:16], base)
            except ValueError:
                continue
            if self.base or step == row_size:
                self.base, self._previous = base, offset
                return max(step // row_size - 1, 0)  # some tools start again at each block
        self._previous = ""
        return 0


def _lines(text: str, start: int) -> Iterator[tuple[str, int]]:
    """Each with its end, up to the first that is too long for a table."""
    while start <= len(text):
        line = text[start : start + _MAX_LINE].partition("\n")[0]
        if len(line) == _MAX_LINE:
            return
        yield line, start + len(line)
        start += len(line) + 1


def _read_row(words: list[str], read: Read, sample: str) -> bytes:
    """Empty unless every word is a number of as many bytes as the sample."""
    try:
        size, numbers = len(read(sample)), [read(word) for word in words]
    except ValueError:
        return b""
    return b"".join(numbers) if all(len(number) == size for number in numbers) else b""


def _find_row(
    words: list[str], column: int, length: int, read: Read, sample: str, to_block_end: int
) -> bytes:
    """In the first row's column; else at the line's end, for a prefix that varies."""
    for candidate in (words[column : column + length], words[-length:]):
        if len(candidate) == length and (row := _read_row(candidate, read, sample)):
            return row
    for count in range(1, length):  # the last row may be short
        if len(row := _read_row(words[column : column + count], read, sample)) == to_block_end > 0:
            return row
        if not row:
            break
    return b""

"""Reads a dump as one stream of numbers, wherever its lines end."""

import re
from collections.abc import Iterator
from functools import cache

from .matches import HALF_A_BYTE, Piece
from .spellings import LINE_BREAK, Read, Spelling

_Word = tuple[str, int, int]  # its digits, and their span in the text

_COMMENT = r"/\*(?:[^*]|\*(?!/)){0,2000}|(?://|--|[#;])[^\n]{0,1000}"
_MAX_GAP = 8000  # characters from one number to the next
_LONG = 8  # digits; a longer word is a run of bytes, not one number
# Space around a line's end may be padding, or the space between two numbers.
_BREAKS = re.compile(r"[\\=]?\n"), re.compile(LINE_BREAK)
_SECOND_HALF = re.compile(rf"{LINE_BREAK}[0-9a-f](?![0-9a-z])")


def stream(text: str, start: int, spelling: Spelling) -> Iterator[Piece]:
    """Yield every number up to the first other word, whatever stands between them."""
    return _numbers(text, _words(text, start, spelling.word), spelling.read)


def all_streams(text: str, start: int, spelling: Spelling) -> Iterator[Iterator[Piece]]:
    """Yield the plain stream, one without comments, and two that rejoin wrapped numbers."""
    yield stream(text, start, spelling)
    yield _numbers(text, _words(text, start, _or_comment(spelling.word)), spelling.read)
    for line_break in _BREAKS:
        words = _mended(text, _words(text, start, spelling.word), line_break, spelling.read)
        yield _numbers(text, words, spelling.read)


@cache
def _or_comment(word: re.Pattern[str]) -> re.Pattern[str]:
    return re.compile(f"{_COMMENT}|{word.pattern}")


def _words(text: str, start: int, word: re.Pattern[str]) -> Iterator[_Word]:
    position = end = start
    while (found := word.search(text, position, end + 2 * _MAX_GAP)) and (
        found.start() - end <= _MAX_GAP
    ):
        position = found.end()
        if found[1]:
            end = found.end()
            yield found[1], found.start(1), end


def _mended(
    text: str, words: Iterator[_Word], line_break: re.Pattern[str], read: Read
) -> Iterator[_Word]:
    held, held_start, held_end = next(words)
    for digits, start, end in words:
        is_split = len(held) <= _LONG and line_break.fullmatch(text, held_end, start)
        if is_split and _is_number(held + digits, read):
            held, held_end = held + digits, end
        else:
            yield held, held_start, held_end
            held, held_start, held_end = digits, start, end
    yield held, held_start, held_end


def _is_number(digits: str, read: Read) -> bool:
    try:
        read(digits[: len(digits) & ~1] if len(digits) > _LONG else digits)
    except ValueError:
        return False
    return True


def _numbers(text: str, words: Iterator[_Word], read: Read) -> Iterator[Piece]:
    carried, after_mark, width = "", False, 0
    for digits, start, end in words:
        if carried or (len(digits) > _LONG and len(digits) % 2):  # a long line, wrapped in a byte
            digits = carried + digits
            even = len(digits) & ~1
            digits, carried = digits[:even], digits[even:]
        try:
            data = read(digits)
        except ValueError:
            return
        if data:
            width = width or len(digits)
            is_half = width == 2 and len(digits) == 1
            if is_half and _SECOND_HALF.match(text, end):
                return  # one number, to be mended
            yield Piece(data, start, end, HALF_A_BYTE * is_half)
        elif after_mark:  # one "0x" may be parted from its number by a line's end, but not two
            return
        after_mark = not data

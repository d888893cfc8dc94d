"""Reads Windows' EDID overrides, which keep each block in a registry value named by its number."""

import re
from collections.abc import Iterator

from ..decoder.framing import BLOCK_SIZE
from .matches import Piece
from .spellings import Spelling
from .streams import stream

_NAME = (
    r"""(?:edid_override"?+[ \t]*+,[ \t]*+"?+(?P<inf>\d{1,3})"?+[ \t]*+,[ \t]*+[\w%]++[ \t]*+,"""
    r"""|"(?P<reg>\d{1,3})" *+= *+hex(?:\(3\))?:"""
    r"|\b(?P<query>\d{1,3})[ \t]++reg_binary\b)"  # as `reg query` prints it
)
# A backslash continues a line, even before a comment. A mail may have wrapped it without one.
_CONTINUED = re.compile(
    r"\\[ \t]*+(?:;[^\n]*+)?\n++[ \t>]*+|\n[ \t>]*+(?=[0-9a-fx]{0,4},|[0-9a-fx]{1,4}$)",
    re.MULTILINE,
)
_BYTES = rf"(?:[0-9a-fx, \t]++|{_CONTINUED.pattern}){{0,4000}}"
_VALUE = re.compile(rf"{_NAME}(?P<bytes>{_BYTES})", re.MULTILINE)
_NAME_BEFORE = re.compile(rf"{_NAME}[\s\\]*+(?:0x)?\Z")
_SECTION = re.compile(r"\n[ \t]*+(?:\[|hkey_)")
_MAX_NAME, _MAX_SECTION = 100, 1 << 15  # characters


def is_override(text: str, start: int) -> bool:
    """Whether the header at this position opens a numbered value."""
    return bool(_NAME_BEFORE.search(text, max(start - _MAX_NAME, 0), start))


def blocks(text: str, start: int, spelling: Spelling) -> Iterator[Piece]:
    """Yield the blocks of the override at a header, in order, up to the first that is missing."""
    values = _values(text, start)
    number = 0
    while value := values.get(number):
        numbers = stream(_CONTINUED.sub("", value["bytes"]), 0, spelling)
        data = b"".join(piece.data for piece in numbers)
        problem = f"this value has {len(data)} bytes" if len(data) % BLOCK_SIZE else ""
        yield Piece(data, *value.span("bytes"), problem)
        number += 1


def _values(text: str, start: int) -> dict[int, re.Match[str]]:
    """Collect the values of the header's monitor, in any order unless a section has several."""
    values: dict[int, re.Match[str]] = {}
    for value in _VALUE.finditer(text, *_section(text, start)):
        number = int(value["inf"] or value["reg"] or value["query"])
        is_own = value.start() <= start < value.end()
        if not is_own and _is_commented_out(text, value.start()):
            continue
        if number == 0 and 0 in values:
            if value.start() > start:
                break
            values.clear()
        values[number] = value
    return values if 0 in values and values[0].start() <= start < values[0].end() else {}


def _section(text: str, position: int) -> tuple[int, int]:
    start, end = max(position - _MAX_SECTION, 0), position + _MAX_SECTION
    for heading in _SECTION.finditer(text, start, end):
        if heading.start() > position:
            return start, heading.start()
        start = heading.end()
    return start, end


def _is_commented_out(text: str, position: int) -> bool:
    return ";" in text[max(position - _MAX_NAME, 0) : position].rpartition("\n")[2]

"""Reads EDIDs in base64, in a Python bytes literal, or saved as if they were text."""

import binascii
import codecs
import re
import string
import warnings
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, checksum
from .binary import split
from .matches import Found

_HEADER, _DIGITS, _BREAKS = "AP[/_]{7}w", r"-\w+/", r"\s?>\"'\\#"
BASE64_HEADER = re.compile(_HEADER.lower())
# Across wrapped or quoted lines, up to another character or a line that starts anew.
_BASE64 = re.compile(rf"{_HEADER}(?:[{_DIGITS}]++|[{_BREAKS}]++(?!{_HEADER}))*", re.ASCII)
_WITHOUT_BREAKS = str.maketrans("-_", "+/", string.whitespace + "?>\"'\\#")
_LITERAL = re.compile(r"""b(['"])(\\x00(?:\\xff){6}\\x00(?:(?!\1)[^\\\n]|\\.){120,32760})\1""")


def in_base64(original: str, header: re.Match[str]) -> Iterator[Found]:
    """Decode the base64 at a header. `original` is the text before it was put in lower case."""
    if found := _BASE64.match(original, header.start()):
        digits = found[0].translate(_WITHOUT_BREAKS)
        # No base64 has one digit over. Adding more makes the damage show as surplus bytes.
        data = binascii.a2b_base64(digits + "B" * 10 * (len(digits) % 4 == 1) + "==")
        # Unless its end is marked, the words that follow pass for more of it.
        is_closed = original[found.end() : found.end() + 1] in ("", "=", "<")
        for result in split(data, BLOCK_SIZE if is_closed else 0):
            yield Found(result, found.start(), found.end(), found.end())


def literals_as_hex(text: str) -> str:
    """Rewrite as plain hex each Python bytes literal that holds an EDID."""

    def as_hex(literal: re.Match[str]) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):  # about escapes that Python lacks
                return codecs.decode(literal[2], "unicode_escape").encode("latin-1").hex()
        except UnicodeError:
            return literal[0]

    return _LITERAL.sub(as_hex, text)


def in_transcoded(data: bytes) -> Iterator[bytes | EdidError]:
    """Recover the EDIDs of a binary that an editor took for ISO 8859-1 and saved as UTF-8."""
    start = data.find(HEADER.decode("latin-1").encode())
    if start >= 0:
        letters = data[start : start + 2 * MAX_SIZE].decode(errors="replace")
        recovered = letters.encode("latin-1", "replace")
        if not checksum(recovered[:BLOCK_SIZE]):
            yield from split(recovered)

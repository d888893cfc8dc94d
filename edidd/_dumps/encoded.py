"""EDIDs in base64, in a Python bytes literal, or saved as if they were text."""

import binascii
import codecs
import re
import warnings
from collections.abc import Iterator

from .._decoder.faults import EdidError
from .._decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, checksum
from .binary import cut_short, split

_HEADER, _DIGITS, _BREAKS = "AP[/_]{7}w", r"-\w+/", r"\s?>\"'\\#"
# Across wrapped or quoted lines, up to another character or a line that starts anew.
_BASE64 = re.compile(
    rf"{_HEADER}[{_DIGITS}{_BREAKS}]*?(?=[{_BREAKS}]{_HEADER}|[^{_DIGITS}{_BREAKS}]|\Z)", re.ASCII
)
_NOT_BASE64 = re.compile(f"[{_BREAKS}]")
_LITERAL = re.compile(r"""b(['"])(\\x00(?:\\xff){6}\\x00(?:(?!\1)[^\\\n]|\\.){120,32760})\1""")


def in_base64(text: str) -> Iterator[tuple[int, bytes | EdidError]]:
    for found in _BASE64.finditer(text):
        digits = _NOT_BASE64.sub("", found[0]).replace("_", "/").replace("-", "+")
        data = binascii.a2b_base64((digits if len(digits) % 4 != 1 else digits[:-1]) + "==")
        results: list[bytes | EdidError] = [*split(data)]
        for result in results or [cut_short(len(data))]:
            yield found.start(), result


def literals_as_hex(text: str) -> str:
    """Python prints a byte as a letter where it can."""

    def as_hex(literal: re.Match[str]) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):  # about escapes that Python lacks
                return codecs.decode(literal[2], "unicode_escape").encode("latin-1").hex()
        except UnicodeError:
            return literal[0]

    return _LITERAL.sub(as_hex, text)


def in_transcoded(data: bytes) -> Iterator[bytes]:
    """A binary that an editor took for ISO 8859-1 and saved as UTF-8."""
    start = data.find(HEADER.decode("latin-1").encode())
    if start >= 0:
        letters = data[start : start + 2 * MAX_SIZE].decode(errors="replace")
        recovered = letters.encode("latin-1", "replace")
        if not checksum(recovered[:BLOCK_SIZE]):
            yield from split(recovered)

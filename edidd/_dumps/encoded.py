"""EDIDs in base64, in a Python bytes literal, or saved as if they were text."""

import binascii
import codecs
import re
import warnings
from collections.abc import Iterator

from .._decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE
from .binary import split

_BASE64 = re.compile(
    r"AP[/_]{7}w[-\w+/]*+(?:[\s>\"'\\#]{1,80}+(?!AP[/_]{7}w)[-\w+/]++)*+", re.ASCII
)
_NOT_BASE64 = re.compile(r"[\s>\"'\\#]")
_LITERAL = re.compile(r"""b(['"])(\\x00(?:\\xff){6}\\x00(?:(?!\1)[ -\[\]-~]|\\[ -~])*+)\1""")


def in_base64(text: str) -> Iterator[tuple[int, bytes]]:
    for found in _BASE64.finditer(text):
        digits = _NOT_BASE64.sub("", found[0]).replace("_", "/").replace("-", "+")
        usable = digits if len(digits) % 4 != 1 else digits[:-1]
        for edid in split(binascii.a2b_base64(usable + "==")):
            yield found.start(), edid


def in_literals(text: str) -> Iterator[bytes]:
    for found in _LITERAL.finditer(text):
        try:
            with warnings.catch_warnings(action="ignore"):  # about escapes that Python lacks
                data = codecs.decode(found[2], "unicode_escape").encode("latin-1")
        except UnicodeError:
            continue
        yield from split(data)


def in_transcoded(data: bytes) -> Iterator[bytes]:
    """A binary that an editor took for ISO 8859-1 and saved as UTF-8."""
    start = data.find(HEADER.decode("latin-1").encode())
    if start >= 0:
        letters = data[start : start + 2 * MAX_SIZE].decode(errors="replace")
        recovered = letters.encode("latin-1", "replace")
        if not sum(recovered[:BLOCK_SIZE]) % 256:
            yield from split(recovered)

"""Turns a file's bytes into plain lines of text, undoing encodings and escapes."""

import re
from collections.abc import Callable

_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
# Each pattern starts with one fixed character, which makes it many times quicker to search for.
_ESCAPES = (
    (r"\\(?:r\\)?n", "\n"),
    (r"<br ?/?>", "\n"),
    (r"\\t", " "),
    (r"&(?:nbsp|gt|lt|quot);", " "),
    (r"\\/", "/"),
)
_WIDE_ESCAPES = (
    (r"[\x85\u2028\u2029]", "\n"),
    (r"[\u00ad\u200b-\u200f\u2060\ufeff]", ""),
)

_NUMBER = r"""(?:x"|\d*+'[hd]|0x|")?[0-9a-f]{1,16}+"?"""
# What source code puts between the bytes of an array, each with a clue that is quick to look for.
_LABELS = (
    (r"byte\(?\)", r"\(s?byte\)|\.tobyte\(\)"),  # Java, C#, Kotlin
    ("16#", r"\b16#(?=[0-9a-f]{1,2}#)"),  # VHDL
    # VHDL: `12 => x"00"` and `when x"0C" => data <= x"00"`
    (
        r'=> *+(?:x?"|\d|\w++ *+[<:]=)',
        rf"""(?:\bwhen |\b|(?="))(?<!\w){_NUMBER} *+=>(?: *+\w++ *+[<:]=)?(?= *+(?:x?"|\d))""",
    ),
    (r"\] *+<?= *+\d", r"\b\w++\[ *+\w++\] *+<?=(?= *+\d)"),  # `rom[12] = 8'h00`
    (r"= *+8'h", rf"\b{_NUMBER} *+: *+\w++ *+<?=(?= *+8'h)"),  # Verilog: `12: data = 8'h00`
)
# The contents of an FPGA's memory, which are written with the last byte first.
_BLOCK_RAM = r"""(?i)init_[0-9a-f]{2} *+(?:=> *+x"|\(256'h)([0-9a-f]{64})"""


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a file's byte order mark names."""
    return next((name for name in _MARKED if data.startswith("\ufeff".encode(name))), None)


def to_text(data: bytes) -> str:
    """Decode a file. Only ASCII matters, so unmarked wide encodings just lose their NULs."""
    encoding = marked_encoding(data)
    text = (data if encoding else data.replace(b"\0", b"")).decode(encoding or "utf-8", "replace")
    text = re.sub(r"\x1b\[[0-9;]{0,32}[mK]", "", text.removeprefix("\ufeff"))  # terminal colours
    return re.sub(r"\r\r*\n?", "\n", text)


def to_plain_lines(text: str) -> str:
    """Reduce text to ASCII lines, without the escapes of JSON and HTML."""
    for pattern, plain in _ESCAPES if text.isascii() else _ESCAPES + _WIDE_ESCAPES:
        text = re.sub(pattern, plain, text)
    return text.encode("ascii", "replace").decode()


def without_labels(text: str, blank: str | Callable[[re.Match[str]], str] = " ") -> str:
    """Remove the indices and casts between the values in source code. Lines stay in place."""
    lower = text.lower()
    if "init_" in lower:
        text = re.sub(_BLOCK_RAM, lambda found: bytes.fromhex(found[1])[::-1].hex(), text)
    for clue, label in _LABELS:
        if re.search(clue, lower):
            text = re.sub(label, blank, text, flags=re.IGNORECASE)
    return text

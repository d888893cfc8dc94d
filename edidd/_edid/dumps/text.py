"""Turns a file's bytes into plain lines of text, undoing encodings and escapes."""

import codecs
import re

from .budget import Deadline

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Each pattern starts with one fixed character, which makes it many times quicker to search for.
_ESCAPES = (
    (r"\r\r*\n?", "\n"),
    (r"\\(?:r\\)?n", "\n"),
    (r"<br ?/?>", "\n"),
    (r"\\t", " "),
    (r"&(?:nbsp|gt|lt|quot);", " "),
    (r"\\/", "/"),
    (r"\x1b\[[0-9;]{0,32}[mK]", ""),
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


def to_text(data: bytes) -> str:
    """Decode a file. Only ASCII matters, so unmarked wide encodings just lose their NULs."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding:
        return data.decode(encoding, "replace")
    return data.replace(b"\0", b"").decode("utf-8", "replace")


def to_plain_lines(text: str) -> str:
    """Reduce text to ASCII lines, without terminal colours or the escapes of JSON and HTML."""
    for pattern, plain in _ESCAPES if text.isascii() else _ESCAPES + _WIDE_ESCAPES:
        text = re.sub(pattern, plain, text)
    return text.encode("ascii", "replace").decode()


def without_labels(text: str, deadline: Deadline) -> str:
    """Remove the indices and casts between the values in source code. Lines stay in place."""
    lower = text.lower()
    if "init_" in lower:
        text = re.sub(_BLOCK_RAM, lambda found: bytes.fromhex(found[1])[::-1].hex(), text)
    for clue, label in _LABELS:
        deadline.check()
        if re.search(clue, lower):
            text = re.sub(label, " ", text, flags=re.IGNORECASE)
    return text

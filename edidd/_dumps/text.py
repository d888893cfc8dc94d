"""From a file's bytes to plain lines, whatever saved or carried them."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_BREAK = re.compile(r"\r+\n?|[\x85\u2028\u2029]|(?:\\r)?\\n|<br ?/?>")
_SPACE = re.compile(r"\\t|&(?:nbsp|gt|lt|quot);")
_INVISIBLE = re.compile(r"\x1b\[[0-9;]{0,32}[mK]|[\u00ad\u200b-\u200f\u2060\ufeff]")


def to_text(data: bytes) -> str:
    """Only ASCII matters, so wide encodings with no mark are read by dropping their NULs."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding:
        return data.decode(encoding, "replace")
    return data.replace(b"\0", b"").decode("utf-8", "replace")


def to_plain_lines(text: str) -> str:
    """In ASCII, without terminal colours, and with the escapes of JSON and HTML undone."""
    text = _SPACE.sub(" ", _LINE_BREAK.sub("\n", text))
    return _INVISIBLE.sub("", text).replace("\\/", "/").encode("ascii", "replace").decode()

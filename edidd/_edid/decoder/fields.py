"""Readers for the field encodings that the standards share."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")
Point = tuple[float, float]  # CIE x, y


def bit(value: int, position: int) -> bool:
    return value >> position & 1 == 1


def bits(value: int, high: int, low: int) -> int:
    """Bits `high` down to `low`, inclusive, as the standards write them."""
    return value >> low & (1 << high - low + 1) - 1


def little(data: bytes) -> int:
    return int.from_bytes(data, "little")


def flags(value: int, names: Sequence[T | None]) -> tuple[T, ...]:
    """The names of the set bits. `names` starts at bit 0, with None for a reserved bit."""
    if not value:
        return ()
    return tuple([name for n, name in enumerate(names) if value >> n & 1 and name is not None])


def choice(value: int, names: Sequence[T | None]) -> T | None:
    """The name of an enumerated value; None if it is reserved."""
    return names[value] if value < len(names) else None


def gamma(byte: int) -> float | None:
    """The gamma that a byte stands for, if it states one (E-EDID 3.6.3)."""
    return None if byte == 0xFF else (byte + 100) / 100


def oui(data: bytes) -> str:
    """An IEEE identifier, from bytes with the most significant first."""
    return data.hex("-").upper()


@lru_cache(maxsize=256)
def vendor_letters(code: int) -> str:
    """Three letters of five bits each (E-EDID 3.4.1)."""
    return "".join([chr(0x40 + (code >> shift & 0x1F)) for shift in (10, 5, 0)])


def cut(field: bytes) -> bytes:
    """A text field up to its newline, or the NUL that many monitors end it with."""
    return field.partition(b"\n")[0].partition(b"\0")[0]


def is_sound_text(field: bytes) -> bool:
    """Whether a text field is printable up to a newline, with spaces after it (E-EDID 3.10.3)."""
    content, _, padding = field.partition(b"\n")
    return content.decode("latin-1").isprintable() and not padding.strip(b" ")


def printable(text: str) -> str:
    """Trimmed text with a space for each control character, safe in a terminal and on the bus."""
    if not text.isprintable():
        text = "".join([letter if letter.isprintable() else " " for letter in text])
    return text.strip()


def text(field: bytes) -> str:
    """A text field as ISO 8859-1 (E-EDID appendix E). FFh is erased memory, not a letter."""
    return printable(cut(field).rstrip(b"\xff").decode("latin-1"))


def version_text(byte: int) -> str:
    """A version with its major number in the high four bits, and its minor in the low."""
    return f"{byte >> 4}.{byte & 0x0F}"

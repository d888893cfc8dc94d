"""The ways of writing bytes as numbers, each recognised by how it spells the header."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ..decoder.framing import HEADER

Read = Callable[[str], bytes]  # one word; raises ValueError if it is no such number

# A word, with the marks that C, VHDL, Verilog and assemblers put around a number. The text is in
# lower case. A very long word comes in pieces, so that no reading costs more than it uses.
WORD = re.compile(r"""(?:0x|\\x|x"|8'[hdb])?([0-9a-z]{1,4096})""")
_SIGNED_WORD = re.compile(r"(-?[0-9a-z]{1,4096}|-(?=\n))")
# Where a mail program or a terminal broke a line, perhaps in the middle of a number.
LINE_BREAK = r"[\\=]?[ \t]{0,8}+\n[ \t>]{0,24}+"
_BREAK = rf"(?:{LINE_BREAK})?"
_MARK = rf"""(?:0{_BREAK}x{_BREAK}|x{_BREAK}"?{_BREAK}|8'[hdb]|0(?=[0-9a-f]{{2}}h))?"""
_APART = rf"[^0-9a-z]{{1,40}}+{_MARK}"
_HEX_GAP = rf"h?+(?:{_APART})?"
_ANY_BYTE = "[0-9a-f]{2}"


class Spelling(NamedTuple):
    clues: tuple[str, ...]  # all of these are in the text of every EDID's first bytes
    header: re.Pattern[str]
    read: Read
    word: re.Pattern[str] = WORD
    is_guess: bool = False  # so that it is no error if no EDID follows


def _hex(word: str) -> bytes:
    if "x" in word:  # the mark's own line was broken
        word = word.removeprefix("0x").removeprefix("x")
        if not word:
            return b""
    return bytes.fromhex(word[:-1].removeprefix("0").zfill(2) if word[-1] == "h" else word.zfill(2))


def _widened(word: str) -> bytes:
    """Read a hex byte that C's printf may have widened to 32 bits: 80h comes out as ffffff80."""
    digits = word.removeprefix("ffffff") if len(word) == 8 else word
    if len(digits) > 2:
        raise ValueError(word)
    return _hex(digits)


def _signed(word: str) -> bytes:
    """Read a decimal byte that may be negative, as Java's run from -128 to 127."""
    if len(word) > 4 or not -128 <= int(word) <= 255:
        raise ValueError(word)
    return bytes([int(word) & 0xFF])


def _number(base: int, size: int = 1, digits: int | None = None) -> Read:
    """Make a reader of numbers in a base. Wide ones are little-endian, as from hexdump on a PC."""

    def read(word: str) -> bytes:
        if len(word) > 11 or digits not in (None, len(word)) or int(word, base) >> 8 * size:
            raise ValueError(word)
        return int(word, base).to_bytes(size, "little")

    return read


def _words(*words: str) -> re.Pattern[str]:
    return re.compile(_APART.join(words) + "(?![0-9a-z])")


def _bytes(zero: str, ones: str) -> re.Pattern[str]:
    """Make the header's pattern, given how 00h and FFh are written."""
    return _words(zero, *[_BREAK.join(ones)] * 6, zero)


def _hex_header() -> re.Pattern[str]:
    return re.compile(_HEX_GAP.join(_BREAK.join(f"{byte:02x}") for byte in HEADER))


def _signed_header() -> re.Pattern[str]:
    return re.compile(rf"0(?:[^-0-9a-z]{{1,40}}+-{_BREAK}1){{6}}[^-0-9a-z]{{1,40}}+0(?![0-9a-z])")


def _damaged_header() -> re.Pattern[str]:
    """Match a hex header with one wrong byte, as a kernel logs it. No vendor code starts FFh."""
    gap = r"(?:[^0-9a-z]{1,24}+(?:0x)?)?"
    *earlier, right = (f"{byte:02x}" for byte in HEADER)
    damaged = _ANY_BYTE
    for pair in reversed(earlier):  # either this byte is the wrong one, or a later one is
        damaged = f"(?:{pair}{gap}{damaged}|{_ANY_BYTE}{gap}{right})"
        right = f"{pair}{gap}{right}"
    return re.compile(rf"(?<![0-9a-wyz])(?!00 ?[:|] ){damaged}(?!{gap}ff)")  # not an offset


SPELLINGS = (
    Spelling(("0", "ff"), _hex_header(), _hex),
    Spelling(("0", "ff"), _bytes("0", "ff"), _hex),
    Spelling(("0", "ffffffff"), _bytes("00?", "ffffffff"), _widened),
    Spelling(("ff00", "00ff"), _words("ff00", "ffff", "ffff", "00ff"), _number(16, 2, 4)),
    Spelling(("ffffff00", "00ffffff"), _words("ffffff00", "00ffffff"), _number(16, 4, 8)),
    Spelling(("0", "255"), _bytes("00{0,2}", "255"), _number(10)),
    Spelling(("0", "-1"), _signed_header(), _signed, _SIGNED_WORD),
    Spelling(("000", "377"), _bytes("000", "377"), _number(8, 1, 3)),
    Spelling(("177400",), _words("177400", "177777", "177777", "000377"), _number(8, 2, 6)),
    Spelling(("0" * 8, "1" * 8), _bytes("0" * 8, "1" * 8), _number(2, 1, 8)),
    Spelling(("00", "ff", "01"), _damaged_header(), _hex, is_guess=True),
)

"""The ways of writing bytes as numbers, each known by what it makes of the header."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .._decoder.framing import HEADER

# A word, with the marks that C, Verilog and assemblers put around a number. The text is in
# lower case. A very long word comes in pieces, so that no reading costs more than it uses.
WORD = re.compile(r"(?:0x|\\x|8'h)?([0-9a-z]{1,4096})")
_APART = r"[^0-9a-z]{1,24}"
_HEX_GAP = r"h?(?:[^0-9a-z]{1,24}(?:0x|x|8'h|0(?=[0-9a-f]{2}h))?)?"


class Spelling(NamedTuple):
    header: re.Pattern[str]
    read: Callable[[str], bytes]  # one word; raises ValueError if it is no such number


def _hex(word: str) -> bytes:
    return bytes.fromhex(word[:-1].removeprefix("0").zfill(2) if word[-1] == "h" else word.zfill(2))


def _number(base: int, size: int = 1, digits: int | None = None) -> Callable[[str], bytes]:
    """Numbers wider than a byte are little-endian, as hexdump and od print them on a PC."""

    def read(word: str) -> bytes:
        if len(word) > 11 or digits not in (None, len(word)) or int(word, base) >> 8 * size:
            raise ValueError(word)
        return int(word, base).to_bytes(size, "little")

    return read


def _spelling(pattern: str, read: Callable[[str], bytes]) -> Spelling:
    return Spelling(re.compile(pattern), read)


def _words(*words: str) -> str:
    return f"{_APART}(?:0x)?".join(words) + "(?![0-9a-z])"


def _hex_header(wrong: int | None = None) -> str:
    pairs = ["[0-9a-f]{2}" if n == wrong else f"{byte:02x}" for n, byte in enumerate(HEADER)]
    return _HEX_GAP.join(pairs)


SPELLINGS = (
    _spelling(_hex_header(), _hex),
    _spelling(_words("0", *["ff"] * 6, "0"), _hex),
    _spelling(_words("ff00", "ffff", "ffff", "00ff"), _number(16, 2, 4)),
    _spelling(_words("ffffff00", "00ffffff"), _number(16, 4, 8)),
    _spelling(_words("0{1,3}", *["255"] * 6, "0{1,3}"), _number(10)),
    _spelling(_words("000", *["377"] * 6, "000"), _number(8, 1, 3)),
    _spelling(_words("177400", "177777", "177777", "000377"), _number(8, 2, 6)),
)


def damaged_headers() -> list[Spelling]:
    """Hex with one wrong byte in the header, as a kernel logs a bad EDID."""
    return [_spelling(_hex_header(wrong), _hex) for wrong in range(len(HEADER))]

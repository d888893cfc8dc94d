"""Numbers, sizes and ranges as people type them: with a unit, or a decimal comma."""

import re

from .errors import EditError

NUMBER = r"[0-9]{1,10}(?:[.,][0-9]{1,9})?"
TIMES = r" ?[x\u00d7*] ?"

_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, '"': 25.4}
_LENGTH = rf"({NUMBER}) ?({'|'.join(_MILLIMETRES)})?"
_RATE = rf"({NUMBER})(?: ?hz)?"


def plain(text: str) -> str:
    """The text in lower case, with single spaces and none at its ends."""
    return " ".join(text.lower().split())


def number(digits: str) -> float:
    """The value of something that `NUMBER` matches."""
    return float(digits.replace(",", "."))


def quantity(text: str, unit: str = "") -> float:
    """A number, which its unit may follow. `unit` is a pattern."""
    if found := re.fullmatch(rf"({NUMBER})(?: ?(?:{unit}))?", plain(text)):
        return number(found[1])
    raise EditError(f"{text!r} is no number")


def size_mm(text: str) -> tuple[int, int]:
    """A width and a height in whole millimetres, from those or centimetres or inches."""
    found = re.fullmatch(_LENGTH + TIMES + _LENGTH, plain(text))
    if not found:
        raise EditError(f"{text!r} is not of the form 597x336, in mm unless cm or in follows")
    width, width_unit, height, unit = found.groups()
    return (
        round(number(width) * _MILLIMETRES[width_unit or unit or "mm"]),
        round(number(height) * _MILLIMETRES[unit or width_unit or "mm"]),
    )


def range_hz(text: str) -> tuple[int, int]:
    """The ends of a range in whole hertz, which is all that an EDID holds."""
    found = re.fullmatch(rf"{_RATE} ?(?:[-\u2013\u2014~]|\.\.|to) ?{_RATE}", plain(text))
    if not found:
        raise EditError(f"{text!r} is not of the form 48-144, in hertz")
    return round(number(found[1])), round(number(found[2]))

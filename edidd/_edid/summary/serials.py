"""Whether a serial number tells one unit from another, or is the same in all of them."""

import re

# Each of these numbers is found in many different models of real monitors.
_FILLER_NUMBERS = (
    *(1, 0x01000000, 0x01000001, 0x80000000),
    *(123456, 12345678, 0x12345678, 20000000),
    0x5445,  # BenQ
    0x01000E00,  # Samsung televisions
)
_SAMSUNG_FILLER = "H1AK500000"  # the number beside it is a code for the model
_FILLER_TEXT = re.compile(
    r"""
    0*1? | (.)\1+                   # 0000000000001, or one character repeated
    | 0?1234(5(6(7(8(9\d*)?)?)?)?)?  # counting up
    | serial.?(number|no)?.? | demoset.* | n/?a | none | unknown
    """,
    re.VERBOSE | re.IGNORECASE,
)


def has_serial(text: str | None, number: int | None) -> bool:
    return text != _SAMSUNG_FILLER and (_is_real_text(text) or _is_real_number(number))


def _is_real_text(text: str | None) -> bool:
    return text is not None and not _FILLER_TEXT.fullmatch(text)


def _is_real_number(number: int | None) -> bool:
    if number is None or number in _FILLER_NUMBERS:
        return False
    return len(set(number.to_bytes(4, "little"))) > 1  # not 01010101h and its like

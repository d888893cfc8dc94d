"""The keys that can be set: one table for the edit, its help and its completions."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import partial
from math import isclose
from typing import Generic, NamedTuple, TypeVar

from ..decoder.cta.hdmi_forum import FRL_GBPS
from ..decoder.fields import Point
from ..modes.links import HDMI_2_MHZ
from ..summary.model import Monitor
from . import capability_edits, dropping, field_edits, identity_edits, range_limits, typed, version
from .draft import Draft
from .errors import EditError

T = TypeVar("T")

_NONE = ("none", "null", "")
_TRUTHS = {"true": True, "yes": True, "on": True, "1": True}
_TRUTHS |= {"false": False, "no": False, "off": False, "0": False}
_NITS = "nits?|cd/m[2\u00b2]"


class _Values(NamedTuple, Generic[T]):
    """The values that a key takes: in words, and how to read one. That raises ValueError."""

    text: str
    read: Callable[[str], T]
    choices: Sequence[str] = ()


class Assignment(NamedTuple):
    """A value that has been read, and how to write it."""

    value: object
    write: Callable[[Draft], None]


class Setting(NamedTuple):
    """A key that can be set. What is stored may miss the value by `step`, or by that `share`."""

    takes: str
    choices: Sequence[str]
    read: Callable[[str], Assignment]
    step: float
    share: float

    def is_near(self, found: object, wanted: object) -> bool:
        if isinstance(wanted, bool):
            return bool(found) == wanted
        if isinstance(found, tuple) and isinstance(wanted, tuple):
            return len(found) == len(wanted) and all(map(self.is_near, found, wanted))
        if isinstance(found, int | float) and isinstance(wanted, int | float):
            return isclose(found, wanted, rel_tol=self.share, abs_tol=self.step)
        return found == wanted


def _field(
    values: _Values[T], write: Callable[[Draft, T], None], *, step: float = 0, share: float = 0
) -> Setting:
    def read(text: str) -> Assignment:
        try:
            value = values.read(text)
        except (ValueError, KeyError):
            raise EditError(f"it takes {values.text}, and not {text!r}") from None
        return Assignment(value, lambda draft: write(draft, value))

    return Setting(values.text, values.choices, read, step, share)


def _real(low: float, high: float, unit: str = "", spellings: str = "") -> _Values[float]:
    def read(text: str) -> float:
        if not low <= (value := typed.quantity(text, spellings or unit.lower())) <= high:
            raise ValueError
        return value

    return _Values(f"{low:.10g} to {high:.10g} {unit}".strip(), read)


def _whole(low: int, high: int, unit: str = "") -> _Values[int]:
    words, read, _ = _real(low, high, unit)
    return _Values(words, lambda text: round(read(text)))


def _code(high: int) -> _Values[int]:
    def read(text: str) -> int:
        value = int(text, 10 if text.strip().isdecimal() else 16)
        if not 0 <= value <= high:
            raise ValueError
        return value

    return _Values(f"a number, in decimal or as hex up to 0x{high:X}", read)


def _among(options: Sequence[T], unit: str = "") -> _Values[T]:
    by_name = {str(one): one for one in options}

    def read(text: str) -> T:
        return by_name[re.sub(rf" ?({unit})$", "", typed.plain(text))]

    return _Values(", ".join(by_name), read, [*by_name])


def _some_of(options: Sequence[T]) -> _Values[tuple[T, ...]]:
    words, read, _ = _among(options)

    def read_all(text: str) -> tuple[T, ...]:
        names = [] if typed.plain(text) in _NONE else text.replace(",", " ").split()
        return tuple(sorted({*map(read, names)}, key=options.index))

    return _Values(f"any of {words}; or none", read_all)


def _or_none(values: _Values[T]) -> _Values[T | None]:
    def read(text: str) -> T | None:
        return None if typed.plain(text) in _NONE else values.read(text)

    choices = [*values.choices, "none"] if values.choices else []
    return _Values(f"{values.text}; or none", read, choices)


def _like(words: str, pattern: str, spell: Callable[[str], str]) -> _Values[str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text.strip(), re.ASCII | re.IGNORECASE):
            raise ValueError
        return spell(text.strip())

    return _Values(words, read)


def _point(text: str) -> Point:
    x, y = map(_real(0, 1).read, re.split(r",? |[;/]|,(?=\d\.)", typed.plain(text)))
    return x, y


def _serial_number(text: str) -> int | None:
    return _or_none(_code(0xFFFFFFFF)).read(text) or None


def _set_hdmi(draft: Draft, is_hdmi: bool) -> None:
    if is_hdmi:
        field_edits.add_hdmi(draft)
    elif draft.monitor.hdmi:
        dropping.drop(draft, "hdmi")


def _luminance(name: str, low: float, high: float, step: float = 0) -> Setting:
    values = _real(low, high, "cd/m2", _NITS)
    return _field(values, partial(field_edits.set_luminance, name), step=step, share=0.02)


def _limit(name: str, unit: str) -> Setting:
    return _field(_whole(1, range_limits.MOST_RATE, unit), partial(range_limits.set_rate, name))


_BOOLEAN = _Values("true or false", lambda text: _TRUTHS[typed.plain(text)], ("true", "false"))
_TEXT = _Values("1 to 13 characters", str)
_POINT = _Values("CIE x and y, as in 0.64,0.33", _point)

# By the dotted keys of a monitor's JSON.
SETTINGS: dict[str, Setting] = {
    "vendor_id": _field(_like("three letters", "[a-z]{3}", str.upper), field_edits.set_vendor),
    "product_code": _field(_code(0xFFFF), field_edits.set_product_code),
    "serial_number": _field(
        _Values(_or_none(_code(0xFFFFFFFF)).text, _serial_number), field_edits.set_serial_number
    ),
    "name": _field(_TEXT, identity_edits.set_name),
    "serial": _field(_TEXT, identity_edits.set_serial_text),
    "year": _field(
        _whole(field_edits.FIRST_YEAR, field_edits.FIRST_YEAR + 255), field_edits.set_year
    ),
    "week": _field(_or_none(_whole(1, 54)), field_edits.set_week),
    "is_model_year": _field(_BOOLEAN, field_edits.set_model_year),
    "edid_version": _field(_among(["1.4"]), lambda draft, _: version.raise_to_1_4(draft)),
    "digital": _field(_BOOLEAN, field_edits.set_digital),
    "bits_per_color": _field(
        _or_none(_among([*filter(None, version.DEPTHS)], "bpc|bits?")),
        field_edits.set_bits_per_color,
    ),
    "color.srgb_default": _field(_BOOLEAN, field_edits.set_srgb_default),
    "color.gamma": _field(_real(1, 3.54), field_edits.set_gamma, step=0.01),
    **{
        f"color.{name}": _field(_POINT, partial(field_edits.set_primary, name), step=0.001)
        for name in field_edits.PRIMARIES
    },
    "range_limits.min_v_hz": _limit("min_v_hz", "Hz"),
    "range_limits.max_v_hz": _limit("max_v_hz", "Hz"),
    "range_limits.min_h_khz": _limit("min_h_khz", "kHz"),
    "range_limits.max_h_khz": _limit("max_h_khz", "kHz"),
    "range_limits.max_pixel_clock_mhz": _field(
        _real(1, 2550, "MHz"), range_limits.set_clock, step=10
    ),
    "hdr.eotfs": _field(_some_of([*capability_edits.EOTF_BITS]), field_edits.set_eotfs),
    "hdr.max_luminance": _luminance("max_luminance", 51, 12500),
    "hdr.max_frame_average_luminance": _luminance("max_frame_average_luminance", 51, 12500),
    "hdr.min_luminance": _luminance("min_luminance", 0, 125, step=0.1),
    "hdmi": _field(_BOOLEAN, _set_hdmi),
    "hdmi.physical_address": _field(
        _like("four hex digits, as in 1.0.0.0", r"[0-9a-f](\.[0-9a-f]){3}", str.lower),
        field_edits.set_physical_address,
    ),
    "hdmi.max_tmds_mhz": _field(_real(25, HDMI_2_MHZ, "MHz"), field_edits.set_max_tmds, step=5),
    "hdmi.max_frl_gbps": _field(
        _or_none(_among(FRL_GBPS, "g|gbps|gbit/s")), field_edits.set_max_frl
    ),
    "hdmi.deep_color_bits": _field(_some_of((10, 12, 16)), field_edits.set_deep_color),
}


def find_setting(key: str) -> Setting:
    if key in SETTINGS:
        return SETTINGS[key]
    guesses = [one for one in SETTINGS if key and key in one] or get_close_matches(key, SETTINGS, 1)
    advice = f"did you mean {' or '.join(guesses[:3])}?" if guesses else ", ".join(SETTINGS)
    raise EditError(f"{key!r} cannot be set; {'the keys are ' * (not guesses)}{advice}")


def value_of(monitor: Monitor, key: str) -> object:
    """What a key of the table is now; None if what holds it is absent."""
    value: object = monitor
    for name in key.split("."):
        value = getattr(value, name, None)
    return value

"""The differences between two EDIDs, for people."""

from collections.abc import Iterable, Iterator
from dataclasses import fields

from edidd._edid.comparing import Difference, Place, Span
from edidd._edid.decoder.faults import Diagnostic
from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.decoder.record import Record
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.spelling import size_text

from ..status import as_text
from .details import timing_text, value_text


def difference_lines(differences: Iterable[Difference]) -> Iterator[str]:
    """The differences as `key: old -> new`, or for a set as a line for each member, with - or +."""
    for one in differences:
        if one.is_set and isinstance(one.a, tuple) and isinstance(one.b, tuple):
            yield f"{one.key}:"
            yield from (f"  - {_text(member)}" for member in one.a)
            yield from (f"  + {_text(member)}" for member in one.b)
        elif one.key.endswith("_resolution"):
            yield f"{one.key}: {_size(one.a)} -> {_size(one.b)}"
        else:
            yield f"{one.key}: {_text(one.a)} -> {_text(one.b)}"


def place_lines(places: Iterable[Place]) -> Iterator[str]:
    for place in places:
        a, b = place.a, place.b
        heading = f"block {place.block}, {place.name}"
        if a and b and a.raw == b.raw:
            yield f"{heading}: moved from 0x{a.offset:02x} to 0x{b.offset:02x}"
        elif a and b:
            offsets = " and ".join(dict.fromkeys(f"0x{span.offset:02x}" for span in (a, b)))
            yield f"{heading} at {offsets}: {a.raw.hex()} -> {b.raw.hex()}"
            yield from (f"  {line}" for line in difference_lines(place.differences))
        elif a:
            yield heading + _only("A", a)
        elif b:
            yield heading + _only("B", b)


def _only(side: str, span: Span) -> str:
    if len(span.raw) == BLOCK_SIZE:
        return f": only in {side}"
    return f" at 0x{span.offset:02x}: only in {side}: {span.raw.hex()}"


def _size(value: object) -> str:
    return size_text(*value) if isinstance(value, tuple) else _text(value)


def _text(value: object) -> str:
    match value:
        case None | ():
            return "none"
        case Timing():
            return timing_text(value)
        case Diagnostic():
            return f"{value.severity} {value.code}: {value.message}"
        case Record():
            items = ((field.name, getattr(value, field.name)) for field in fields(value))
            return "; ".join(f"{key} {_text(one)}" for key, one in items if one not in (None, ()))
        case (Record(), *_):
            return ", ".join(f"({_text(member)})" for member in value)
        case dict():
            return ", ".join(f"{key} {_text(one)}" for key, one in value.items())
        case float():
            return str(value).removesuffix(".0")  # rounding could hide the difference
        case bytes():
            return value.hex()
    return as_text(value_text(value))

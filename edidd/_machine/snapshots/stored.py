"""A snapshot as JSON, for a report. Every field of the value is written, and read back checked."""

import base64
import json
from dataclasses import fields, is_dataclass
from enum import Enum
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.modelines import modeline, parse_modeline

from .snapshot import Snapshot

VERSION = 1
HEADING = f"Snapshot, format {VERSION}:"  # the line before each one


def to_text(snapshot: Snapshot) -> str:
    """JSON that may be broken into lines at any space."""
    return json.dumps(_plain(snapshot)).replace("  ", " \\u0020")


def from_text(text: str) -> Snapshot:
    """The snapshot at the start of a text. Keys that a later release adds are ignored.

    Raises ValueError if it is damaged.
    """
    try:
        snapshot = _typed(Snapshot, json.JSONDecoder().raw_decode(text)[0])
    except (TypeError, RecursionError) as error:
        raise ValueError(str(error)) from None
    assert isinstance(snapshot, Snapshot)
    return snapshot


def _plain(value: object) -> object:
    if isinstance(value, Timing):
        return modeline(value)
    if isinstance(value, bytes):  # not hex, or `decode` would find each EDID in a report twice
        return " ".join(
            base64.b32encode(value[at : at + 40]).decode() for at in range(0, len(value), 40)
        )
    if names := _names(type(value)):
        return {name: _plain(getattr(value, name)) for name in names}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value


def _names(kind: type) -> list[str]:
    """The fields of a record or a named tuple."""
    return (
        [one.name for one in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", [])
    )


def _typed(kind: object, value: object) -> object:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        return None if value is None and NoneType in arguments else _typed(arguments[0], value)
    if origin is Literal and value in arguments:
        return value
    if origin is tuple and isinstance(value, list):
        return tuple(_typed(arguments[0], item) for item in value)
    if kind is Timing and isinstance(value, str):
        return parse_modeline(value)
    if kind is bytes and isinstance(value, str):
        return base64.b32decode("".join(value.split()))
    if kind is type(value):
        return value
    if isinstance(kind, type) and issubclass(kind, Enum):
        return kind(value)
    if isinstance(kind, type) and kind is not Timing and isinstance(value, dict):
        hints, known = get_type_hints(kind), [name for name in _names(kind) if name in value]
        if known:
            return kind(**{name: _typed(hints[name], value[name]) for name in known})
    raise ValueError(f"{value!r:.40} is out of place")

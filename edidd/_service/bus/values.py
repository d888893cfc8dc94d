"""Bus signatures from the records' annotations, and bus values from the records."""

from dataclasses import fields
from functools import cache
from itertools import repeat
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import dbus

from edidd._edid.decoder.record import Record
from edidd._edid.summary.model import CONNECTOR_KEYS, Monitor

from .names import property_name

_SIGNATURES: dict[object, str] = {
    str: "s",
    bool: "b",
    int: "u",
    float: "d",
    bytes: "ay",
    dict[str, int]: "a{su}",
}
_SIMPLE = {
    "s": (dbus.String, ""),
    "b": (dbus.Boolean, False),
    "y": (dbus.Byte, 0),
    "q": (dbus.UInt16, 0),
    "u": (dbus.UInt32, 0),
    "t": (dbus.UInt64, 0),
    "d": (dbus.Double, 0.0),
    "ay": (dbus.ByteArray, b""),
}


def _signature(annotation: object) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return str(arguments[1])
    if origin is Literal:
        return "s"
    if origin in (Union, UnionType):
        return _signature(next(one for one in arguments if one is not NoneType))
    if origin is tuple and arguments[-1] is ...:
        return f"a{_signature(arguments[0])}"
    if origin is tuple:
        return f"({''.join(map(_signature, arguments))})"
    return _SIGNATURES.get(annotation, "a{sv}")


@cache
def signatures(record: type) -> dict[str, str]:
    """The bus signature of each field of a record."""
    return {field.name: _signature(field.type) for field in fields(record)}


@cache
def properties_of(record: type) -> dict[str, tuple[str, str]]:
    """A record's bus properties by name, each with its field and its signature."""
    elsewhere = CONNECTOR_KEYS if record is Monitor else ()
    return {
        property_name(key): (key, signature)
        for key, signature in signatures(record).items()
        if key not in elsewhere
    }


def to_properties(record: Record, only: tuple[str, ...] | None = None) -> dict[str, Any]:
    kind: type = type(record)
    table, values = properties_of(kind), vars(record)
    return {name: to_bus(table[name][1], values[table[name][0]]) for name in only or table}


def to_bus(signature: str, value: Any) -> Any:
    """A value as a bus type. None becomes the type's zero, and in a dictionary is left out."""
    if simple := _SIMPLE.get(signature):
        return simple[0](simple[1] if value is None else value)
    match signature:
        case "(uud)":
            value = value and (value.width, value.height, value.refresh_hz)
        case "a(uudb)":
            modes = [(one.width, one.height, one.refresh_hz, one.interlaced) for one in value]
            return dbus.Array(modes, signature="(uudb)")
        case "a{sv}":
            return dbus.Dictionary(_entries(value) if value else {}, signature="sv")
        case "a{su}":
            return dbus.Dictionary(value, signature="su")
        case "aa{sv}":
            return dbus.Array(map(_entries, value), signature="a{sv}")
    if signature.startswith("("):
        # In a variant, dbus-python goes by the members' types and not by the struct's signature.
        return dbus.Struct(map(to_bus, signature[1:-1], value or repeat(None)))
    return dbus.Array(value, signature=signature[1:])


def _entries(record: Record) -> dict[str, Any]:
    kind: type = type(record)
    table = signatures(kind)
    return {
        key: to_bus(table[key], value)
        for key, value in vars(record).items()
        if value is not None and value != ()
    }

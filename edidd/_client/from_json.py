"""A Monitor from the daemon's JSON. The daemon may be older or newer than this client."""

from dataclasses import MISSING, fields
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from edidd._edid.decoder.record import Record
from edidd._edid.summary.model import Monitor

from . import Document

R = TypeVar("R", bound=Record)


def monitor_from(document: Document) -> Monitor:
    """Build a Monitor. Unknown keys are ignored; a missing one gets its default or type's zero."""
    return _record(Monitor, document)


def _record(cls: type[R], document: Document) -> R:
    values = {
        field.name: _value(field.type, document.get(field.name))
        for field in fields(cls)
        if document.get(field.name) is not None or field.default is MISSING
    }
    return cls(**values)


def _value(annotation: Any, value: Any) -> object:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _value(arguments[0], value)
    if origin in (Union, UnionType):
        if value is None and NoneType in arguments:
            return None
        return _value(arguments[0], value)
    if origin is Literal:  # a newer daemon may know more words
        return "" if value is None else value
    if origin is tuple and arguments[-1] is ...:
        return tuple(_value(arguments[0], item) for item in value or ())
    if origin is tuple:
        return tuple(map(_value, arguments, value or [None] * len(arguments)))
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return _record(annotation, value or {})
    if annotation is bytes:
        return bytes.fromhex(value or "")
    return annotation() if value is None else value

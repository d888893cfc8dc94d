"""A monitor's JSON from its bus properties, for one that left before it could be described.

The properties have all but the blocks, and the timings of the modes.
"""

from dataclasses import fields
from typing import Any

from edidd._edid.summary.document import SCHEMA, to_dict
from edidd._edid.summary.model import Monitor
from edidd._service.bus.names import property_name

from . import Document
from .from_json import monitor_from

_MODE_KEYS = ("width", "height", "refresh_hz", "interlaced")


def document_from(properties: Document) -> Document:
    said = {field.name: properties.get(property_name(field.name)) for field in fields(Monitor)}
    known = {key: _as_json(key, value) for key, value in said.items() if not _is_absent(value)}
    return {"schema": SCHEMA, "file": None, **to_dict(monitor_from(known)), "blocks": []}


def _is_absent(value: object) -> bool:
    """Whether a bus value stands for null, for which the bus sends the type's zero."""
    if isinstance(value, tuple):
        return not any(value)
    return not value and not isinstance(value, bool)


def _as_json(key: str, value: Any) -> object:
    match key:
        case "edid":
            return bytes(value).hex()
        case "preferred_mode":
            return dict(zip(_MODE_KEYS, value, strict=False), preferred=True)
        case "modes":
            return [dict(zip(_MODE_KEYS, mode, strict=False)) for mode in value]
    return value

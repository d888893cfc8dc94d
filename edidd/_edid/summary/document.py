"""The JSON form of a monitor."""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from ..decoder.record import Record
from .model import LIVE_KEYS, Monitor

if TYPE_CHECKING:  # a client writes JSON without loading the decoder
    from ..decoder.edid import Edid

SCHEMA = 1


def _plain(value: object) -> object:
    return value.hex() if isinstance(value, bytes) else vars(value)


to_json = json.JSONEncoder(
    default=_plain, separators=(",", ":"), check_circular=False, allow_nan=False
).encode

# Modes are half of a monitor's JSON, and most come from the same few tables.
_mode_json = lru_cache(maxsize=512)(to_json)


def _keys(value: Record) -> dict[str, object]:
    """A value's JSON keys. The live ones are there only for a monitor on a connector."""
    keys = vars(value).copy()
    if isinstance(value, Monitor) and value.connector is None:
        for key in LIVE_KEYS:
            del keys[key]
    return keys


def to_dict(value: Record) -> dict[str, Any]:
    """The JSON keys and values of a monitor or any other result: tuples as lists, bytes as hex."""
    public = {key: one for key, one in _keys(value).items() if not key.startswith("_")}
    document: dict[str, Any] = json.loads(to_json(public))
    return document


def describe(monitor: Monitor, edid: "Edid | None", file: str | None = None, **more: object) -> str:
    """A monitor and its decoded blocks, as one line of JSON."""
    keys = {"schema": SCHEMA, "file": file, **_keys(monitor), **more}
    del keys["modes"]
    modes, blocks = ",".join(map(_mode_json, monitor.modes)), to_json(edid.blocks if edid else ())
    return f'{to_json(keys)[:-1]},"modes":[{modes}],"blocks":{blocks}}}'


def describe_setup(setup_id: str, described: Iterable[str], lid: str = "") -> str:
    return f'{{"setup_id":"{setup_id}","lid":"{lid}","monitors":[{",".join(described)}]}}'

"""The JSON form of a monitor."""

import json
from collections.abc import Iterable

from .._decoder.edid import Edid
from .model import LIVE_KEYS, Monitor

SCHEMA = 1


def _plain(value: object) -> object:
    return value.hex() if isinstance(value, bytes) else vars(value)


to_json = json.JSONEncoder(
    default=_plain, separators=(",", ":"), check_circular=False, allow_nan=False
).encode


def describe(monitor: Monitor, edid: Edid | None, file: str | None = None, **more: object) -> str:
    """One line of JSON. The live keys are there only for a monitor on a connector."""
    document = {"schema": SCHEMA, "file": file, **vars(monitor), **more}
    if monitor.connector is None:
        for key in LIVE_KEYS:
            del document[key]
    document["blocks"] = edid.blocks if edid else ()
    return to_json(document)


def describe_setup(setup_id: str, described: Iterable[str]) -> str:
    return f'{{"setup_id":"{setup_id}","monitors":[{",".join(described)}]}}'

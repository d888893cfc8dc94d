"""The history as bytes, and what damage leaves of it.

docs/reference/compatibility.md has the format.
"""

import contextlib
import json
import re
from dataclasses import fields
from typing import Annotated, Literal

from edidd._edid.decoder.fields import printable
from edidd._edid.decoder.framing import has_base_block, is_failed_read, trim
from edidd._edid.decoder.record import Record

VERSION = 1
_LATEST_TIME = 1 << 37  # seconds; still a four-digit year

Seconds = Annotated[int, "t"]  # since 1970, UTC
Trouble = Literal["damaged", "newer"]


class Entry(Record):
    """A monitor that has been seen. Twins and tiles have one each, with the same id."""

    id: str
    label: str
    edid: bytes
    first_seen: Seconds
    last_seen: Seconds
    last_connector: str


class Sighting(Record):
    """An EDID that a connector has had, and the most modes that the kernel kept of it there."""

    connector: str
    edid: bytes
    kernel_modes: tuple[str, ...]
    last_seen: Seconds


def serialize(entries: list[Entry], sightings: list[Sighting]) -> str:
    lists = {"monitors": entries, "sightings": sightings}
    return json.dumps({"version": VERSION, **lists}, default=_plain) + "\n"


def _plain(value: Record | bytes) -> object:
    return value.hex() if isinstance(value, bytes) else vars(value)


def parse_sightings(data: bytes, entries: list[Entry]) -> list[Sighting]:
    """A history file's sound sightings. Where it has no list of them, its entries stand in."""
    with contextlib.suppress(ValueError, RecursionError):
        match json.loads(data):
            case {"sightings": list(stored)}:
                return list(filter(None, map(_sighting, stored)))
    return [
        Sighting(
            connector=one.last_connector, edid=one.edid, kernel_modes=(), last_seen=one.last_seen
        )
        for one in entries
        if has_base_block(one.edid)
    ]


def _sighting(stored: object) -> Sighting | None:
    match stored:
        case {
            "connector": str(connector),
            "edid": str(digits),
            "kernel_modes": list(modes),
            "last_seen": int(last_seen),
        } if 0 <= last_seen < _LATEST_TIME:
            with contextlib.suppress(ValueError):
                return Sighting(
                    connector=printable(connector),
                    edid=trim(bytes.fromhex(digits)),
                    kernel_modes=tuple(printable(str(mode)) for mode in modes),
                    last_seen=last_seen,
                )
    return None


def parse(data: bytes) -> tuple[list[Entry], Trouble | None]:
    """Read a history file: its sound entries, and the trouble if that is not all there is."""
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        document = None
    match document:
        case {"version": int(version)} if version > VERSION:
            return _salvage(data), "newer"
        case {"version": version, "monitors": list(stored)} if version == VERSION:
            entries = list(filter(None, map(_entry, stored)))
            return entries, None if len(entries) == len(stored) else "damaged"
    return _salvage(data), "damaged"


def _salvage(data: bytes) -> list[Entry]:
    """The entries that survive in a damaged file, found by parsing each by itself."""
    keys = "|".join(field.name for field in fields(Entry))
    # A byte that is not UTF-8 becomes a NUL, which JSON refuses even inside a string.
    text = data.decode(errors="replace").replace("\N{REPLACEMENT CHARACTER}", "\0")
    decoder, entries = json.JSONDecoder(), []
    for piece in re.split(rf'(?=\{{\s*"(?:{keys})")', text):
        with contextlib.suppress(ValueError, RecursionError):
            entries.append(_entry(decoder.raw_decode(piece)[0]))
    return list(filter(None, entries))


def _entry(stored: object) -> Entry | None:
    match stored:
        case {
            "id": str(monitor_id),
            "label": str(label),
            "edid": str(digits),
            "first_seen": int(first_seen),
            "last_seen": int(last_seen),
            "last_connector": str(last_connector),
        } if 0 <= first_seen < _LATEST_TIME and 0 <= last_seen < _LATEST_TIME:
            with contextlib.suppress(ValueError):
                edid = bytes.fromhex(digits)
                return Entry(
                    id=printable(monitor_id),
                    label=printable(label),
                    edid=edid if is_failed_read(edid) else trim(edid),  # 1.0 stored those too
                    first_seen=first_seen,
                    last_seen=last_seen,
                    last_connector=printable(last_connector),
                )
    return None

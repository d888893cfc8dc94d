"""The history as bytes (docs/compatibility.md has the format), and what damage leaves of it."""

import contextlib
import json
import re
from dataclasses import fields
from typing import Annotated, Literal

from edidd._edid.decoder.fields import printable
from edidd._edid.decoder.framing import is_failed_read, trim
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


def serialize(entries: list[Entry]) -> str:
    monitors = [vars(entry) | {"edid": entry.edid.hex()} for entry in entries]
    return json.dumps({"version": VERSION, "monitors": monitors}) + "\n"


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

"""The history on disk (docs/compatibility.md has the format)."""

import contextlib
import json
import logging
import os
import threading
from itertools import count
from typing import Annotated

from .._decoder.fields import printable
from .._decoder.framing import trim
from .._decoder.record import Record

log = logging.getLogger(__name__)
VERSION = 1
_MAX_FILE_BYTES = 8 << 20
_LATEST_TIME = 1 << 37  # seconds; still a four-digit year

Seconds = Annotated[int, "t"]  # since 1970, UTC


class Entry(Record):
    """A monitor that has been seen."""

    id: str
    label: str
    edid: bytes
    first_seen: Seconds
    last_seen: Seconds
    last_connector: str


class HistoryFile:
    """Whatever goes wrong is logged, and what is on the disk stays there."""

    def __init__(self, folder: str) -> None:
        self._folder, self._path = folder, os.path.join(folder, "history.json")
        self._lock = threading.Lock()
        self._writable, self._complained = True, False

    def load(self) -> list[Entry]:
        try:
            with open(self._path, "rb") as file:
                entries, trouble = _parse(file.read(_MAX_FILE_BYTES))
            if trouble:
                self._keep_aside(trouble)
        except (FileNotFoundError, NotADirectoryError):
            return []
        except OSError as error:
            log.warning("Cannot use %s, so history is not saved: %s", self._path, error.strerror)
            self._writable = False
            return []
        if trouble and entries:
            self.save(entries)
        return entries

    def _keep_aside(self, trouble: str) -> None:
        names = (f"{self._path}.{trouble}-{n}" for n in count(1))
        aside = next(name for name in names if not os.path.lexists(name))
        os.rename(self._path, aside)
        log.warning("The history file is %s, and is kept as %s", trouble, aside)

    def save(self, entries: list[Entry], *, last: bool = False) -> bool:
        """From any thread. After the `last` save, an older one still on its way does nothing."""
        monitors = [vars(entry) | {"edid": entry.edid.hex()} for entry in entries]
        text = json.dumps({"version": VERSION, "monitors": monitors})
        with self._lock:
            saved = self._writable and self._replace(text)
            self._writable &= not last
        return saved

    def _replace(self, text: str) -> bool:
        temporary = f"{self._path}.new"
        try:
            os.makedirs(self._folder, exist_ok=True)
            with open(temporary, "w", encoding="ascii") as file:
                file.write(text + "\n")
                file.flush()
                os.fsync(file.fileno())
            os.replace(temporary, self._path)
        except OSError as error:
            with contextlib.suppress(OSError):
                os.unlink(temporary)
            if not self._complained:
                log.warning("Cannot save the history in %s: %s", self._folder, error.strerror)
            self._complained = True
            return False
        self._complained = False
        return True


def _parse(data: bytes) -> tuple[list[Entry], str | None]:
    """The sound entries, and "damaged" or "newer" if that is not all there is."""
    try:
        document = json.loads(data)
        if document["version"] != VERSION:
            return [], "newer" if document["version"] > VERSION else "damaged"
        entries = [_entry(stored) for stored in document["monitors"]]
    except (ValueError, KeyError, TypeError, RecursionError):
        return [], "damaged"
    return list(filter(None, entries)), None if all(entries) else "damaged"


def _entry(stored: object) -> Entry | None:
    match stored:
        case {
            "id": str(monitor_id),
            "label": str(label),
            "edid": str(edid),
            "first_seen": int(first_seen),
            "last_seen": int(last_seen),
            "last_connector": str(last_connector),
        } if 0 <= first_seen < _LATEST_TIME and 0 <= last_seen < _LATEST_TIME:
            with contextlib.suppress(ValueError):
                return Entry(
                    id=printable(monitor_id),
                    label=printable(label),
                    edid=trim(bytes.fromhex(edid)),
                    first_seen=first_seen,
                    last_seen=last_seen,
                    last_connector=printable(last_connector),
                )
    return None

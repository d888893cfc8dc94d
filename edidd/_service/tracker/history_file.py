"""The history on disk."""

import logging
import os
import threading
from collections.abc import Callable
from itertools import count

from edidd._edid.decoder.fields import printable
from edidd._machine import files

from .history_format import Entry, Sighting, Trouble, parse, parse_sightings, serialize

log = logging.getLogger(__name__)
_MAX_FILE_BYTES = 8 << 20


class HistoryFile:
    """Loads and saves the history. Whatever goes wrong is logged, and the old file stays.

    `error` says why the history cannot be saved, and is empty while it can.
    """

    def __init__(self, folder: str) -> None:
        self.error = ""
        self._folder, self._path = folder, os.path.join(folder, "history.json")
        self._lock = threading.Lock()
        self._writable = True

    def load(self) -> tuple[list[Entry], list[Sighting]]:
        entries: list[Entry] = []
        sightings: list[Sighting] = []
        trouble = None
        try:
            with open(self._path, "rb") as file:
                data = file.read(_MAX_FILE_BYTES)
            entries, trouble = parse(data)
            sightings = parse_sightings(data, entries)
            if trouble:
                self._keep_aside(trouble, len(entries))
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self._complain(self._path, error)
            self._writable = False  # saving would replace what has not been read, or kept aside
            return entries, sightings
        if trouble and entries:
            self.save(entries, sightings)
        else:
            self._attempt(self._try_folder)  # so that `error` is true before the first save
        return entries, sightings

    def _keep_aside(self, trouble: Trouble, salvaged: int) -> None:
        names = (f"{self._path}.{trouble}-{n}" for n in count(1))
        aside = next(name for name in names if not os.path.lexists(name))
        os.rename(self._path, aside)
        message = "The history file is %s, and is kept as %s; entries carried on: %d"
        log.warning(message, trouble, aside, salvaged)

    def save(self, entries: list[Entry], sightings: list[Sighting], *, last: bool = False) -> bool:
        """Saves from any thread. After the `last` save, an older one on its way does nothing."""
        data = serialize(entries, sightings).encode("ascii")
        with self._lock:
            saved = self._writable and self._attempt(
                lambda: files.write_atomically(self._path, data)
            )
            self._writable &= not last
        return saved

    def _try_folder(self) -> None:
        with open(f"{self._path}.new", "wb", buffering=0) as file:
            os.unlink(file.name)
            file.write(b"\n")

    def _attempt(self, write: Callable[[], None]) -> bool:
        try:
            os.makedirs(self._folder, exist_ok=True)
            write()
        except OSError as error:
            self._complain(self._folder, error)
            return False
        self.error = ""
        return True

    def _complain(self, path: str, error: OSError) -> None:
        message = printable(f"Cannot save the history in {path}: {error.strerror}")
        if message != self.error:
            log.warning("%s", message)
        self.error = message

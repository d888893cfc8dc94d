"""The history on disk."""

import contextlib
import logging
import os
import threading
from itertools import count

from edidd._edid.decoder.fields import printable

from .history_format import Entry, Trouble, parse, serialize

log = logging.getLogger(__name__)
_MAX_FILE_BYTES = 8 << 20


class HistoryFile:
    """Whatever goes wrong is logged, and what is on the disk stays there.

    `error` says why the history cannot be saved, and is empty while it can.
    """

    def __init__(self, folder: str) -> None:
        self.error = ""
        self._folder, self._path = folder, os.path.join(folder, "history.json")
        self._temporary = f"{self._path}.new"
        self._lock = threading.Lock()
        self._writable = True

    def load(self) -> list[Entry]:
        entries: list[Entry] = []
        trouble = None
        try:
            with open(self._path, "rb") as file:
                entries, trouble = parse(file.read(_MAX_FILE_BYTES))
            if trouble:
                self._keep_aside(trouble, len(entries))
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self._complain(self._path, error)
            self._writable = False  # saving would replace what has not been read, or kept aside
            return entries
        if trouble and entries:
            self.save(entries)
        else:
            self._write("\n", trial=True)  # so that `error` is true before the first save
        return entries

    def _keep_aside(self, trouble: Trouble, salvaged: int) -> None:
        names = (f"{self._path}.{trouble}-{n}" for n in count(1))
        aside = next(name for name in names if not os.path.lexists(name))
        os.rename(self._path, aside)
        message = "The history file is %s, and is kept as %s; entries carried on: %d"
        log.warning(message, trouble, aside, salvaged)

    def save(self, entries: list[Entry], *, last: bool = False) -> bool:
        """From any thread. After the `last` save, an older one still on its way does nothing."""
        text = serialize(entries)
        with self._lock:
            saved = self._writable and self._write(text)
            self._writable &= not last
        return saved

    def _write(self, text: str, *, trial: bool = False) -> bool:
        try:
            os.makedirs(self._folder, exist_ok=True)
            with open(self._temporary, "w", encoding="ascii") as file:
                file.write(text)
                file.flush()
                if not trial:
                    os.fsync(file.fileno())
                    os.replace(self._temporary, self._path)
        except OSError as error:
            self._complain(self._folder, error)
            return False
        finally:
            with contextlib.suppress(OSError):
                os.unlink(self._temporary)
        self.error = ""
        return True

    def _complain(self, path: str, error: OSError) -> None:
        message = printable(f"Cannot save the history in {path}: {error.strerror}")
        if message != self.error:
            log.warning("%s", message)
        self.error = message

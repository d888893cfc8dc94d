"""The monitors that have been seen, most recent last."""

import time
from collections.abc import Callable
from functools import partial

from .._summary.model import Monitor
from .history_file import Entry, HistoryFile
from .outputs import Change
from .runtime import Runtime, Timer
from .tracker import Tracker

_SAVE_DELAY_S = 0.2  # lets a hotplug's signals and their readers go first
_MAX_EDID_BYTES = 1 << 20  # in all; one EDID can have 32 KiB


class History:
    """Without a file, it remembers until the daemon stops."""

    def __init__(
        self,
        tracker: Tracker,
        runtime: Runtime,
        file: HistoryFile | None,
        limit: int,
        wall_clock: Callable[[], float] = time.time,
    ) -> None:
        self._tracker, self._runtime, self._file = tracker, runtime, file
        self._limit, self._wall_clock = limit, wall_clock
        self._entries = {entry.id: entry for entry in file.load()} if file else {}
        self._edid_bytes = sum(len(entry.edid) for entry in self._entries.values())
        self._timer = Timer(runtime)
        self._unsaved = self._saving = False

    def entries(self) -> list[Entry]:
        """Most recent first. An attached monitor was last seen now."""
        for monitor in self._tracker.monitors():
            self._note(monitor)
        return list(reversed(self._entries.values()))

    def on_changes(self, changes: list[Change]) -> None:
        for change in changes:
            for _, monitor in change.events():
                self._unsaved |= self._note(monitor)
        self._save_soon()

    def close(self) -> None:
        if self._file and (self._unsaved or self._saving or self._tracker.monitors()):
            self._file.save(self.entries()[::-1], last=True)

    def _note(self, monitor: Monitor) -> bool:
        if not monitor.edid:
            return False
        now = int(self._wall_clock())
        known = self._forget(monitor.id)
        self._entries[monitor.id] = Entry(
            id=monitor.id,
            label=monitor.label,
            edid=monitor.edid,
            first_seen=known.first_seen if known else now,
            last_seen=now,
            last_connector=monitor.connector or "",
        )
        self._edid_bytes += len(monitor.edid)
        while len(self._entries) > self._limit or self._edid_bytes > _MAX_EDID_BYTES:
            attached = {one.id for one in self._tracker.monitors()}
            absent = (key for key in self._entries if key not in attached)
            self._forget(next(absent, next(iter(self._entries))))
        return True

    def _forget(self, monitor_id: str) -> Entry | None:
        entry = self._entries.pop(monitor_id, None)
        self._edid_bytes -= len(entry.edid) if entry else 0
        return entry

    def _save_soon(self) -> None:
        if self._file and self._unsaved and not (self._saving or self._timer.running):
            self._timer.start(_SAVE_DELAY_S, partial(self._save, self._file))

    def _save(self, file: HistoryFile) -> None:
        self._unsaved, self._saving = False, True
        job = partial(file.save, list(self._entries.values()))
        self._runtime.run_in_thread("history", job, self._on_saved)

    def _on_saved(self, succeeded: bool) -> None:
        self._saving = False
        self._save_soon()
        self._unsaved |= not succeeded  # tried again at the next change, not on a timer

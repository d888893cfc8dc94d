"""The monitors that have been seen, most recent last."""

import time
from collections.abc import Callable
from functools import partial
from itertools import count

from edidd._edid.decoder.framing import has_base_block
from edidd._edid.summary.attached import decode_cached
from edidd._edid.summary.model import Monitor

from .history_file import HistoryFile
from .history_format import Entry, Sighting
from .outputs import Change
from .runtime import Runtime, Timer
from .sightings import Sightings
from .tracker import Tracker

_SAVE_DELAY_S = 0.2  # lets a hotplug's signals and their readers go first
_MAX_EDID_BYTES = 1 << 20  # in all; one EDID can have 32 KiB


class History:
    """Remembers the monitors that come and go: in a file, or without one until the daemon stops.

    An attached monitor holds one entry, and no other can take that over meanwhile. That is what
    keeps twins apart, which may have every byte in common.
    """

    def __init__(
        self,
        tracker: Tracker,
        runtime: Runtime,
        file: HistoryFile | None,
        limit: int,
        wall_clock: Callable[[], float] = time.time,
        is_overridden: Callable[[str], bool] = lambda _connector: False,
    ) -> None:
        self.listeners: list[Callable[[str], None]] = []  # hear `error` after each save
        self._tracker, self._runtime, self._file = tracker, runtime, file
        self._limit, self._wall_clock = limit, wall_clock
        self._keys = count()
        entries, sightings = file.load() if file else ([], [])
        self._entries = {next(self._keys): entry for entry in entries}
        self._sightings = Sightings(sightings, limit, is_overridden)
        self._held: dict[str | None, int] = {}  # keys of entries, by connector
        self._edid_bytes = sum(len(entry.edid) for entry in self._entries.values())
        self._timer = Timer(runtime)
        self._unsaved = self._saving = False

    @property
    def error(self) -> str:
        """Why the history cannot be saved, or nothing."""
        return self._file.error if self._file else ""

    def entries(self) -> list[Entry]:
        """The remembered monitors, the most recent first."""
        return self._up_to_now()[::-1]

    def sightings(self) -> list[Sighting]:
        """The EDIDs that the connectors have had, the most recent first."""
        self._up_to_now()
        return self._sightings.all()[::-1]

    def on_changes(self, changes: list[Change]) -> None:
        now = int(self._wall_clock())
        for change in filter(Change.events, changes):
            if change.before and change.before.attached:
                self._sightings.extend(change.before.attached, now)
            if change.after and change.after.attached:
                self._sightings.begin(change.after.attached, now)
        events = [
            (kind, one.monitor) for change in changes for kind, one in change.events() if one.edid
        ]
        for kind, monitor in events:
            if kind == "removed":  # first, so that one that has moved finds its entry free
                self._note(monitor)
                del self._held[monitor.sys_name]
        present = [monitor for kind, monitor in events if kind != "removed"]
        for monitor in sorted(present, key=self._best_likeness, reverse=True):
            self._note(monitor)
        self._unsaved |= bool(events)
        self._save_soon()

    def close(self) -> None:
        if self._file and (self._unsaved or self._saving or self._tracker.monitors()):
            self._file.save(self._up_to_now(), self._sightings.all(), last=True)

    def _up_to_now(self) -> list[Entry]:
        """The entries, with each attached monitor marked as last seen now."""
        for attached in self._tracker.attached().values():
            self._note(attached.monitor)
            self._sightings.extend(attached, int(self._wall_clock()))
        return list(self._entries.values())

    def _free_entries(self, monitor: Monitor) -> dict[int, tuple[bool, bool]]:
        """The entries that may be this monitor's, the latest first, and how like it each is."""
        return {
            key: (entry.edid == monitor.edid, entry.last_connector == monitor.connector)
            for key, entry in reversed(self._entries.items())
            if entry.id == monitor.id and key not in self._held.values()
            if _is_same_tile(entry, monitor)
        }

    def _best_likeness(self, monitor: Monitor) -> tuple[bool, bool]:
        return max(self._free_entries(monitor).values(), default=(False, False))

    def _note(self, monitor: Monitor) -> None:
        if not monitor.edid:
            return
        if monitor.sys_name not in self._held:
            free = self._free_entries(monitor)
            self._held[monitor.sys_name] = max(free, key=free.__getitem__, default=next(self._keys))
        key, now = self._held[monitor.sys_name], int(self._wall_clock())
        known = self._forget(key)
        self._entries[key] = Entry(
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
            absent = (key for key, entry in self._entries.items() if entry.id not in attached)
            self._forget(next(absent, next(iter(self._entries))))

    def _forget(self, key: int) -> Entry | None:
        entry = self._entries.pop(key, None)
        self._edid_bytes -= len(entry.edid) if entry else 0
        return entry

    def _save_soon(self) -> None:
        if self._file and self._unsaved and not (self._saving or self._timer.running):
            self._timer.start(_SAVE_DELAY_S, partial(self._save, self._file))

    def _save(self, file: HistoryFile) -> None:
        self._unsaved, self._saving = False, True
        job = partial(file.save, list(self._entries.values()), self._sightings.all())
        self._runtime.run_in_thread("history", job, self._on_saved)

    def _on_saved(self, succeeded: bool) -> None:
        self._saving = False
        self._save_soon()
        self._unsaved |= not succeeded  # tried again at the next change, not on a timer
        for listener in self.listeners:
            listener(self.error)


def _is_same_tile(entry: Entry, monitor: Monitor) -> bool:
    """Whether the entry is of this tile. A display driven through one input counts as its first."""
    if entry.edid == monitor.edid or not has_base_block(entry.edid):
        return True
    places = [
        (one.tile.column, one.tile.row) if one.tile else (0, 0)
        for one in (monitor, decode_cached(entry.edid)[1])
    ]
    return places[0] == places[1]

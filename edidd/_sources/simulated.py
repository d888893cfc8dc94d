"""A folder of files as one card: DP-1.bin or eDP-1.hex is a monitor on that connector."""

import logging
import os
import re
from collections.abc import Callable

from gi.repository import Gio

from .._decoder.faults import EdidError
from .._dumps.find import find_edids, read_limited
from .source import Look, Reading, make_connector
from .sysfs import list_folder

log = logging.getLogger(__name__)
_CARD = "card0"
_FILE = re.compile(r"(?:card\d+-)?(?!Writeback-)([A-Za-z][-A-Za-z0-9]*)\.(?:bin|hex|edid|txt)")


class SimulatedSource:
    def __init__(self, folder: str) -> None:
        self._folder = folder

    def watch(self, on_event: Callable[[str | None], None]) -> None:
        folder = Gio.File.new_for_path(self._folder)
        self._monitor = folder.monitor_directory(Gio.FileMonitorFlags.WATCH_MOVES, None)
        self._monitor.connect("changed", lambda *_: on_event(_CARD))

    def cards(self) -> set[str]:
        return {_CARD}

    def read(self, card: str, look: Look) -> list[Reading]:
        readings = {}
        for file in filter(None, map(_FILE.fullmatch, list_folder(self._folder))):
            path = os.path.join(self._folder, file[0])
            if os.path.isfile(path):
                connector = make_connector(f"{card}-{file[1]}", "connected", "simulated")
                edid = _first_edid(path, complain=look in (Look.START, Look.LAST))
                readings[file[1]] = Reading(connector=connector, edid=edid, source="simulated")
        return list(readings.values())


def _first_edid(path: str, *, complain: bool) -> bytes:
    try:
        data = read_limited(path)
        return find_edids(data)[0] if data else b""
    except (OSError, EdidError) as error:
        if complain:
            log.warning("%s: %s", path, getattr(error, "strerror", error))
        return b""

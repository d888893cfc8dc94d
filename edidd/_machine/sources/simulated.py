"""A folder of files as one card: DP-1.bin or eDP-1.hex is a monitor on that connector.

DP-1.modes, if it is there, stands for the connector's `modes` in sysfs: what the kernel kept.
"""

import logging
import os
import re
from collections.abc import Callable

from gi.repository import Gio

from edidd._edid.connector_names import is_builtin
from edidd._edid.decoder.faults import EdidError
from edidd._edid.dumps.find import find_edids, read_limited
from edidd._edid.modes.spelling import size_name
from edidd._edid.summary.attached import decode_cached

from ..sysfs import list_folder, read_text
from .source import Look, Reading, make_connector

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

    def has_lid(self) -> bool:
        """A folder with a built-in panel is a laptop."""
        return any(map(is_builtin, self._files()))

    def read(self, card: str, look: Look) -> list[Reading]:
        readings = []
        for name, path in self._files().items():
            edid = _first_edid(path, complain=look in (Look.START, Look.LAST))
            modes = _kept_modes(f"{os.path.splitext(path)[0]}.modes", edid)
            connector = make_connector(f"{card}-{name}", "connected", "simulated", modes=modes)
            readings.append(Reading(connector=connector, edid=edid, source="simulated"))
        return readings

    def _files(self) -> dict[str, str]:
        """Paths by connector."""
        files = list_folder(self._folder)
        paths = [(connector_of(file), os.path.join(self._folder, file)) for file in files]
        return {name: path for name, path in paths if name and os.path.isfile(path)}


def connector_of(file_name: str) -> str | None:
    """The connector on which a file of this name is a monitor, if any."""
    match = _FILE.fullmatch(file_name)
    return match[1] if match else None


def _kept_modes(path: str, edid: bytes) -> tuple[str, ...]:
    """The modes in the file, or else all of the EDID's, named and ordered as in sysfs."""
    if os.path.isfile(path):
        return tuple(read_text(path).split())
    try:
        modes = decode_cached(edid)[1].modes
    except EdidError:
        return ()
    ordered = sorted(modes, key=lambda mode: (not mode.preferred, -mode.width * mode.height))
    return tuple(map(size_name, ordered))


def _first_edid(path: str, *, complain: bool) -> bytes:
    try:
        data = read_limited(path)
        return find_edids(data)[0] if data else b""
    except (OSError, EdidError) as error:
        if complain:
            log.warning("%s: %s", path, getattr(error, "strerror", error))
        return b""

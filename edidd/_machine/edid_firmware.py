"""Which EDID override is in force, by the kernel parameter drm.edid_firmware.

Its text is like `DP-1:edid/a.bin,edid/b.bin`. Any user can ask, and nothing is probed. An override
made through debugfs is not seen. `root` comes before every path, for a tree in a test.
"""

import os
from collections.abc import Sequence
from typing import NamedTuple

from edidd._edid.decoder.framing import MAX_SIZE

from . import sysfs

PARAMETER = "/sys/module/drm/parameters/edid_firmware"
FIRMWARE = "/lib/firmware"
FOLDER = "edid/edidd"  # under FIRMWARE; an entry is ours if its file is in here
# The kernel cannot load this file, so a connector whose entry names it keeps its own EDID.
SHIELD = f"{FOLDER}/none"
RUNNING = "/run/edidd-override"


class Entry(NamedTuple):
    """One item of the parameter. With no `connector`, it is for all that no other entry names."""

    connector: str | None
    file: str

    @property
    def ours(self) -> bool:
        return self.file.startswith(f"{FOLDER}/")

    def names(self, connector: str) -> bool:
        """Whether it is for that connector. The kernel compares only as many letters as it has."""
        return self.connector is not None and connector.startswith(self.connector)

    def __str__(self) -> str:
        return self.file if self.connector is None else f"{self.connector}:{self.file}"


class InForce(NamedTuple):
    """The entry that applies to a connector.

    `path` is None if the file is not in a firmware folder. `loaded` says whether the kernel shows
    that file's bytes, and is None if the port is empty or the file cannot be read.
    """

    connector: str
    entry: str
    path: str | None
    ours: bool
    loaded: bool | None

    @property
    def file(self) -> str:
        return self.entry.split(":", 1)[-1]


def parse(text: str) -> list[Entry]:
    pieces = (piece.partition(":") for piece in text.rstrip("\n\0").split(",") if piece)
    return [Entry(head, tail) if colon else Entry(None, head) for head, colon, tail in pieces]


def read_entries(root: str = "") -> list[Entry]:
    return parse(os.fsdecode(sysfs.read_file(root + PARAMETER)))


def entry_for(connector: str, entries: Sequence[Entry]) -> Entry | None:
    """The one that the kernel takes: the first that names it, or else the last that names none."""
    named = (entry for entry in entries if entry.names(connector))
    general = (entry for entry in reversed(entries) if entry.connector is None)
    entry = next(named, None) or next(general, None)
    return entry if entry and entry.file not in (SHIELD, "") else None


def is_named(connector: str) -> bool:
    """Whether an entry applies to a connector, whatever has come of it."""
    return entry_for(connector, read_entries()) is not None


def in_force(connector: str, root: str = "") -> InForce | None:
    """What the parameter has for a connector such as DP-1, and whether the driver has loaded it."""
    entry = entry_for(connector, read_entries(root))
    if entry is None:
        return None
    path, port = _find_file(entry.file, root), sysfs.ports(root).get(connector)
    data = _load(path, entry.file) if path else b""
    loaded = port.edid() == data if port and data and port.is_connected() else None
    return InForce(connector, str(entry), path, entry.ours, loaded)


def ended_copy(connector: str, root: str = "") -> str:
    """Where an override's bytes are kept from its end until the driver lets go of them."""
    return f"{root}{RUNNING}/{connector}-ended.bin"


def lingers(connector: str, root: str = "") -> bool:
    """Whether the driver still shows an override of ours that has ended."""
    ended = sysfs.read_file(ended_copy(connector, root))
    port = sysfs.ports(root).get(connector) if ended else None
    return port is not None and port.edid() == ended


def overriding_file(connector: str, root: str = "") -> str | None:
    """The file whose bytes the kernel shows in place of the monitor's own, if there is one."""
    if (found := in_force(connector, root)) and found.loaded:
        return found.file
    return ended_copy(connector, root) if lingers(connector, root) else None


def _find_file(name: str, root: str) -> str | None:
    """Searches as the kernel's `_request_firmware` does: every folder, then compressed files."""
    release = sysfs.linux_release(root)
    extra = sysfs.read_text(f"{root}/sys/module/firmware_class/parameters/path")
    folders = [extra] if extra else []
    folders += [FIRMWARE + one for one in (f"/updates/{release}", "/updates", f"/{release}", "")]
    paths = (f"{root}{one}/{name}{suffix}" for suffix in ("", ".zst", ".xz") for one in folders)
    return next((path for path in paths if os.path.isfile(path) and os.path.getsize(path)), None)


def _load(path: str, name: str) -> bytes:
    """The bytes that the kernel gets from the file that it found for `name`; none if unreadable."""
    data = sysfs.read_file(path)
    if path.endswith(f"{name}.xz"):
        return _unpack_xz(data)
    return _unpack_zstd(data) if path.endswith(f"{name}.zst") else data


def _unpack_xz(packed: bytes) -> bytes:
    import lzma

    try:
        return lzma.LZMADecompressor().decompress(packed, MAX_SIZE)
    except lzma.LZMAError:
        return b""


def _unpack_zstd(packed: bytes) -> bytes:
    """Through the system's library, since Python has its own only from 3.14."""
    import ctypes

    try:
        unpack = ctypes.CDLL("libzstd.so.1").ZSTD_decompress
    except OSError:
        return b""
    unpack.argtypes = [ctypes.c_char_p, ctypes.c_size_t] * 2
    unpack.restype = ctypes.c_ssize_t  # an error is a small negative number
    room = ctypes.create_string_buffer(MAX_SIZE)
    size = unpack(room, MAX_SIZE, packed, len(packed))
    return room.raw[: max(0, size)]

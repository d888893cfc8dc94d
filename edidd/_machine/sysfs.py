"""Reading and writing the kernel's files, a connector's above all.

They are read directly, because libudev caches them and stops at an EDID's first NUL.
"""

import os
import re
from typing import Literal, NamedTuple

from edidd._edid.decoder.framing import MAX_SIZE

DRM = "/sys/class/drm"
_INPUT = "/sys/class/input"
_PAGE = 4096  # bytes; the most that sysfs gives at once, and less only at the end
_SW_LID = 1 << 0  # linux/input-event-codes.h
_CONNECTOR = re.compile(r"card\d+-(?!Writeback-).+")


def read_file(path: str) -> bytes:
    """A file's bytes, or none if it is gone, as any may be at any time."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
    except OSError:
        return b""
    data = b""
    try:
        while len(data) <= MAX_SIZE:
            data += (more := os.read(descriptor, _PAGE))
            if len(more) < _PAGE:
                break
    except OSError:
        return b""
    finally:
        os.close(descriptor)
    return data


def read_text(path: str) -> str:
    return read_file(path).decode("ascii", "replace").replace("\0", "").strip()


def write_text(path: str, text: str) -> None:
    """Writes in one call, as sysfs needs. Raises OSError, with the path in it."""
    descriptor = os.open(path, os.O_WRONLY | os.O_TRUNC)
    try:
        os.write(descriptor, os.fsencode(text))
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    finally:
        os.close(descriptor)


def list_folder(path: str) -> list[str]:
    try:
        return sorted(os.listdir(path))
    except OSError:
        return []


def link_name(path: str) -> str:
    try:
        return os.path.basename(os.readlink(path))
    except OSError:
        return ""


class Port(NamedTuple):
    """A connector's folder, such as card0-DP-1. `root` comes before /sys, for a tree in a test."""

    sys_name: str
    root: str = ""

    @property
    def card(self) -> str:
        return self.sys_name.partition("-")[0]

    @property
    def name(self) -> str:
        """Such as DP-1, which the kernel keeps unique across cards."""
        return self.sys_name.partition("-")[2]

    @property
    def folder(self) -> str:
        return f"{self.root}{DRM}/{self.sys_name}"

    def driver(self) -> str:
        return driver(self.card, self.root)

    def text(self, file: Literal["status", "enabled", "modes"]) -> str:
        return read_text(f"{self.folder}/{file}")

    def is_connected(self) -> bool:
        return self.text("status") == "connected"

    def modes(self) -> tuple[str, ...]:
        return tuple(self.text("modes").split())

    def last_edid(self) -> bytes:
        """The kernel's EDID, which can outlast the monitor or come before the status."""
        return read_file(f"{self.folder}/edid")

    def edid(self) -> bytes:
        """The EDID that the kernel shows for the monitor; empty if there is no monitor."""
        return self.last_edid() if self.is_connected() else b""


def connector_names(card: str | None = None, root: str = "") -> list[str]:
    start = f"{card}-" if card else ""
    names = list_folder(root + DRM)
    return [name for name in names if name.startswith(start) and _CONNECTOR.match(name)]


def ports(root: str = "") -> dict[str, Port]:
    """Every connector, by names such as DP-1."""
    found = (Port(sys_name, root) for sys_name in connector_names(root=root))
    return {port.name: port for port in found}


def cards() -> set[str]:
    """The cards that have connectors."""
    return {Port(name).card for name in connector_names()}


def driver(card: str, root: str = "") -> str:
    return link_name(f"{root}{DRM}/{card}/device/driver")


def is_suspended(card: str, root: str = "") -> bool:
    return read_text(f"{root}{DRM}/{card}/device/power/runtime_status") == "suspended"


def command_line(root: str = "") -> str:
    return read_text(f"{root}/proc/cmdline")


def linux_release(root: str = "") -> str:
    """Such as 6.1.0-50-amd64."""
    return read_text(f"{root}/proc/sys/kernel/osrelease")


def has_lid_switch() -> bool:
    """Whether an input device has one. Its switches are a bitmap in hex words, the lowest last."""
    devices = (name for name in list_folder(_INPUT) if name.startswith("input"))
    bitmaps = (read_text(f"{_INPUT}/{name}/capabilities/sw") for name in devices)
    return any(int(bitmap.split()[-1], 16) & _SW_LID for bitmap in bitmaps if bitmap)

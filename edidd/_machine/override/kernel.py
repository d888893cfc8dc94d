"""The kernel's files. All paths start at `root`, so that tests can supply a tree."""

import os
import re
import time
from pathlib import Path
from typing import Literal, NamedTuple

from .. import sysfs
from . import parameter

Force = Literal["detect", "on", "on-digital"]  # as written to `status`; "off" never lasts
PARAMETER = "sys/module/drm/parameters/edid_firmware"
_DEBUGFS_FORCES: dict[str, Force] = {"on": "on", "digital": "on-digital"}
_COMMAND_LINE_FORCES: dict[str, Force] = {"e": "on", "D": "on-digital"}


class Port(NamedTuple):
    """A connector, as DP-1 on card0."""

    card: str
    name: str
    driver: str


class Machine:
    def __init__(self, root: Path = Path("/")) -> None:
        self.root = root
        self.firmware = root / "lib/firmware"
        self._drm = root / "sys/class/drm"

    def ports(self) -> dict[str, Port]:
        """By name, which the kernel keeps unique across cards."""
        ports = {}
        for sys_name in sysfs.list_folder(str(self._drm)):
            if match := re.fullmatch(r"(card\d+)-(?!Writeback-)(.+)", sys_name):
                card, name = match.groups()
                ports[name] = Port(card, name, sysfs.link_name(f"{self._drm}/{card}/device/driver"))
        return ports

    def _path(self, relative: str) -> str:
        return str(self.root / relative)

    def _file(self, port: Port, name: str) -> str:
        return f"{self._drm}/{port.card}-{port.name}/{name}"

    def _debug_file(self, port: Port, name: str) -> str:
        minor = port.card.removeprefix("card")
        return self._path(f"sys/kernel/debug/dri/{minor}/{port.name}/{name}")

    def is_connected(self, port: Port) -> bool:
        return sysfs.read_text(self._file(port, "status")) == "connected"

    def edid(self, port: Port) -> bytes:
        """Empty for an empty port, where an old one may linger."""
        return sysfs.read_file(self._file(port, "edid")) if self.is_connected(port) else b""

    def modes(self, port: Port) -> list[str]:
        return sysfs.read_text(self._file(port, "modes")).split()

    def has_debugfs_override(self, port: Port) -> bool:
        return bool(sysfs.read_file(self._debug_file(port, "edid_override")))

    def force_of(self, port: Port) -> Force:
        """Only debugfs tells. Under lockdown, the best guess is what `video=` said at boot."""
        if word := sysfs.read_text(self._debug_file(port, "force")):
            return _DEBUGFS_FORCES.get(word, "detect")
        option = re.search(rf"\bvideo={re.escape(port.name)}:[^\s,]*([eD])\b", self.command_line())
        return _COMMAND_LINE_FORCES[option[1]] if option else "detect"

    def command_line(self) -> str:
        return sysfs.read_text(self._path("proc/cmdline"))

    def linux_version(self) -> tuple[int, ...]:
        release = sysfs.read_text(self._path("proc/sys/kernel/osrelease"))
        return tuple(map(int, re.findall(r"\d+", release)[:2]))

    def has_systemd(self) -> bool:
        return (self.root / "run/systemd/system").is_dir()

    def has_parameter(self) -> bool:
        return (self.root / PARAMETER).exists()

    def entries(self) -> list[parameter.Entry]:
        return parameter.parse(os.fsdecode(sysfs.read_file(self._path(PARAMETER))))

    def firmware_file(self, name: str) -> Path | None:
        """Where the kernel finds a file that an entry names."""
        release = sysfs.read_text(self._path("proc/sys/kernel/osrelease"))
        extra = sysfs.read_text(self._path("sys/module/firmware_class/parameters/path"))
        folders = [self.root / extra.lstrip("/")] if extra else []
        folders += [self.firmware / one for one in (f"updates/{release}", "updates", release, "")]
        paths = (Path(f"{folder}/{name}") for folder in folders)
        return next(filter(os.path.isfile, paths), None)

    def set_entries(self, entries: list[parameter.Entry]) -> None:
        # An empty write would change nothing, and a newline would be taken for a file's name.
        self.write(self._path(PARAMETER), parameter.unparse(entries) or "\0")

    def force(self, port: Port, force: Force | Literal["off"]) -> None:
        """Returns once the kernel has probed. It does not if the same force is repeated."""
        self.write(self._file(port, "status"), force)

    def trigger_hotplug(self, port: Port) -> None:
        """amdgpu's imitation of a replug. Lockdown refuses it, as does a dock's port."""
        self.write(self._debug_file(port, "trigger_hotplug"), "1")

    def announce(self, port: Port) -> None:
        """Sends a uevent, since many drivers send none for a probe."""
        self.write(f"{self._drm}/{port.card}/uevent", "change")

    def write(self, path: str, text: str) -> None:
        """In one call, as sysfs needs."""
        descriptor = os.open(path, os.O_WRONLY | os.O_TRUNC)
        try:
            os.write(descriptor, os.fsencode(text))
        except OSError as error:
            raise OSError(error.errno, error.strerror, path) from None
        finally:
            os.close(descriptor)

    def pause(self, seconds: float) -> None:
        time.sleep(seconds)

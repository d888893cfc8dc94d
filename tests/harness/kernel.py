"""A tree of the kernel's files in a folder, which answers writes as the drivers do."""

import re
from dataclasses import dataclass
from pathlib import Path

from edidd._machine.override.kernel import PARAMETER, Machine


class Killed(BaseException):
    """Stands for SIGKILL: nothing that the command does afterwards has any effect."""


@dataclass
class Socket:
    """`seen` is what a desktop has: the EDID from when the port last became connected."""

    folder: Path
    driver: str
    monitor: bytes
    force: str = "detect"
    held: bytes = b""
    seen: bytes = b""


class Kernel(Machine):
    def __init__(self, root):
        super().__init__(root)
        self.sockets, self.writes, self.accepts_modes = {}, [], True
        self.put(PARAMETER, "\n")
        self.put("proc/sys/kernel/osrelease", "6.12.1-amd64\n")

    def put(self, path, content):
        path = self.root / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def add(self, name, monitor=b"", driver="radeon"):
        card = self.root / f"sys/class/drm/card{len(self.sockets)}"
        self.put(card / "uevent", "")
        (card / "device").mkdir()
        (card / "device/driver").symlink_to(f"../drivers/{driver}")
        self.sockets[name] = Socket(Path(f"{card}-{name}"), driver, monitor, held=monitor)
        self._probe(name)

    def replug(self, name):
        self.sockets[name].held = self._read(name)
        self._probe(name)

    def reboot(self):
        for path in self.root.glob("run/edidd-override/*"):
            path.unlink()
        self.put(PARAMETER, "\n")
        for name, socket in self.sockets.items():
            socket.force, socket.seen = "detect", b""
            self.replug(name)

    @property
    def parameter(self):
        return (self.root / PARAMETER).read_text().rstrip("\n\0")

    def shows(self, name):
        return (self.sockets[name].folder / "edid").read_bytes()

    def files_left(self):
        return [*self.root.glob("lib/firmware/edid/edidd"), *self.root.glob("var/lib/*")]

    def pause(self, seconds):
        pass

    def write(self, path, text):
        super().write(path, text)
        self.writes.append(text)
        if match := re.search(r"card\d+-(.+)/status$", path):
            socket = self.sockets[match[1]]
            socket.force = text
            if socket.driver == ("radeon" if text == "detect" else "amdgpu"):
                socket.held = self._read(match[1])  # the one reads at a probe, the other at a force
            elif socket.driver == "unheard-of" and text == "off":
                socket.held = b""
            self._probe(match[1])

    def _read(self, name):
        entries = [entry.rpartition(":") for entry in self.parameter.split(",") if entry]
        named = [file for start, colon, file in entries if colon and name.startswith(start)]
        general = [file for _, colon, file in entries if not colon]
        for file in (named or general[::-1])[:1]:
            path = self.firmware / file
            if path.is_file() and path.stat().st_size % 128 == 0:
                return path.read_bytes()
        return self.sockets[name].monitor

    def _probe(self, name):
        socket = self.sockets[name]
        connected = socket.force.startswith("on") or (socket.force == "detect" and socket.monitor)
        socket.seen = (socket.seen or socket.held) if connected else b""
        self.put(socket.folder / "status", "connected\n" if connected else "disconnected\n")
        self.put(socket.folder / "edid", socket.held if connected else b"")
        self.put(socket.folder / "modes", "1920x1080\n" if connected and self.accepts_modes else "")

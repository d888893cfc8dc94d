"""A tree of the kernel's files in a folder, which answers writes as each driver's source says.

It is written from that source, not from edidd's table of drivers. A write that would do harm on
the real driver fails the test.
"""

import errno
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import pytest

import edidd
from edidd._machine.edid_firmware import PARAMETER
from edidd._machine.override.kernel import Kernel

# "generic" stands for a driver that edidd does not know and that uses the kernel's usual helpers.
# "unheard-of" reads its EDID only at a hotplug, and loses it when forced off.
READ_AT_A_PROBE = ("radeon", "i915", "nouveau", "generic")
DEAF = ("bochs-drm", "evdi", "nvidia")  # NVIDIA's as it was before 535
WITHOUT_BUSES = ("nouveau", "nvidia", "bochs-drm")


class Killed(BaseException):
    """Stands for SIGKILL: nothing that the command does afterwards has any effect."""


@dataclass
class Socket:
    """A connector.

    `held` is the driver's copy of the EDID, and `shown` the one in sysfs. `seen` is the desktop's,
    which it reads only when a real uevent tells it of a monitor that was not there before.
    """

    folder: Path
    driver: str
    monitor: bytes
    mst: bool
    force: str = "detect"
    has_sink: bool = False
    connected: bool = False
    held: bytes = b""
    shown: bytes = b""
    seen: bytes = b""


class FakeKernel(Kernel):
    """`on_pause` is what the user does while edidctl waits. `running` picks the desktop's mode."""

    def __init__(self, root):
        super().__init__(str(root))
        self.tree, self.firmware = root, root / "lib/firmware"
        self.sockets, self.writes, self.accepts_modes = {}, [], True
        self.on_pause = lambda: None
        self.running = lambda modes: modes[0]
        self.put(PARAMETER, "\n")
        self.boot_as("6.12.1-amd64")

    def put(self, path, content):
        path = path if isinstance(path, Path) else self.tree / path.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def boot_as(self, release):
        self.put("proc/sys/kernel/osrelease", f"{release}\n")

    def lock_down(self):
        self.put("sys/kernel/security/lockdown", "none [integrity] confidentiality\n")
        shutil.rmtree(self.tree / "sys/kernel/debug", ignore_errors=True)

    def add(self, name, monitor=b"", driver="radeon", *, mst=False, beside=None):
        """A connector on a card of its own, or on that of another."""
        number = [*self.sockets].index(beside) if beside else len(self.sockets)
        card = self.tree / f"sys/class/drm/card{number}"
        if not beside:
            self.put(card / "uevent", "")
            (card / "device").mkdir()
            (card / "device/driver").symlink_to(f"../drivers/{driver}")
        self.sockets[name] = Socket(Path(f"{card}-{name}"), driver, monitor, mst)
        if not mst and driver not in WITHOUT_BUSES:
            self.put(self.sockets[name].folder / "i2c-3/name", "AUX\n")
        if driver == "amdgpu" and not self.is_locked_down():
            self.put(f"sys/kernel/debug/dri/{number}/{name}/trigger_hotplug", "")
        self._hotplug(name, bool(monitor), booting=True)

    def replug(self, name, monitor=None):
        """By hand, and perhaps another monitor."""
        socket = self.sockets[name]
        self._hotplug(name, False)
        socket.monitor = socket.monitor if monitor is None else monitor
        self._hotplug(name, bool(socket.monitor))

    def reboot(self):
        shutil.rmtree(self.tree / "run", ignore_errors=True)
        at_boot = re.search(r"drm.edid_firmware=(\S*)", self.command_line())
        self.put(PARAMETER, f"{at_boot[1] if at_boot else ''}\n")
        for name, socket in self.sockets.items():
            socket.force, socket.seen = "detect", b""
            self._hotplug(name, bool(socket.monitor), booting=True)

    @property
    def parameter(self):
        return self.path(PARAMETER).read_text().rstrip("\n\0")

    def shows(self, name):
        return (self.sockets[name].folder / "edid").read_bytes()

    def files_left(self):
        return [*self.tree.glob("lib/firmware/edid/edidd"), *self.tree.glob("var/lib/*")]

    def pause(self, seconds):
        self.on_pause()

    def ask_monitor(self, port):
        socket = self.sockets[port.name]
        return socket.monitor if (socket.folder / "i2c-3").exists() else b""

    def card_state(self, port):
        socket = self.sockets[port.name]
        modes = edidd.summarize(edidd.decode(socket.seen)).modes if socket.seen else ()
        preferred_first = sorted(modes, key=lambda mode: not mode.preferred)
        mode = self.running(preferred_first) if modes else None
        return SimpleNamespace(current_mode=mode, mst_path="mst:DP-2-1" if socket.mst else None)

    def write(self, path, text):
        super().write(path, text)
        self.writes.append(text)
        if match := re.search(r"card\d+-(.+)/status$", path):
            self._force(match[1], text)
        elif match := re.search(r"/([^/]+)/trigger_hotplug$", path):
            if self.sockets[match[1]].mst:
                raise OSError(errno.EINVAL, "Invalid argument", path)
            if not self.sockets[match[1]].monitor:
                pytest.fail("an imitated unplug of a port that looks empty resets a dock on it")
            self._hotplug(match[1], text == "1", probed=False)

    def _force(self, name, force):
        socket = self.sockets[name]
        if force != "detect" and socket.mst:
            pytest.fail(f"`{force}` on MST, which on amdgpu dereferences NULL")
        if force != "detect" and socket.monitor and not self._reads_at_a_probe(name):
            pytest.fail(f"`{force}` on a live port of {socket.driver}, which loses or freezes it")
        socket.force = force
        if socket.driver == "amdgpu" and force.startswith("on"):
            if self.linux_version() < (6, 12):
                pytest.fail("amdgpu turns the force of an empty port to off")
            socket.held = socket.shown = self._read(name)
            socket.has_sink = True  # which stays when the force ends
        was_connected = socket.connected
        self._probe(name)
        if socket.driver != "amdgpu" and socket.connected != was_connected:  # the others poll
            self._tell_desktop(name)

    def _reads_at_a_probe(self, name):
        socket = self.sockets[name]
        return socket.driver in READ_AT_A_PROBE and not socket.mst and not self._is_kept(name)

    def _is_kept(self, name):
        return self.sockets[name].driver == "i915" and name.startswith("eDP")

    def _hotplug(self, name, plugged, *, booting=False, probed=True):
        socket = self.sockets[name]
        socket.has_sink = plugged
        if booting or not self._is_kept(name):
            socket.held = socket.shown = self._read(name) if plugged else b""
        if socket.driver == "amdgpu" and socket.held:
            socket.held = socket.shown = socket.held[: 128 * (1 + socket.held[126])]
        self.put(socket.folder / "edid", socket.shown)
        if probed:
            self._probe(name)
        self._tell_desktop(name)

    def _read(self, name):
        entries = [entry.rpartition(":") for entry in self.parameter.split(",") if entry]
        named = [file for start, colon, file in entries if colon and name.startswith(start)]
        general = [file for _, colon, file in entries if not colon]
        for file in (named or general[::-1])[:1] if self.sockets[name].driver not in DEAF else ():
            data = (self.firmware / file).read_bytes() if (self.firmware / file).is_file() else b""
            if data and len(data) % 128 == 0:
                return data
        return self.sockets[name].monitor

    def _is_there(self, socket):
        return socket.force.startswith("on") or (socket.force == "detect" and socket.has_sink)

    def _probe(self, name):
        socket = self.sockets[name]
        socket.connected = self._is_there(socket)
        if self._reads_at_a_probe(name):
            if socket.force == "detect" or socket.driver != "radeon":  # it keeps its copy otherwise
                socket.held = self._read(name)
            socket.shown = socket.held
        if not socket.connected:
            socket.shown = b""
        has_modes = socket.connected and self.accepts_modes
        self.put(socket.folder / "status", "connected\n" if socket.connected else "disconnected\n")
        self.put(socket.folder / "edid", socket.shown)
        self.put(socket.folder / "modes", "1920x1080\n" if has_modes else "")

    def _tell_desktop(self, name):
        socket = self.sockets[name]
        socket.seen = (socket.seen or socket.held) if self._is_there(socket) else b""
        self.put(socket.folder / "enabled", "enabled\n" if socket.seen else "disabled\n")

"""The kernel's controls for an override: its parameter, and each connector's status and debugfs."""

import contextlib
import os
import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from edidd._edid.connector_names import connector_type

from .. import drivers, edid_firmware, sysfs
from ..card.reader import CardError, read_card
from ..card.state import ConnectorState
from ..edid_firmware import Entry
from ..sources import i2c
from ..sysfs import Port

Force = Literal["detect", "on", "on-digital"]  # as written to `status`; "off" never lasts
_POLL_S = 0.25
_DEBUGFS_FORCES: dict[str, Force] = {"on": "on", "digital": "on-digital"}
_COMMAND_LINE_FORCES: dict[str, Force] = {"e": "on", "D": "on-digital"}


class Kernel:
    """`root` comes before every path, so that a test can supply a tree."""

    def __init__(self, root: str = "") -> None:
        self.root = root

    def path(self, absolute: str) -> Path:
        return Path(self.root + absolute)

    def ports(self) -> dict[str, Port]:
        return sysfs.ports(self.root)

    def linux_version(self) -> drivers.Version:
        return drivers.parse_version(sysfs.linux_release(self.root))

    def command_line(self) -> str:
        return sysfs.command_line(self.root)

    def is_locked_down(self) -> bool:
        levels = sysfs.read_text(f"{self.root}/sys/kernel/security/lockdown")
        return bool(levels) and "[none]" not in levels

    def has_systemd(self) -> bool:
        return self.path("/run/systemd/system").is_dir()

    def has_parameter(self) -> bool:
        return self.path(edid_firmware.PARAMETER).exists()

    def entries(self) -> list[Entry]:
        return edid_firmware.read_entries(self.root)

    def has_debugfs_override(self, port: Port) -> bool:
        return bool(sysfs.read_file(self._debug_file(port, "edid_override")))

    def force_of(self, port: Port) -> Force:
        """How a port is forced. Only debugfs tells; under lockdown, `video=` is the best guess."""
        if word := sysfs.read_text(self._debug_file(port, "force")):
            return _DEBUGFS_FORCES.get(word, "detect")
        option = re.search(rf"\bvideo={re.escape(port.name)}:[^\s,]*([eD])\b", self.command_line())
        return _COMMAND_LINE_FORCES[option[1]] if option else "detect"

    def may_be_mst(self, port: Port) -> bool:
        """Whether the connector is a dock's or a daisy chain's, or that cannot be ruled out."""
        if connector_type(port.name) != "DP" or i2c.connector_buses(port):
            return False
        if drivers.facts_of(port.driver()).links_buses.value:
            return True
        try:
            return self.card_state(port).mst_path is not None
        except CardError:
            return True

    def card_state(self, port: Port) -> ConnectorState:
        """What the card says of the connector. Raises CardError."""
        if state := read_card(port.card).get(port.name):
            return state
        raise CardError(f"{port.card} has no connector {port.name}")

    def ask_monitor(self, port: Port) -> bytes:
        """The monitor's own EDID over i2c, which no override hides. Empty if it cannot be had."""
        for bus in i2c.connector_buses(port):
            with contextlib.suppress(OSError):
                if edid := i2c.read_edid(bus):
                    return edid
        return b""

    def can_trigger_hotplug(self, port: Port) -> bool:
        """Whether debugfs is mounted and not locked down. Opening the file changes nothing."""
        try:
            os.close(os.open(self._debug_file(port, "trigger_hotplug"), os.O_WRONLY))
        except OSError:
            return False
        return True

    def trigger_hotplug(self, port: Port, *, plugged: bool) -> None:
        """Has the driver imitate a plug or an unplug, with a real uevent."""
        self.write(self._debug_file(port, "trigger_hotplug"), str(int(plugged)))

    def set_entries(self, entries: list[Entry]) -> None:
        # An empty write would change nothing, and a newline would be taken for a file's name.
        self.write(self.root + edid_firmware.PARAMETER, ",".join(map(str, entries)) or "\0")

    def force(self, port: Port, force: Force | Literal["off"]) -> None:
        """Sets the force and has the kernel probe, which it skips if `on` or `off` is repeated."""
        self.write(f"{port.folder}/status", force)

    def announce(self, port: Port) -> None:
        """Sends a uevent for the card. It reaches edidd, but mutter and wlroots ignore it."""
        with contextlib.suppress(OSError):  # the override stands even if nobody hears of it
            self.write(f"{self.root}{sysfs.DRM}/{port.card}/uevent", "change")

    def write(self, path: str, text: str) -> None:
        sysfs.write_text(path, text)

    def pause(self, seconds: float) -> None:
        time.sleep(seconds)

    def wait_until(self, condition: Callable[[], object], seconds: float) -> bool:
        """Polls for about that long, and returns whether the condition came true."""
        for _ in range(round(seconds / _POLL_S)):
            if condition():
                return True
            self.pause(_POLL_S)
        return bool(condition())

    def _debug_file(self, port: Port, name: str) -> str:
        minor = port.card.removeprefix("card")
        return f"{self.root}/sys/kernel/debug/dri/{minor}/{port.name}/{name}"

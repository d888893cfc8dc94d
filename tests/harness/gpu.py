"""Fake graphics cards in a umockdev sysfs."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

PRELOAD = {"LD_PRELOAD": "libumockdev-preload.so.0"}


class Gpus:
    """A test bed of fake cards. Connectors go by their sysfs names, or without "card0-"."""

    def __init__(self):
        command = ["umockdev-wrapper", sys.executable, Path(__file__).with_name("testbed.py")]
        self._bed = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.root = Path(json.loads(self._bed.stdout.readline()))
        self.environment = PRELOAD | {"UMOCKDEV_DIR": str(self.root)}
        self._paths = {}

    def close(self):
        self._bed.communicate()
        shutil.rmtree(self.root, ignore_errors=True)

    def ask(self, *request):
        print(json.dumps(request), file=self._bed.stdin, flush=True)
        return json.loads(self._bed.stdout.readline())

    def folder(self, name):
        return self.root / self._paths[_sys_name(name)].lstrip("/")

    def add_card(self, card="card0", connectors=(), driver="i915"):
        slot = f"0000:0{card[4:]}:00.0"
        device = self.root / "sys/devices" / slot
        (device / "power").mkdir(parents=True, exist_ok=True)
        (device / "power/runtime_status").write_text("active\n")
        if not (device / "driver").is_symlink():
            (device / "driver").symlink_to(f"../../bus/pci/drivers/{driver}")
        self._paths[card] = self.ask("add", "drm", card, None, [], ["ID_PATH", f"pci-{slot}"])
        (self.folder(card) / "device").symlink_to(device)
        for name in connectors:
            self.add_connector(f"{card}-{name}")

    def add_connector(self, name, status="disconnected"):
        name = _sys_name(name)
        attributes = ["status", f"{status}\n", "edid", "", "modes", "", "enabled", "disabled\n"]
        parent = self._paths[name.partition("-")[0]]
        self._paths[name] = self.ask("add", "drm", name, parent, attributes, [])

    def remove(self, name):
        self.ask("remove", self._paths.pop(_sys_name(name)))

    def write(self, name, **files):
        """Replace a connector's files, each at once as the kernel does, and send no event."""
        for file, content in files.items():
            new = self.folder(name) / f".{file}"
            new.write_bytes(content if isinstance(content, bytes) else f"{content}\n".encode())
            new.rename(new.with_name(file))

    def event(self, card="card0"):
        """Send a hotplug event, and return the monotonic time at which it went."""
        return self.ask("uevent", self._paths[card], "change")

    def plug(self, name, edid, **files):
        self.write(name, edid=edid, **files, status="connected")
        return self.event(_sys_name(name).partition("-")[0])

    def unplug(self, name):
        self.write(name, status="disconnected", edid=b"", modes="")
        return self.event(_sys_name(name).partition("-")[0])

    def add_i2c(self, name, number, edid, *, link="ddc", adapter="i915 gmbus dpb", faults=()):
        """Add an i2c bus. `link` is "ddc", "child" for an AUX channel, or None if unrelated."""
        bus = f"i2c-{number}"
        folder = self.folder(name) / bus if link == "child" else self.root / "sys/devices" / bus
        folder.mkdir()
        (folder / "name").write_text(f"{adapter}\n")
        if link == "ddc":
            (self.folder(name) / "ddc").symlink_to(folder)
        if edid is not None:
            (self.root / "dev").mkdir(exist_ok=True)
            (self.root / "dev" / bus).touch()
            self.ask("attach", f"/dev/{bus}", edid.hex(), list(faults))

    def add_backlight(self, name, parent):
        """Add a backlight under a connector, a card's GPU or None, and return its path."""
        if parent is None:
            device = self.root / "sys/devices/platform"
        else:
            device = self.folder(parent) if "-" in parent else self.folder(parent) / "device"
        path = self.ask("add", "backlight", name, None, [], [])
        (self.root / path.lstrip("/") / "device").symlink_to(device.resolve())
        return path

    def transfers(self, number):
        """For each transfer, the [address, byte] pairs that it wrote."""
        return self.ask("transfers", f"/dev/i2c-{number}")


def _sys_name(name):
    return name if name.startswith("card") else f"card0-{name}"

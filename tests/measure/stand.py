"""edidd or a relay, on a bus and a fake card of its own, with a stopwatch."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from dbus.bus import BusConnection
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

from edidd._client.private_bus import PrivateBus
from tests.harness.desk import MANAGER, NAME, PROPERTIES, REPOSITORY, ROOT
from tests.harness.edids import panel
from tests.harness.gpu import Gpus

PYTHON = os.path.realpath(sys.executable)  # not the venv's, which has more to search
EDIDCTL = [PYTHON, "-c", "from edidd._ctl.main import main; raise SystemExit(main())"]


class Stand:
    """A laptop panel is attached, and DP-1 and the other connectors are free. `relay` is a file."""

    def __init__(self, relay=None, connectors=3, subscribers=1, config=""):
        self.folder, self.gpus, self.relay = Path(tempfile.mkdtemp()), Gpus(), relay
        self.gpus.add_card("card0", ["eDP-1", *(f"DP-{n}" for n in range(1, connectors))])
        self.gpus.write("eDP-1", status="connected", edid=panel("eDP-1"))
        (self.folder / "config").write_text(config)
        self.options = ["--config", self.folder / "config"] if config else []
        self.bus, self.process, self.heard = PrivateBus(self.folder), None, {}
        self.environment = {
            "DBUS_SYSTEM_BUS_ADDRESS": self.bus.address,
            "PYTHONPATH": str(REPOSITORY),
        }
        self.connections = [
            BusConnection(self.bus.address, mainloop=DBusGMainLoop()) for _ in range(subscribers)
        ]
        for connection in self.connections:
            connection.set_exit_on_disconnect(False)
            connection.add_signal_receiver(
                self._note, None, MANAGER, member_keyword="member", byte_arrays=True
            )
        self.connections[0].add_signal_receiver(
            self._note, "NameOwnerChanged", arg0=NAME, member_keyword="member"
        )

    def _note(self, *_, member):
        self.heard.setdefault(member, []).append(time.monotonic())

    def wait(self, member, count=1):
        """When the `count`th such signal came."""
        while len(self.heard.get(member, ())) < count:
            GLib.MainContext.default().iteration(True)
        return self.heard.pop(member)[count - 1]

    def start(self):
        """Seconds until the name is owned."""
        self.stop()
        ours = ["-m", "edidd", "--state-dir", self.folder, *self.options]
        command = [PYTHON, *([Path(__file__).with_name(self.relay)] if self.relay else ours)]
        began = time.monotonic()
        self.process = subprocess.Popen(
            command, env=self.environment | self.gpus.environment, stderr=subprocess.DEVNULL
        )
        return self.wait("NameOwnerChanged") - began

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.wait()
            self.wait("NameOwnerChanged")
            self.process = None

    def close(self):
        self.stop()
        for connection in self.connections:
            connection.close()
        self.bus.stop()
        self.gpus.close()
        shutil.rmtree(self.folder)

    def hotplug(self, edid, pause=0.02):
        """Seconds from the uevent to the last subscriber. Each starts with the machine at rest."""
        time.sleep(pause)
        sent = self.gpus.plug("DP-1", edid)
        taken = self.wait("MonitorAdded", len(self.connections)) - sent
        time.sleep(pause)
        self.gpus.unplug("DP-1")
        self.wait("MonitorAdded" if self.relay else "MonitorRemoved", len(self.connections))
        return taken

    def call(self, interface, member, *strings):
        return self.connections[0].call_blocking(
            NAME, ROOT, interface, member, "s" * len(strings), strings, byte_arrays=True
        )

    def get(self):
        return self.call(PROPERTIES, "Get", MANAGER, "SetupId")

    def status(self, field):
        text = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(rf"{field}:\s+(\d+)", text)[1])

    def wake_ups(self):
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        return sum(int(path.read_text().split()[2]) for path in tasks)

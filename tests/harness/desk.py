"""A private bus with the real programs on it."""

import contextlib
import json
import os
import re
import subprocess
import time
from pathlib import Path

import dbus
from dbus.mainloop.glib import DBusGMainLoop

from edidd._client.private_bus import PrivateBus
from tools.demo import write_launchers

from .waiting import wait_for

NAME, ROOT = "org.edidd.Edid1", "/org/edidd/Edid1"
MANAGER, CONNECTOR, MONITOR = (f"{NAME}.{one}" for one in ("Manager", "Connector", "Monitor"))
PROPERTIES = "org.freedesktop.DBus.Properties"
REPOSITORY = Path(__file__).parents[2]


def path_of(connector, card="card0"):
    return f"{ROOT}/connectors/{card}_{connector.replace('-', '_')}"


class Program:
    """A program that runs in the background, with its output in files."""

    def __init__(self, command, environment, stem):
        self._out, self._err = stem.with_suffix(".out"), stem.with_suffix(".err")
        with self._out.open("w") as out, self._err.open("w") as err:
            self.process = subprocess.Popen(
                command, env=environment, stdin=subprocess.DEVNULL, stdout=out, stderr=err
            )

    @property
    def lines(self):
        return self._out.read_text().rpartition("\n")[0].splitlines()

    @property
    def log(self):
        return self._err.read_text()

    def open_files(self):
        paths = []
        for descriptor in Path(f"/proc/{self.process.pid}/fd").iterdir():
            with contextlib.suppress(FileNotFoundError):
                paths.append(os.readlink(descriptor))
        return paths

    def wait_until_idle(self, seconds=2):
        """Wait until no thread has run for longer than the longest pause between re-reads."""
        last = [None, 0]

        def idle():
            tasks = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
            if (counts := [path.read_text() for path in tasks]) != last[0]:
                last[:] = counts, time.monotonic()
            return counts and time.monotonic() - last[1] > seconds

        wait_for(idle, "the program to go idle", timeout=30)

    def status(self):
        wait_for(lambda: self.process.poll() is not None, "the program to end")
        return self.process.returncode

    def stop(self):
        self.process.terminate()
        return self.status()


class Desk:
    """A private bus to run programs on. `signals` has (member, path, arguments) for each heard."""

    def __init__(self, folder):
        self.folder, self.monitors = folder, folder / "monitors"
        self.monitors.mkdir()
        write_launchers(folder, runner="tests.harness.vendor_list")
        self.bus = PrivateBus(folder)
        inherited = {k: v for k, v in os.environ.items() if "DISPLAY" not in k and "XDG" not in k}
        self.environment = inherited | {
            "DBUS_SYSTEM_BUS_ADDRESS": self.bus.address,
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={folder}/no-session",
            "XDG_CONFIG_HOME": str(folder / "config"),
            "SHELL": "/bin/sh",
            "PATH": f"{folder}:{os.environ['PATH']}",
        }
        self.programs, self.signals = [], []
        self.connection = self.connect()
        self.connection.add_signal_receiver(
            self._on_signal, bus_name=None, message_keyword="message", byte_arrays=True
        )

    def connect(self):
        connection = dbus.bus.BusConnection(self.bus.address, mainloop=DBusGMainLoop())
        connection.set_exit_on_disconnect(False)
        return connection

    def close(self):
        for program in self.programs:
            program.process.kill()
            program.process.wait()
            print(program.process.args, program.log, sep="\n")
        self.connection.close()
        self.bus.stop()

    def _on_signal(self, *arguments, message):
        if message.get_path().startswith(ROOT):
            self.signals.append((message.get_member(), message.get_path(), arguments))

    def spawn(self, *command, **environment):
        stem = self.folder / f"program-{len(self.programs)}"
        self.programs.append(Program(command, self.environment | environment, stem))
        return self.programs[-1]

    def start(self, gpus=None, config="settle_ms = 50"):
        """Start the daemon, over fake cards or else over the `monitors` folder."""
        (self.folder / "edidd.toml").write_text(config)
        options = ["--config", self.folder / "edidd.toml", "--state-dir", self.folder / "state"]
        if gpus:
            self.daemon = self.spawn("edidd", *options, **gpus.environment)
        else:
            self.daemon = self.spawn("edidd", *options, "--simulate", self.monitors)
        wait_for(lambda: "Ready" in self.daemon.log or self.daemon.process.poll(), "the daemon")
        assert self.daemon.process.poll() is None
        return self.daemon

    def plug(self, connector, edid):
        (self.folder / "new").write_bytes(edid)
        (self.folder / "new").rename(self.monitors / f"{connector}.bin")

    def unplug(self, connector):
        (self.monitors / f"{connector}.bin").unlink()

    def run(self, *command, status=0, text=True, input=None, **environment):
        result = subprocess.run(
            command, env=self.environment | environment, capture_output=True, text=text,
            input=input, timeout=300, cwd=self.folder,
        )  # fmt: skip
        assert result.returncode == status, result.stderr
        assert "Traceback" not in str(result.stderr)
        return result

    def ctl(self, *arguments, **options):
        return self.run("edidctl", *arguments, **options).stdout

    def busctl(self, verb, *arguments):
        return json.loads(self.run("busctl", "--json=short", verb, NAME, *arguments).stdout)["data"]

    def call(self, member, *arguments, path=ROOT, interface=MANAGER, signature=None):
        return self.connection.call_blocking(
            NAME, path, interface, member, signature, arguments, timeout=10, byte_arrays=True
        )

    def get(self, connector, name, interface=MONITOR):
        return self.call("Get", interface, name, path=path_of(connector), interface=PROPERTIES)

    def objects(self):
        return self.call("GetManagedObjects", interface="org.freedesktop.DBus.ObjectManager")

    def ids(self):
        return {row[0]: row[1] for row in self.call("ListMonitors")}

    def heard(self, member):
        return [arguments for name, _, arguments in self.signals if name == member]

    def wait(self, member, count=1):
        """Wait for the `count`th such signal, and return its arguments."""
        wait_for(lambda: len(self.heard(member)) >= count, f"{member} number {count}")
        return self.heard(member)[count - 1]

    def monitor_events(self):
        return [
            (name.removeprefix("Monitor"), arguments[1]["Connector"], arguments[1]["Id"])
            for name, _, arguments in self.signals
            if name.startswith("Monitor")
        ]

    def spawn_subscriber(self, *command, **environment):
        """Start a subscriber, and return once it listens and has asked for a description."""
        spy = self.spawn("busctl", "monitor", "--match=member=AddMatch", "--match=member=Describe")
        wait_for(lambda: "Monitoring" in spy.log, "busctl monitor")
        program = self.spawn(*command, **environment)
        wait_for(lambda: re.search("AddMatch.*Describe", "".join(spy.lines)), "the subscription")
        spy.stop()
        return program

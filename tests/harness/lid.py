"""Stand-ins for logind and UPower on a desk's bus, for the lid and for sleep.

Each is a program of its own, so that it answers while the test waits for another.
"""

import sys

import dbus
import dbus.service
from dbus.lowlevel import SignalMessage
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

from .desk import PROPERTIES, REPOSITORY
from .waiting import wait_for

_CONTROL = "test.Control"


class _Served(dbus.service.Object):
    def __init__(self, path, interface, properties):
        super().__init__(dbus.SystemBus(mainloop=DBusGMainLoop()), path)
        self._path, self._interface, self._properties = path, interface, properties

    @dbus.service.method(PROPERTIES, "ss", "v")
    def Get(self, interface, name):  # noqa: N802
        assert interface == self._interface
        return self._properties[name]

    @dbus.service.method(_CONTROL, "sbb")
    def change(self, name, value, tell):
        self._properties[name] = value
        if tell:
            self._emit(
                PROPERTIES, "PropertiesChanged", "sa{sv}as", self._interface, {name: value}, []
            )

    @dbus.service.method(_CONTROL, "b")
    def sleep(self, asleep):
        self._emit(self._interface, "PrepareForSleep", "b", asleep)

    @dbus.service.method(_CONTROL, "i")
    def log_in(self, leader):
        session = {"Leader": dbus.UInt32(leader)}
        self._session = _Served(f"{self._path}/session", "org.freedesktop.login1.Session", session)

    @dbus.service.method("org.freedesktop.login1.Manager", "s", "o")
    def GetSession(self, _name):  # noqa: N802
        return f"{self._path}/session"

    def _emit(self, interface, member, signature, *arguments):
        signal = SignalMessage(self._path, interface, member)
        signal.append(*arguments, signature=signature)
        self.connection.send_message(signal)


class _Service:
    def __init__(self, desk, name, interface, **properties):
        self._desk, self._name, self._path = desk, name, "/" + name.replace(".", "/")
        values = [f"{key}={value}" for key, value in properties.items()]
        command = sys.executable, "-m", __name__, name, self._path, interface, *values
        self.program = desk.spawn(*command, PYTHONPATH=str(REPOSITORY))
        wait_for(lambda: desk.connection.name_has_owner(name), name)

    def _control(self, member, *arguments):
        self._desk.connection.call_blocking(
            self._name, self._path, _CONTROL, member, None, arguments
        )


class Logind(_Service):
    """A stand-in for logind. Without `signals` it tells of the lid only when asked, as 252 does."""

    def __init__(self, desk, closed=False, signals=True):
        name, self._signals = "org.freedesktop.login1", signals
        super().__init__(desk, name, f"{name}.Manager", LidClosed=closed)

    def move_lid(self, closed):
        self._control("change", "LidClosed", closed, self._signals)

    def sleep(self, asleep):
        self._control("sleep", asleep)

    def log_in(self, leader):
        self._control("log_in", leader)


class UPower(_Service):
    def __init__(self, desk, closed=False, present=True):
        name = "org.freedesktop.UPower"
        super().__init__(desk, name, name, LidIsClosed=closed, LidIsPresent=present)

    def move_lid(self, closed):
        self._control("change", "LidIsClosed", closed, True)


def _serve(name, path, interface, *values):
    properties = {one.partition("=")[0]: one.endswith("=True") for one in values}
    _Served(path, interface, properties).connection.request_name(name)
    GLib.MainLoop().run()


if __name__ == "__main__":
    _serve(*sys.argv[1:])

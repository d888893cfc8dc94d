"""The floor: pyudev and dbus-python, reading one EDID on a uevent and emitting its bytes."""

import dbus.service
import pyudev
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib


class Relay(dbus.service.Object):
    @dbus.service.signal("org.edidd.Edid1.Manager", "ay")
    def MonitorAdded(self, edid):  # noqa: N802
        pass

    @dbus.service.method(dbus.PROPERTIES_IFACE, "ss", "v")
    def Get(self, interface, name):  # noqa: N802
        return "constant"


def on_event(*_):
    monitor.poll(timeout=0)
    with open("/sys/class/drm/card0-DP-1/edid", "rb") as file:
        relay.MonitorAdded(dbus.ByteArray(file.read()))
    return True


bus = dbus.SystemBus(mainloop=DBusGMainLoop())
relay = Relay(bus, "/org/edidd/Edid1")
monitor = pyudev.Monitor.from_netlink(pyudev.Context())
monitor.filter_by("drm")
monitor.start()
GLib.unix_fd_add_full(GLib.PRIORITY_DEFAULT, monitor.fileno(), GLib.IOCondition.IN, on_event)
bus.request_name("org.edidd.Edid1")
GLib.MainLoop().run()

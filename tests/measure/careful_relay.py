"""A relay that reads as edidd must: every connector, and in a thread. It decodes nothing."""

import os
import threading
from queue import SimpleQueue

import dbus
import pyudev
from dbus.lowlevel import SignalMessage
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

DRM, ROOT = "/sys/class/drm", "/org/edidd/Edid1"
MODE = dbus.Struct((dbus.UInt32(1920), dbus.UInt32(1080), 60.0))
SUMMARY = dict.fromkeys(("Id", "Label", "Description", "Connector"), "constant")
SUMMARY["PreferredMode"] = MODE


def read(connector, file):
    descriptor = os.open(f"{DRM}/{connector}/{file}", os.O_RDONLY)
    data = os.read(descriptor, 4096)
    os.close(descriptor)
    return data


def work():
    while events.get():
        for name in os.listdir(DRM):
            if "-" in name and read(name, "status") != b"disconnected\n":
                read(name, "edid")
                read(name, "modes")
        os.eventfd_write(doorbell, 1)


def on_event(*_):
    monitor.poll(timeout=0)
    events.put(True)
    return True


def on_read(*_):
    os.eventfd_read(doorbell)
    signal = SignalMessage(ROOT, "org.edidd.Edid1.Manager", "MonitorAdded")
    signal.append(f"{ROOT}/connectors/card0_DP_1", SUMMARY, signature="oa{sv}")
    bus.send_message(signal)
    return True


events, doorbell = SimpleQueue(), os.eventfd(0)
threading.Thread(target=work, daemon=True).start()
bus = dbus.SystemBus(mainloop=DBusGMainLoop())
monitor = pyudev.Monitor.from_netlink(pyudev.Context())
monitor.filter_by("drm")
monitor.start()
for descriptor, callback in ((monitor.fileno(), on_event), (doorbell, on_read)):
    GLib.unix_fd_add_full(GLib.PRIORITY_DEFAULT, descriptor, GLib.IOCondition.IN, callback)
bus.request_name("org.edidd.Edid1")
GLib.MainLoop().run()

#!/usr/bin/python3
"""A window that lists the monitors live. It uses the bus alone, and nothing of edidd's code."""

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gio, Gtk  # noqa: E402

NAME = "org.edidd.Edid1"


def refresh(manager, *_):
    rows.clear()
    for output in sorted(manager.get_objects(), key=Gio.DBusObject.get_object_path):
        if monitor := output.get_interface(f"{NAME}.Monitor"):
            connector, label, mode, abilities = (
                monitor.get_cached_property(name).unpack()
                for name in ("Connector", "Label", "PreferredMode", "Capabilities")
            )
            rows.append([connector, label, "{}x{} @ {:.0f} Hz".format(*mode), ", ".join(abilities)])
    window.set_title(f"Monitors ({len(rows)})")


rows = Gtk.ListStore(str, str, str, str)
view = Gtk.TreeView(model=rows)
for column, title in enumerate(("Connector", "Monitor", "Preferred mode", "Capabilities")):
    # As text, never as markup: a label comes from the monitor.
    view.append_column(Gtk.TreeViewColumn(title, Gtk.CellRendererText(), text=column))
window = Gtk.Window(child=view, default_width=640, default_height=160)
window.connect("destroy", Gtk.main_quit)

# The manager keeps a copy of every object, also across a restart of the daemon.
manager = Gio.DBusObjectManagerClient.new_for_bus_sync(
    Gio.BusType.SYSTEM, Gio.DBusObjectManagerClientFlags.NONE, NAME, "/org/edidd/Edid1"
)
for change in ("object-added", "object-removed", "interface-added", "interface-removed"):
    manager.connect(change, refresh)
manager.connect("interface-proxy-properties-changed", refresh)
refresh(manager)
window.show_all()
Gtk.main()

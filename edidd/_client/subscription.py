"""A client's copy of the daemon's objects, kept up by signals and told as events."""

from collections.abc import Callable
from typing import Any

from gi.repository import Gio, GLib

from .._bus import names
from .._decoder.record import Record
from .._summary.desk import setup_id
from .._summary.model import Monitor
from .._tracker.outputs import natural_order
from .mirror import monitor_from

Objects = dict[str, dict[str, dict[str, Any]]]
_Picture = dict[str, tuple[Monitor, list[str]]]  # with its kernel modes, by object path


class Event(Record):
    """`kind` is added, removed, changed, or setup-changed, which has no `monitor`.

    `setup_id` and `monitors` are the state after the event.
    """

    kind: str
    monitor: Monitor | None
    setup_id: str
    monitors: tuple[Monitor, ...]


class Subscription:
    """Events are the difference between the copy and what the callback has been told.

    A signal and a restart of the daemon are thus the same case.
    """

    def __init__(
        self, bus: Any, callback: Callable[[Event], object], objects: Objects, existing: bool
    ) -> None:
        self._bus, self._callback, self._objects = bus, callback, objects
        self._told = {} if existing else _picture(objects)
        self._settled = None if existing else _content(self._told)
        self._owner: str | None = None  # the daemon that the copy is in step with
        self._cancelled = False
        self._handles = [
            bus.subscribe(sender=names.NAME, signal_fired=self._on_signal),
            bus.watch_name(names.NAME, name_appeared=self._on_daemon, name_vanished=self._on_gone),
        ]
        GLib.idle_add(self._tell_settled, priority=GLib.PRIORITY_HIGH)

    def cancel(self) -> None:
        self._cancelled = True
        while self._handles:
            self._handles.pop().__exit__(None, None, None)

    def _on_gone(self) -> None:
        self._owner = None

    def _on_daemon(self, owner: str) -> None:
        # Asynchronous, so that the reply takes its place among the signals.
        method = owner, names.ROOT, names.OBJECT_MANAGER, "GetManagedObjects"
        flags = Gio.DBusCallFlags.NONE
        self._bus.con.call(*method, None, None, flags, -1, None, self._on_objects, owner)

    def _on_objects(self, connection: Any, result: Any, owner: str) -> None:
        try:
            (self._objects,) = connection.call_finish(result).unpack()
        except GLib.Error:  # gone again
            return
        self._owner = owner
        self._tell_settled()

    def _on_signal(self, sender: str, path: str, _interface: str, member: str, values: Any) -> None:
        if sender != self._owner:
            return
        match member, values:
            case "PropertiesChanged", (interface, changed, _) if path in self._objects:
                self._objects[path][interface].update(changed)
            case "InterfacesAdded", (path, added):
                self._objects.setdefault(path, {}).update(added)
                self._tell(path)
            case "InterfacesRemoved", (path, removed):
                for interface in removed:
                    del self._objects[path][interface]
                if not self._objects[path]:
                    del self._objects[path]
                self._tell(path)
            case "MonitorChanged", (path, _):
                self._tell(path)
            case "SetupChanged", _:
                self._tell_settled()

    def _tell(self, only: str | None = None) -> None:
        objects = {only: self._objects.get(only, {})} if only else self._objects
        now = _picture(objects)
        for path in [only] if only else sorted(self._told | now, key=natural_order):
            old, new = self._told.get(path), now.get(path)
            same = old and new and old[0].id == new[0].id
            if old and not same:
                del self._told[path]
                self._send("removed", old[0])
            if new:
                self._told[path] = new
                if not (old and same):
                    self._send("added", new[0])
                elif _content({path: old}) != _content({path: new}):
                    self._send("changed", new[0])

    def _tell_settled(self) -> None:
        self._tell()
        if (content := _content(self._told)) != self._settled:
            self._settled = content
            self._send("setup-changed", None)

    def _send(self, kind: str, monitor: Monitor | None) -> None:
        if not self._cancelled:
            monitors = tuple(self._told[path][0] for path in sorted(self._told, key=natural_order))
            self._callback(
                Event(kind=kind, monitor=monitor, setup_id=setup_id(monitors), monitors=monitors)
            )


def _picture(objects: Objects) -> _Picture:
    return {
        path: (monitor_from(interfaces), interfaces[names.CONNECTOR]["KernelModes"])
        for path, interfaces in objects.items()
        if names.MONITOR in interfaces
    }


def _content(picture: _Picture) -> object:
    return {path: (monitor.id, monitor.edid, modes) for path, (monitor, modes) in picture.items()}

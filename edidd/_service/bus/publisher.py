"""The tracker's changes as objects, properties and signals."""

import os
from functools import lru_cache

import dbus
from dbus.lowlevel import Message

from edidd import __version__
from edidd._edid.summary.desk import setup_id
from edidd._edid.summary.model import Identity
from edidd._edid.vocabulary import MonitorEventKind

from ..tracker.outputs import Attachment, Change, Output
from ..tracker.tracker import Tracker
from . import names
from .exporter import Exporter, Properties, make_signal
from .values import to_properties

_Event = tuple[Change, MonitorEventKind, Attachment]
_IN_SIGNALS = ("Id", "Label", "Description", "PreferredMode")


class Publisher:
    """Mirrors the tracker on the bus. No call is served mid-change, so callers see whole states."""

    def __init__(self, exporter: Exporter, tracker: Tracker, lid: str, history_error: str) -> None:
        self._exporter, self._tracker = exporter, tracker
        texts = {"Version": __version__, "Lid": lid, "HistoryError": history_error}
        exporter.objects[names.ROOT] = {
            names.MANAGER: {name: dbus.String(text) for name, text in texts.items()}
            | self._setup(),
            names.OBJECT_MANAGER: {},
        }
        for sys_name, output in tracker.outputs.items():
            exporter.objects[names.object_path(sys_name)] = _interfaces(output)

    def on_changes(self, changes: list[Change]) -> None:
        events = [(change, *event) for change in changes for event in change.events()]
        # Arrivals go out ahead of the large signals, whose values take longer to build.
        self._announce(events, "removed", "MonitorRemoved")
        self._announce(events, "added", "MonitorAdded")
        os.sched_yield()  # the bus may be waiting for this very core to pass them on
        for change in changes:
            self._export(change)
        if events:
            self._exporter.update(names.ROOT, names.MANAGER, self._setup())
        self._announce(events, "changed", "MonitorChanged")

    def set_text(self, name: str, text: str) -> None:
        self._exporter.update(names.ROOT, names.MANAGER, {name: dbus.String(text)})

    def on_settled(self) -> None:
        manager = self._exporter.objects[names.ROOT][names.MANAGER]
        arguments = manager["SetupId"], manager["Monitors"]
        self._exporter.emit(names.ROOT, names.MANAGER, "SetupChanged", *arguments)

    def _setup(self) -> Properties:
        attached = self._tracker.attached()
        return {
            "Monitors": dbus.Array(map(names.object_path, attached), signature="o"),
            "SetupId": dbus.String(setup_id(one.monitor for one in attached.values())),
        }

    def _announce(self, events: list[_Event], kind: MonitorEventKind, member: str) -> None:
        for change, happened, attached in events:
            if happened == kind:
                where = change.sys_name, attached.connector.name
                signal = _monitor_signal(member, attached.identity, *where)
                self._exporter.send(signal.copy())  # sending gives a message its serial number

    def _export(self, change: Change) -> None:
        path = names.object_path(change.sys_name)
        old = self._exporter.objects.get(path, {})
        new = _interfaces(change.after) if change.after else {}
        replaced = any(kind == "removed" for kind, _ in change.events())
        if gone := [
            name for name in old if name not in new or (name == names.MONITOR and replaced)
        ]:
            self._exporter.remove(path, gone)
        for name in old:
            self._exporter.update(path, name, new[name])
        if added := {name: properties for name, properties in new.items() if name not in old}:
            self._exporter.add(path, added)


@lru_cache(maxsize=32)  # the same few monitors come and go
def _monitor_signal(member: str, identity: Identity, sys_name: str, connector: str) -> Message:
    summary = to_properties(identity, _IN_SIGNALS) | {"Connector": dbus.String(connector)}
    return make_signal(names.ROOT, names.MANAGER, member, names.object_path(sys_name), summary)


def _interfaces(output: Output) -> dict[str, Properties]:
    interfaces = {names.CONNECTOR: to_properties(output.connector)}
    if output.attached:
        interfaces[names.MONITOR] = to_properties(output.attached.monitor)
    return interfaces

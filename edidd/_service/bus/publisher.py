"""The tracker's changes as objects, properties and signals."""

import os

import dbus

from edidd import __version__
from edidd._edid.summary.desk import setup_id
from edidd._edid.vocabulary import MonitorEventKind

from ..tracker.outputs import Attachment, Change, Output
from ..tracker.tracker import Tracker
from . import names
from .exporter import Exporter, Properties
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
                summary = to_properties(attached.identity, _IN_SIGNALS)
                summary["Connector"] = dbus.String(attached.connector.name)
                path = names.object_path(change.sys_name)
                self._exporter.emit(names.ROOT, names.MANAGER, member, path, summary)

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


def _interfaces(output: Output) -> dict[str, Properties]:
    interfaces = {names.CONNECTOR: to_properties(output.connector)}
    if output.attached:
        interfaces[names.MONITOR] = to_properties(output.attached.monitor)
    return interfaces

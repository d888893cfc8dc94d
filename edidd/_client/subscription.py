"""The daemon's signals as notices, each with the monitors as the daemon describes them."""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from edidd._edid.connector_names import natural_order
from edidd._edid.summary.desk import setup_id
from edidd._service.bus import names

from . import Document
from .connection import Connection
from .from_properties import document_from
from .notice import Described, Notice, NoticeKind

_Picture = dict[str, Described]  # by object path


class Subscription:
    """Calls back with a notice for each signal, once a `Describe` call has given the new state.

    Only a new daemon makes it compare pictures, to tell what changed while there was none.
    """

    def __init__(
        self, connection: Connection, callback: Callable[[Notice], object], *, existing: bool
    ) -> None:
        self._connection, self._callback = connection, callback
        self._waiting: deque[Callable[[Document | None], None]] = deque()
        self._arrivals: dict[str, dict[str, Any]] = {}  # the properties that came, by path
        self._cancelled = False
        # Listening comes first, so that no change falls between it and the description.
        self._handles = [connection.bus.subscribe(sender=names.NAME, signal_fired=self._on_signal)]
        try:
            self._owner, setup = connection.describe()
        except ConnectionError:
            self.cancel()
            raise
        self._told = {} if existing else _picture(setup)
        self._settled = None if existing else dict(self._told)
        self._lid = _lid(setup)
        self._handles.append(connection.bus.watch_name(names.NAME, name_appeared=self._on_daemon))
        if existing:
            connection.call_soon(partial(self._catch_up, setup))

    def cancel(self) -> None:
        self._cancelled = True
        while self._handles:
            self._handles.pop().__exit__(None, None, None)

    def _ask(self, owner: str, then: Callable[[Document | None], None]) -> None:
        # Failures may come in any order, so each answer serves the oldest question.
        self._waiting.append(then)
        self._connection.describe_later(owner, lambda setup: self._waiting.popleft()(setup))

    def _on_daemon(self, owner: str) -> None:
        def adopt(setup: Document | None) -> None:
            self._owner = owner
            if setup:
                self._catch_up(setup)

        if owner != self._owner:
            self._ask(owner, adopt)

    def _on_signal(self, sender: str, _path: str, _iface: str, member: str, values: Any) -> None:
        if sender != self._owner:  # a new daemon, whose description is on its way
            return
        match member, values:
            case "MonitorAdded", (path, summary):
                properties = self._arrivals[path] = dict(summary)
                self._ask(sender, partial(self._on_added, path, properties))
            case "InterfacesAdded", (path, added) if names.MONITOR in added:
                self._arrivals.pop(path, {}).update(added[names.MONITOR])
            case "MonitorRemoved", (path, summary):
                self._ask(sender, partial(self._on_removed, path, summary["Id"]))
            case "MonitorChanged", (path, summary):
                self._ask(sender, partial(self._on_changed, path, summary["Id"]))
            case "SetupChanged", _:
                self._ask(sender, self._on_settled)
            case "PropertiesChanged", (names.MANAGER, {"Lid": lid}, _):
                self._ask(sender, lambda _setup: self._tell_lid(lid))

    def _on_added(self, path: str, properties: Document, setup: Document | None) -> None:
        if path in self._told:  # the first description had it already
            return
        described = self._refresh(setup).get(path)
        if not described or described.monitor.id != properties["Id"]:
            described = Described.read(document_from(properties))
        self._told[path] = described
        self._tell("added", described)

    def _on_removed(self, path: str, monitor_id: str, setup: Document | None) -> None:
        if self._knows(path, monitor_id):
            gone = self._told.pop(path)
            self._refresh(setup)
            self._tell("removed", gone)

    def _on_changed(self, path: str, monitor_id: str, setup: Document | None) -> None:
        if self._knows(path, monitor_id):
            self._refresh(setup)
            self._tell("changed", self._told[path])

    def _on_settled(self, setup: Document | None) -> None:
        self._refresh(setup)
        self._tell_settled()

    def _knows(self, path: str, monitor_id: str) -> bool:
        return path in self._told and self._told[path].monitor.id == monitor_id

    def _refresh(self, setup: Document | None) -> _Picture:
        """Update the monitors that are still there. The others have signals of their own."""
        now = _picture(setup) if setup else {}
        self._told |= {path: one for path, one in now.items() if self._knows(path, one.monitor.id)}
        return now

    def _catch_up(self, setup: Document) -> None:
        now, old_lid = _picture(setup), self._lid
        self._lid = _lid(setup)
        for path in sorted(self._told | now, key=natural_order):
            old, new = self._told.get(path), now.get(path)
            if old and not (new and new.monitor.id == old.monitor.id):
                self._tell("removed", self._told.pop(path))
                old = None
            if new:
                self._told[path] = new
                if not old:
                    self._tell("added", new)
                elif _differ(old, new):
                    self._tell("changed", new)
        if self._settled is None or _pictures_differ(self._settled, self._told):
            self._tell_settled()
        if self._lid != old_lid:
            self._tell("lid")

    def _tell_settled(self) -> None:
        self._settled = dict(self._told)
        self._tell("setup-changed")

    def _tell_lid(self, lid: str) -> None:
        if lid != self._lid:
            self._lid = lid
            self._tell("lid")

    def _tell(self, kind: NoticeKind, about: Described | None = None) -> None:
        if not self._cancelled:
            attached = tuple(self._told[path] for path in sorted(self._told, key=natural_order))
            fingerprint = setup_id(one.monitor for one in attached)
            self._callback(Notice(kind, about, attached, fingerprint, self._lid))


def _picture(setup: Document) -> _Picture:
    described = map(Described.read, setup["monitors"])
    return {names.object_path(one.monitor.sys_name or ""): one for one in described}


def _lid(setup: Document) -> str:
    return str(setup.get("lid") or "")


def _differ(old: Described, new: Described) -> bool:
    """Whether a monitor changed in what the daemon signals, by the keys both releases have."""
    keys = {"id", "edid", "kernel_modes"} & old.document.keys() & new.document.keys()
    return any(old.document[key] != new.document[key] for key in keys)


def _pictures_differ(old: _Picture, new: _Picture) -> bool:
    return old.keys() != new.keys() or any(_differ(old[path], new[path]) for path in old)

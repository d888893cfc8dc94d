"""The methods of the Manager and Monitor interfaces, all answered from memory."""

from collections.abc import Callable

from .._summary.attached import setup_id
from .._summary.document import describe, describe_setup
from .._summary.query import AmbiguousError, NotFoundError, find_one
from .._tracker.history import History
from .._tracker.outputs import Change
from .._tracker.tracker import Tracker
from . import names
from .exporter import BusError, Handler, Reply
from .values import to_bus, to_properties


class Methods:
    def __init__(
        self, tracker: Tracker, history: History | None, rescan: Callable[[Reply], None]
    ) -> None:
        self._tracker, self._history = tracker, history
        self._described: dict[str, str] = {}  # JSON by object path, made on first use
        self.handlers: dict[tuple[str, str], Handler] = {
            (names.MANAGER, "ListMonitors"): self._list_monitors,
            (names.MANAGER, "FindMonitor"): self._find_monitor,
            (names.MANAGER, "Describe"): self._describe_setup,
            (names.MANAGER, "ListHistory"): self._list_history,
            (names.MANAGER, "Rescan"): lambda reply, _path: rescan(reply),
            (names.MONITOR, "Describe"): lambda reply, path: reply(self._describe(path)),
        }

    def on_changes(self, changes: list[Change]) -> None:
        for change in changes:
            self._described.pop(names.object_path(change.sys_name), None)

    def _list_monitors(self, reply: Reply, _path: str) -> None:
        reply(
            [
                (m.connector, m.id, m.vendor or "", m.label, *to_bus("(uud)", m.preferred_mode))
                for m in self._tracker.monitors()
            ]
        )

    def _find_monitor(self, reply: Reply, _path: str, query: str) -> None:
        if len(query) > names.MAX_QUERY:
            raise BusError("InvalidArgs", f"a query has at most {names.MAX_QUERY} characters")
        try:
            monitor = find_one(str(query), self._tracker.monitors())
        except NotFoundError as error:
            raise BusError(names.NOT_FOUND, str(error)) from None
        except AmbiguousError as error:
            raise BusError(names.AMBIGUOUS, str(error)) from None
        reply(names.object_path(monitor.sys_name or ""))

    def _describe(self, path: str) -> str:
        if path not in self._described:
            for sys_name, attached in self._tracker.attached().items():
                if (other := names.object_path(sys_name)) not in self._described:
                    self._described[other] = describe(attached.monitor, attached.edid)
        return self._described[path]

    def _describe_setup(self, reply: Reply, _path: str) -> None:
        described = map(self._describe, map(names.object_path, self._tracker.attached()))
        reply(describe_setup(setup_id(self._tracker.monitors()), described))

    def _list_history(self, reply: Reply, _path: str) -> None:
        reply([to_properties(entry) for entry in self._history.entries()] if self._history else [])

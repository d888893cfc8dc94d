"""The methods of the Manager and Monitor interfaces, all answered from memory."""

from collections.abc import Callable
from itertools import starmap

from edidd._edid.summary.attached import decode_cached
from edidd._edid.summary.desk import setup_id
from edidd._edid.summary.document import describe, describe_setup
from edidd._edid.summary.query import AmbiguousError, NotFoundError, find_one

from ..tracker.history import History
from ..tracker.outputs import Attachment, Change
from ..tracker.tracker import Tracker
from . import names
from .exporter import BusError, Handler, Reply
from .values import to_bus, to_properties


class Methods:
    def __init__(
        self,
        tracker: Tracker,
        history: History | None,
        rescan: Callable[[Reply], None],
        lid: Callable[[], str],
    ) -> None:
        self._tracker, self._history, self._lid = tracker, history, lid
        self._described: dict[str, str] = {}  # JSON by connector, made on first use
        self.handlers: dict[tuple[str, str], Handler] = {
            (names.MANAGER, "ListMonitors"): self._list_monitors,
            (names.MANAGER, "FindMonitor"): self._find_monitor,
            (names.MANAGER, "Describe"): self._describe_setup,
            (names.MANAGER, "ListHistory"): self._list_history,
            (names.MANAGER, "ListSightings"): self._list_sightings,
            (names.MANAGER, "Rescan"): lambda reply, _path: rescan(reply),
            (names.MONITOR, "Describe"): self._describe_monitor,
        }

    def on_changes(self, changes: list[Change]) -> None:
        for change in changes:
            self._described.pop(change.sys_name, None)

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

    def _describe(self, sys_name: str, attached: Attachment) -> str:
        if sys_name not in self._described:
            edid = decode_cached(attached.edid)[0] if attached.edid else None
            self._described[sys_name] = describe(attached.monitor, edid)
        return self._described[sys_name]

    def _describe_monitor(self, reply: Reply, path: str) -> None:
        by_path = {names.object_path(one[0]): one for one in self._tracker.attached().items()}
        reply(self._describe(*by_path[path]))

    def _describe_setup(self, reply: Reply, _path: str) -> None:
        attached = self._tracker.attached()
        described = starmap(self._describe, attached.items())
        setup = setup_id(one.monitor for one in attached.values())
        reply(describe_setup(setup, described, self._lid()))

    def _list_history(self, reply: Reply, _path: str) -> None:
        reply([to_properties(entry) for entry in self._history.entries()] if self._history else [])

    def _list_sightings(self, reply: Reply, _path: str) -> None:
        reply([to_properties(one) for one in self._history.sightings()] if self._history else [])

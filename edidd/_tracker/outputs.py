"""The tracker's results: an output, and a change of one."""

from .._decoder.edid import Edid
from .._decoder.record import Record
from .._sources.source import Connector
from .._summary.model import Monitor
from .._words import MonitorEventKind


class Attachment(Record):
    """A monitor, and what was read when it was last seen."""

    monitor: Monitor
    edid: Edid | None

    @property
    def content(self) -> tuple[str, bytes | None, tuple[str, ...]]:
        """What subscribers are told about when it changes."""
        return self.monitor.id, self.monitor.edid, self.monitor.kernel_modes


class Output(Record):
    connector: Connector
    attached: Attachment | None


class Change(Record):
    """`before` or `after` is None for a connector that has come or gone."""

    sys_name: str
    before: Output | None
    after: Output | None

    def events(self) -> list[tuple[MonitorEventKind, Monitor]]:
        """What subscribers hear: removed, added, both in that order, changed, or nothing."""
        old = self.before.attached if self.before else None
        new = self.after.attached if self.after else None
        if old and new and old.monitor.id == new.monitor.id:
            return [("changed", new.monitor)] if old.content != new.content else []
        events: list[tuple[MonitorEventKind, Monitor]] = []
        if old:
            events.append(("removed", old.monitor))
        if new:
            events.append(("added", new.monitor))
        return events

"""The tracker's results: an output, and a change of one."""

from dataclasses import dataclass, replace
from functools import cached_property

from edidd._edid.decoder.record import Record
from edidd._edid.summary.attached import decode_cached, without_edid
from edidd._edid.summary.model import Identity, Monitor
from edidd._edid.vocabulary import EdidSource, MonitorEventKind
from edidd._machine.sources.source import Connector


@dataclass(frozen=True, kw_only=True)
class Attachment:
    """A monitor, and its connector as it was when the monitor was last seen there."""

    identity: Identity
    edid: bytes | None
    connector: Connector
    source: EdidSource
    has_twin: bool = False

    @cached_property
    def monitor(self) -> Monitor:
        """The summary with its live keys. Made late, since an arrival needs only the identity."""
        connector = self.connector
        if self.edid:
            _, summary = decode_cached(self.edid)
        else:
            summary = without_edid(connector.name, connector.kernel_modes)
        return replace(
            summary,
            connector=connector.name,
            sys_name=connector.sys_name,
            builtin=connector.builtin,
            placeholder=connector.placeholder,
            source=self.source,
            has_twin=self.has_twin,
            kernel_modes=connector.kernel_modes,
            i2c_bus=connector.i2c_bus,
            backlight=connector.backlight,
        )

    @property
    def content(self) -> tuple[str, bytes | None, tuple[str, ...]]:
        """What subscribers are told about when it changes."""
        return self.identity.id, self.edid, self.connector.kernel_modes


class Output(Record):
    connector: Connector
    attached: Attachment | None


class Change(Record):
    """A connector before and after a reading. One side is None if it has come or gone."""

    sys_name: str
    before: Output | None
    after: Output | None

    def events(self) -> list[tuple[MonitorEventKind, Attachment]]:
        """What subscribers hear: removed, added, both in that order, changed, or nothing."""
        old = self.before.attached if self.before else None
        new = self.after.attached if self.after else None
        if old and new and old.identity.id == new.identity.id:
            return [("changed", new)] if old.content != new.content else []
        events: list[tuple[MonitorEventKind, Attachment]] = []
        if old:
            events.append(("removed", old))
        if new:
            events.append(("added", new))
        return events

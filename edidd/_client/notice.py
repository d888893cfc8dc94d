"""What a subscription tells: the library makes Events of it, and `edidctl` lines and hook runs."""

from typing import Literal, NamedTuple, Self

from edidd._edid.summary.model import Monitor
from edidd._edid.vocabulary import EventKind

from . import Document
from .from_json import monitor_from

NoticeKind = Literal[EventKind, "lid"]


class Described(NamedTuple):
    """A monitor, and the daemon's JSON that it was read from."""

    monitor: Monitor
    document: Document

    @classmethod
    def read(cls, document: Document) -> Self:
        return cls(monitor_from(document), document)


class Notice(NamedTuple):
    """One event. `about` is the monitor that came, went or changed; the rest is the state after."""

    kind: NoticeKind
    about: Described | None
    attached: tuple[Described, ...]
    setup_id: str
    lid: str

    @property
    def monitors(self) -> tuple[Monitor, ...]:
        return tuple(one.monitor for one in self.attached)

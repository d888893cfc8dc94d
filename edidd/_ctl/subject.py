"""A monitor as the commands handle it, whether attached, remembered or from a file."""

from dataclasses import replace
from typing import NamedTuple, Self

from .._decoder.edid import Edid, decode
from .._decoder.redact import redact
from .._summary.attached import decode_cached
from .._summary.document import describe
from .._summary.model import LIVE_KEYS, Monitor
from .._summary.monitor import summarize


class Subject(NamedTuple):
    """`extra` are further JSON keys."""

    monitor: Monitor
    edid: Edid | None
    extra: dict[str, str] = {}

    @classmethod
    def of(cls, monitor: Monitor) -> Self:
        return cls(monitor, decode_cached(monitor.edid)[0] if monitor.edid else None)

    def describe(self) -> str:
        return describe(self.monitor, self.edid, **self.extra)

    def redacted(self) -> Self:
        if self.edid is None:
            return self
        edid = decode(redact(self.edid.data))
        live = {key: getattr(self.monitor, key) for key in LIVE_KEYS}
        return self._replace(monitor=replace(summarize(edid), **live), edid=edid)

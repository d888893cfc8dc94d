"""A monitor as the commands handle it, whether attached, remembered or from a file."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from edidd._client.from_json import Document, monitor_from
from edidd._edid.summary.document import describe, to_json
from edidd._edid.summary.model import LIVE_KEYS, Monitor

if TYPE_CHECKING:
    from edidd._edid.decoder.edid import Edid


class LoadedMonitor:
    """`extra` are further JSON keys. The decoder is loaded only if the bytes are looked into."""

    def __init__(
        self, monitor: Monitor, edid: "Edid | None" = None, extra: Mapping[str, str] | None = None
    ) -> None:
        self.monitor, self.extra = monitor, extra or {}
        self._edid = edid
        self._said: Document | None = None

    @classmethod
    def from_daemon(cls, document: Document) -> "LoadedMonitor":
        subject = cls(monitor_from(document))
        subject._said = document
        return subject

    @property
    def edid(self) -> "Edid | None":
        if self._edid is None and self.monitor.edid:
            from edidd._edid.decoder.edid import decode

            self._edid = decode(self.monitor.edid)
        return self._edid

    def describe(self) -> str:
        """One line of JSON: for an attached monitor the daemon's own, with any newer keys."""
        return (
            to_json(self._said) if self._said else describe(self.monitor, self.edid, **self.extra)
        )

    def document(self) -> Document:
        return self._said or json.loads(self.describe())

    def redacted(self) -> "LoadedMonitor":
        from edidd._edid.decoder.edid import decode
        from edidd._edid.decoder.redact import redact
        from edidd._edid.summary.monitor import summarize

        if not self.monitor.edid:
            return self
        edid = decode(redact(self.monitor.edid))
        live = {key: getattr(self.monitor, key) for key in LIVE_KEYS}
        # An inventory still wants to know whether there was one.
        monitor = replace(summarize(edid), has_serial=self.monitor.has_serial, **live)
        return LoadedMonitor(monitor, edid, self.extra)

    def redacted_if(self, wanted: bool) -> "LoadedMonitor":
        return self.redacted() if wanted else self

"""A monitor as the commands handle it, whether attached, remembered or from a file."""

import json
from typing import TYPE_CHECKING, Self

from edidd._client import Document
from edidd._client.from_json import monitor_from
from edidd._edid.summary.document import describe, to_json
from edidd._edid.summary.model import Monitor

if TYPE_CHECKING:
    from edidd._edid.decoder.edid import Edid


class LoadedMonitor:
    """A monitor with its decoded EDID, its JSON, and the file that it came from, if any.

    `unredacted` is the monitor before --redact: what queries match, and never what is printed.
    `is_embedded` says that the file has more than the EDID, as JSON or a log has.
    """

    def __init__(
        self,
        monitor: Monitor,
        edid: "Edid | None" = None,
        file: str | None = None,
        is_embedded: bool = False,
    ) -> None:
        self.monitor = self.unredacted = monitor
        self.file, self.is_embedded = file, is_embedded
        self._edid = edid
        self._daemons_json: Document | None = None

    @classmethod
    def from_daemon(cls, document: Document) -> Self:
        loaded = cls(monitor_from(document))
        loaded._daemons_json = document
        return loaded

    @property
    def edid(self) -> "Edid | None":
        """The decoded EDID. The decoder is loaded only when this is first read."""
        if self._edid is None and self.monitor.edid:
            from edidd._edid.decoder.edid import decode

            self._edid = decode(self.monitor.edid)
        return self._edid

    def describe(self) -> str:
        """One line of JSON: for an attached monitor the daemon's own, with any newer keys."""
        if self._daemons_json:
            return to_json(self._daemons_json)
        return describe(self.monitor, self.edid, self.file)

    def document(self) -> Document:
        """The same JSON, parsed."""
        return self._daemons_json or json.loads(self.describe())

"""Log lines on standard error, with priorities when that is the journal."""

import logging
import os

from edidd._edid.decoder.fields import printable

from ..tracker.outputs import Change

log = logging.getLogger("edidd")
_PRIORITIES = {logging.DEBUG: 7, logging.INFO: 6, logging.WARNING: 4}  # syslog's; else 3


class _Formatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__()
        stream = os.fstat(2)
        self._to_journal = os.environ.get("JOURNAL_STREAM") == f"{stream.st_dev}:{stream.st_ino}"

    def format(self, record: logging.LogRecord) -> str:
        start = f"<{_PRIORITIES.get(record.levelno, 3)}>" if self._to_journal else "edidd: "
        lines = [record.getMessage()]
        if record.exc_info:
            lines += self.formatException(record.exc_info).splitlines()
        return "\n".join(start + printable(line) for line in lines)


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter())
    logging.basicConfig(level=logging.INFO, handlers=[handler])


def log_changes(changes: list[Change]) -> None:
    for change in changes:
        for kind, attached in change.events():
            monitor = attached.monitor
            log.info("%s: %s %s (%s)", monitor.connector, kind, monitor.label, monitor.id)

"""The monitors in the daemon's history. It keeps only their bytes, so they are decoded here."""

from dataclasses import replace

from .._bus import names
from .._connectors import is_builtin
from .._decoder.faults import EdidError
from .._summary.attached import decode_cached
from .daemon import Daemon
from .render.words import timestamp
from .status import complain
from .subject import Subject


def remembered(session: bool) -> list[Subject]:
    """Most recent first. Each has the connector that it was last on."""
    subjects = []
    for entry in Daemon(session).call(names.MANAGER, "ListHistory"):
        try:
            edid, monitor = decode_cached(bytes(entry["Edid"]))
        except EdidError as error:  # an older daemon may have taken a failed read for a monitor
            complain(f"skipping {entry['Id']} in the history: {error}")
            continue
        name = str(entry["LastConnector"])
        extra = {
            "first_seen": timestamp(entry["FirstSeen"]),
            "last_seen": timestamp(entry["LastSeen"]),
            "last_connector": name,
        }
        monitor = replace(monitor, connector=name, builtin=is_builtin(name), source="history")
        subjects.append(Subject(monitor, edid, extra))
    return subjects

"""The monitors in the daemon's history. It keeps only their bytes, so they are decoded here."""

from dataclasses import replace

from .._bus import names
from .._connectors import is_builtin
from .._decoder.faults import EdidError
from .._summary.attached import decode_cached, without_edid
from .daemon import Daemon
from .render.words import timestamp
from .subject import Subject


def remembered(session: bool) -> list[Subject]:
    """Most recent first. Each has the connector that it was last on."""
    subjects = []
    for entry in Daemon(session).call(names.MANAGER, "ListHistory"):
        name = str(entry["LastConnector"])
        try:
            edid, monitor = decode_cached(bytes(entry["Edid"]))
        except EdidError:  # a failed read, which release 1.0 took for a monitor
            edid = None
            monitor = replace(
                without_edid(name, ()), id=str(entry["Id"]), label=str(entry["Label"])
            )
        extra = {
            "first_seen": timestamp(entry["FirstSeen"]),
            "last_seen": timestamp(entry["LastSeen"]),
            "last_connector": name,
        }
        monitor = replace(monitor, connector=name, builtin=is_builtin(name), source="history")
        subjects.append(Subject(monitor, edid, extra))
    return subjects

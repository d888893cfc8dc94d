"""The monitors in the daemon's history. It keeps only their bytes, so they are decoded here."""

from dataclasses import replace

from edidd._edid.connector_names import is_builtin
from edidd._edid.decoder.faults import EdidError
from edidd._edid.summary.attached import decode_cached, without_edid
from edidd._service.bus import names

from ..render.words import timestamp
from .daemon_calls import Daemon
from .loaded import LoadedMonitor


def remembered(session: bool) -> list[LoadedMonitor]:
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
        subjects.append(LoadedMonitor(monitor, edid, extra))
    return subjects

"""The monitors in the daemon's history. It keeps only their bytes, so they are decoded here."""

import time
from dataclasses import replace

from edidd._edid.connector_names import is_builtin
from edidd._edid.summary.model import Monitor

from . import Document


class RememberedMonitor(Monitor):
    """A monitor that has been attached. Its times are in UTC, such as "2026-03-01T09:30:00Z"."""

    first_seen: str
    last_seen: str
    last_connector: str


def remembered_from(entry: Document) -> RememberedMonitor:
    """The monitor of one entry of `ListHistory`, on the connector that it last had."""
    from edidd._edid.decoder.faults import EdidError
    from edidd._edid.summary.attached import decode_cached, without_edid

    name = str(entry["LastConnector"])
    try:
        _, monitor = decode_cached(bytes(entry["Edid"]))
    except EdidError:  # a failed read, which release 1.0 took for a monitor
        monitor = replace(without_edid(name, ()), id=str(entry["Id"]), label=str(entry["Label"]))
    monitor = replace(monitor, connector=name, builtin=is_builtin(name), source="history")
    return RememberedMonitor(
        **vars(monitor),
        first_seen=timestamp(entry["FirstSeen"]),
        last_seen=timestamp(entry["LastSeen"]),
        last_connector=name,
    )


def timestamp(seconds: float) -> str:
    """Seconds since 1970 as a time in UTC, in the form of RFC 3339."""
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))

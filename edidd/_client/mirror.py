"""From an object's properties back to a Monitor."""

from collections.abc import Mapping
from typing import Any

from .._bus import names
from .._summary.attached import decode_cached, on_connector, without_edid
from .._summary.model import Monitor
from .._tracker.outputs import natural_order

Interfaces = Mapping[str, Mapping[str, Any]]


def monitor_from(interfaces: Interfaces) -> Monitor:
    """Decoded again, since the bus's structs leave out the timings."""
    connector, monitor = interfaces[names.CONNECTOR], interfaces[names.MONITOR]
    name, edid = str(connector["Name"]), bytes(monitor["Edid"])
    summary = decode_cached(edid)[1] if edid else without_edid(name, connector["KernelModes"])
    fields = {
        "name": name,
        "sys_name": str(connector["SysName"]),
        "builtin": bool(connector["Builtin"]),
        "placeholder": bool(connector["Placeholder"]),
    }
    return on_connector(summary, fields, str(monitor["Source"]), has_twin=bool(monitor["HasTwin"]))


def monitors_from(objects: Mapping[str, Interfaces]) -> list[Monitor]:
    """From the result of GetManagedObjects, in connector order."""
    paths = sorted(objects, key=natural_order)
    return [monitor_from(objects[path]) for path in paths if names.MONITOR in objects[path]]

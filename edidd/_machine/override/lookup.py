"""Which override is in force. Any user can ask, and nothing is probed."""

from edidd._edid.decoder.record import Record

from .. import sysfs
from . import parameter
from .kernel import Machine


class InForce(Record):
    """The entry of drm.edid_firmware that applies to a connector.

    `path` is None if the file is not in a firmware folder. `loaded` says whether the kernel shows
    that file's bytes, and is None if the port is empty or the file cannot be read.
    """

    connector: str
    entry: str
    path: str | None
    ours: bool
    loaded: bool | None


def in_force(connector: str, machine: Machine | None = None) -> InForce | None:
    """For a name such as DP-1. An override made through debugfs is not seen."""
    machine = machine or Machine()
    entry = parameter.entry_for(connector, machine.entries())
    if entry is None:
        return None
    path, port = machine.firmware_file(entry.file), machine.ports().get(connector)
    data = sysfs.read_file(str(path)) if path else b""
    comparable = port and data and machine.is_connected(port)
    return InForce(
        connector=connector,
        entry=str(entry),
        path=str(path) if path else None,
        ours=entry.ours,
        loaded=machine.edid(port) == data if port and comparable else None,
    )

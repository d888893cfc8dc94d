"""Making a driver read an EDID again, and what to expect of those that will not."""

import contextlib
from typing import Literal

from edidd._edid.connector_names import is_builtin

from .errors import NotTakenError
from .kernel import Force, Machine, Port

# When an override reaches the screen: at once, or at the next plug, replug or reboot.
Effect = Literal["now", "plug", "replug", "reboot"]

_DEAF = ("bochs", "bochs-drm", "virtio_gpu", "virtio-pci")  # they ask the hypervisor instead
_KEEP_THE_PANELS_EDID = ("i915", "xe", "amdgpu")  # from when the driver was loaded
_UNPLUGGED_S = 1.0  # for a compositor to notice


def check_listens(port: Port) -> None:
    if port.driver in _DEAF:
        raise NotTakenError(
            f"the driver of {port.name}, {port.driver}, ignores EDID overrides;"
            " set the display's size in the hypervisor"
        )


def connecting_force(port: Port, edid: bytes) -> Force:
    """DVI-I carries either kind of signal, so the force must say which (E-EDID 3.6.1)."""
    is_digital = edid[0x14:0x15] >= b"\x80"
    return "on-digital" if port.name.startswith("DVI-I-") and is_digital else "on"


def reload(machine: Machine, port: Port, force: Force, wanted: bytes, *, replug: bool) -> bool:
    """Has the driver read the EDID, tells the desktop, and returns whether the EDID changed.

    `wanted` is empty if the monitor's own EDID is. `replug` tells the desktop even of no change.
    """
    before = machine.edid(port)
    _probe(machine, port, force)
    if port.driver == "amdgpu" and before and machine.edid(port) == before != wanted:
        try:  # its probe does not read the EDID, but either of these does
            machine.trigger_hotplug(port)
        except OSError:
            machine.force(port, "on")
        _probe(machine, port, force)
    changed = machine.edid(port) != before
    # Desktops read modes only when a monitor arrives. A driver that has ignored the parameter is
    # spared this, since some lose their EDID for good when forced off.
    if machine.is_connected(port) and (replug or (changed and before)):
        try:
            machine.force(port, "off")
            _announce(machine, port)
            machine.pause(_UNPLUGGED_S)
        finally:
            machine.force(port, force)
    _announce(machine, port)
    return changed


def _probe(machine: Machine, port: Port, force: Force) -> None:
    machine.force(port, "detect")  # radeon keeps its copy of the EDID through a force alone
    if force != "detect":
        machine.force(port, force)


def _announce(machine: Machine, port: Port) -> None:
    with contextlib.suppress(OSError):  # the override stands even if nobody hears of it
        machine.announce(port)


def effect(machine: Machine, port: Port, data: bytes) -> Effect:
    """Reads the result back. Raises NotTakenError if waiting would not help."""
    if not machine.is_connected(port):
        return "plug"
    if machine.edid(port) == data:
        return "now"
    if machine.has_debugfs_override(port):
        reason = "the connector's edid_override in debugfs outranks it; write `reset` there"
    elif port.driver in _KEEP_THE_PANELS_EDID and is_builtin(port.name):
        return "reboot"
    elif port.driver == "amdgpu":
        return "replug"
    elif port.driver == "nvidia":
        reason = "NVIDIA's driver needs version 535 and Linux 6.2, or CustomEDID under X"
    else:
        reason = f"{port.driver or 'its driver'} ignores overrides, or `dmesg` names a fault"
    raise NotTakenError(f"{port.name} did not take the override, so it was undone: {reason}")

"""Finding a monitor's i2c bus and backlight from its connector. A wrong one is worse than none."""

from edidd._edid.connector_names import is_builtin

from .. import drivers, sysfs
from . import i2c
from .source import Devices

_BACKLIGHTS = "/sys/class/backlight"


def find_devices(sys_name: str) -> Devices:
    bus = i2c.connector_bus(sys_name)
    return Devices(i2c.node(bus) if bus else None, _backlight(sys_name))


def _backlight(sys_name: str) -> str | None:
    """The connector's own backlight; else, for the only panel of a GPU or machine, its only one.

    Laptops with two GPUs show dead devices, so nothing is picked from several, unless the
    driver is known to leave the panel to one of them.
    """
    parents = {
        name: sysfs.link_name(f"{_BACKLIGHTS}/{name}/device")
        for name in sysfs.list_folder(_BACKLIGHTS)
    }
    card, _, connector = sys_name.partition("-")
    if parents and is_builtin(connector):
        live = drivers.facts_of(sysfs.driver(card)).live_backlight.value
        if live in parents and _panels() == [sys_name]:
            return live
    if own := [name for name, parent in parents.items() if parent == sys_name]:
        return _only(own)
    if not (parents and is_builtin(connector)):
        return None

    gpu = sysfs.link_name(f"{sysfs.DRM}/{card}/device")
    if on_gpu := [name for name, parent in parents.items() if parent == gpu]:
        return _only(on_gpu) if _panels(card) == [sys_name] else None
    # One of another connector, or one that the ddcci module drives, dims another monitor.
    connectors = sysfs.connector_names()
    unclaimed = [
        name
        for name, parent in parents.items()
        if parent not in connectors and not name.startswith("ddcci")
    ]
    return _only(unclaimed) if _panels() == [sys_name] else None


def _panels(card: str | None = None) -> list[str]:
    return [
        name
        for name in sysfs.connector_names(card)
        if is_builtin(name.partition("-")[2])
        if sysfs.Port(name).text("status") != "disconnected"
    ]


def _only(names: list[str]) -> str | None:
    return names[0] if len(names) == 1 else None

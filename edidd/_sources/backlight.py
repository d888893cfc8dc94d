"""Which backlight device dims a connector's monitor. A wrong one is worse than none."""

from .._connectors import is_builtin
from . import sysfs
from .source import Connector

_CLASS = "/sys/class/backlight"


def backlights() -> dict[str, str]:
    """The name of the device that each hangs off, by name."""
    return {name: sysfs.link_name(f"{_CLASS}/{name}/device") for name in sysfs.list_folder(_CLASS)}


def backlight_of(connector: Connector, devices: dict[str, str]) -> str | None:
    """The connector's own; else, for the only panel of a GPU or machine, its only backlight.

    Laptops with two GPUs show dead devices, so nothing is picked from several.
    """
    if not devices:
        return None
    if own := [name for name, device in devices.items() if device == connector.sys_name]:
        return _only(own)
    if not connector.builtin:
        return None

    panels = _panels()
    gpu = sysfs.link_name(f"{sysfs.DRM}/{connector.card}/device")
    if on_gpu := [name for name, device in devices.items() if device == gpu]:
        on_card = [name for name in panels if name.startswith(f"{connector.card}-")]
        return _only(on_gpu) if on_card == [connector.sys_name] else None
    # One of another connector, or one that the ddcci module drives, dims another monitor.
    connectors = sysfs.connector_names()
    unclaimed = [
        name
        for name, device in devices.items()
        if device not in connectors and not name.startswith("ddcci")
    ]
    return _only(unclaimed) if panels == [connector.sys_name] else None


def _panels() -> list[str]:
    return [
        name
        for name in sysfs.connector_names()
        if is_builtin(name.partition("-")[2])
        if sysfs.read_text(f"{sysfs.DRM}/{name}/status") != "disconnected"
    ]


def _only(names: list[str]) -> str | None:
    return names[0] if len(names) == 1 else None

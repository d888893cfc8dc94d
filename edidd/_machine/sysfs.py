"""Connector files, read directly: libudev caches them and stops at an EDID's first NUL."""

import os
import re
from collections.abc import Callable

from edidd._edid.decoder.framing import MAX_SIZE

from .sources.source import NO_DEVICES, Devices, Reading, make_connector

DRM = "/sys/class/drm"
_INPUT = "/sys/class/input"
_SW_LID = 1 << 0  # linux/input-event-codes.h
_CONNECTOR = re.compile(r"card\d+-(?!Writeback-).+")


def read_file(path: str) -> bytes:
    """Empty if the file is gone, as any may be at any time. One read gives at most a page."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
    except OSError:
        return b""
    data = b""
    try:
        while len(data) <= MAX_SIZE and (more := os.read(descriptor, 4096)):
            data += more
    except OSError:
        return b""
    finally:
        os.close(descriptor)
    return data


def read_text(path: str) -> str:
    return read_file(path).decode("ascii", "replace").replace("\0", "").strip()


def list_folder(path: str) -> list[str]:
    try:
        return sorted(os.listdir(path))
    except OSError:
        return []


def link_name(path: str) -> str:
    try:
        return os.path.basename(os.readlink(path))
    except OSError:
        return ""


def connector_names(card: str | None = None) -> list[str]:
    start = f"{card}-" if card else ""
    return [name for name in list_folder(DRM) if name.startswith(start) and _CONNECTOR.match(name)]


def cards() -> set[str]:
    """Those that have connectors."""
    return {name.partition("-")[0] for name in connector_names()}


def driver(card: str) -> str:
    return link_name(f"{DRM}/{card}/device/driver")


def is_suspended(card: str) -> bool:
    return read_text(f"{DRM}/{card}/device/power/runtime_status") == "suspended"


def has_lid_switch() -> bool:
    """An input device's switches are a bitmap in hex words, the lowest last."""
    devices = (name for name in list_folder(_INPUT) if name.startswith("input"))
    bitmaps = (read_text(f"{_INPUT}/{name}/capabilities/sw") for name in devices)
    return any(int(bitmap.split()[-1], 16) & _SW_LID for bitmap in bitmaps if bitmap)


def read_card(
    card: str, card_path: str = "", devices: Callable[[str], Devices] = lambda _: NO_DEVICES
) -> list[Reading]:
    readings, driver_name = [], driver(card)
    for name in connector_names(card):
        if not (status := read_text(f"{DRM}/{name}/status")):
            continue
        # These two wait for the card's lock, and beside "disconnected" they are stale at best.
        present = status != "disconnected"
        edid = read_file(f"{DRM}/{name}/edid") if present else b""
        modes = tuple(read_text(f"{DRM}/{name}/modes").split()) if present else ()
        connector = make_connector(name, status, driver_name, card_path, modes, devices(name))
        readings.append(Reading(connector=connector, edid=edid, source="sysfs"))
    return readings

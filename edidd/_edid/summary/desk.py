"""What several attached monitors make together: twins, and the id of the whole setup."""

from collections import Counter
from collections.abc import Iterable, Mapping

from .model import Monitor

_FNV_BASIS, _FNV_PRIME = 0xCBF29CE484222325, 0x100000001B3


def find_twins(monitors: Mapping[str, Monitor]) -> set[str]:
    """The keys of the monitors that share an id with one that is not another of their tiles."""
    ids = Counter(monitor.id for monitor in monitors.values())
    shared = {key: monitor for key, monitor in monitors.items() if ids[monitor.id] > 1}
    groups = Counter((m.id, m.tile.group) for m in shared.values() if m.tile)
    places = Counter((m.id, m.tile) for m in shared.values())
    return {
        key
        for key, m in shared.items()
        if not m.tile or groups[m.id, m.tile.group] < ids[m.id] or places[m.id, m.tile] > 1
    }


def is_on_desk(monitor: Monitor) -> bool:
    return not monitor.placeholder and "non-desktop" not in monitor.capabilities


def setup_id(monitors: Iterable[Monitor]) -> str:
    """64-bit FNV-1a of the sorted ids, each ending in a newline. Users store it: never change it.

    hashlib would cost the daemon several megabytes, and nothing here needs a secure hash.
    """
    value = _FNV_BASIS
    for byte in "".join(sorted(f"{m.id}\n" for m in monitors if is_on_desk(m))).encode():
        value = (value ^ byte) * _FNV_PRIME & 0xFFFFFFFFFFFFFFFF
    return f"{value:016x}"

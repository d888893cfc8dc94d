"""A monitor on a connector, with or without an EDID, and what several of them make together."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from .._decoder.edid import Edid, decode
from .._decoder.faults import diagnostic
from .._decoder.record import replace
from .._decoder.timings.timing import make_timing
from .model import Mode, Monitor
from .monitor import summarize

_KERNEL_MODE = re.compile(r"(\d{1,5})x(\d{1,5})(i?)")
_FNV_BASIS, _FNV_PRIME = 0xCBF29CE484222325, 0x100000001B3


@lru_cache(maxsize=16)
def decode_cached(data: bytes) -> tuple[Edid, Monitor]:
    """Raises EdidError, as `decode` does."""
    edid = decode(data)
    return edid, summarize(edid)


def without_edid(connector: str, kernel_modes: Sequence[str]) -> Monitor:
    """The kernel's list has sizes only, so rates and timings are zero."""
    sizes = dict.fromkeys(m.groups() for m in map(_KERNEL_MODE.match, kernel_modes) if m)
    modes: list[Mode] = []
    for width, height, scan in sizes:
        timing = make_timing(
            0, (int(width), 0, 0, 0), (int(height), 0, 0, 0), (False, False), interlaced=bool(scan)
        )
        modes.append(Mode(**vars(timing), preferred=not modes, sources=("kernel",)))
    return Monitor(
        id=f"NOEDID-{connector}",
        label=f"Unknown display on {connector}",
        description="Unknown Unknown Unknown",
        preferred_mode=modes[0] if modes else None,
        modes=tuple(modes),
        diagnostics=(diagnostic("unusable-edid", 0, 0, "the connector gives no usable EDID"),),
    )


def on_connector(
    monitor: Monitor, connector: Mapping[str, Any], source: str, *, has_twin: bool = False
) -> Monitor:
    """The monitor with its live keys. `connector` has the fields of a `Connector`."""
    live = {key: connector[key] for key in ("sys_name", "builtin", "placeholder")}
    live |= {"connector": connector["name"], "source": source, "has_twin": has_twin}
    return replace(monitor, **live)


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

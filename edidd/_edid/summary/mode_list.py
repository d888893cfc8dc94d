"""Every mode once, in order, and which of them are preferred, largest and fastest."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..decoder.edid import Edid
from ..decoder.timings.timing import Timing
from ..modes.matching import Size, pixels, size_of, size_then_speed
from ..vocabulary import ModeSource
from .listings import Lister, Listing
from .model import Mode, Monitor, Tile, make_mode
from .size import has_shape, stated_size

_SHAPE_TOLERANCE = 0.1  # lets 1280x1024 fill a 4:3 tube


class ModeList(NamedTuple):
    """A monitor's modes. `dependable` are the ones that an answer may rest on: see `Listing`."""

    all: tuple[Mode, ...] = ()
    dependable: tuple[Mode, ...] = ()
    preferred: Mode | None = None


def preferred_timing(edid: Edid) -> Timing | None:
    return _preferred(edid, Lister(edid))


def _preferred(edid: Edid, lister: Lister) -> Timing | None:
    if flagged := lister.flagged_preferred():
        return max(flagged, key=size_then_speed)
    # The kernel then starts with the largest. A monitor may accept larger ones of another shape.
    listings, screen = lister.all(), stated_size(edid)

    def rank(listing: Listing) -> tuple[bool, bool, bool, int]:
        timing, source, dependable = listing
        is_first = source == "detailed" and listing is listings[0]
        fits = is_first or not screen or has_shape(size_of(timing), screen, _SHAPE_TOLERANCE)
        return dependable, not timing.interlaced, fits, pixels(timing)

    best = max(listings, key=rank, default=None)
    return best[0] if best else None


def list_modes(edid: Edid) -> ModeList:
    lister = Lister(edid)
    preferred = _preferred(edid, lister)
    if preferred is None:
        return ModeList()
    chosen = _key(preferred)
    found: dict[object, tuple[Timing, tuple[ModeSource, ...]]] = {}
    trusted = {chosen}
    for timing, source, dependable in lister.all():
        known = found.setdefault(key := _key(timing), (timing, (source,)))
        if source not in known[1]:
            found[key] = known[0], (*known[1], source)
        if dependable:
            trusted.add(key)
    found[chosen] = preferred, found[chosen][1]
    modes = {key: _mode(timing, sources, key == chosen) for key, (timing, sources) in found.items()}
    dependables = [mode for key, mode in modes.items() if key in trusted]
    return ModeList(tuple(modes.values()), tuple(dependables), modes[chosen])


def _key(timing: Timing) -> object:
    """What tells modes apart. Timings that differ only in their blanking are one mode."""
    return timing.width, timing.height, timing.interlaced, int(timing.refresh_hz * 1000 + 0.5)


@lru_cache(maxsize=512)
def _mode(timing: Timing, sources: tuple[ModeSource, ...], preferred: bool) -> Mode:
    return make_mode(timing, sources, preferred=preferred)


def max_resolution(modes: Iterable[Mode]) -> Size | None:
    largest = max(modes, key=pixels, default=None)
    return size_of(largest) if largest else None


def fastest_native(modes: Iterable[Mode], native: Size | None, tile: Tile | None) -> Mode | None:
    """The fastest mode that uses the panel's own pixels, or those of one of its tiles."""
    sizes = (native, (tile.width, tile.height)) if tile else (native,)
    at_size = [mode for mode in modes if size_of(mode) in sizes]
    return max(at_size, key=lambda mode: (not mode.interlaced, mode.refresh_hz), default=None)


def fastest_mode(monitor: Monitor) -> Mode | None:
    """The mode whose rate is the monitor's `max_refresh_hz`, or failing that the preferred one."""
    at_rate = [mode for mode in monitor.modes if mode.refresh_hz == monitor.max_refresh_hz]
    return (
        fastest_native(at_rate, monitor.native_resolution, monitor.tile) or monitor.preferred_mode
    )

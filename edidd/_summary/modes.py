"""Every mode once, in order, and three answers: preferred, native and fastest."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from .. import parts
from .._decoder.edid import Edid
from .._decoder.parts import Part
from .._decoder.timings import named
from .._decoder.timings.timing import Timing
from .._words import ModeSource
from .model import Mode, Tile, make_mode

# The kinds of part that list timings: their priority (E-EDID section 5), and their word in
# `sources`. Section 5 leaves an extension's own codes to it; CTA-861 has them follow its timings.
_LISTS: dict[type[Part], tuple[int, ModeSource]] = {
    parts.DetailedTiming: (2, "detailed"),
    parts.DisplayIdTimings: (3, "displayid"),
    parts.Video: (4, "vic"),
    parts.Ycbcr420Video: (5, "ycbcr420"),
    parts.HdmiVendor: (5, "hdmi-vic"),
    parts.FormatDescriptors: (5, "ovt"),
    parts.TimingCodes: (5, "code"),
    parts.FormulaTimings: (6, "cvt"),
    parts.CvtCodes: (6, "cvt"),
    parts.StandardTimings: (7, "standard"),
    parts.EstablishedTimings: (8, "established"),
    parts.EstablishedTimingsIII: (8, "established"),
}
_MIN_PIXELS = 64  # as the kernel
_LARGEST_DETAILED = 4095  # pixels that an 18-byte descriptor can hold


def is_usable(timing: Timing) -> bool:
    """False for the fillers, such as eighteen bytes of 01h or FFh, that stand in for a timing."""
    large_enough = timing.width >= _MIN_PIXELS and timing.height >= _MIN_PIXELS
    return large_enough and timing.refresh_hz > 0 and timing.v_border < _MIN_PIXELS


def size_then_speed(timing: Timing) -> tuple[int, bool, float]:
    return timing.width * timing.height, not timing.interlaced, timing.refresh_hz


def _usable(part: Part) -> list[Timing]:
    return [timing for timing in part.timings() if timing and is_usable(timing)]


def _flagged_preferred(edid: Edid) -> Timing | None:
    first = edid.base.parts[2]
    flagged: list[Timing | None] = [first.timing] if isinstance(first, parts.DetailedTiming) else []
    for listed in edid.find(parts.DisplayIdTimings):
        flagged += [entry.timing for entry in listed.entries if entry.preferred]
    for computed in edid.find(parts.FormulaTimings):
        flagged += [one.timing() for one in computed.formats if one.preferred]
    return max(filter(is_usable, filter(None, flagged)), key=size_then_speed, default=None)


def _listed(edid: Edid) -> Iterator[tuple[Timing, ModeSource]]:
    """Every usable timing, in order of priority."""
    lists = [part for block in edid.blocks for part in block.parts if type(part) in _LISTS]
    for part in sorted(lists, key=lambda part: _LISTS[type(part)][0]):
        source, timings = _LISTS[type(part)][1], _usable(part)
        if source == "established":  # a bitmap has no order of its own
            timings.sort(key=size_then_speed, reverse=True)
        for timing in timings:
            yield timing, source


def preferred_timing(edid: Edid) -> Timing | None:
    return _flagged_preferred(edid) or next((timing for timing, _ in _listed(edid)), None)


def list_modes(edid: Edid) -> tuple[tuple[Mode, ...], Mode | None]:
    """All modes in priority order, and the preferred one."""
    preferred = preferred_timing(edid)
    if preferred is None:
        return (), None
    found: dict[object, tuple[Timing, tuple[ModeSource, ...]]] = {}
    for timing, source in _listed(edid):
        known = found.setdefault(key := _key(timing), (timing, (source,)))
        if source not in known[1]:
            found[key] = known[0], (*known[1], source)
    chosen = _key(preferred)
    mode = make_mode(preferred, found[chosen][1], preferred=True)
    return tuple([mode if key == chosen else _mode(*one) for key, one in found.items()]), mode


def _key(timing: Timing) -> object:
    """Timings that differ only in their blanking are one mode."""
    return timing.width, timing.height, timing.interlaced, int(timing.refresh_hz * 1000 + 0.5)


@lru_cache(maxsize=512)
def _mode(timing: Timing, sources: tuple[ModeSource, ...]) -> Mode:
    return make_mode(timing, sources, preferred=False)


def max_resolution(modes: Iterable[Mode]) -> tuple[int, int] | None:
    largest = max(modes, key=lambda mode: mode.width * mode.height, default=None)
    return (largest.width, largest.height) if largest else None


def fastest_native(
    modes: Iterable[Mode], native: tuple[int, int] | None, tile: Tile | None
) -> Mode | None:
    """The fastest mode that uses the panel's own pixels, or those of one of its tiles."""
    sizes = (native, (tile.width, tile.height)) if tile else (native,)
    at_size = [mode for mode in modes if (mode.width, mode.height) in sizes]
    return max(at_size, key=lambda mode: (not mode.interlaced, mode.refresh_hz), default=None)


def native_resolution(edid: Edid, modes: tuple[Mode, ...], preferred: Mode) -> tuple[int, int]:
    for tile in edid.find(parts.TileTopology):
        return tile.width * tile.columns, tile.height * tile.rows
    sizes = {(mode.width, mode.height) for mode in modes}
    for stated in _stated_native_sizes(edid):
        if stated in sizes:
            return stated

    # A large input listed by a code is often scaled down, so only detailed timings count here.
    detailed = [
        mode
        for mode in modes
        if mode.sources[0] in ("detailed", "displayid") and mode.width > preferred.width
    ]
    if edid.base.features.preferred_timing_is_native and _flagged_preferred(edid):
        detailed = [mode for mode in detailed if _could_not_be_first(edid, mode, preferred)]
    best = max([preferred, *detailed], key=size_then_speed)
    return best.width, best.height


def _could_not_be_first(edid: Edid, mode: Mode, preferred: Mode) -> bool:
    """A mode too large for the base block, or with the screen's shape where the first has not."""
    width_cm, height_cm = edid.base.width_cm, edid.base.height_cm
    if not (width_cm and height_cm):
        return mode.width > _LARGEST_DETAILED + 1

    def fits(timing: Timing, tolerance: float) -> bool:
        return abs(timing.width * height_cm / (timing.height * width_cm) - 1) < tolerance

    too_large = max(mode.width, mode.height) > _LARGEST_DETAILED
    return fits(mode, 0.04) and (too_large or not fits(preferred, 0.2))


def _stated_native_sizes(edid: Edid) -> Iterable[tuple[int, int]]:
    for part in edid.find(parts.NativeResolution):
        if timing := _referenced(edid, part.reference.to, part.reference.number):
            yield timing.width, timing.height
    for parameters in edid.find(parts.DisplayParameters):
        yield parameters.native_width, parameters.native_height
    for data in edid.find(parts.DeviceData):
        yield data.native_width, data.native_height
    for device in edid.find(parts.DisplayDevice):
        yield device.native_width, device.native_height


def _referenced(edid: Edid, to: str, number: int) -> Timing | None:
    if to == "vic":
        return named.vic(number)
    classes: dict[str, tuple[type[Part], ...]] = {
        "dtd": (parts.DetailedTiming,),
        "vtdb": (parts.DisplayIdTimings, parts.FormulaTimings),
        "t8vtdb": (parts.TimingCodes,),
        "vfd": (parts.FormatDescriptors,),
    }
    listed = [
        timing
        for block in (edid.base, *edid.find(parts.CtaBlock))
        for part in block.parts
        if isinstance(part, classes.get(to, ()))
        for timing in part.timings()
    ]
    return listed[number - 1] if 0 < number <= len(listed) else None

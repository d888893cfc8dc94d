"""The panel's own pixels. Few EDIDs state them, and most accept larger pictures as well."""

from collections.abc import Iterator

from edidd import parts

from ..decoder.edid import Edid
from ..decoder.framing import declared_size
from ..decoder.timings import named
from ..decoder.timings.timing import Timing
from ..modes.matching import Size, size_of, size_then_speed
from .mode_list import ModeList
from .model import Mode
from .size import density, has_shape, stated_size

# How far two shapes may differ. 16:10 is 11% from 16:9, and 4:3 is 25% from it.
_SAME_SHAPE, _NEAR_SHAPE, _FAR_SHAPE = 0.04, 0.08, 0.2
_WIDE = 2560  # pixels across, from which a monitor may ask for less to be safe
_LARGEST_DETAILED = 4096  # about what an 18-byte descriptor can hold
_COARSE_DPI = 57  # 1080p at 39 inches: no monitor that scales 4K down is so large
_FINEST_DPI = 170  # 8K at 55 inches and 5K2K at 34 inches are just below
_HALF_A_SCREEN = 0.3  # a tile, or a side of a split screen, is this far from the screen's shape


def native_resolution(edid: Edid, modes: ModeList) -> Size | None:
    for tile in edid.find(parts.TileTopology):
        return tile.width * tile.columns, tile.height * tile.rows
    if modes.preferred is None:
        return None
    for stated in _stated_sizes(edid):
        if stated in map(size_of, modes.all):
            return stated

    preferred, screen = modes.preferred, stated_size(edid)
    larger = [
        mode
        for mode in modes.dependable
        if mode.width > preferred.width and not mode.interlaced
        if _is_the_panels(edid, mode, preferred, screen)
    ]
    first = modes.all[0]
    if _is_detailed(first) and first is not modes.dependable[0]:
        larger.append(first)  # Linux skips it, but it still shows what the panel has
    best = max([preferred, *larger], key=size_then_speed)
    if _lacks_a_block(edid) and not _is_convincing(best, screen):
        return None  # a missing block would tell
    return best.width, best.height


def _is_detailed(mode: Mode) -> bool:
    return mode.sources[0] in ("detailed", "displayid")


def _is_the_panels(edid: Edid, mode: Mode, preferred: Mode, screen: Size | None) -> bool:
    """Whether a mode that is wider than the preferred one is shown pixel for pixel."""
    size, preferred_size = size_of(mode), size_of(preferred)
    denies_native = edid.base.revision >= 4 and not edid.base.features.preferred_timing_is_native
    if denies_native and _is_detailed(mode):
        return True
    if screen is None:
        return _is_detailed(mode) and mode.width > _LARGEST_DETAILED
    if not has_shape(size, screen, _SAME_SHAPE):
        return False
    if mode.width > _LARGEST_DETAILED:  # it could not have been the first timing
        return _is_detailed(mode) or density(size, screen) <= _FINEST_DPI
    needs_fast_link = mode.width >= _WIDE
    if needs_fast_link and size == (2 * preferred.width, 2 * preferred.height):
        return density(preferred_size, screen) < _COARSE_DPI
    tolerance = _NEAR_SHAPE if needs_fast_link else _FAR_SHAPE
    return _is_detailed(mode) and not has_shape(preferred_size, screen, tolerance)


def _lacks_a_block(edid: Edid) -> bool:
    """Whether a block is missing, or is the zeros, FFh bytes or copy that a failed read leaves."""
    unread = any(block.tag in (0x00, 0xFF) for block in edid.find(parts.RawBlock))
    return unread or len(edid.data) < declared_size(edid.data)


def _is_convincing(mode: Mode, screen: Size | None) -> bool:
    """Whether a mode can be the panel's: not half a screen, nor a code preferred by default."""
    fills = screen is None or has_shape(size_of(mode), screen, _HALF_A_SCREEN)
    return fills and (_is_detailed(mode) or not mode.preferred)


def _stated_sizes(edid: Edid) -> Iterator[Size]:
    for part in edid.find(parts.NativeResolution):
        if timing := _referenced(edid, part.reference):
            yield timing.width, timing.height
    for parameters in edid.find(parts.DisplayParameters):
        yield parameters.native_width, parameters.native_height
    for data in edid.find(parts.DeviceData):
        yield data.native_width, data.native_height
    for device in edid.find(parts.DisplayDevice):
        yield device.native_width, device.native_height


def _referenced(edid: Edid, reference: parts.Reference) -> Timing | None:
    if reference.to == "vic":
        return named.vic(reference.number)
    if reference.to == "vfd":
        for descriptors in edid.find(parts.FormatDescriptors):
            return descriptors.first_timing(reference.rate_hz)
    classes: dict[str, tuple[type[parts.Part], ...]] = {
        "dtd": (parts.DetailedTiming,),
        "vtdb": (parts.DisplayIdTimings, parts.FormulaTimings),
        "t8vtdb": (parts.TimingCodes,),
    }
    listed = [
        timing
        for block in (edid.base, *edid.find(parts.CtaBlock))
        for part in block.parts
        if isinstance(part, classes.get(reference.to, ()))
        for timing in part.timings()
    ]
    return listed[reference.number - 1] if 0 < reference.number <= len(listed) else None

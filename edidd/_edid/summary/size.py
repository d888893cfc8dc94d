"""The size of the screen, which an EDID states up to three times, and the DPI from it."""

from math import hypot

from edidd import parts

from ..decoder.edid import Edid
from ..decoder.image_size import claimed_size, size_meaning
from ..modes.matching import Size
from .model import Tile

# An aspect ratio written where a size belongs, at any power of ten.
FILLERS = {
    (across * scale, down * scale)
    for across, down, scales in ((16, 9, 3), (16, 10, 3), (4, 3, 2), (5, 4, 2))
    for scale in (1, 10, 100)[:scales]
}
_AGREEMENT_MM = 10
_SHAPE_TOLERANCE = 0.15  # wide enough for a 16:10 screen driven at 16:9
_MM_PER_INCH = 25.4
LEAST_MM = 20
LEAST_DPI, MOST_DPI = 10, 800


def stated_size(edid: Edid) -> Size | None:
    """What the base block claims, in millimetres: enough to tell a shape, or a television."""
    return _base_size(edid) or _timing_size(edid)


def _base_size(edid: Edid) -> Size | None:
    width_cm, height_cm = edid.base.width_cm, edid.base.height_cm
    return (10 * width_cm, 10 * height_cm) if width_cm and height_cm else None


def _timing_size(edid: Edid) -> Size | None:
    """The first detailed timing's size, unless it has its pixels written there."""
    for part in edid.find(parts.DetailedTiming):
        size = part.width_mm, part.height_mm
        return size if all(size) and size != (part.timing.width, part.timing.height) else None
    return None


def _timing_and_base_sizes(edid: Edid) -> tuple[Size | None, Size | None]:
    """The credible sizes of the first timing and the base block, read as an HDMI block says."""
    meaning = size_meaning(edid.extensions)
    if meaning == "aspect-ratio":  # one EDID for every size of a range, its timings included
        return None, None
    timing, claimed = _real(_timing_size(edid)), claimed_size(edid.base, meaning)
    if meaning and claimed and min(claimed[:2]) >= LEAST_MM:
        if meaning == "centimeters":  # so 160x90 is no filler
            return timing, claimed[:2]
        if timing is None or _agree(timing, claimed[:2], claimed.step_mm):  # else set by mistake
            return None, timing or claimed[:2]
    return timing, _real(_base_size(edid))


def screen_size(edid: Edid, pixels: Size | None, tile: Tile | None) -> Size | None:
    """The screen's width and height in millimetres, from the most credible claim."""
    timing, coarse = _timing_and_base_sizes(edid)
    stated: list[parts.DisplayParameters | parts.NativeResolution]
    stated = [*edid.find(parts.DisplayParameters), *edid.find(parts.NativeResolution)]
    fine = [_real((round(part.width_mm or 0), round(part.height_mm or 0))) for part in stated]
    others = [size for size in (*fine, coarse) if size]
    if timing and any(_agree(timing, other) for other in others):
        return _whole_panel(edid, timing, pixels)
    for claimed in [*others, timing] if timing else others:
        size = _whole_panel(edid, claimed, pixels)
        found = dpi(size, pixels, tile)
        if pixels is None or (found and LEAST_DPI <= found <= MOST_DPI):
            return size
    return None


def _whole_panel(edid: Edid, size: Size, pixels: Size | None) -> Size:
    """The size of all segments together, for the eDP panels that give the width of one."""
    for part in edid.find(parts.VesaVendor):
        whole = size[0] * (part.segments or 1), size[1]
        if pixels and has_shape(pixels, whole, _SHAPE_TOLERANCE):
            return whole
    return size


def diagonal_inches(size: Size | None) -> float | None:
    return round(hypot(*size) / _MM_PER_INCH, 1) if size else None


def dpi(size: Size | None, pixels: Size | None, tile: Tile | None) -> float | None:
    """Pixels per inch; None unless the pixels have the screen's shape."""
    if not (size and pixels):
        return None
    rasters = [pixels, pixels[::-1]]  # tablet panels scan sideways
    if tile:  # the size is sometimes one tile's and sometimes the whole display's
        rasters.append((tile.width, tile.height))
    for raster in rasters:
        if has_shape(raster, size, _SHAPE_TOLERANCE):
            return round(density(raster, size), 1)
    return None


def has_shape(pixels: Size, size: Size, tolerance: float) -> bool:
    return abs(pixels[0] * size[1] / (pixels[1] * size[0]) - 1) <= tolerance


def density(pixels: Size, size: Size) -> float:
    """Pixels per inch, across."""
    return pixels[0] * _MM_PER_INCH / size[0]


def _real(size: Size | None) -> Size | None:
    return size if size and min(size) >= LEAST_MM and size not in FILLERS else None


def _agree(one: Size, other: Size, within_mm: int = _AGREEMENT_MM) -> bool:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1])) <= within_mm

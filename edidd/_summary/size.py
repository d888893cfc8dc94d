"""The size of the screen, which an EDID states up to three times, and the DPI from it."""

from math import hypot

from .. import parts
from .._decoder.edid import Edid
from .model import Tile

Size = tuple[int, int]

# An aspect ratio written where a size belongs, at any power of ten.
_FILLERS = {
    (across * scale, down * scale)
    for across, down, scales in ((16, 9, 3), (16, 10, 3), (4, 3, 2), (5, 4, 2))
    for scale in (1, 10, 100)[:scales]
}
_AGREEMENT_MM = 10
_SHAPE_TOLERANCE = 0.15  # wide enough for a 16:10 screen driven at 16:9
_MM_PER_INCH = 25.4
_LEAST_MM = 20
_DPI_RANGE = 10, 800


def screen_size(edid: Edid, pixels: Size | None, tile: Tile | None) -> Size | None:
    """Width and height in millimetres."""
    base, detailed = edid.base, edid.find(parts.DetailedTiming)
    timing = _stated(detailed[0].width_mm, detailed[0].height_mm) if detailed else None
    coarse = _stated(10 * (base.width_cm or 0), 10 * (base.height_cm or 0))
    stated: list[parts.DisplayParameters | parts.NativeResolution]
    stated = [*edid.find(parts.DisplayParameters), *edid.find(parts.NativeResolution)]
    fine = [_stated(round(part.width_mm or 0), round(part.height_mm or 0)) for part in stated]
    others = [size for size in (*fine, coarse) if size]
    if timing and any(_agree(timing, other) for other in others):
        return timing
    for size in [*others, timing] if timing else others:
        density = dpi(size, pixels, tile)
        if pixels is None or (density and _DPI_RANGE[0] <= density <= _DPI_RANGE[1]):
            return size
    return None


def diagonal_inches(size: Size | None) -> float | None:
    return round(hypot(*size) / _MM_PER_INCH, 1) if size else None


def dpi(size: Size | None, pixels: Size | None, tile: Tile | None) -> float | None:
    """None unless the pixels have the screen's shape."""
    if not (size and pixels):
        return None
    rasters = [pixels, pixels[::-1]]  # tablet panels scan sideways
    if tile:  # the size is sometimes one tile's and sometimes the whole display's
        rasters.append((tile.width, tile.height))
    for width, height in rasters:
        if abs(width * size[1] / (height * size[0]) - 1) <= _SHAPE_TOLERANCE:
            return round(width * _MM_PER_INCH / size[0], 1)
    return None


def _stated(width: int, height: int) -> Size | None:
    return (
        None if min(width, height) < _LEAST_MM or (width, height) in _FILLERS else (width, height)
    )


def _agree(one: Size, other: Size) -> bool:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1])) <= _AGREEMENT_MM

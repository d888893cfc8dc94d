"""E-EDID's rules for detailed timings, wherever they stand: porches and picture sizes."""

from collections.abc import Iterator

from edidd.parts import DetailedTiming, DisplayIdTimings, DisplayParameters, NativeResolution

from ..decoder.edid import Edid
from ..decoder.image_size import claimed_size, size_meaning
from ..modes.spelling import size_text
from .rule import Breach, Rules, located

RULES = Rules()

_SIZE_AT = 12
_ASPECT_RATIOS = ((16, 9), (4, 3))  # table 3.21, note 18.2: these may stand for a size


@RULES.add("no-porch", "E-EDID 3.12", unless="detailed-timing")
def _no_porch(edid: Edid) -> Iterator[Breach]:
    for block, part in (*located(edid, DetailedTiming), *located(edid, DisplayIdTimings)):
        for timing in filter(None, part.timings()):
            has_front = timing.h_front and (timing.v_front or timing.interlaced)
            if not has_front or timing.h_back <= 0 or timing.v_back <= 0:
                message = f"{timing} has no blanking on one side of a sync pulse"
                yield Breach(block, part.offset, message)


def _sized_timings(edid: Edid) -> list[tuple[int, DetailedTiming]]:
    return [
        (block, part)
        for block, part in located(edid, DetailedTiming)
        if part.width_mm and part.height_mm
        if (part.width_mm, part.height_mm) not in _ASPECT_RATIOS
    ]


@RULES.add("picture-size", "E-EDID 3.10.2", unless="size-mismatch")
def _picture_size(edid: Edid) -> Iterator[Breach]:
    """Table 3.21, notes 15 and 16: a picture fills the screen one way, and never exceeds it."""
    if (screen := claimed_size(edid.base, size_meaning(edid.extensions))) is None:
        return
    width, height, step = screen
    for block, part in _sized_timings(edid):
        if abs(max(part.width_mm - width, part.height_mm - height)) >= step:
            picture, whole = size_text(part.width_mm, part.height_mm), size_text(width, height)
            message = f"the picture of {part.timing} is {picture} mm on a screen of {whole} mm"
            yield Breach(block, part.offset + _SIZE_AT, message)


@RULES.add("no-picture-size", "E-EDID 3.10.2", unless="detailed-timing")
def _no_picture_size(edid: Edid) -> Iterator[Breach]:
    """If the screen has a size, each picture needs one (table 3.21, note 18.1)."""
    if not edid.base.width_cm:
        return
    for block, part in located(edid, DetailedTiming):
        if not (part.width_mm and part.height_mm):
            message = f"the screen has a size, but the picture of {part.timing} has none"
            yield Breach(block, part.offset + _SIZE_AT, message)


@RULES.add("no-screen-size", "E-EDID 3.10.2")
def _no_screen_size(edid: Edid) -> Iterator[Breach]:
    """If a picture has a size, the screen needs one in some block (table 3.21, note 17)."""
    stating: list[DisplayParameters | NativeResolution]
    stating = [*edid.find(DisplayParameters), *edid.find(NativeResolution)]
    has_size = edid.base.width_cm or any(part.width_mm for part in stating)
    if _sized_timings(edid) and not has_size:
        yield Breach(0, 0x15, "a timing gives its picture a size, but the screen has none")

"""Stating the panel's resolution, which readers otherwise guess from the preferred mode."""

from struct import pack

from edidd.parts import DisplayParameters, NativeResolution

from ..decoder.framing import CTA_TAG, DISPLAYID_TAG
from ..modes.matching import Size, size_of
from ..modes.positions import native_sizes
from . import cta, placement
from .draft import Draft
from .references import referable

_NATIVE_PIXELS_AT = 7  # in DisplayID's parameters


def state(draft: Draft, size: Size) -> None:
    """State the size in the block where that costs least, unless another block contradicts it."""
    if draft.find(NativeResolution) or _state_in_cta(draft, size):
        return
    if set(native_sizes(draft.decode())) - {size}:
        return
    if not draft.extensions(DISPLAYID_TAG):
        placement.start_displayid(draft, repeat_preferred=True)
    for place in draft.find(DisplayParameters):
        if not (place.part.native_width or place.part.native_height):
            place.write(_NATIVE_PIXELS_AT, pack("<2H", *size))


def _state_in_cta(draft: Draft, size: Size) -> bool:
    timings = referable(draft.decode())
    codes = [code for code, one in timings.items() if one and size_of(one) == size]
    if not codes:
        return False
    raw = cta.data_block(cta.NATIVE_RESOLUTION, bytes(codes[:1]))
    for block in draft.extensions(CTA_TAG):
        if cta.takes_data_blocks(block) and cta.room(block) >= len(raw):
            cta.append_data_block(block, raw)
            return True
    return False

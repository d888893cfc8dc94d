"""Stating the panel's resolution, which readers otherwise guess from the preferred mode."""

from struct import pack

from edidd.parts import DetailedTiming, DisplayParameters, NativeResolution, VideoFormats

from ..decoder.framing import CTA_TAG, DISPLAYID_TAG
from ..decoder.timings import named
from . import cta, placement
from .draft import Draft
from .references import native_count, referable
from .timings import Size

_NATIVE_PIXELS_AT = 7  # in DisplayID's parameters


def state(draft: Draft, size: Size) -> None:
    """In the block where it costs least. Nothing is said that would contradict another block."""
    if draft.find(NativeResolution) or _state_in_cta(draft, size):
        return
    if _called_native_by_cta(draft) - {size}:
        return
    if not draft.extensions(DISPLAYID_TAG):
        placement.start_displayid(draft, repeat_preferred=True)
    for place in draft.find(DisplayParameters):
        if not (place.part.native_width or place.part.native_height):
            place.write(_NATIVE_PIXELS_AT, pack("<2H", *size))


def _state_in_cta(draft: Draft, size: Size) -> bool:
    timings = referable(draft.decode())
    codes = [code for code, one in timings.items() if one and (one.width, one.height) == size]
    if not codes:
        return False
    raw = cta.data_block(cta.NATIVE_RESOLUTION, bytes(codes[:1]))
    for block in draft.extensions(CTA_TAG):
        if cta.takes_data_blocks(block) and cta.room(block) >= len(raw):
            cta.append_data_block(block, raw)
            return True
    return False


def _called_native_by_cta(draft: Draft) -> set[Size]:
    edid = draft.decode()
    timings = [part.timing for part in edid.find(DetailedTiming)[: native_count(edid)]]
    for part in edid.find(VideoFormats):
        timings += filter(None, map(named.vic, part.native_vics))
    return {(timing.width, timing.height) for timing in timings if not timing.interlaced}

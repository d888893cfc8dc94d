"""Finding a slot in the base block, the only place where readers look for a name or serial."""

from edidd.parts import (
    DetailedTiming,
    ManufacturerData,
    NameText,
    Opaque,
    PanelFeatures,
    PanelPartNumbers,
    PanelSettings,
    Part,
    RangeDescriptor,
    SerialText,
    StandardTimings,
    StringText,
    Text,
)

from . import cta, placement
from .draft import DUMMY, Draft, Place
from .errors import EditError

# These mean nothing anywhere else.
_FIXED = (Text, RangeDescriptor, PanelPartNumbers, PanelSettings, PanelFeatures)


def add_descriptor(draft: Draft, raw: bytes) -> None:
    _vacate(draft).write(0, raw)


def free_first(draft: Draft) -> None:
    """Move a display descriptor out of the slot that belongs to the preferred timing."""
    first = placement.base_descriptors(draft)[0]
    if not isinstance(first.part, DetailedTiming) and not placement.is_free(first.part):
        add_descriptor(draft, first.part.raw)
        first.write(0, DUMMY)


def _vacate(draft: Draft) -> Place[Part]:
    """Free the slot that costs least. What was in it moves, or is of no use to Linux."""
    first, *slots = placement.base_descriptors(draft)
    others = [slot for slot in slots if not isinstance(slot.part, DetailedTiming)]
    # Only the last timing can go, since timings come before the other descriptors.
    last_timing = [slot for slot in slots if slot not in others][-1:]

    for slot in (*reversed(others), *last_timing):
        if _says_nothing(draft, slot.part):
            return slot
    for slot in last_timing:
        if placement.add_to_cta(draft, slot.part.raw, first=True):
            return slot
    for slot in others:
        if _is_expendable(draft, slot.part):
            return slot
    for slot in slots[::-1]:
        if isinstance(slot.part, DetailedTiming):
            placement.rehouse(draft, slot.part)
            return slot
    for slot in others:
        if not isinstance(slot.part, _FIXED):
            if not placement.add_to_cta(draft, slot.part.raw):
                cta.insert_descriptor(placement.new_cta(draft), slot.part.raw)
            return slot
    if placement.is_free(first.part):  # a panel with all of its timings in DisplayID
        return first
    # A panel's own layout takes two slots. Its second half yields only so that a name and a
    # serial can stand together.
    if any(isinstance(slot.part, NameText | SerialText) for slot in others):
        for slot in others:
            if isinstance(slot.part, PanelSettings | PanelFeatures):
                return slot
    raise EditError("all four descriptors of the base block are needed, and none can move")


def _says_nothing(draft: Draft, part: Part) -> bool:
    """Whether it is free, a filler, empty, or a repetition."""
    earlier = [slot.part for slot in placement.base_descriptors(draft)]
    earlier = [one for one in earlier if one.offset < part.offset]
    if any(one.raw == part.raw for one in earlier):
        return True
    match part:
        case DetailedTiming():
            return not placement.is_real(part.timing)
        case StandardTimings():
            return not part.formats
        case NameText():  # EDID 1.3 requires one, even if it is empty
            return not part.text and any(isinstance(one, NameText) for one in earlier)
        case SerialText() | StringText():
            return not part.text
    return placement.is_free(part)


def _is_expendable(draft: Draft, part: Part) -> bool:
    """Whether it is a maker's private bytes, or a text from which the summary takes nothing."""
    if isinstance(part, StringText | NameText):
        monitor = draft.monitor
        shown = monitor.name, monitor.label, monitor.panel and monitor.panel.part_number
        return bool(part.text) and not any(part.text in text for text in shown if text)
    return isinstance(part, ManufacturerData | Opaque)

"""Finding room for something new: in a block that is there if possible, else in another."""

from .._decoder.base.descriptors import BASE_OFFSETS, SIZE
from .._decoder.framing import CTA_TAG, DISPLAYID_TAG
from ..parts import (
    DetailedTiming,
    DisplayIdTimings,
    Dummy,
    Empty,
    ManufacturerData,
    Opaque,
    PanelPartNumbers,
    Part,
    SerialText,
    StringText,
    Timing,
    VideoCapability,
)
from . import cta, displayid, timings
from .draft import DUMMY, Draft, Place
from .errors import EditError
from .section import first_section
from .timings import Size

# Tag, revision and clock step in kHz of the timing block of DisplayID 1 and 2.
_TYPE_I, _TYPE_VII = (0x03, 1, 10), (0x22, 0, 1)
# The RGB range can be chosen, and no format is overscanned. CTA-861 requires this data block.
VIDEO_CAPABILITY = cta.data_block(cta.VIDEO_CAPABILITY, b"\x4a")


def base_descriptors(draft: Draft) -> list[Place[Part]]:
    return [one for one in draft.find(Part) if one.in_base and one.part.offset in BASE_OFFSETS]


def first_timing(draft: Draft) -> DetailedTiming | None:
    first = base_descriptors(draft)[0].part
    return first if isinstance(first, DetailedTiming) and _is_real(first.timing) else None


def image_size(draft: Draft) -> Size:
    """The size in millimetres that a new descriptor gives."""
    if first := first_timing(draft):
        return first.width_mm, first.height_mm
    base = draft.decode().base
    return 10 * (base.width_cm or 0), 10 * (base.height_cm or 0)


def write_base_descriptors(draft: Draft, descriptors: list[bytes]) -> None:
    draft.base[BASE_OFFSETS[0] : BASE_OFFSETS[-1] + SIZE] = b"".join(descriptors)


def add_timing(draft: Draft, timing: Timing, raw: bytes | None = None) -> None:
    """`raw` is the descriptor that the timing had before, if it is only moving."""
    if raw is None and timings.fits_descriptor(timing):
        raw = timings.descriptor(timing, image_size(draft))
    # Linux prefers the first descriptor that it finds, so a new one needs another before it.
    if raw and first_timing(draft) and (_add_to_base(draft, raw) or _add_to_cta(draft, raw)):
        return
    add_entry(draft, timing)


def _add_to_base(draft: Draft, raw: bytes) -> bool:
    parts = [place.part for place in base_descriptors(draft)]
    free = next((n for n, part in enumerate(parts) if _is_free(part)), None)
    # Timings come first, so other descriptors may have to move, and a panel's layout cannot.
    if free is None or any(isinstance(part, PanelPartNumbers) for part in parts[:free]):
        return False
    descriptors = [part.raw for part in parts]
    del descriptors[free]
    descriptors.insert(sum(isinstance(part, DetailedTiming) for part in parts[:free]), raw)
    write_base_descriptors(draft, descriptors)
    return True


def _add_to_cta(draft: Draft, raw: bytes, *, first: bool = False) -> bool:
    for block in draft.extensions(CTA_TAG):
        if cta.room(block) >= SIZE:
            cta.insert_descriptor(block, raw, first=first)
            return True
    return False


def add_entry(draft: Draft, timing: Timing, *, preferred: bool = False) -> None:
    """List a timing in DisplayID, as a type that Linux reads."""
    if not draft.extensions(DISPLAYID_TAG):
        draft.append(first_section(draft.decode(), draft.monitor.native_resolution))
        # DisplayID requires a preferred timing, so the present one is repeated.
        first = first_timing(draft)
        present = first.timing if first else draft.monitor.preferred_mode
        if not preferred and present and timings.fits_entry(present):
            add_entry(draft, present, preferred=True)
    sections = draft.extensions(DISPLAYID_TAG)
    version = sections[0][displayid.VERSION]
    tag, revision, step_khz = _TYPE_VII if version >= 0x20 else _TYPE_I
    if not timings.fits_entry(timing, step_khz):
        raise EditError(f"no descriptor is free for {timing}, or none can hold its timing")
    entry = timings.entry(timing, step_khz, preferred=preferred)
    for place in reversed(draft.find(DisplayIdTimings)):
        is_alike = place.part.raw.startswith(bytes([tag, revision])) and place.block in sections
        if is_alike and displayid.room(place.block) >= len(entry):
            place.replace(place.part.raw + entry)
            return
    raw = displayid.data_block(tag, entry, revision)
    block = next((one for one in sections if displayid.room(one) >= len(raw)), None)
    if block is None:
        block = draft.append(displayid.new_block(version))
        sections[0][displayid.EXTENSION_COUNT] = len(sections)
    displayid.append(block, raw)


def add_data_block(draft: Draft, raw: bytes) -> None:
    """Into the first CTA-861 block if it can be made to fit, since amdgpu reads no other."""
    usable = [block for block in draft.extensions(CTA_TAG) if cta.takes_data_blocks(block)]
    for block in usable:
        if cta.room(block) + SIZE * len(cta.descriptor_offsets(block)) >= len(raw):
            while cta.room(block) < len(raw):
                _move_last_descriptor(draft, block)
            break
    else:
        block = _new_cta(draft)
    cta.append_data_block(block, raw)


def _move_last_descriptor(draft: Draft, block: bytearray) -> None:
    others = [one for one in draft.extensions(CTA_TAG) if one is not block]
    target = next((one for one in others if cta.room(one) >= SIZE), None) or _new_cta(draft)
    cta.insert_descriptor(target, cta.pop_descriptor(block), first=True)


def _new_cta(draft: Draft) -> bytearray:
    others = draft.extensions(CTA_TAG)
    block = draft.append(cta.new_block(others[0][cta.SUPPORT] if others else cta.UNDERSCAN))
    if not others and not draft.find(VideoCapability):
        cta.append_data_block(block, VIDEO_CAPABILITY)
    return block


def add_display_descriptor(draft: Draft, raw: bytes) -> None:
    """Into the base block, the only place where readers look for a name, serial or range."""
    _vacate(draft).write(0, raw)


def _vacate(draft: Draft) -> Place[Part]:
    """A slot after the first, at the least cost. What was in it has moved, or is of no use."""
    slots = base_descriptors(draft)[1:]
    last_timing = [slot for slot in slots if isinstance(slot.part, DetailedTiming)][-1:]
    others = [slot for slot in slots if not isinstance(slot.part, DetailedTiming)]
    for slot in reversed(others):
        if _is_free(slot.part):
            return slot
    for slot in last_timing:
        if _is_needless(draft, slot) or _add_to_cta(draft, slot.part.raw, first=True):
            return slot
    for slot in others:
        if _is_expendable(draft, slot.part):
            return slot
    for slot in last_timing:
        assert isinstance(slot.part, DetailedTiming)
        add_entry(draft, slot.part.timing)
        return slot
    for slot in others:
        if list(slot.part.timings()) and _add_to_cta(draft, slot.part.raw):
            return slot
    raise EditError("all four descriptors of the base block are needed, and none can move")


def free_first_slot(draft: Draft) -> None:
    """Move a display descriptor out of the slot that belongs to the preferred timing."""
    first = base_descriptors(draft)[0]
    if not isinstance(first.part, DetailedTiming) and not _is_free(first.part):
        add_display_descriptor(draft, first.part.raw)
        first.write(0, DUMMY)


def _is_free(part: Part) -> bool:
    return isinstance(part, Dummy | Empty)


def _is_real(timing: Timing) -> bool:
    """False for fillers, of which Linux makes no mode."""
    return min(timing.width, timing.height) >= 64 and min(timing.h_sync, timing.v_sync) > 0


def _is_needless(draft: Draft, slot: Place[Part]) -> bool:
    """A filler, or the first timing once more."""
    first = first_timing(draft)
    (timing,) = slot.part.timings()
    return timing is None or not _is_real(timing) or (first is not None and first.timing == timing)


def _is_expendable(draft: Draft, part: Part) -> bool:
    """A maker's private bytes, or a remark from which the summary takes nothing."""
    if isinstance(part, StringText):
        shown = draft.monitor.label, draft.monitor.panel.part_number if draft.monitor.panel else ""
        return not (part.text and any(part.text in text for text in shown))
    if isinstance(part, SerialText):
        return not part.text
    return isinstance(part, ManufacturerData | Opaque)

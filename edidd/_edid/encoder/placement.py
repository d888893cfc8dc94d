"""Finding room for something new: in a block that is there if possible, else in another."""

from edidd.parts import (
    DetailedTiming,
    DisplayIdTimings,
    DisplayParameters,
    Dummy,
    Empty,
    PanelPartNumbers,
    Part,
    StandardTimings,
    Timing,
    VideoCapability,
)

from ..decoder.base.descriptors import BASE_OFFSETS, SIZE
from ..decoder.displayid.section import EXTENSION_COUNT, VERSION
from ..decoder.framing import CTA_TAG, DISPLAYID_TAG
from ..decoder.timings import named
from ..decoder.timings.garbage import why_garbage
from ..modes.matching import Size
from . import cta, displayid, timing_bytes
from .displayid_basics import first_section, parameters_block
from .draft import FEATURES, FIRST_IS_NATIVE, REVISION, Draft, Place
from .errors import EditError

# Tag, revision and clock step in kHz of the timing block of DisplayID 1 and 2.
_TYPE_I, _TYPE_VII = (0x03, 1, 10), (0x22, 0, 1)
# The RGB range can be chosen, and no format is overscanned. CTA-861 requires this data block.
VIDEO_CAPABILITY = cta.data_block(cta.VIDEO_CAPABILITY, b"\x4a")


def base_descriptors(draft: Draft) -> list[Place[Part]]:
    return [one for one in draft.find(Part) if one.in_base and one.part.offset in BASE_OFFSETS]


def first_timing(draft: Draft) -> DetailedTiming | None:
    first = base_descriptors(draft)[0].part
    return first if isinstance(first, DetailedTiming) and is_real(first.timing) else None


def is_real(timing: Timing) -> bool:
    return why_garbage(timing, None) is None


def is_free(part: Part) -> bool:
    return isinstance(part, Dummy | Empty)


def image_size(draft: Draft) -> Size:
    """The size in millimetres that a new descriptor gives."""
    if first := first_timing(draft):
        return first.width_mm, first.height_mm
    width, height = draft.monitor.width_mm or 0, draft.monitor.height_mm or 0
    return (width, height) if max(width, height) <= 0xFFF else (0, 0)


def write_base_descriptors(draft: Draft, descriptors: list[bytes]) -> None:
    draft.base[BASE_OFFSETS[0] : BASE_OFFSETS[-1] + SIZE] = b"".join(descriptors)


def add_timing(draft: Draft, timing: Timing) -> None:
    # Linux prefers the first descriptor that it finds, so a new one needs another before it.
    suits = timing_bytes.holds_descriptor if timing.interlaced else timing_bytes.fits_descriptor
    if not (suits(timing) and first_timing(draft)):
        add_entry(draft, timing)
        return
    raw = timing_bytes.descriptor(timing, image_size(draft))
    if not (_add_to_base(draft, raw) or add_to_cta(draft, raw)):
        _add_to_new_block(draft, timing, raw)


def rehouse(draft: Draft, displaced: DetailedTiming) -> None:
    """Keep a detailed timing that has lost its slot."""
    if not (_add_to_base(draft, displaced.raw) or add_to_cta(draft, displaced.raw, first=True)):
        _add_to_new_block(draft, displaced.timing, displaced.raw)


def _add_to_new_block(draft: Draft, timing: Timing, raw: bytes) -> None:
    # A standard timing stands for a descriptor of its size and rate, but not for an entry.
    codes = [code for place in draft.find(StandardTimings) for code in place.part.formats]
    shape = timing.width, timing.height, round(timing.refresh_hz)
    has_twin = any(
        shape == (code.width, code.height, code.refresh_hz) and not _is_dmt(timing, code.dmt)
        for code in codes
    )
    if timing_bytes.fits_entry(timing) and not has_twin:
        add_entry(draft, timing)
    else:
        cta.insert_descriptor(new_cta(draft), raw)


def _is_dmt(timing: Timing, code: int | None) -> bool:
    standard = named.dmt(code or 0)
    return standard is not None and timing_bytes.same_signal(standard, timing)


def _add_to_base(draft: Draft, raw: bytes) -> bool:
    parts = [place.part for place in base_descriptors(draft)]
    free = next((n for n, part in enumerate(parts) if is_free(part)), None)
    # Timings come first, so other descriptors may have to move, and a panel's layout cannot.
    if free is None or any(isinstance(part, PanelPartNumbers) for part in parts[:free]):
        return False
    descriptors = [part.raw for part in parts]
    del descriptors[free]
    descriptors.insert(sum(isinstance(part, DetailedTiming) for part in parts[:free]), raw)
    write_base_descriptors(draft, descriptors)
    return True


def add_to_cta(draft: Draft, raw: bytes, *, first: bool = False) -> bool:
    for block in draft.extensions(CTA_TAG):
        if cta.room(block) >= SIZE:
            cta.insert_descriptor(block, raw, first=first)
            return True
    return False


def start_displayid(draft: Draft, *, repeat_preferred: bool) -> None:
    """Add a DisplayID section. It needs a preferred timing: the present one, unless one follows."""
    size_mm = draft.monitor.width_mm or 0, draft.monitor.height_mm or 0
    draft.append(first_section(draft.decode(), size_mm))
    first = first_timing(draft)
    is_flagged = draft.base[REVISION] >= 4 or draft.base[FEATURES] & FIRST_IS_NATIVE
    present = first.timing if first and is_flagged else draft.monitor.preferred_mode
    if repeat_preferred and present and timing_bytes.fits_entry(present):
        add_entry(draft, present, preferred=True)


def keep_size(draft: Draft) -> None:
    """Have DisplayID state the millimetres, before the last descriptor that does so goes."""
    size_mm = draft.monitor.width_mm or 0, draft.monitor.height_mm or 0
    sections = draft.extensions(DISPLAYID_TAG)
    if sections and all(size_mm) and not draft.find(DisplayParameters):
        raw, section = parameters_block(draft.decode(), size_mm), sections[0]
        if section[VERSION] < 0x20 and displayid.room(section) >= len(raw):
            displayid.append(section, raw)


def add_entry(draft: Draft, timing: Timing, *, preferred: bool = False) -> None:
    """List a timing in DisplayID, as a type that Linux reads."""
    if not draft.extensions(DISPLAYID_TAG):
        start_displayid(draft, repeat_preferred=not preferred)
    sections = draft.extensions(DISPLAYID_TAG)
    version = sections[0][VERSION]
    tag, revision, step_khz = _TYPE_VII if version >= 0x20 else _TYPE_I
    if not timing_bytes.fits_entry(timing, step_khz):
        raise EditError(f"the timing of {timing} fits neither a descriptor nor DisplayID")
    entry = timing_bytes.entry(timing, step_khz, preferred=preferred)
    for place in reversed(draft.find(DisplayIdTimings)):
        is_alike = place.part.raw.startswith(bytes([tag, revision])) and place.block in sections
        if is_alike and displayid.room(place.block) >= len(entry):
            place.replace(place.part.raw + entry)
            return
    raw = displayid.data_block(tag, entry, revision)
    block = next((one for one in sections if displayid.room(one) >= len(raw)), None)
    if block is None:
        block = draft.append(displayid.new_block(version))
        sections[0][EXTENSION_COUNT] = len(sections)
    displayid.append(block, raw)


def add_data_block(draft: Draft, raw: bytes) -> None:
    """Add a CTA-861 data block, to the first extension if possible: amdgpu reads no other."""
    usable = [block for block in draft.extensions(CTA_TAG) if cta.takes_data_blocks(block)]
    for block in usable:
        if make_room(draft, block, len(raw)):
            break
    else:
        block = new_cta(draft)
    cta.append_data_block(block, raw)


def make_room(draft: Draft, block: bytearray, size: int) -> bool:
    """Free so many bytes of a CTA-861 block by moving descriptors out, if that is enough."""
    if cta.room(block) + SIZE * len(cta.descriptor_offsets(block)) < size:
        return False
    while cta.room(block) < size:
        _move_last_descriptor(draft, block)
    return True


def grow(draft: Draft, place: Place[Part], raw: bytes) -> None:
    """Exchange a CTA-861 data block for one that may be longer than there is room for."""
    if place.block[0] == CTA_TAG and len(raw) > len(place.part.raw):
        make_room(draft, place.block, len(raw) - len(place.part.raw))
    place.replace(raw)


def insert_after(draft: Draft, place: Place[Part], raw: bytes) -> None:
    """Add a CTA-861 data block right after another, or else wherever there is room."""
    block, at = place.block, place.part.offset + len(place.part.raw)
    is_whole = len(place.part.raw) == 1 + (place.part.raw[0] & 0x1F)
    if block[0] == CTA_TAG and is_whole and make_room(draft, block, len(raw)):
        cta.splice(block, at, at, raw, in_collection=True)
    else:
        add_data_block(draft, raw)


def _move_last_descriptor(draft: Draft, block: bytearray) -> None:
    others = [one for one in draft.extensions(CTA_TAG) if one is not block]
    target = next((one for one in others if cta.room(one) >= SIZE), None) or new_cta(draft)
    cta.insert_descriptor(target, cta.pop_descriptor(block), first=True)


def new_cta(draft: Draft) -> bytearray:
    others = draft.extensions(CTA_TAG)
    block = draft.append(cta.new_block(others[0][cta.SUPPORT] if others else cta.UNDERSCAN))
    if not others and not draft.find(VideoCapability):
        cta.append_data_block(block, VIDEO_CAPABILITY)
    return block

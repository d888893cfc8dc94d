"""Striking timings from each kind of list that an EDID has."""

from collections.abc import Callable, Iterable

from edidd.parts import (
    CvtCodes,
    DetailedTiming,
    DisplayIdTimings,
    EstablishedTimings,
    EstablishedTimingsIII,
    FormulaTimings,
    HdmiVendor,
    Part,
    StandardTimings,
    Timing,
    TimingCodes,
    VideoFormats,
)

from ..decoder.base.descriptors import SIZE
from ..decoder.displayid.section import HEADER_SIZE
from ..decoder.framing import CTA_TAG
from ..decoder.parts import chunks
from ..decoder.timings import named
from .draft import DUMMY, Draft, Place
from .errors import EditError
from .placement import base_descriptors, write_base_descriptors
from .references import hdmi_video_offset

_BITMAP_TAGS = (0x07, 0x08)  # DisplayID's DMT and VIC bitmaps
_VTB_COUNT, _VTB_END = 2, 127
_OPTIONS_AT = {1: 3, 2: 3, 3: 0, 5: 0, 6: 2, 7: 3, 10: 0}  # by type of DisplayID timing


def strike(draft: Draft, unwanted: Callable[[Part, Timing], bool]) -> None:
    for place in reversed(draft.find(Part)):
        struck = [bool(one and unwanted(place.part, one)) for one in _entries(place.part)]
        if any(struck):
            _strike(draft, place, struck)


def _entries(part: Part) -> Iterable[Timing | None]:
    """A part's timings. Unlike `timings`, this keeps the place of a filler among the VICs."""
    return map(named.vic, part.vics) if isinstance(part, VideoFormats) else part.timings()


def _strike(draft: Draft, place: Place[Part], struck: list[bool]) -> None:
    """Take timings out of one part. `struck` has a flag for each of them."""
    raw = place.part.raw
    is_descriptor = len(raw) == SIZE and raw.startswith(b"\0\0")
    match place.part:
        case DetailedTiming():
            _strike_descriptor(draft, place)
        case EstablishedTimings():
            _strike_bits(place, _from_the_top(range(3)), struck)
        case EstablishedTimingsIII():
            _strike_bits(place, _from_the_top(range(6, 12)), struck)
        case StandardTimings():
            offsets = range(5, 17, 2) if is_descriptor else range(0, len(raw) - 1, 2)
            for at, is_struck in zip([at for at in offsets if raw[at] > 1], struck, strict=False):
                if is_struck:
                    place.write(at, b"\1\1")
        case CvtCodes():
            _strike_cvt(place, range(6 if is_descriptor else 0, len(raw) - 2, 3), struck)
        case VideoFormats():
            _strike_records(place, len(raw) - len(struck), struck)
        case HdmiVendor():
            _strike_hdmi_vics(place, struck)
        case TimingCodes() if raw[0] in _BITMAP_TAGS and not place.is_cta_data_block:
            masks = [(at, 1 << n) for at in range(HEADER_SIZE, len(raw)) for n in range(8)]
            _strike_bits(place, masks, struck)
        case DisplayIdTimings() | FormulaTimings() | TimingCodes():
            _strike_records(place, HEADER_SIZE, struck)
        case _:
            raise EditError(f"a single mode cannot be taken out of a {place.part.kind} block")


def _strike_descriptor(draft: Draft, place: Place[Part]) -> None:
    offset = place.part.offset
    if place.in_base:
        # The timings that follow close up, and the display descriptors stay where they are.
        parts = [one.part for one in base_descriptors(draft)]
        later = [one for one in parts if one.offset > offset and isinstance(one, DetailedTiming)]
        slots = {one.offset: one.raw for one in parts}
        offsets = [offset, *[one.offset for one in later]]
        slots.update(zip(offsets, [*[one.raw for one in later], DUMMY], strict=True))
        write_base_descriptors(draft, list(slots.values()))
    elif place.block[0] == CTA_TAG:
        place.remove()
    else:
        place.block[offset:_VTB_END] = place.block[offset + SIZE : _VTB_END] + bytes(SIZE)
        place.block[_VTB_COUNT] -= 1


def _from_the_top(offsets: range) -> list[tuple[int, int]]:
    return [(at, 0x80 >> n) for at in offsets for n in range(8)]


def _strike_bits(place: Place[Part], masks: list[tuple[int, int]], struck: list[bool]) -> None:
    """Clear timings in a bitmap. `masks` has each one's offset and bit, in their order."""
    listed = [(at, mask) for at, mask in masks if place.part.raw[at] & mask]
    for (at, mask), is_struck in zip(listed, struck, strict=False):
        if is_struck:
            place.clear_bits(at, mask)


def _strike_cvt(place: Place[Part], offsets: range, struck: list[bool]) -> None:
    """Clear rates in CVT codes, whose byte 3 has the preferred, 50, 60, 75, 85 and reduced 60."""
    _strike_bits(place, [(at + 2, 0x10 >> n) for at in offsets for n in range(5)], struck)
    for at in offsets:
        byte = place.block[place.part.offset + at + 2]
        if byte == place.part.raw[at + 2]:
            continue
        left = [n for n, mask in enumerate((0x10, 0x09, 0x04, 0x02)) if byte & mask]
        if not left:
            place.write(at, bytes(3))
        elif byte >> 5 not in left:
            place.set_bits(at + 2, 0x60, left[0] << 5)


def _record_size(part: Part, header_size: int) -> int:
    """The length of each entry in a data block that is one list of them."""
    return (len(part.raw) - header_size) // len(list(_entries(part)))


def options_at(part: DisplayIdTimings | FormulaTimings, index: int) -> int:
    """The byte of an entry whose top bit says "preferred", or in later types "4:2:0 too"."""
    return HEADER_SIZE + index * _record_size(part, HEADER_SIZE) + _OPTIONS_AT[part.type]


def _kept(records: list[bytes], struck: list[bool]) -> bytes:
    return b"".join([one for one, is_struck in zip(records, struck, strict=False) if not is_struck])


def _strike_records(place: Place[Part], header_size: int, struck: list[bool]) -> None:
    raw = place.part.raw
    if kept := _kept(chunks(raw[header_size:], _record_size(place.part, header_size)), struck):
        place.replace(raw[:header_size] + kept)
    else:
        place.remove()


def _strike_hdmi_vics(place: Place[Part], struck: list[bool]) -> None:
    raw, video = place.part.raw, hdmi_video_offset(place.part.raw)
    assert video is not None  # or it would list no timings
    start, stop = video + 2, video + 2 + len(struck)
    kept = _kept(chunks(raw[start:stop], 1), struck)
    lengths = bytes([len(kept) << 5 | raw[video + 1] & 0x1F])
    place.replace(raw[: video + 1] + lengths + kept + raw[stop:])

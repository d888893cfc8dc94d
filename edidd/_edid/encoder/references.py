"""Keeping right what CTA-861 and HDMI say about timings by their position in a list."""

from edidd.parts import (
    CtaBlock,
    DisplayIdTimings,
    FormatPreference,
    FormulaTimings,
    HdmiVendor,
    NativeResolution,
    Timing,
    VideoFormats,
    Ycbcr420Map,
)

from ..decoder.edid import Edid
from ..decoder.fields import bit, bits
from ..decoder.framing import CTA_TAG
from ..decoder.timings import named
from ..modes.positions import detailed_timings, listed_vics, native_count
from ..modes.spelling import size_name
from . import cta
from .draft import Draft, Place

# The short video references that count descriptors, and DisplayID timings in CTA-861 blocks.
_DESCRIPTORS, _TIMING_BLOCKS = range(129, 145), range(145, 161)


def follow(before: Edid, draft: Draft) -> None:
    """Renumber whatever refers to timings that have moved or gone since `before`."""
    after = draft.decode()
    _follow_native_count(before, after, draft)
    _follow_references(before, after, draft)
    old, new = listed_vics(before), listed_vics(after)
    if old != new:
        kept = [index for index, code in enumerate(old) if code in new]
        for place in reversed(draft.find(Ycbcr420Map)):
            _follow_420_map(place, kept)
        for vendor in reversed(draft.find(HdmiVendor)):
            _follow_stereo(vendor, kept)


def _follow_native_count(before: Edid, after: Edid, draft: Draft) -> None:
    count = native_count(before)
    old, new = detailed_timings(before)[:count], detailed_timings(after)[:count]
    if old == new:
        return
    is_native = [size_name(one) in map(size_name, old) for one in new]
    count = [*is_native, False].index(False)
    for block in draft.extensions(CTA_TAG):
        block[cta.SUPPORT] = block[cta.SUPPORT] & ~cta.NATIVE_COUNT | count


def referable(edid: Edid) -> dict[int, Timing | None]:
    """What each short video reference stands for."""
    parts = [part for block in edid.find(CtaBlock) for part in block.parts]
    lists = [part for part in parts if isinstance(part, DisplayIdTimings | FormulaTimings)]
    return {
        **dict(zip(_DESCRIPTORS, detailed_timings(edid), strict=False)),
        **dict(zip(_TIMING_BLOCKS, [t for part in lists for t in part.timings()], strict=False)),
        **{code: named.vic(code) for part in edid.find(VideoFormats) for code in part.vics},
    }


def _follow_references(before: Edid, after: Edid, draft: Draft) -> None:
    old, new = referable(before), referable(after)

    def renumbered(codes: bytes) -> bytes:
        found = []
        for code in codes:
            if code not in old or new.get(code) == old[code]:
                found.append(code)
            elif moved := [other for other, timing in new.items() if timing == old[code]]:
                found.append(moved[0])
            elif code in new and new[code] not in old.values():  # retimed in its place
                found.append(code)
        return bytes(found)

    for kind, count in ((FormatPreference, None), (NativeResolution, 1)):
        for place in reversed(draft.find(kind)):
            head, codes = place.part.raw[:2], place.part.raw[2:][:count]
            if kept := renumbered(codes):
                place.replace(head + kept + place.part.raw[2 + len(codes) :])
            elif codes:
                place.remove()


def _bitmap(indices: tuple[int, ...], kept: list[int]) -> int:
    return sum(1 << new for new, old in enumerate(kept) if old in indices)


def _follow_420_map(place: Place[Ycbcr420Map], kept: list[int]) -> None:
    if place.part.indices is None:
        return
    if bitmap := _bitmap(place.part.indices, kept):
        place.write(2, bitmap.to_bytes(len(place.part.raw) - 2, "little"))
    else:
        place.remove()


def hdmi_video_offset(raw: bytes) -> int | None:
    """Where an HDMI block has its byte of 3D and size flags. Two lengths, then VICs follow."""
    if len(raw) < 9 or not bit(raw[8], 5):
        return None
    offset = 9 + 2 * bit(raw[8], 7) + 2 * (raw[8] >> 6 == 3)  # past the latencies
    return offset if offset + 2 <= len(raw) else None


def _follow_stereo(place: Place[HdmiVendor], kept: list[int]) -> None:
    raw = place.part.raw
    if (video := hdmi_video_offset(raw)) is None:
        return
    start = video + 2 + (raw[video + 1] >> 5)
    stop = start + (raw[video + 1] & 0x1F)
    shared_size = (0, 2, 4, 0)[bits(raw[video], 6, 5)]
    if stop > len(raw) or start + shared_size > stop:
        return
    stereo, rest = raw[start : start + shared_size], raw[start + shared_size : stop]
    if shared_size == 4:
        stereo = stereo[:2] + _bitmap(place.part.stereo_indices, kept).to_bytes(2, "big")
    while rest:
        index, structure = divmod(rest[0], 16)
        size = 2 if structure >= 8 else 1
        if index in kept:
            stereo += bytes([kept.index(index) << 4 | structure]) + rest[1:size]
        rest = rest[size:]
    lengths = bytes([raw[video + 1] & 0xE0 | len(stereo)])
    place.replace(raw[: video + 1] + lengths + raw[video + 2 : start] + stereo + raw[stop:])

"""Which mode is preferred: choosing one, and finding another when it goes.

Linux prefers the first detailed timing and every DisplayID timing that is flagged, and offers
the largest and fastest of them first.
"""

from collections.abc import Callable, Iterable

from edidd.parts import (
    DetailedTiming,
    DisplayIdTimings,
    FormatPreference,
    FormulaTimings,
    Part,
    Timing,
)

from ..decoder.framing import DISPLAYID_TAG
from ..modes.matching import (
    pixels,
    size_then_speed,
)
from ..modes.positions import entries
from ..modes.ycbcr420 import needs_420
from ..summary.model import Mode
from . import placement, slots, timing_bytes
from .draft import FEATURES, FIRST_IS_NATIVE, REVISION, Draft, Place
from .errors import EditError
from .striking import options_at, strike

_SKIPPED_BY_LINUX = 0x20  # a stereo bit in the last byte of a descriptor, often set by mistake


def prefer(draft: Draft, timing: Timing) -> None:
    flagged = _flagged(draft)
    for place, at in flagged:
        place.clear_bits(at, timing_bytes.PREFERRED)
    for ranking in reversed(draft.find(FormatPreference)):
        ranking.remove()
    first = placement.first_timing(draft)
    is_first = first is not None and timing_bytes.same_timing(first.timing, timing)
    if is_first or timing_bytes.holds_descriptor(timing):
        _put_first(draft, timing)
        if flagged:
            _flag(draft, timing)
        return
    if not timing_bytes.fits_entry(timing):
        raise EditError(f"neither kind of preferred timing can hold {timing}")
    _flag(draft, timing)
    if first and size_then_speed(first.timing) >= size_then_speed(timing):
        lesser = _best(
            [one for one in draft.monitor.modes if size_then_speed(one) < size_then_speed(timing)],
            timing,
        )
        if lesser:
            _put_first(draft, lesser)
        elif size_then_speed(first.timing) > size_then_speed(timing):
            raise EditError(f"{timing} does not fit the base block, and no lesser mode does")


def strike_with_successor(
    draft: Draft, unwanted: Callable[[Part, Timing], bool], remaining: list[Mode]
) -> None:
    """Strike timings. If a preferred one is among them, the nearest that remains succeeds it."""
    had_flag, first = bool(_flagged(draft)), placement.first_timing(draft)
    successor = None
    if first and unwanted(first, first.timing):
        successor = _succeed(draft, first.timing, remaining)
    strike(draft, unwanted)
    if _flagged(draft):
        return
    if successor and not timing_bytes.holds_descriptor(successor):
        _flag(draft, successor)
    elif had_flag and (old := draft.monitor.preferred_mode):
        first = placement.first_timing(draft)
        if heir := first.timing if first else _best(remaining, old, timing_bytes.fits_entry):
            _flag(draft, heir)


def _succeed(draft: Draft, first: Timing, remaining: list[Mode]) -> Timing:
    """Fill the first slot if any mode fits it, and return the mode that is to be preferred."""
    lesser = [mode for mode in remaining if pixels(mode) <= pixels(first)]
    if in_slot := _best(lesser, first) or _best(remaining, first):
        _put_first(draft, in_slot, keep_displaced=False)
        entries_left = [mode for mode in lesser if "displayid" in mode.sources]
        in_entry = _best(entries_left, first, timing_bytes.fits_entry)
        return in_entry if in_entry and pixels(in_entry) > pixels(in_slot) else in_slot
    if in_entry := _best(remaining, first, timing_bytes.fits_entry):
        placement.keep_size(draft)
        return in_entry
    raise EditError("none of the other modes can be the preferred one")


def _best(
    modes: Iterable[Mode],
    like: Timing,
    fits: Callable[[Timing], bool] = timing_bytes.fits_descriptor,
) -> Mode | None:
    """The largest mode that `fits`, at the rate nearest to that of `like`."""

    def merit(mode: Mode) -> tuple[bool, int, float]:
        return not mode.interlaced, pixels(mode), -abs(mode.refresh_hz - like.refresh_hz)

    in_rgb = [mode for mode in modes if not needs_420(mode)]
    return max(filter(fits, in_rgb), key=merit, default=None)


def _put_first(draft: Draft, timing: Timing, *, keep_displaced: bool = True) -> None:
    slots.free_first(draft)
    displaced, size = placement.first_timing(draft), placement.image_size(draft)
    slot = placement.base_descriptors(draft)[0]
    if draft.base[REVISION] < 4:
        draft.base[FEATURES] |= FIRST_IS_NATIVE  # which then only says that it is preferred
    elif displaced and pixels(timing) < pixels(displaced.timing):
        draft.base[FEATURES] &= ~FIRST_IS_NATIVE
    if displaced and timing_bytes.same_timing(displaced.timing, timing):
        slot.clear_bits(17, _SKIPPED_BY_LINUX)
        return
    twins = [
        one
        for one in draft.find(DetailedTiming)
        if timing_bytes.same_timing(one.part.timing, timing)
    ]
    slot.write(0, twins[0].part.raw if twins else timing_bytes.descriptor(timing, size))
    slot.write(12, timing_bytes.size_bytes(size))  # readers take the screen's size from the first
    slot.clear_bits(17, _SKIPPED_BY_LINUX)
    if displaced and twins:
        twins[0].write(0, displaced.raw)
    elif displaced and keep_displaced:
        placement.rehouse(draft, displaced)


def _flagged(draft: Draft) -> list[tuple[Place[Part], int]]:
    """Each DisplayID timing that is preferred: its data block, and the byte with the flag."""
    return [
        (place, options_at(place.part, index))
        for place in draft.find(Part)
        if isinstance(place.part, DisplayIdTimings | FormulaTimings)
        for index, entry in enumerate(entries(place.part))
        if entry.preferred
    ]


def _flag(draft: Draft, timing: Timing) -> None:
    """Make it DisplayID's preferred timing, listing it there if need be."""
    for place in draft.find(DisplayIdTimings):
        part = place.part
        # From revision 2 on, and in a CTA-861 block, type VII gives the flag another meaning.
        has_flag = place.block[0] == DISPLAYID_TAG and part.raw[1] & 0x07 < 2
        for index, entry in enumerate(part.entries):
            if has_flag and part.type in (1, 7) and timing_bytes.same_timing(entry.timing, timing):
                place.set_bits(
                    options_at(part, index), timing_bytes.PREFERRED, timing_bytes.PREFERRED
                )
                return
    if timing_bytes.fits_entry(timing):
        placement.add_entry(draft, timing, preferred=True)

"""Adding, removing and preferring a mode.

Linux prefers the first detailed timing and every DisplayID timing that is flagged, and offers
the largest and fastest of them first.
"""

from collections.abc import Iterable

from edidd.parts import (
    DetailedTiming,
    DisplayIdTimings,
    FormatPreference,
    FormulaTimings,
    Part,
    StandardTimings,
    Timing,
    VesaVendor,
)

from ..decoder.framing import DISPLAYID_TAG
from ..modes.keeping import ALWAYS_MADE
from ..modes.matching import CODE_TWIN_HZ, LAST_DIGIT_HZ, pixels, size_then_speed
from ..modes.positions import entries
from ..modes.ycbcr420 import needs_420
from ..summary.model import Mode, Monitor
from . import placement, range_limits, slots, timing_bytes
from .draft import FEATURES, FIRST_IS_NATIVE, REVISION, Draft, Place
from .errors import EditError
from .request import Link, Request, listed_rates
from .striking import options_at, strike

_DEPENDABLE = {*ALWAYS_MADE, "standard"}  # the lists from which Linux makes modes that work in RGB
_SKIPPED_BY_LINUX = 0x20  # a stereo bit in the last byte of a descriptor, often set by mistake


def link_of(monitor: Monitor) -> Link:
    return "hdmi" if monitor.hdmi else "digital" if monitor.digital else "analog"


def _refuse_segments(draft: Draft) -> None:
    if any(place.part.segments for place in draft.find(VesaVendor)):
        raise EditError("this panel is driven in segments, and its modes cannot be edited")


def add(draft: Draft, request: Request) -> None:
    _refuse_segments(draft)
    for mode in filter(request.matches, draft.monitor.modes):
        if request.distance_hz(mode) < LAST_DIGIT_HZ and _DEPENDABLE.intersection(mode.sources):
            return
    timing = request.make(link_of(draft.monitor))
    placement.add_timing(draft, timing)
    range_limits.widen(draft, timing)


def listed(draft: Draft, request: Request) -> list[Mode]:
    """The monitor's modes that a request stands for, the nearest first. There is at least one."""
    _refuse_segments(draft)
    modes = draft.monitor.modes
    if found := sorted(filter(request.matches, modes), key=request.distance_hz):
        return found
    what = "with that modeline's timing" if request.timing else request
    raise EditError(f"the EDID lists no mode {what}{listed_rates(request, modes)}")


def remove(draft: Draft, request: Request) -> None:
    gone = listed(draft, request)
    remaining = [mode for mode in draft.monitor.modes if mode not in gone]
    if not remaining:
        raise EditError(f"{request} is the only mode: add another first")
    twinned = {round(mode.refresh_hz) for mode in gone if "standard" in mode.sources}

    def unwanted(part: Part, timing: Timing) -> bool:
        # A standard timing stands for the detailed one near it, in rate and for 1366x768 in size.
        is_near = abs(timing.width - request.width) < 8 and abs(timing.height - request.height) < 8
        is_twin = is_near and any(abs(timing.refresh_hz - rate) < CODE_TWIN_HZ for rate in twinned)
        return request.matches(timing) or (is_twin and isinstance(part, StandardTimings))

    had_flag = bool(_flagged(draft))
    first = placement.first_timing(draft)
    if first and request.matches(first.timing):
        lesser = [mode for mode in remaining if pixels(mode) <= pixels(first.timing)]
        successor = _best_first(lesser, first.timing) or _best_first(remaining, first.timing)
        if successor is None:
            raise EditError("none of the other modes fits the base block's preferred timing")
        _put_first(draft, successor, keep_displaced=False)
    strike(draft, unwanted)
    if had_flag and not _flagged(draft) and (first := placement.first_timing(draft)):
        _flag(draft, first.timing)


def prefer(draft: Draft, timing: Timing) -> None:
    flagged = _flagged(draft)
    for place, at in flagged:
        place.clear_bits(at, timing_bytes.PREFERRED)
    for preference in reversed(draft.find(FormatPreference)):
        preference.remove()
    first = placement.first_timing(draft)
    is_first = first is not None and timing_bytes.same_signal(first.timing, timing)
    if is_first or timing_bytes.fits_descriptor(timing):
        _put_first(draft, timing)
        if flagged:
            _flag(draft, timing)
        return
    if not timing_bytes.fits_entry(timing):
        raise EditError(f"neither kind of preferred timing can hold {timing}")
    _flag(draft, timing)
    if first and size_then_speed(first.timing) > size_then_speed(timing):
        lesser = _best_first(
            [one for one in draft.monitor.modes if size_then_speed(one) < size_then_speed(timing)],
            timing,
        )
        if lesser is None:
            raise EditError(f"{timing} does not fit the base block, and no lesser mode does")
        _put_first(draft, lesser)


def _best_first(modes: Iterable[Mode], like: Timing) -> Mode | None:
    """The largest mode that suits a descriptor, at the rate nearest to that of `like`."""

    def merit(mode: Mode) -> tuple[bool, int, float]:
        return not mode.interlaced, pixels(mode), -abs(mode.refresh_hz - like.refresh_hz)

    in_rgb = [mode for mode in modes if not needs_420(mode)]
    return max(filter(timing_bytes.fits_descriptor, in_rgb), key=merit, default=None)


def _put_first(draft: Draft, timing: Timing, *, keep_displaced: bool = True) -> None:
    slots.free_first(draft)
    displaced, size = placement.first_timing(draft), placement.image_size(draft)
    slot = placement.base_descriptors(draft)[0]
    if draft.base[REVISION] < 4:
        draft.base[FEATURES] |= FIRST_IS_NATIVE  # which then only says that it is preferred
    elif displaced and pixels(timing) < pixels(displaced.timing):
        draft.base[FEATURES] &= ~FIRST_IS_NATIVE
    if displaced and timing_bytes.same_signal(displaced.timing, timing):
        slot.clear_bits(17, _SKIPPED_BY_LINUX)
        return
    twins = [
        one
        for one in draft.find(DetailedTiming)
        if timing_bytes.same_signal(one.part.timing, timing)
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
            if has_flag and part.type in (1, 7) and timing_bytes.same_signal(entry.timing, timing):
                place.set_bits(
                    options_at(part, index), timing_bytes.PREFERRED, timing_bytes.PREFERRED
                )
                return
    if timing_bytes.fits_entry(timing):
        placement.add_entry(draft, timing, preferred=True)

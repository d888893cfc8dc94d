"""Adding, removing, retiming and preferring a mode.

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
    StandardTimings,
    Timing,
    VesaVendor,
)

from ..decoder.edid import Edid
from ..decoder.framing import DISPLAYID_TAG
from ..modes.keeping import ALWAYS_MADE
from ..modes.matching import (
    CODE_TWIN_HZ,
    KERNEL_ROUNDING_HZ,
    LAST_DIGIT_HZ,
    pixels,
    size_then_speed,
)
from ..modes.positions import entries
from ..modes.spelling import size_name, size_text
from ..modes.ycbcr420 import needs_420
from ..summary.listings import Lister
from ..summary.mode_list import preferred_timing
from ..summary.model import Mode, Monitor, make_mode
from . import placement, range_limits, slots, timing_bytes
from .draft import FEATURES, FIRST_IS_NATIVE, REVISION, Draft, Place
from .errors import EditError
from .request import Link, Request, listed_rates
from .striking import options_at, strike

_DEPENDABLE = {*ALWAYS_MADE, "standard"}  # the lists from which Linux makes modes that work in RGB
_ENTRY_STEPS_KHZ = {1: 10, 7: 1}  # of the clock, by the type of DisplayID timing
_SKIPPED_BY_LINUX = 0x20  # a stereo bit in the last byte of a descriptor, often set by mistake


def link_of(monitor: Monitor) -> Link:
    return "hdmi" if monitor.hdmi else "digital" if monitor.digital else "analog"


def _refuse_segments(draft: Draft) -> None:
    if any(place.part.segments for place in draft.find(VesaVendor)):
        raise EditError("this panel is driven in segments, and its modes cannot be edited")


def add(draft: Draft, request: Request) -> None:
    _refuse_segments(draft)
    for timing, source, _ in Lister(draft.decode()).all():
        is_it = request.matches(timing) and request.distance_hz(timing) < LAST_DIGIT_HZ
        if is_it and source in _DEPENDABLE:
            return
    timing = request.make(link_of(draft.monitor))
    placement.add_timing(draft, timing)
    range_limits.widen(draft, timing)


def all_timings(edid: Edid) -> list[Timing]:
    """Every listed timing. Unlike a monitor's modes, these may share a size and a rate."""
    return [timing for timing, _, _ in Lister(edid).all()]


def listed(draft: Draft, request: Request) -> list[Timing]:
    """The timings that a request stands for, the nearest first. There is at least one."""
    _refuse_segments(draft)
    modes = draft.monitor.modes
    timings = [*modes, *all_timings(draft.decode())]
    if found := sorted(filter(request.matches, timings), key=request.distance_hz):
        return found
    what = "with that modeline's timing" if request.timing else request
    raise EditError(f"the EDID lists no mode {what}{listed_rates(request, modes)}")


def remove(draft: Draft, request: Request) -> None:
    listed(draft, request)
    if all(map(request.matches, all_timings(draft.decode()))):
        raise EditError(f"{request} is the only mode: add another first")
    _take_out(draft, request.matches)


def nearest(monitor: Monitor, request: Request) -> Mode:
    """The mode of the request's size whose rate is nearest to its rate."""
    if at_size := [mode for mode in monitor.modes if request.has_size_of(mode)]:
        return min(at_size, key=request.distance_hz)
    size = size_text(request.width, request.height, request.interlaced)
    raise EditError(f"the EDID lists no mode of {size} to retime; add it instead")


def retime(draft: Draft, old: Mode, new: Timing) -> None:
    """Give a mode another timing: in its place where it has one, and else beside its code."""
    _refuse_segments(draft)

    def is_outdated(timing: Timing) -> bool:
        is_old = size_name(timing) == size_name(old) and (
            abs(timing.refresh_hz - old.refresh_hz) < KERNEL_ROUNDING_HZ
            or timing_bytes.same_signal(timing, old)
        )
        return is_old and not timing_bytes.same_timing(timing, new)

    if not any(map(is_outdated, all_timings(draft.decode()))):
        return
    _rewrite(draft, is_outdated, new)
    written = [one for one, source, _ in Lister(draft.decode()).all() if source in _DEPENDABLE]
    if not any(timing_bytes.same_timing(one, new) for one in written):
        placement.add_timing(draft, new)
    range_limits.widen(draft, new)
    present = preferred_timing(draft.decode())
    if old.preferred and not (present and timing_bytes.same_timing(present, new)):
        prefer(draft, new)
    _take_out(draft, is_outdated, heir=new)


def _rewrite(draft: Draft, is_outdated: Callable[[Timing], bool], new: Timing) -> None:
    """Write a timing over the descriptors and DisplayID entries that can hold it."""
    for place in draft.find(DetailedTiming):
        part = place.part
        if is_outdated(part.timing) and timing_bytes.holds_descriptor(new):
            place.write(0, timing_bytes.descriptor(new, (part.width_mm, part.height_mm)))
    for entries_place in draft.find(DisplayIdTimings):
        listing = entries_place.part
        step_khz = _ENTRY_STEPS_KHZ.get(listing.type)
        for index, entry in enumerate(listing.entries):
            if step_khz and is_outdated(entry.timing) and timing_bytes.fits_entry(new, step_khz):
                raw, at = (
                    timing_bytes.entry(new, step_khz, preferred=False),
                    options_at(listing, index),
                )
                entries_place.write(at - 3, raw[:3] + listing.raw[at : at + 1] + raw[4:])


def _take_out(
    draft: Draft, is_unwanted: Callable[[Timing], bool], heir: Timing | None = None
) -> None:
    """Strike timings from every list, and fill the place of a preferred one. `heir` is new."""
    gone = [mode for mode in draft.monitor.modes if is_unwanted(mode)]
    twinned = [mode for mode in gone if "standard" in mode.sources]
    listings = [one for one in Lister(draft.decode()).all() if not is_unwanted(one[0])]
    remaining = [make_mode(timing, (source,), preferred=False) for timing, source, _ in listings]
    # A code that now stands for the new timing is as right as it was.
    kept = [
        one
        for one, source, _ in listings
        if source == "standard" and heir and timing_bytes.same_timing(one, heir)
    ]

    def unwanted(part: Part, timing: Timing) -> bool:
        if not isinstance(part, StandardTimings):
            return is_unwanted(timing)
        is_meant = is_unwanted(timing) or any(_is_twin(timing, mode) for mode in twinned)
        return is_meant and not any(_is_twin(timing, one) for one in kept)

    had_flag, first = bool(_flagged(draft)), placement.first_timing(draft)
    successor = None
    if first and is_unwanted(first.timing):
        successor = _succeed(draft, first.timing, remaining)
    strike(draft, unwanted)
    if _flagged(draft):
        return
    if successor and not timing_bytes.holds_descriptor(successor):
        _flag(draft, successor)
    elif had_flag and (first := placement.first_timing(draft)):
        _flag(draft, first.timing)
    elif had_flag and gone and (successor := _best(remaining, gone[0], timing_bytes.fits_entry)):
        _flag(draft, successor)


def _is_twin(code: Timing, mode: Timing) -> bool:
    """Whether a standard timing stands for a mode: near in rate, and for 1366x768 in size."""
    is_near = abs(code.width - mode.width) < 8 and abs(code.height - mode.height) < 8
    return is_near and abs(code.refresh_hz - round(mode.refresh_hz)) < CODE_TWIN_HZ


def _succeed(draft: Draft, first: Timing, remaining: list[Mode]) -> Timing:
    """Fill the first slot if any mode fits it, and return the mode that is to be preferred."""
    lesser = [mode for mode in remaining if pixels(mode) <= pixels(first)]
    in_slot = _best(lesser, first) or _best(remaining, first)
    in_entries = [
        mode for mode in (lesser if in_slot else remaining) if "displayid" in mode.sources
    ]
    in_entry = _best(in_entries or ([] if in_slot else remaining), first, timing_bytes.fits_entry)
    if in_slot:
        _put_first(draft, in_slot, keep_displaced=False)
        return in_entry if in_entry and pixels(in_entry) > pixels(in_slot) else in_slot
    if in_entry is None:
        raise EditError("none of the other modes can be the preferred one")
    placement.keep_size(draft)
    return in_entry


def prefer(draft: Draft, timing: Timing) -> None:
    flagged = _flagged(draft)
    for place, at in flagged:
        place.clear_bits(at, timing_bytes.PREFERRED)
    for preference in reversed(draft.find(FormatPreference)):
        preference.remove()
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

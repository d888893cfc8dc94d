"""Adding, removing and retiming a mode."""

from collections.abc import Callable

from edidd.parts import (
    DetailedTiming,
    DisplayIdTimings,
    Part,
    StandardTimings,
    Timing,
    VesaVendor,
)

from ..decoder.edid import Edid
from ..modes.keeping import ALWAYS_MADE
from ..modes.matching import CODE_TWIN_HZ, KERNEL_ROUNDING_HZ, LAST_DIGIT_HZ
from ..modes.spelling import size_name, size_text
from ..summary.listings import Lister
from ..summary.mode_list import preferred_timing
from ..summary.model import Mode, Monitor, make_mode
from . import placement, preference, range_limits, timing_bytes
from .draft import Draft, Place
from .errors import EditError
from .request import Link, Request, listed_rates
from .striking import options_at

_DEPENDABLE = {*ALWAYS_MADE, "standard"}  # the lists from which Linux makes modes that work in RGB
_ENTRY_STEPS_KHZ = {1: 10, 7: 1}  # of the clock, by the type of DisplayID timing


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
        preference.prefer(draft, new)
    _take_out(draft, is_outdated, new)


def _rewrite(draft: Draft, is_outdated: Callable[[Timing], bool], new: Timing) -> None:
    """Write a timing over the descriptors and DisplayID entries that can hold it."""
    for place in draft.find(DetailedTiming):
        part = place.part
        if is_outdated(part.timing) and timing_bytes.holds_descriptor(new):
            place.write(0, timing_bytes.descriptor(new, (part.width_mm, part.height_mm)))
    for place_of_list in draft.find(DisplayIdTimings):
        _rewrite_entries(place_of_list, is_outdated, new)


def _rewrite_entries(
    place: Place[DisplayIdTimings], is_outdated: Callable[[Timing], bool], new: Timing
) -> None:
    step_khz = _ENTRY_STEPS_KHZ.get(place.part.type)
    if not (step_khz and timing_bytes.fits_entry(new, step_khz)):
        return
    raw = timing_bytes.entry(new, step_khz, preferred=False)
    for index, entry in enumerate(place.part.entries):
        if is_outdated(entry.timing):
            at = options_at(place.part, index)  # which stay, between the clock and the rest
            place.write(at - 3, raw[:3])
            place.write(at + 1, raw[4:])


def _take_out(
    draft: Draft, is_unwanted: Callable[[Timing], bool], new: Timing | None = None
) -> None:
    """Strike timings from every list. A standard timing that now stands for the `new` one stays."""
    twinned = [one for one in draft.monitor.modes if is_unwanted(one) and "standard" in one.sources]
    remaining = [
        make_mode(timing, (source,), preferred=False)
        for timing, source, _ in Lister(draft.decode()).all()
        if not is_unwanted(timing)
    ]
    coded = [mode for mode in remaining if mode.sources == ("standard",)]
    kept = [mode for mode in coded if new and timing_bytes.same_timing(mode, new)]

    def unwanted(part: Part, timing: Timing) -> bool:
        if not isinstance(part, StandardTimings):
            return is_unwanted(timing)
        is_meant = is_unwanted(timing) or any(_is_twin(timing, mode) for mode in twinned)
        return is_meant and not any(_is_twin(timing, one) for one in kept)

    preference.strike_with_successor(draft, unwanted, remaining)


def _is_twin(code: Timing, mode: Timing) -> bool:
    """Whether a standard timing stands for a mode: near in rate, and for 1366x768 in size."""
    is_near = abs(code.width - mode.width) < 8 and abs(code.height - mode.height) < 8
    return is_near and abs(code.refresh_hz - round(mode.refresh_hz)) < CODE_TWIN_HZ

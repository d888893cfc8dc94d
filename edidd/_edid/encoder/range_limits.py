"""The range limits: the descriptor (E-EDID 3.10.3.3), and DisplayID's two timing ranges."""

from collections.abc import Iterable, Sequence
from math import ceil, floor

from edidd.parts import RangeDescriptor, Timing, TimingRange

from ..decoder.base.descriptors import RANGE_LIMITS
from ..modes.links import line_khz
from ..modes.matching import MEANT_AS_WHOLE
from . import slots, version
from .draft import CONTINUOUS, FEATURES, REVISION, Draft, Place
from .errors import EditError

Span = tuple[int, int]

MOST_RATE = 510  # in Hz or kHz; before EDID 1.4, half of that
_OFFSETS, _VERTICAL, _HORIZONTAL, _CLOCK, _SUPPORT = 4, 5, 7, 9, 10
_GTF, _LIMITS_ONLY, _CVT = 0, 1, 4
_PADDING = b"\n      "
# CVT 1.1 with standard blanking, at any width and shape, 16:9 and 60 Hz preferred. Standard
# timings then mean what they do when no formula is named.
_ANY_CVT = bytes([0x11, 0, 0, 0xF8, 0x28, 0, 60])
_RANGE_1, _RANGE_2 = 0x09, 0x25  # DisplayID tags


def _span(rates: Iterable[float], present: Span | None = None) -> Span:
    """Whole numbers around the rates, and around the `present` span."""
    ordered = sorted(rates)
    low, high = floor(ordered[0] + MEANT_AS_WHOLE), ceil(ordered[-1] - MEANT_AS_WHOLE)
    return (min(low, present[0]), max(high, present[1])) if present else (max(low, 1), max(high, 1))


def _clock_khz(timings: Sequence[Timing]) -> int:
    return max(timing.pixel_clock_khz for timing in timings)


def _most(revision: int) -> int:
    return MOST_RATE if revision >= 4 else 255


def _encode(span: Span, revision: int) -> tuple[int, bytes]:
    """A span as two offset flags and two bytes. A rate that is too high becomes the highest."""
    low, high = [min(rate, _most(revision)) for rate in sorted(span)]
    flags = (high > 255) << 1 | (low > 255)
    return flags, bytes([rate - 255 if rate > 255 else rate for rate in (low, high)])


def _write(draft: Draft, place: Place[RangeDescriptor], at: int, span: Span) -> None:
    flags, rates = _encode(span, draft.base[REVISION])
    place.write(at, rates)
    if draft.base[REVISION] >= 4:
        shift = at - _VERTICAL
        place.set_bits(_OFFSETS, 3 << shift, flags << shift)


def descriptor(timings: Sequence[Timing], revision: int) -> bytes:
    """Range limits around the timings. Before EDID 1.4 they have to name a formula."""
    v_flags, vertical = _encode(_span(one.refresh_hz for one in timings), revision)
    h_flags, horizontal = _encode(_span(map(line_khz, timings)), revision)
    clock = min(ceil(_clock_khz(timings) / 10_000), 255)
    head = bytes([0, 0, 0, RANGE_LIMITS, h_flags << 2 | v_flags])
    support = _LIMITS_ONLY if revision >= 4 else _GTF
    return head + vertical + horizontal + bytes([clock, support]) + _PADDING


def widen(draft: Draft, timing: Timing) -> None:
    """Widen the limits for a new mode, without lowering or creating a variable refresh range."""
    sources = {vrr.source for vrr in draft.monitor.vrr}
    widen_signal(draft, [timing])
    for place in draft.find(RangeDescriptor):
        present = place.part.min_v_hz, place.part.max_v_hz
        low, high = _span([timing.refresh_hz], present)
        if "range-limits" in sources:
            low = present[0]
        elif (low, high) != present:
            deny_vrr(draft, place)
        if (low, high) != present:
            _write(draft, place, _VERTICAL, (low, high))
    for other in draft.find(TimingRange):
        low, high = _span([timing.refresh_hz], (other.part.min_v_hz, other.part.max_v_hz))
        write_timing_range(other, (other.part.min_v_hz if other.part.seamless else low, high))


def widen_rates(draft: Draft, span: Span) -> None:
    for place in draft.find(RangeDescriptor):
        present = place.part.min_v_hz, place.part.max_v_hz
        if (wider := _span(span, present)) != present:
            _write(draft, place, _VERTICAL, wider)


def widen_signal(draft: Draft, timings: Sequence[Timing]) -> None:
    """Widen the limits for the timings' line rates, clocks and widths."""
    clock_khz = _clock_khz(timings)
    for place in draft.find(RangeDescriptor):
        part = place.part
        present = part.min_h_khz, part.max_h_khz
        if (wider := _span(map(line_khz, timings), present)) != present:
            _write(draft, place, _HORIZONTAL, wider)
        if part.max_pixel_clock_mhz and clock_khz > 1000 * part.max_pixel_clock_mhz:
            _write_clock(place, clock_khz)
        width = max(timing.width for timing in timings)
        if part.cvt and part.cvt.max_width and width > part.cvt.max_width:
            cells = ceil(width / 8) if width <= 8 * 0x3FF else 0  # 0 is no limit
            place.set_bits(12, 0x03, cells >> 8)
            place.write(13, bytes([cells & 0xFF]))
    for other in draft.find(TimingRange):
        if clock_khz > other.part.max_pixel_clock_khz:
            _write_other_clock(other, clock_khz)
        if other.part.min_h_khz is not None and other.part.max_h_khz is not None:
            lines = _span(map(line_khz, timings), (other.part.min_h_khz, other.part.max_h_khz))
            other.write(9, bytes([min(rate, 255) for rate in lines]))


def cover_lines(draft: Draft, timings: Sequence[Timing]) -> None:
    """Raise the highest line rate to that of the timings, as far as the version allows."""
    for place in draft.find(RangeDescriptor):
        low, present = place.part.min_h_khz, place.part.max_h_khz
        if (high := _span(map(line_khz, timings))[1]) > present:
            _write(draft, place, _HORIZONTAL, (low, high))


def allow_lines(draft: Draft, timings: Sequence[Timing]) -> None:
    """Move to the version of EDID in which the limits can state the timings' line rates, if any."""
    if timings and draft.find(RangeDescriptor):
        _allow(draft, _span(map(line_khz, timings))[1])


def _allow(draft: Draft, rate: int) -> None:
    if _most(draft.base[REVISION]) < rate <= MOST_RATE:
        version.raise_to_1_4(draft)


def _descriptors(draft: Draft) -> list[Place[RangeDescriptor]]:
    """The range descriptors. If there is none, one is added that says what the EDID implies."""
    if not draft.find(RangeDescriptor):
        if not draft.monitor.modes:
            raise EditError("the EDID has neither range limits nor modes to take them from")
        slots.add_descriptor(draft, descriptor(draft.monitor.modes, draft.base[REVISION]))
    return draft.find(RangeDescriptor)


def set_rate(name: str, draft: Draft, rate: int) -> None:
    """Set one end of the vertical or the horizontal range, by the name of its field."""
    end, _, axis = name.partition("_")
    names = f"min_{axis}", f"max_{axis}"

    def span_of(part: RangeDescriptor | TimingRange) -> Span:
        low, high = [rate if one == name else getattr(part, one) for one in names]
        if low > high:
            other, value = (names[1], high) if end == "min" else (names[0], low)
            raise EditError(f"range_limits.{other} is {value}, so set that first")
        return low, high

    others = draft.find(TimingRange)
    for other in others if axis == "v_hz" else ():
        write_timing_range(other, span_of(other.part))
    if others and not draft.find(RangeDescriptor):
        if axis != "v_hz":
            raise EditError("the EDID has only DisplayID's range, which holds no such line rate")
        return
    _allow(draft, rate)
    for place in _descriptors(draft):
        _write(draft, place, _VERTICAL if axis == "v_hz" else _HORIZONTAL, span_of(place.part))


def set_clock(draft: Draft, mhz: float) -> None:
    """Set the highest pixel clock, which a descriptor rounds up to 10 MHz."""
    others = draft.find(TimingRange)
    for other in others:
        _write_other_clock(other, round(1000 * mhz))
    for place in draft.find(RangeDescriptor) if others else _descriptors(draft):
        _write_clock(place, round(1000 * mhz))


def _write_clock(place: Place[RangeDescriptor], clock_khz: int) -> None:
    place.write(_CLOCK, bytes([min(ceil(clock_khz / 10_000), 255)]))
    if place.part.cvt:
        place.clear_bits(12, 0xFC)  # quarters of a megahertz to take off


def _write_other_clock(place: Place[TimingRange], clock_khz: int) -> None:
    step_khz = 10 if place.part.raw[0] == _RANGE_1 else 1
    place.write(6, (min(ceil(clock_khz / step_khz), 1 << 24) - 1).to_bytes(3, "little"))


def write_timing_range(place: Place[TimingRange], span: Span) -> None:
    low, high = span
    if span == (place.part.min_v_hz, place.part.max_v_hz):
        return
    if place.part.raw[0] != _RANGE_2:
        place.write(13, bytes([min(low, 255), min(high, 255)]))
        return
    place.write(9, bytes([min(low, 255), high & 0xFF]))
    place.set_bits(11, 0x03, high >> 8)
    if high > 255:
        place.set_bits(1, 0x07, 1)  # the revision that has those two bits


def state_vrr(draft: Draft, span: Span) -> None:
    """State variable refresh as Linux reads it on DisplayPort: continuous, with no formula."""
    if span[1] > _most(draft.base[REVISION]):
        raise EditError(f"range limits end at {_most(draft.base[REVISION])} Hz")
    for other in draft.find(TimingRange):
        if other.part.raw[0] == _RANGE_1:  # whose minimum NVIDIA's driver takes before any other
            write_timing_range(other, span)
    draft.base[FEATURES] |= CONTINUOUS
    for place in _descriptors(draft):
        _write(draft, place, _VERTICAL, span)
        if place.part.timing_support != "limits-only":
            place.write(_SUPPORT, bytes([_LIMITS_ONLY]) + _PADDING)


def deny_vrr(draft: Draft, place: Place[RangeDescriptor]) -> None:
    """Withdraw variable refresh by naming a formula, since Linux 6.1 ignores the continuous bit."""
    base = draft.decode().base
    is_range = place.part.timing_support == "limits-only" and base.features.continuous_frequency
    if is_range and base.digital_input:
        place.write(_SUPPORT, bytes([_CVT]) + _ANY_CVT)

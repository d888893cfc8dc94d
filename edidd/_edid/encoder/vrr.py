"""The range of variable refresh, in each of the places where an EDID may give it."""

from edidd.parts import (
    AdaptiveSync,
    FreeSync,
    GSync,
    HdmiForum,
    RangeDescriptor,
    StandardTimings,
    TimingRange,
)

from ..decoder.displayid.section import HEADER_SIZE
from ..decoder.fields import bits
from ..decoder.framing import CTA_TAG
from ..decoder.timings.timing import Timing
from ..modes.links import VRR_LEAST_HIGH_HZ, VRR_MOST_LOW_HZ, line_khz
from . import cta, placement, range_limits
from .draft import REVISION, Draft, Place
from .errors import EditError
from .range_limits import Span
from .timing_bytes import same_signal

_MOST_LOW_HZ, _MOST_HZ = 255, 1023
_FORUM_RANGE_AT = 9
_FORUM_MOST_LOW_HZ = 63
_AMD = bytes.fromhex("1a0000")
_FREESYNC_FEATURES_AT, _FREESYNC_RANGE_AT, _FREESYNC_WIDE_AT = 5, 6, 14
_FREESYNC_SUPPORTED = 0x01
_GSYNC_MIN_AT = 5


def check_range(span: Span) -> None:
    low, high = span
    if not (0 < low < high <= _MOST_HZ and low <= _MOST_LOW_HZ):
        raise EditError(
            f"{low}-{high} Hz is no range: it must rise, from at most {_MOST_LOW_HZ} Hz"
            f" to at most {_MOST_HZ} Hz"
        )


def set_range(draft: Draft, span: Span, *, keep_version: bool = False) -> None:
    """Set the range. `keep_version` holds to EDID 1.3 even if a line limit then falls short."""
    check_range(span)
    for forum in reversed(draft.find(HdmiForum)):
        _set_forum(draft, forum, span)
    for freesync in draft.find(FreeSync):
        _set_freesync(freesync, span)
        if draft.monitor.hdmi:
            freesync.set_bits(_FREESYNC_FEATURES_AT, _FREESYNC_SUPPORTED, _FREESYNC_SUPPORTED)
    for gsync in draft.find(GSync):
        gsync.write(_GSYNC_MIN_AT, bytes(span[:1]))
    for adaptive in draft.find(AdaptiveSync):
        _set_adaptive_sync(adaptive, span)
    for other in draft.find(TimingRange):
        if other.part.seamless:
            range_limits.write_timing_range(other, span)
    _set_limits(draft, span, keep_version)
    if draft.monitor.hdmi:
        add_freesync(draft, span)  # amdgpu reads only this on HDMI


def _set_limits(draft: Draft, span: Span, keep_version: bool) -> None:
    modes, computed = draft.monitor.modes, _standard_timings(draft)
    gives_range = _gives_range_by_limits(draft)
    if not keep_version:
        range_limits.allow_lines(draft, modes)
    if not gives_range:
        range_limits.widen_rates(draft, span)
    elif modes:
        range_limits.state_vrr(draft, span)
    # By another formula than before, a standard timing would mean another timing.
    for old, new in zip(computed, _standard_timings(draft), strict=False):
        if old and old != new and any(same_signal(old, mode) for mode in modes):
            placement.add_timing(draft, old)
    # Drivers are reported to turn variable refresh off for a mode beyond the line rate.
    if timed := [mode for mode in modes if mode.sources != ("standard",)]:
        range_limits.widen_signal(draft, [max(timed, key=line_khz)])
    if modes:  # a higher clock limit would make Linux compute those that only a formula gives
        range_limits.cover_lines(draft, modes)


def _standard_timings(draft: Draft) -> list[Timing | None]:
    return [one for place in draft.find(StandardTimings) for one in place.part.timings()]


def _gives_range_by_limits(draft: Draft) -> bool:
    if any(vrr.source == "range-limits" for vrr in draft.monitor.vrr):
        return True
    signal = draft.decode().base.digital_input
    if signal is None or draft.base[REVISION] < 4:
        return False
    return signal.interface == "displayport" or not (signal.interface or draft.monitor.hdmi)


def _set_forum(draft: Draft, place: Place[HdmiForum], span: Span) -> None:
    low, high = span
    if not place.part.vrr_min_hz:
        # A block without a range gains one only where HDMI allows it and there is room.
        raw = place.part.raw
        is_legal = low <= VRR_MOST_LOW_HZ and high >= VRR_LEAST_HIGH_HZ
        growth = max(_FORUM_RANGE_AT + 2 - len(raw), 0)
        if is_legal and not draft.monitor.vrr and growth <= cta.room(place.block):
            head = raw[:_FORUM_RANGE_AT].ljust(_FORUM_RANGE_AT, b"\0")
            place.replace(head + _forum_range(low, high) + raw[_FORUM_RANGE_AT + 2 :])
        return
    if low > _FORUM_MOST_LOW_HZ:
        raise EditError(f"the HDMI Forum block's range starts at {_FORUM_MOST_LOW_HZ} Hz at most")
    if high < VRR_LEAST_HIGH_HZ and high == round(draft.monitor.max_refresh_hz or 0):
        high = 0  # up to the rate of the mode
    place.write(_FORUM_RANGE_AT, _forum_range(low, high))


def _forum_range(low: int, high: int) -> bytes:
    return bytes([high >> 8 << 6 | low, high & 0xFF])


def _set_freesync(place: Place[FreeSync], span: Span) -> None:
    low, high = span
    is_wide = place.part.version >= 3 and len(place.part.raw) >= _FREESYNC_WIDE_AT + 2
    if high > 255 and not is_wide:
        raise EditError("this monitor's FreeSync block holds rates up to 255 Hz only")
    place.write(_FREESYNC_RANGE_AT, bytes([low, min(high, 255)]))
    if is_wide:
        place.write(_FREESYNC_WIDE_AT, bytes([high & 0xFF]))
        place.set_bits(_FREESYNC_WIDE_AT + 1, 0x03, high >> 8)


def _set_adaptive_sync(place: Place[AdaptiveSync], span: Span) -> None:
    low, high = span
    size = 6 + bits(place.part.raw[1], 6, 4)
    for index in range(len(place.part.ranges)):
        at = HEADER_SIZE + index * size
        place.write(at + 2, bytes([low, (high - 1) & 0xFF]))
        place.set_bits(at + 4, 0x03, (high - 1) >> 8)


def add_freesync(draft: Draft, span: Span) -> None:
    """Add AMD's block unless a CTA-861 block has one: version 1, or 3 if the range needs it."""
    if any(place.block[0] == CTA_TAG for place in draft.find(FreeSync)):
        return
    low, high = span
    payload = bytes([1, 1, low, min(high, 255), 0])
    if high > 255:
        payload = b"\3" + payload[1:] + bytes(5) + high.to_bytes(2, "little") + bytes(3)
    placement.add_data_block(draft, cta.data_block(cta.VENDOR, _AMD + payload))


def remove(draft: Draft) -> None:
    for forum in draft.find(HdmiForum):
        forum.write(_FORUM_RANGE_AT, bytes(2))
    for kind in (FreeSync, GSync, AdaptiveSync):
        for place in reversed(draft.find(kind)):
            place.remove()
    for other in reversed(draft.find(TimingRange)):
        if other.part.seamless:
            other.remove()  # amdgpu would take the range even without that flag
    if draft.monitor.vrr or "g-sync" in draft.monitor.capabilities:
        for descriptor in draft.find(RangeDescriptor):
            range_limits.deny_vrr(draft, descriptor)

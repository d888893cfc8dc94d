"""The timings that an EDID lists, in order of priority, and how far each can be trusted."""

from collections.abc import Iterable

from edidd import parts

from ..decoder.edid import Edid
from ..decoder.timings.garbage import why_garbage
from ..decoder.timings.timing import Timing, make_timing
from ..modes.matching import size_then_speed
from ..modes.positions import preferred_entries
from ..vocabulary import ModeSource

# The kinds of part that list timings: their priority (E-EDID section 5), and their word in
# `sources`. Section 5 leaves an extension's own codes to it; CTA-861 has them follow its timings.
_LISTS: dict[type[parts.Part], tuple[int, ModeSource]] = {
    parts.DetailedTiming: (2, "detailed"),
    parts.DisplayIdTimings: (3, "displayid"),
    parts.Video: (4, "vic"),
    parts.Ycbcr420Video: (5, "ycbcr420"),
    parts.HdmiVendor: (5, "hdmi-vic"),
    parts.FormatDescriptors: (5, "ovt"),
    parts.TimingCodes: (5, "code"),
    parts.FormulaTimings: (6, "cvt"),
    parts.CvtCodes: (6, "cvt"),
    parts.StandardTimings: (7, "standard"),
    parts.EstablishedTimings: (8, "established"),
    parts.EstablishedTimingsIII: (8, "established"),
}
_FROM_TABLES = ("vic", "ycbcr420", "hdmi-vic", "code", "established")  # and so never garbage
# A standard timing cannot say 1366x768, so monitors give a neighbour. The timing is the kernel's.
_MEANT_AS_1366 = ((1360, 765, 60), (1368, 769, 60))
_TIMING_1366 = make_timing(84750, (1366, 65, 136, 209), (768, 3, 10, 17), (False, True))
_SKIPPED_STEREO = 0x20  # the kernel skips a detailed timing with this bit in its last byte

# One mention of a timing, and whether it is dependable: Linux offers it, and the monitor shows it.
Listing = tuple[Timing, ModeSource, bool]
_Twins = dict[tuple[int, int, int], Timing]  # by width, height and whole rate


class Lister:
    """Reads the lists of one EDID, leaving garbage out."""

    def __init__(self, edid: Edid) -> None:
        self._edid = edid
        limits = [part for part in edid.base.parts if isinstance(part, parts.RangeDescriptor)]
        self._limits = limits[0] if limits else None
        self._segments = next((part for part in edid.find(parts.VesaVendor) if part.segments), None)

    def all(self) -> list[Listing]:
        lists = [part for part in self._edid.find(parts.Part) if type(part) in _LISTS]
        found: list[Listing] = []
        twins = None
        for part in sorted(lists, key=lambda part: _LISTS[type(part)][0]):
            source = _LISTS[type(part)][1]
            if isinstance(part, parts.DetailedTiming):
                found += self._detailed(part)
            elif isinstance(part, parts.StandardTimings):
                twins = _possible_twins(found) if twins is None else twins
                found += self._standard(part, twins)
            elif source in _FROM_TABLES:
                timings = [timing for timing in part.timings() if timing]
                if source == "established":  # a bitmap has no order of its own
                    timings.sort(key=size_then_speed, reverse=True)
                found += [(timing, source, True) for timing in timings]
            else:
                found += [(timing, source, True) for timing in self._usable(part.timings())]
        return found

    def flagged_preferred(self) -> list[Timing]:
        """The first detailed timing, unless an EDID before 1.4 denies it, and DisplayID's."""
        edid, flagged = self._edid, self._usable(preferred_entries(self._edid))
        if edid.base.revision >= 4 or edid.base.features.preferred_timing_is_native:
            for part in edid.find(parts.DetailedTiming):
                if first := [one for one, _, dependable in self._detailed(part) if dependable]:
                    return first + flagged
        return flagged

    def _usable(
        self, timings: Iterable[Timing | None], limits: parts.RangeDescriptor | None = None
    ) -> list[Timing]:
        usable = [timing for timing in timings if timing and not why_garbage(timing, limits)]
        if self._segments:
            return [_whole_width(timing, self._segments) for timing in usable]
        return usable

    def _detailed(self, part: parts.DetailedTiming) -> list[Listing]:
        timings = self._usable(part.timings(), self._limits)
        return [(one, "detailed", not part.raw[17] & _SKIPPED_STEREO) for one in timings]

    def _standard(self, part: parts.StandardTimings, twins: _Twins) -> list[Listing]:
        """The standard timings. Where a detailed timing has a code's size and rate, it is meant."""
        found: list[Listing] = []
        for code, timing in zip(part.formats, part.timings(), strict=True):
            wanted = code.width, code.height, code.refresh_hz
            dependable = code.dmt is not None or self._promises_formula()
            if wanted in _MEANT_AS_1366:
                wanted, timing, dependable = (1366, 768, 60), _TIMING_1366, True
            if wanted in twins:
                found.append((twins[wanted], "standard", True))
            elif timing and (code.dmt or not why_garbage(timing, None)):
                in_limit = self._limits is None or self._limits.allows_clock(timing)
                found.append((timing, "standard", dependable and in_limit))
        return found

    def _promises_formula(self) -> bool:
        """Whether the monitor says it takes any timing. Only then does Linux 6.1 compute one."""
        features = self._edid.base.features
        has_curve = bool(self._limits and self._limits.secondary_gtf)
        return features.default_gtf or features.continuous_frequency or has_curve


def _possible_twins(listings: list[Listing]) -> _Twins:
    return {
        (timing.width, timing.height, round(timing.refresh_hz)): timing
        for timing, source, dependable in reversed(listings)
        if source in ("detailed", "cvt") and dependable and not timing.interlaced
    }


def _whole_width(timing: Timing, layout: parts.VesaVendor) -> Timing:
    """The timing of an eDP panel's segments side by side, as the kernel makes it from one's."""
    count = layout.segments or 1
    horizontal = timing.width - layout.overlap_px, timing.h_front, timing.h_sync, timing.h_back
    width, h_front, h_sync, h_back = (count * pixels for pixels in horizontal)
    return make_timing(
        count * timing.pixel_clock_khz,
        (width, h_front, h_sync, h_back),
        (timing.height, timing.v_front, timing.v_sync, timing.v_back),
        (timing.hsync_positive, timing.vsync_positive),
        interlaced=timing.interlaced,
        borders=(count * timing.h_border, timing.v_border),
    )

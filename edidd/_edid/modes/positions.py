"""The lists of timings to which an EDID refers by position, in the order that it counts them."""

from collections.abc import Sequence

from edidd.parts import (
    CtaBlock,
    CvtFormat,
    DetailedTiming,
    DisplayIdTimings,
    FormulaTimings,
    Timing,
    TimingEntry,
    Video,
    VideoFormats,
)

from ..decoder.edid import Edid
from ..decoder.timings import named
from .matching import Size, size_of


def listed_vics(edid: Edid) -> list[int]:
    return [code for part in edid.find(Video) for code in part.vics]


def detailed_timings(edid: Edid) -> list[Timing]:
    parts = [part for block in (edid.base, *edid.find(CtaBlock)) for part in block.parts]
    return [part.timing for part in parts if isinstance(part, DetailedTiming)]


def entries(part: DisplayIdTimings | FormulaTimings) -> Sequence[TimingEntry | CvtFormat]:
    """The entries of a DisplayID list, each with its flags."""
    return part.entries if isinstance(part, DisplayIdTimings) else part.formats


def preferred_entries(edid: Edid) -> list[Timing | None]:
    """The timings that DisplayID flags as preferred."""
    lists: list[DisplayIdTimings | FormulaTimings]
    lists = [*edid.find(DisplayIdTimings), *edid.find(FormulaTimings)]
    pairs = [pair for part in lists for pair in zip(entries(part), part.timings(), strict=True)]
    return [timing for entry, timing in pairs if entry.preferred]


def native_count(edid: Edid) -> int:
    """How many of the first detailed timings CTA-861 calls native."""
    return next((block.native_timings for block in edid.find(CtaBlock)), 0)


def native_sizes(edid: Edid, *, interlaced: bool = False) -> list[Size]:
    """The distinct sizes that CTA-861 marks as native, the widest first."""
    marked = [named.vic(code) for part in edid.find(VideoFormats) for code in part.native_vics]
    timings = filter(None, [*detailed_timings(edid)[: native_count(edid)], *marked])
    return sorted({size_of(one) for one in timings if one.interlaced == interlaced}, reverse=True)

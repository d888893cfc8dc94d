"""The one list of the places where an EDID declares YCbCr 4:2:0."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress

from edidd import parts

from ..decoder.edid import Edid
from ..decoder.timings import named
from ..decoder.timings.timing import Timing
from ..summary.model import Mode
from .positions import entries, listed_vics


def declarations(edid: Edid, modes: Sequence[Timing] = ()) -> Iterator[Iterable[Timing | None]]:
    """For each part that declares it, the timings that it covers.

    DisplayID's interface features name no timings, and cover the `modes` above some clock.
    """
    for part in edid.find(parts.Part):
        match part:
            case parts.Ycbcr420Video() if part.vics:
                yield part.timings()
            case parts.Ycbcr420Map(indices=marked) if marked != ():
                vics = enumerate(listed_vics(edid))
                yield [named.vic(code) for n, code in vics if marked is None or n in marked]
            case parts.InterfaceFeatures(min_ycbcr420_clock_khz=least_khz) if part.ycbcr420_bits:
                yield [mode for mode in modes if mode.pixel_clock_khz >= (least_khz or 0)]
            case parts.FormatDescriptors() | parts.TimingCodes() if part.ycbcr420:
                yield part.timings()
            case parts.DisplayIdTimings() | parts.FormulaTimings():
                if any(flags := [entry.ycbcr420 for entry in entries(part)]):
                    yield compress(part.timings(), flags)


def needs_420(mode: Mode) -> bool:
    """Whether the monitor takes this mode in no other encoding."""
    return mode.sources == ("ycbcr420",)

"""A monitor's modes, each with the ways in which it can be sent, and the kernel's verdict."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from edidd import parts
from edidd._edid.decoder.edid import Edid
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.keeping import is_kept, size_name
from edidd._edid.modes.links import Encoding, Need, need, payload_gbps
from edidd._edid.summary.model import Mode, Monitor
from edidd._machine.card.state import ConnectorState

_DEPTHS = (8, 10)
_SAME_RATE_HZ = 0.2  # takes in 119.88 for 120


class Offer(NamedTuple):
    """`kept` is None where that cannot be told. The first encoding is the plainest."""

    mode: Mode
    encodings: tuple[Encoding, ...]
    kept: bool | None

    @property
    def size(self) -> tuple[int, int]:
        return self.mode.width, self.mode.height

    @property
    def leanest(self) -> Encoding:
        """Without compression, which drivers use far less readily."""
        return "ycbcr420" if "ycbcr420" in self.encodings else "rgb"

    @property
    def least_gbps(self) -> float:
        return payload_gbps(self.mode, encoding=self.leanest)

    def needs(self, encoding: Encoding) -> list[Need]:
        return [need(self.mode, bits, encoding) for bits in _DEPTHS]


def list_offers(monitor: Monitor, edid: Edid | None, state: ConnectorState | None) -> list[Offer]:
    """The largest first, and of one size the fastest."""
    subsampled = list(_also_in_420(edid)) if edid else []
    offers = []
    for mode in monitor.modes:
        encodings: list[Encoding] = [] if mode.sources == ("ycbcr420",) else ["rgb"]
        if "ycbcr420" in mode.sources or any(same_mode(mode, one) for one in subsampled):
            encodings.append("ycbcr420")
        if "dsc" in monitor.capabilities:
            encodings.append("dsc")
        offers.append(Offer(mode, tuple(encodings), is_kept(mode, monitor.kernel_modes, state)))
    return sorted(offers, key=lambda offer: _rank(offer.mode), reverse=True)


def same_mode(one: Timing, other: Timing) -> bool:
    same_rate = abs(one.refresh_hz - other.refresh_hz) < _SAME_RATE_HZ
    return same_rate and size_name(one) == size_name(other)


def rates_text(timings: Sequence[Timing], last_joint: str = " and ") -> str:
    """Such as "144, 120 and 59.95 Hz"."""
    *first, last = dict.fromkeys(f"{round(timing.refresh_hz, 2):g}" for timing in timings)
    return f"{', '.join(first)}{last_joint if first else ''}{last} Hz"


def modes_text(timings: Sequence[Timing]) -> str:
    """Such as "3840x2160 at 120 and 100 Hz; 2560x1440 at 144 Hz"."""
    by_size = groupby(sorted(timings, key=_rank, reverse=True), key=size_name)
    return "; ".join(f"{size} at {rates_text(list(group))}" for size, group in by_size)


def _rank(timing: Timing) -> tuple[int, int, bool, float]:
    return timing.width * timing.height, timing.width, not timing.interlaced, timing.refresh_hz


def _also_in_420(edid: Edid) -> Iterator[Timing]:
    listed = [timing for part in edid.find(parts.Video) for timing in part.timings()]
    for bitmap in edid.find(parts.Ycbcr420Map):
        for index, timing in enumerate(listed):
            if timing and (bitmap.indices is None or index in bitmap.indices):
                yield timing
    for formats in edid.find(parts.FormatDescriptors):
        yield from filter(None, formats.timings() if formats.ycbcr420 else ())
    for timings in edid.find(parts.DisplayIdTimings):
        yield from (entry.timing for entry in timings.entries if entry.ycbcr420)

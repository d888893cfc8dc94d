"""A monitor's modes, each with the ways to send it and the kernel's verdict; and choosing one."""

from collections.abc import Sequence
from typing import NamedTuple

from ..decoder.edid import Edid
from ..decoder.timings.timing import Timing
from ..summary.model import Mode, Monitor, make_mode
from .keeping import kept_as, sysfs_modes, verdict
from .links import Encoding, Need, need, tmds_mhz
from .matching import pixels, same_mode
from .spelling import written_order
from .ycbcr420 import declarations, needs_420

_DEPTHS = (8, 10)
_COMFORTABLE_HZ = 60


class Offer(NamedTuple):
    """A mode, its encodings with the plainest first, and the fields of its `Verdict`."""

    mode: Mode
    encodings: tuple[Encoding, ...]
    kept: bool | None
    timing: Timing
    inferred: bool = False

    @property
    def leanest(self) -> Encoding:
        """The encoding that needs least, short of DSC, which drivers use far less readily."""
        return "ycbcr420" if "ycbcr420" in self.encodings else "rgb"

    @property
    def flaw(self) -> str | None:
        """Why it is a last resort, as the end of a sentence."""
        if "rgb" not in self.encodings:
            return "works only as YCbCr 4:2:0, which blurs text"
        return "is interlaced" if self.mode.interlaced else None

    def needs(self, encoding: Encoding) -> list[Need]:
        return [need(self.mode, bits, encoding) for bits in _DEPTHS]


def list_offers(
    monitor: Monitor, edid: Edid | None = None, card_modes: Sequence[Timing] = ()
) -> list[Offer]:
    """The monitor's own modes, largest and fastest first. `edid` adds where 4:2:0 is optional."""
    declared = declarations(edid, monitor.modes) if edid else ()
    subsampled = [timing for timings in declared for timing in timings if timing]
    offers = []
    for mode in sorted(monitor.modes, key=written_order):
        encodings: list[Encoding] = ["rgb"]
        if needs_420(mode) or any(same_mode(mode, one) for one in subsampled):
            is_only_way = needs_420(mode) or _is_beyond_input(mode, monitor)
            encodings = ["ycbcr420"] if is_only_way else ["rgb", "ycbcr420"]
        if "dsc" in monitor.capabilities:
            encodings.append("dsc")
        offers.append(Offer(mode, tuple(encodings), *verdict(mode, monitor, card_modes)))
    return offers


def _is_beyond_input(mode: Mode, monitor: Monitor) -> bool:
    """Whether the limit that an HDMI input states rules out RGB, however the mode is listed."""
    hdmi = monitor.hdmi
    return bool(hdmi and not hdmi.max_frl_gbps and 0 < (hdmi.max_tmds_mhz or 0) < tmds_mhz(mode))


def available_offers(monitor: Monitor, card_modes: Sequence[Timing]) -> list[Offer]:
    """What a compositor may find: all that is not known to be dropped, and what the kernel adds."""
    listed, kept = list_offers(monitor, None, card_modes), True if card_modes else None
    added = [
        Offer(make_mode(timing, ("kernel",), preferred=False), ("rgb",), kept, timing)
        for timing in card_modes or sysfs_modes(monitor.kernel_modes)
        if not any(kept_as(mode, [timing]) for mode in monitor.modes)
    ]
    return [offer for offer in listed if offer.kept is not False or offer.inferred] + added


def choose(offers: Sequence[Offer], wanted: Mode, *, fastest: bool) -> Offer:
    """`wanted` if it is on offer and flawless, or else the nearest mode that is."""
    usable = [offer for offer in offers if not offer.flaw] or offers
    target_hz = max(wanted.refresh_hz, _COMFORTABLE_HZ)

    def rank(offer: Offer) -> tuple[object, ...]:
        is_listed, rate = offer.mode.sources != ("kernel",), offer.timing.refresh_hz
        speed = rate if fastest else -abs(rate - target_hz)
        return offer.mode == wanted, _size_rank(offer.timing, wanted), is_listed, speed

    return max(usable, key=rank)


def _size_rank(timing: Timing, wanted: Timing) -> tuple[float, int]:
    """Best is the size that holds the largest picture of the wanted shape, with the least waste."""
    shares = timing.width / wanted.width, timing.height / wanted.height
    return min(shares) if max(shares) <= 1 else -1, -pixels(timing)

"""Choosing a monitor's mode among those that the kernel kept."""

from collections.abc import Sequence
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.keeping import is_computed, kept_as, size_name
from edidd._edid.summary.attached import without_edid
from edidd._edid.summary.model import Mode, Monitor
from edidd._machine.card.state import ConnectorState

_COMFORTABLE_HZ = 60
_CTA_SOURCES = {"vic", "hdmi-vic", "ycbcr420"}


class Choice(NamedTuple):
    mode: Timing | None
    given_up: str | None = None  # why it is not the mode that was wanted
    rate_in_doubt: bool = False  # the kernel kept this size, but perhaps not at this rate


class _Offer(NamedTuple):
    """A mode that the kernel has, or may have. It adds some that the monitor does not list."""

    timing: Timing
    listed: Mode | None

    @property
    def flaw(self) -> str | None:
        if self.timing.interlaced:
            return "is interlaced"
        if self.listed and self.listed.sources == ("ycbcr420",):
            return "works only as YCbCr 4:2:0, which blurs text"
        return None


def choose_mode(
    monitor: Monitor, state: ConnectorState | None, wanted: Mode | None, *, fastest: bool
) -> Choice:
    """`wanted` if it is kept and flawless, or else the nearest mode that is."""
    card_modes = state.modes if state else ()
    if card_modes and not (wanted and wanted.refresh_hz):  # with no EDID, the kernel knows best
        return Choice(min(card_modes, key=lambda timing: timing.interlaced))
    if wanted is None:
        return Choice(None)

    offers = _on_card(monitor, card_modes) if card_modes else _in_sysfs(monitor)
    usable = [offer for offer in offers if not offer.flaw] or offers
    as_wanted = [offer for offer in usable if offer.listed == wanted]
    target_hz = wanted.refresh_hz if as_wanted else max(wanted.refresh_hz, _COMFORTABLE_HZ)

    def rank(offer: _Offer) -> tuple[object, ...]:
        rate = offer.timing.refresh_hz
        speed = rate if fastest and not as_wanted else -abs(rate - target_hz)
        return _size_rank(offer.timing, wanted), offer.listed is not None, speed

    best = max(as_wanted or usable, key=rank)
    flaws = [offer.flaw for offer in offers if offer.listed == wanted]
    given_up = None if as_wanted else flaws[0] if flaws else "was dropped by the kernel"
    return Choice(best.timing, given_up, not card_modes and _rate_in_doubt(monitor, best.timing))


def _on_card(monitor: Monitor, timings: Sequence[Timing]) -> list[_Offer]:
    """A timing can stand for two of the monitor's modes, such as those at 60 and 59.94 Hz."""
    offers = []
    for timing in timings:
        modes = [mode for mode in monitor.modes if kept_as(mode, [timing])]
        offers += [_Offer(timing, mode) for mode in modes] or [_Offer(timing, None)]
    return offers


def _in_sysfs(monitor: Monitor) -> list[_Offer]:
    """A connector that lists no sizes has not been probed, so any mode may work."""
    sizes = without_edid("", monitor.kernel_modes).modes
    names = set(map(size_name, sizes))
    listed = [_Offer(m, m) for m in monitor.modes if size_name(m) in names or not names]
    return listed + [_Offer(size, None) for size in sizes]


def _size_rank(timing: Timing, wanted: Timing) -> tuple[bool, float, int]:
    """Best is the size that holds the largest picture of the wanted shape, with the least waste."""
    pixels = timing.width * timing.height
    if timing.width > wanted.width or timing.height > wanted.height:
        return False, 0, -pixels
    return True, min(timing.width / wanted.width, timing.height / wanted.height), -pixels


def _rate_in_doubt(monitor: Monitor, timing: Timing) -> bool:
    """sysfs has a line for each rate of a size, and a link loses the fastest first.

    So a rate is in doubt if there are too few lines for it and the slower ones.
    """
    name = size_name(timing)
    at_size = [m for m in monitor.modes if size_name(m) == name and not is_computed(m)]
    slower = [m for m in at_size if m.refresh_hz < timing.refresh_hz]
    # To a CTA-861 format at 24, 30 or 60 Hz, the kernel adds one that is 0.1% slower.
    added = sum(round(m.refresh_hz) % 6 == 0 for m in slower if _CTA_SOURCES & set(m.sources))
    return 0 < monitor.kernel_modes.count(name) <= len(slower) + added


def frame_lines(timing: Timing) -> int:
    """The lines of a whole frame, with its blanking. The timing must have a rate."""
    fields = 2 if timing.interlaced else 1
    return round(fields * timing.pixel_clock_khz * 1000 / timing.h_total / timing.refresh_hz)


def size_and_rate(timing: Timing) -> str:
    """Such as 1920x1080@60.049, or the size alone if the rate is unknown."""
    rate = f"@{timing.refresh_hz:.3f}" if timing.refresh_hz else ""
    return f"{timing.width}x{timing.height}{rate}"

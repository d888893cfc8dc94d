"""One cause for each lost mode: the kernel's own reason if it gave one, or else the likeliest."""

from collections.abc import Iterator, Sequence

from edidd._edid.modes.offers import Offer

from . import driver_limits, link_limits
from .cures import connector
from .finding import Finding
from .kernel_reasons import reasons
from .situation import Situation

# The likeliest first. Each takes the losses that it accounts for, and leaves the rest to the next.
_RULES = (
    link_limits.failed_link,
    driver_limits.boot_framebuffer,
    driver_limits.usb_device,
    driver_limits.panel_rate,
    link_limits.only_420,
    link_limits.beyond_input,
    driver_limits.board_clock,
    driver_limits.odd_timing,
    link_limits.not_the_link,
    link_limits.needs_frl,
    link_limits.needs_dsc,
    link_limits.in_between,
    link_limits.bandwidth,
)


def causes(situation: Situation, lost: Sequence[Offer]) -> list[Finding]:
    """Why modes were lost that no fault of the EDID accounts for."""
    told = [offer for offer in lost if situation.rejection(offer)]
    guessed = list(_guesses(situation, [offer for offer in lost if offer not in told]))
    if guessed:
        first = guessed[0]
        steps = first.advice, _how_to_know(situation)
        in_order = reversed(steps) if first.commands else steps  # whose advice leads into them
        guessed[0] = first._replace(advice=" ".join(filter(None, in_order)))
    return [*reasons(situation, told, _guesses), *guessed]


def _guesses(situation: Situation, lost: Sequence[Offer]) -> Iterator[Finding]:
    """The causes, that of the lightest mode first: curing it is the first step to the others."""
    found = []
    for rule in _RULES:
        if lost and (cause := rule(situation, lost)):
            found.append(cause)
            lost = [offer for offer in lost if offer not in cause.offers]
    found.sort(key=lambda cause: min(offer.mode.pixel_clock_khz for offer in cause.offers))
    return (cause.finding for cause in found)


def _how_to_know(situation: Situation) -> str:
    snapshot = situation.snapshot
    if snapshot.placeholder or snapshot.not_asked_because:
        return ""
    if snapshot.asked:
        return "The kernel logged no reason, so the driver left it out before the kernel's checks."
    which = "" if situation.is_from_x else f" {connector(situation)}"
    return f"`sudo edidctl explain{which} --ask-kernel` gets the kernel's own reason."

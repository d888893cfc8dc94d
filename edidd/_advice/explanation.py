"""The findings about one monitor, the most important first. They follow from its snapshot alone."""

from collections.abc import Iterator

from edidd._edid.modes.matching import same_mode
from edidd._edid.modes.offers import Offer

from . import link_limits
from .causes import causes
from .cures import needs_copy
from .earlier import was_better
from .edid_problems import edid_problems, lost_to_checksums
from .features import hdr, vrr
from .finding import Finding
from .mode_findings import current_mode, kept_modes
from .situation import Situation


def explain(situation: Situation) -> list[Finding]:
    """All findings. Where a mode is lost, that and its cause come before what is in use."""
    remembered = list(was_better(situation))
    if situation.is_stand_in:  # whose modes say nothing
        findings = [*edid_problems(situation), *remembered]
    else:
        findings = _of_a_real_monitor(situation, remembered)
    if any(one.commands for one in remembered):  # which spares the user a copy of their own
        return [
            one._replace(advice="", commands=()) if needs_copy(one) else one for one in findings
        ]
    return findings


def _of_a_real_monitor(situation: Situation, remembered: list[Finding]) -> list[Finding]:
    kept, now = list(kept_modes(situation)), list(current_mode(situation))
    why = causes(situation, _unexplained(situation))
    rest = [
        *edid_problems(situation),
        *why,
        *_beside(situation, why),
        *_not_asked(situation),
        *remembered,
        *link_limits.slow_input(situation),
        *link_limits.receiver(situation),
    ]
    findings = [*kept, *rest, *now] if situation.losses else [*now, *kept, *rest]
    if situation.edid:
        findings += [*vrr(situation), *hdr(situation), _unknowns(situation)]
    return findings


def warning_signs(situation: Situation) -> Iterator[Finding]:
    """The findings that `doctor` mentions, each pointing to `explain` for more."""
    name = situation.snapshot.connector
    signs = *kept_modes(situation), *edid_problems(situation), *link_limits.bad_link(situation)
    for sign in signs:
        if sign.level != "ok" and sign.code not in ("not-probed", "no-edid"):
            advice = f"`edidctl explain {name}` says more."
            yield sign._replace(message=f"{name}: {sign.message}", advice=advice, commands=())


def _unexplained(situation: Situation) -> list[Offer]:
    """The losses that no problem of the EDID accounts for."""
    refused = lost_to_checksums(situation)
    return [
        offer
        for offer in situation.losses
        if situation.rejection(offer)
        or not (situation.kernel_has_less or any(same_mode(offer.mode, one) for one in refused))
    ]


def _beside(situation: Situation, why: list[Finding]) -> Iterator[Finding]:
    """A failed link that is not the cause of a loss; and an adapter or a dock, as a plain fact."""
    codes = {cause.code for cause in why}
    path = (one._replace(level="ok", advice="") for one in link_limits.path(situation) if why)
    return (one for one in (*link_limits.bad_link(situation), *path) if one.code not in codes)


def _not_asked(situation: Situation) -> Iterator[Finding]:
    if why := situation.snapshot.not_asked_because:
        yield Finding("note", "not-asked", f"The kernel was not asked for its reasons: {why}.")


def _unknowns(situation: Situation) -> Finding:
    if situation.snapshot.port_type in ("DP", "eDP"):
        hidden = "the cable, DisplayPort's lanes, rate and compression, and the colour depth in use"
    else:
        hidden = "the cable, the port's own version, and the colour depth in use"
    return Finding("ok", "unknowns", f"What cannot be known from here: {hidden}.")

"""The findings about one monitor, the most important first."""

from collections.abc import Iterator

from edidd._edid.modes.matching import same_mode
from edidd._edid.modes.offers import Offer

from .causes import causes, failed_link, slow_input
from .edid_problems import edid_problems, lost_to_checksums
from .features import hdr, vrr
from .finding import Finding
from .mode_findings import current_mode, kept_modes, losses
from .situation import Situation


def explain(situation: Situation) -> list[Finding]:
    """All findings. Without the card, what was dropped comes before what cannot be known."""
    now, kept = list(current_mode(situation)), list(kept_modes(situation))
    why = [
        *edid_problems(situation),
        *failed_link(situation),
        *causes(situation, _unexplained(situation)),
        *slow_input(situation),
    ]
    findings = [*now, *kept, *why] if situation.state else [*kept, *why, *now]
    if situation.edid:
        findings += [vrr(situation), *hdr(situation), _unknowns(situation)]
    return findings


def warning_signs(situation: Situation) -> Iterator[Finding]:
    """The findings that `doctor` mentions, each pointing to `explain` for more."""
    name = situation.connector
    for finding in (*kept_modes(situation), *edid_problems(situation), *failed_link(situation)):
        if finding.code not in ("all-kept", "not-probed", "no-edid"):
            advice = f"`edidctl explain {name}` says more."
            yield Finding(finding.level, finding.code, f"{name}: {finding.message}", advice)


def _unexplained(situation: Situation) -> list[Offer]:
    """The losses that no problem of the EDID accounts for."""
    if situation.kernel_has_less:
        return []
    refused = lost_to_checksums(situation)
    return [one for one in losses(situation) if not any(same_mode(one.mode, t) for t in refused)]


def _unknowns(situation: Situation) -> Finding:
    if situation.port_type in ("DP", "eDP"):
        hidden = "the cable, DisplayPort's lanes, rate and compression, and the colour depth in use"
    else:
        hidden = "the cable, the port's own version, and the colour depth in use"
    return Finding("ok", "unknowns", f"What cannot be known from here: {hidden}.")

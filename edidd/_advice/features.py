"""VRR and HDR: advertised by the monitor, accepted by the driver, and switched on."""

from collections.abc import Iterator

from edidd import parts
from edidd._machine.card.state import Eotf

from .finding import Finding, cure
from .situation import Situation

_UNKNOWN = "whether the driver accepts it, and whether it is on, is not known"
_SWITCH_ON = "Switch it on in your compositor."


def vrr(situation: Situation) -> Finding:
    ranges, state = situation.monitor.vrr, situation.state
    if not ranges:
        return Finding("ok", "vrr", "VRR: not advertised on this input.")
    widest = max(ranges, key=lambda one: one.max_hz - one.min_hz)
    span = f"{widest.min_hz}-{widest.max_hz}"
    advertised = f"VRR: advertised ({span} Hz)"
    if state is None:
        return Finding("ok", "vrr", f"{advertised}; {_UNKNOWN}.")
    if state.vrr_capable is None:
        return Finding("note", "vrr", f"{advertised}, but the driver has no VRR on this port.")
    if state.vrr_capable:
        if state.vrr_enabled:
            return Finding("ok", "vrr", f"{advertised}, accepted by the driver, and switched on.")
        advice = f"{_SWITCH_ON} Some use it only while a window is full screen."
        return Finding("note", "vrr", f"{advertised} and accepted by the driver, but off.", advice)

    refused = f"{advertised}, but not accepted by the driver."
    if situation.ends_in_hdmi or state.mst_path:
        advice = "Drivers support it most widely on DisplayPort, with no dock or adapter between."
        return Finding("note", "vrr", refused, advice)
    if all(one.source != "range-limits" for one in ranges):
        advice = "On DisplayPort, drivers look for it in the EDID's range limits. This may help:"
        return Finding("note", "vrr", refused, advice, cure(situation.connector, f"--vrr {span}"))
    return Finding("note", "vrr", refused, "It may be off in the monitor's menu.")


def hdr(situation: Situation) -> Iterator[Finding]:
    state = situation.state
    if "hdr" not in situation.monitor.capabilities:
        yield Finding("ok", "hdr", "HDR: not advertised on this input.")
        return
    if state is None:
        yield Finding("ok", "hdr", f"HDR: advertised; {_UNKNOWN}.")
    elif not state.takes_hdr_metadata:
        yield Finding("note", "hdr", "HDR: advertised, but the driver has no HDR on this port.")
    elif state.eotf in (Eotf.PQ, Eotf.HLG):
        message = f"HDR: advertised, accepted by the driver, and switched on ({state.eotf.name})."
        yield Finding("ok", "hdr", message)
    else:
        message = "HDR: advertised and accepted by the driver, but off."
        yield Finding("note", "hdr", message, _SWITCH_ON)
    if not _has_hdr_in_cta(situation) and not (state and state.eotf in (Eotf.PQ, Eotf.HLG)):
        yield Finding(
            "note",
            "hdr-in-displayid",
            "Its HDR data is only in a DisplayID block, where many compositors do not look.",
            "If yours offers no HDR, copy it to where they do:",
            cure(situation.connector, "--hdr-to-cta"),
        )


def _has_hdr_in_cta(situation: Situation) -> bool:
    blocks = situation.edid.find(parts.CtaBlock) if situation.edid else []
    return any(isinstance(part, parts.HdrStatic) for block in blocks for part in block.parts)

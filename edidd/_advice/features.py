"""VRR and HDR: advertised by the monitor, accepted by the driver, and switched on."""

from collections.abc import Iterator

from edidd import edit, parts
from edidd._edid.summary.attached import decode_cached
from edidd._edid.vocabulary import VrrSource
from edidd._machine.card.state import ConnectorState, Eotf

from .cures import Edit, edited, with_edit
from .finding import Finding
from .situation import Situation

_UNKNOWN = "whether the driver accepts it, and whether it is on, is not known"
_SWITCH_ON = "Switch it on in your compositor."


def vrr(situation: Situation) -> Iterator[Finding]:
    state, advertised = situation.state, _advertised(situation)
    capable = state.vrr_capable if state else None
    if state and capable:
        yield _accepted(state, advertised or "VRR: not stated in its EDID")
    elif not advertised:
        yield Finding("ok", "vrr", "VRR: not advertised on this input.")
    elif (
        not situation.monitor.vrr
        and situation.snapshot.driver
        and not situation.driver.has_g_sync.value
    ):
        message = f"{advertised}, which probably only NVIDIA's own driver can use."
        yield Finding("note", "vrr", message, basis="inferred")
    elif capable is None and state and not situation.is_from_x:
        yield Finding("note", "vrr", f"{advertised}, but the driver has no VRR on this port.")
    else:
        lacking = list(_no_freesync_block(situation))
        refused = Finding("note", "vrr", f"{advertised}, but not accepted by the driver.")
        if capable is None:
            yield Finding("ok", "vrr", f"{advertised}; {_UNKNOWN}.")
        else:
            yield refused if lacking else _refused(situation, refused)
        yield from lacking


def _advertised(situation: Situation) -> str | None:
    modules = situation.edid.find(parts.GSync) if situation.edid else []
    if not situation.monitor.vrr:
        return "VRR: advertised by a G-SYNC module" if modules else None
    low, high = _span(situation)
    if modules and situation.driver.has_g_sync.value:  # whose minimum then outranks the others
        low = modules[0].min_hz
    return f"VRR: advertised ({low}-{high} Hz)"


def _span(situation: Situation) -> tuple[int, int]:
    widest = max(situation.monitor.vrr, key=lambda one: one.max_hz - one.min_hz)
    return widest.min_hz, widest.max_hz


def _accepted(state: ConnectorState, advertised: str) -> Finding:
    if state.vrr_enabled:
        return Finding("ok", "vrr", f"{advertised}, accepted by the driver, and switched on.")
    if state.vrr_enabled is None:
        return Finding("ok", "vrr", f"{advertised}, and accepted by the driver.")
    advice = f"{_SWITCH_ON} Some use it only while a window is full screen."
    return Finding("note", "vrr", f"{advertised} and accepted by the driver, but off.", advice)


def _refused(situation: Situation, finding: Finding) -> Finding:
    if situation.ends_in_hdmi or (situation.state and situation.state.mst_path):
        advice = "Drivers support it most widely on DisplayPort, with no dock or adapter between."
        return finding if situation.driver.boards.value else finding._replace(advice=advice)
    if not situation.driver.has_g_sync.value and (change := _stating(situation, "range-limits")):
        lead = "On DisplayPort, drivers look for it in the EDID's range limits. This may help"
        return with_edit(finding, situation, lead, change)
    return (
        finding
        if situation.is_builtin
        else finding._replace(advice="It may be off in the monitor's menu.")
    )


def _no_freesync_block(situation: Situation) -> Iterator[Finding]:
    sources = {one.source for one in situation.monitor.vrr}
    is_needed = situation.driver.needs_freesync.value and situation.ends_in_hdmi
    if is_needed and sources and "freesync" not in sources:
        finding = Finding(
            "note",
            "no-freesync-block",
            f"On HDMI, {situation.snapshot.driver} takes VRR only from AMD's FreeSync block, which"
            " this EDID lacks.",
            "Look for FreeSync in the monitor's menu.",
            basis="reported",
        )
        change = _stating(situation, "freesync")
        yield with_edit(finding, situation, "Or add the block", change) if change else finding


def _stating(situation: Situation, source: VrrSource) -> Edit | None:
    """The edit that states the range in one more place, if it would."""
    ranges = situation.monitor.vrr
    if not ranges or any(one.source == source for one in ranges):
        return None
    low, high = _span(situation)
    change = Edit(("--vrr", f"{low}-{high}"), lambda data: edit.set_vrr(data, low, high))
    data = edited(situation, change)
    return (
        change if data and any(one.source == source for one in decode_cached(data)[1].vrr) else None
    )


def hdr(situation: Situation) -> Iterator[Finding]:
    state = situation.state
    if "hdr" not in situation.monitor.capabilities:
        yield Finding("ok", "hdr", "HDR: not advertised on this input.")
        return
    if state is None or situation.is_from_x:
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
        finding = Finding(
            "note",
            "hdr-in-displayid",
            "Its HDR data is only in a DisplayID block, where many compositors do not look.",
            basis="reported",
        )
        lead = "If yours offers no HDR, copy it to where they do"
        yield with_edit(finding, situation, lead, Edit(("--hdr-to-cta",), edit.hdr_to_cta))


def _has_hdr_in_cta(situation: Situation) -> bool:
    blocks = situation.edid.find(parts.CtaBlock) if situation.edid else []
    return any(isinstance(part, parts.HdrStatic) for block in blocks for part in block.parts)

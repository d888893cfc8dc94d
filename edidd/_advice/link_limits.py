"""The losses that the link accounts for: its standard, the input, or what is in between."""

import contextlib
from collections.abc import Iterator, Sequence

from edidd._edid.modes.links import (
    DISPLAYPORT,
    HDMI_1_MHZ,
    HDMI_2_MHZ,
    MARGIN,
    VRR_LEAST_HIGH_HZ,
    fits_frl,
    payload_gbps,
    tmds_mhz,
)
from edidd._edid.modes.offers import Offer
from edidd._edid.modes.spelling import rates_text, size_name
from edidd._machine.drivers import Switch

from .cures import OWN_COPY, with_override
from .finding import Basis, Cause, Code, Finding, named
from .situation import Situation

_FULL_RATE_HZ = 49  # from here on, a rate is as good as 60 Hz
_ORDINARY_HZ = 62
_MENU = 'a setting such as "enhanced format", "deep colour" or "game mode"'
_HBR2, _HBR3 = DISPLAYPORT["HBR2"], DISPLAYPORT["HBR3"]
_ANY_LINK_GBPS = 3.96  # 165 MHz, as the first DVI and HDMI had


def _guess(code: Code, message: str, advice: str = "") -> Finding:
    return Finding("note", code, message, advice, basis="inferred")


def _kept_gbps(situation: Situation) -> float:
    """What the link is known to carry. A driver may send 4:2:0 wherever the monitor takes it."""
    return max((payload_gbps(one.mode, encoding=one.leanest) for one in situation.kept), default=0)


def _has_choice_of_port(situation: Situation) -> bool:
    """Whether the machine may have a DisplayPort that the monitor could move to."""
    return not (situation.driver.boards.value or situation.is_builtin)


def bad_link(situation: Situation) -> Iterator[Finding]:
    if situation.state and situation.state.link_good is False:
        yield Finding(
            "problem",
            "bad-link",
            "The driver reports that the link has failed. It then falls back to a slower one, and"
            " drops the modes that no longer fit.",
            "Suspend and resume, or reboot."
            if situation.is_builtin
            else "Plug the cable in again, or try another.",
        )


def failed_link(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    return next((Cause(finding, lost) for finding in bad_link(situation)), None)


def _input_limit_mhz(situation: Situation) -> int | None:
    hdmi = situation.monitor.hdmi
    return hdmi.max_tmds_mhz if hdmi and situation.ends_in_hdmi else None


def _frl_gbps(situation: Situation) -> int | None:
    hdmi = situation.monitor.hdmi
    return hdmi.max_frl_gbps if hdmi and situation.ends_in_hdmi else None


def _is_beyond_tmds(situation: Situation, offer: Offer) -> bool:
    limit = _input_limit_mhz(situation)
    return limit is not None and tmds_mhz(offer.mode, encoding=offer.leanest) > limit


def only_420(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    """Modes that the input takes only as 4:2:0, unless a kept one shows that the port sends that."""
    works = any("rgb" not in one.encodings for one in situation.kept)
    subsampled = [one for one in lost if "rgb" not in one.encodings]
    if works or not (offers := [one for one in subsampled if not _is_beyond_tmds(situation, one)]):
        return None
    message = (
        f"This input takes {named(offers)} only as YCbCr 4:2:0, and the likely cause is a driver,"
        " port or adapter that cannot send that."
    )
    return Cause(_guess("needs-ycbcr420", message), offers)


def beyond_input(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    if _frl_gbps(situation) or not (offers := [o for o in lost if _is_beyond_tmds(situation, o)]):
        return None
    finding = _guess(
        "beyond-input-limit",
        f"The likely cause is the monitor itself: it lists {named(offers)}, but states a limit of"
        f" {_input_limit_mhz(situation)} MHz for this input, which is too low for that.",
        "Try another input, or look in its menu for the HDMI version.",
    )
    return Cause(finding, offers)


def needs_frl(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    """Modes beyond TMDS in full colour, unless a kept one shows that HDMI 2.1 works."""
    limit = max(_input_limit_mhz(situation) or 0, HDMI_2_MHZ)
    works = any(tmds_mhz(one.mode, encoding=one.leanest) > limit for one in situation.kept)
    offers = [offer for offer in lost if tmds_mhz(offer.mode) > limit]
    if works or not (offers and _frl_gbps(situation)):
        return None
    compressed = [offer for offer in offers if _is_beyond_frl(situation, offer)]
    also = f", and at {rates_text([one.mode for one in compressed])} DSC too" if compressed else ""
    message = f"{named(offers)} needs HDMI 2.1 in full colour{also}."
    cause, advice, basis = _without_frl(situation)
    return Cause(Finding("note", "needs-frl", f"{message} {cause}", advice, basis=basis), offers)


def _is_beyond_frl(situation: Situation, offer: Offer) -> bool:
    return "dsc" in offer.encodings and not fits_frl(offer.mode, _frl_gbps(situation) or 0)


def _without_frl(situation: Situation) -> tuple[str, str, Basis]:
    """The likely reason that the link is not HDMI 2.1, and what to do about it."""
    if situation.adapter:
        cause = "The likely cause is the DisplayPort-to-HDMI adapter in the way."
        return cause, "Try one that has HDMI 2.1 and DSC.", "inferred"
    other_way = "DisplayPort, if need be through an adapter to HDMI 2.1"
    switch = situation.driver.frl_switch.value
    if switch and (situation.linux < switch.linux or not _is_on(situation, switch)):
        since = f"Linux {'.'.join(map(str, switch.linux))}"
        cause = f"{situation.snapshot.driver} has that only from {since}, where it is off at first."
        upgrade = "Boot" if situation.linux >= switch.linux else f"Boot {since} or later"
        setting = f"{switch.option}={(_mask(situation, switch) or switch.value) | switch.bit:#x}"
        return cause, f"{upgrade} with {setting}. Or try {other_way}.", "reported"
    cause = "The likely cause is a GPU, driver or cable without it."
    return cause, f"Try {other_way}." if _has_choice_of_port(situation) else "", "inferred"


def _mask(situation: Situation, switch: Switch) -> int:
    for option in reversed(situation.snapshot.options):
        with contextlib.suppress(ValueError):
            return int(option.removeprefix(f"{switch.option}="), 0)
    return 0


def _is_on(situation: Situation, switch: Switch) -> bool:
    return bool(_mask(situation, switch) & switch.bit)


def not_the_link(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    if situation.lists_nothing and any(
        payload_gbps(one.mode) <= _ANY_LINK_GBPS for one in situation.offers
    ):
        message = (
            "That includes a mode that any link carries, so the driver probably cannot make these"
            " clocks or timings."
        )
        return Cause(_guess("driver-refusal", message), lost)
    kept_gbps = _kept_gbps(situation)
    if not (offers := [offer for offer in lost if payload_gbps(offer.mode) <= kept_gbps]):
        return None
    message = (
        f"A mode that needs more bandwidth than {named(offers)} was kept, so the link is not the"
        " likely cause. The driver may object to the size or the timing."
    )
    return Cause(_guess("driver-refusal", message), offers)


def needs_dsc(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    """Modes that no uncompressed link carries, unless a kept one shows that DSC works."""
    kept_gbps = _kept_gbps(situation)
    if _frl_gbps(situation):
        works = any(
            _is_beyond_frl(situation, one) and one.leanest == "rgb" for one in situation.kept
        )
        offers = [offer for offer in lost if _is_beyond_frl(situation, offer)]
        message = "is more than this HDMI input carries, and needs DSC compression."
    elif situation.snapshot.port_type in ("DP", "eDP"):
        works = kept_gbps > _HBR3
        # Once the kept modes show four lanes of HBR3, the overheads decide a borderline one.
        capacity = _HBR3 * (1 - MARGIN * (kept_gbps > _HBR2))
        offers = [offer for offer in lost if payload_gbps(offer.mode) > capacity]
        message = (
            "is more than four lanes of HBR3 carry, and needs DSC compression or DisplayPort 2."
        )
        if kept_gbps > _HBR2:
            message += " What was kept already takes that link, so the cable is not at fault."
    else:
        return None
    if works or not offers:
        return None
    advice = (
        "The GPU and its driver must have that, and so must any dock or adapter. Look for a DSC"
        " setting in the monitor's menu."
    )
    if situation.is_builtin:
        advice = "A newer kernel may have that for this panel."
    return Cause(_guess("needs-dsc", f"{named(offers)} {message}", advice), offers)


def path(situation: Situation) -> Iterator[Finding]:
    """What is between the port and the monitor, and has a limit of its own."""
    if situation.adapter:
        is_told = situation.state and situation.state.subconnector == situation.adapter
        clue = "There is" if is_told else "Its EDID is an HDMI input's, so there is"
        yield _guess(
            "adapter",
            f"{clue} a DisplayPort-to-{situation.adapter} adapter in the way, which has a limit of"
            " its own.",
            "Try without it, or with a faster one.",
        )
    if situation.state and situation.state.mst_path:
        yield _guess(
            "mst",
            "It is behind an MST dock or daisy chain, where all monitors share one link.",
            "Try it alone, or on a port of its own.",
        )


def in_between(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    return next((Cause(finding, lost) for finding in path(situation)), None)


def bandwidth(situation: Situation, lost: Sequence[Offer]) -> Cause:
    lightest_gbps = min(payload_gbps(offer.mode) for offer in lost)
    finding = _guess(
        "bandwidth",
        f"The likely cause is a limit of the link or the GPU: what was dropped needs"
        f" {lightest_gbps:.1f} Gbit/s or more, and nothing that demanding is known to be kept.",
        _faster_link(situation, lightest_gbps),
    )
    return Cause(finding, lost)


def _faster_link(situation: Situation, lightest_gbps: float) -> str:
    kind, kept_gbps = situation.snapshot.port_type, _kept_gbps(situation)
    if situation.is_builtin:
        return "A built-in panel's link is fixed, but a newer kernel may use it better."
    if not _has_choice_of_port(situation) or lightest_gbps <= _ANY_LINK_GBPS:
        return "An older or smaller GPU ends this low, and a newer kernel may raise its limit."
    if kind == "DP" and kept_gbps > _HBR2:
        return (
            "What was kept takes all four lanes at a high rate, so suspect the GPU, not the cable."
        )
    if kind == "DP" and kept_gbps > _HBR3 / 2:
        return (
            "What was kept takes all four lanes, so the link's rate is the limit. Choose DisplayPort"
            " 1.4 in the monitor's menu, if the GPU and the cable have it too."
        )
    if kind == "DP":
        return (
            "A dock, or USB-C that also carries USB 3, often leaves half of DisplayPort's lanes."
            " Try a direct cable."
        )
    if kind.startswith("HDMI"):
        usual = "An older HDMI port, a dock or an adapter is the usual limit."
        return f"{usual} Try another port, or DisplayPort."
    if kind.startswith("DVI"):
        return "Single-link DVI ends at 165 MHz, and an old GPU sooner. Try another port."
    return "Try another port."


def slow_input(situation: Situation) -> Iterator[Finding]:
    """Note an HDMI input that offers less than the screen behind it can probably do."""
    hdmi, native = situation.monitor.hdmi, situation.native
    if not (hdmi and native):
        return
    size, top_hz = size_name(native[0].mode), native[0].mode.refresh_hz
    full_colour_hz = max(
        (one.mode.refresh_hz for one in native if "rgb" in one.encodings), default=0
    )
    vrr_hz = max((one.max_hz for one in situation.monitor.vrr), default=0)
    is_hdmi_1 = not hdmi.max_frl_gbps and 0 < (hdmi.max_tmds_mhz or 0) <= HDMI_1_MHZ
    is_cut = any(fault.code == "missing-block" for fault in situation.monitor.diagnostics)
    if is_hdmi_1 and full_colour_hz < _FULL_RATE_HZ:
        yield _guess(
            "slow-input",
            f"This input states a limit of {hdmi.max_tmds_mhz} MHz, too low for {size} at 60 Hz in"
            " full colour.",
            f"Another input may be faster, and many televisions offer more once {_MENU} is on in"
            " their menu.",
        )
    elif top_hz < _ORDINARY_HZ and vrr_hz >= VRR_LEAST_HIGH_HZ and not is_cut:
        yield _guess(
            "slow-input",
            f"Its VRR range goes up to {vrr_hz} Hz, but this input lists {size} only up to"
            f" {rates_text([native[0].mode])}, so its menu may be hiding the faster rates.",
            f"Look there for {_MENU}, or try another input.",
        )


def receiver(situation: Situation) -> Iterator[Finding]:
    if situation.is_behind_receiver:
        finding = _guess(
            "receiver",
            "An audio receiver or a soundbar is in the way. It writes an EDID of its own, which can"
            " leave out the television's VRR, HDR or fastest modes.",
            "Look in its menu for an enhanced or pass-through mode.",
        )
        lead = "Or plug the television in directly, save its EDID with `edidctl dump`, and pin that here"
        yield with_override(finding, situation, lead, OWN_COPY)

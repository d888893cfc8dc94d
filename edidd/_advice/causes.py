"""Why modes were dropped. The kernel gives no reason, so all but a reported failure is "likely"."""

from collections.abc import Iterator, Sequence

from edidd._edid.modes.links import HDMI_1_MHZ, payload_gbps, tmds_mhz
from edidd._edid.modes.offers import Offer
from edidd._edid.modes.spelling import modes_text, size_name

from .finding import Finding
from .situation import Situation

_USUAL_LIMITS = {
    "DP": "A dock, or USB-C that also carries USB 3, often leaves half of DisplayPort's lanes."
    " Try a direct cable.",
    "HDMI-A": "An older HDMI port, a dock or an adapter is the usual limit. Try another port, or"
    " DisplayPort.",
    "DVI-I": "Single-link DVI ends at 165 MHz, and an old GPU sooner. Try another port.",
    "DVI-D": "Single-link DVI ends at 165 MHz, and an old GPU sooner. Try another port.",
    "eDP": "A built-in panel's link is fixed, but a newer kernel may use it better.",
}


def failed_link(situation: Situation) -> Iterator[Finding]:
    if situation.state and situation.state.link_good is False:
        yield Finding(
            "problem",
            "bad-link",
            "The driver reports that the link has failed. It then falls back to a slower one, and"
            " drops the modes that no longer fit.",
            "Plug the cable in again, or try another.",
        )


def causes(situation: Situation, lost: Sequence[Offer]) -> Iterator[Finding]:
    """The likely reasons for the dropped modes that no fault of the EDID accounts for."""
    if not lost:
        return
    in_between = list(_in_between(situation))
    too_fast = [offer for offer in lost if _beyond_tmds(situation, offer)]
    subsampled = [one for one in lost if "rgb" not in one.encodings and one not in too_fast]
    if too_fast:
        yield _hdmi_limit(situation, too_fast)
    if subsampled:
        yield Finding(
            "note",
            "needs-ycbcr420",
            f"It takes {_named(subsampled)} only as YCbCr 4:2:0, and the likely cause is a driver,"
            " port or adapter that cannot send that.",
        )
    if rest := [offer for offer in lost if offer not in too_fast + subsampled]:
        yield _by_demand(situation, rest, advise=not in_between)
    yield from in_between


def slow_input(situation: Situation) -> Iterator[Finding]:
    """Note an HDMI input that is held back: a panel of 4K or more, at HDMI 1.4's speed."""
    hdmi, native = situation.monitor.hdmi, situation.native
    if not (hdmi and hdmi.max_tmds_mhz and native) or hdmi.max_frl_gbps:
        return
    full_colour = [offer.mode.refresh_hz for offer in native if "rgb" in offer.encodings]
    if hdmi.max_tmds_mhz <= HDMI_1_MHZ and max(full_colour, default=0) < 49:
        yield Finding(
            "note",
            "slow-input",
            f"This input states a limit of {hdmi.max_tmds_mhz} MHz, too low for"
            f" {size_name(native[0].mode)} at 60 Hz in full colour.",
            "Another input may be faster, and many televisions offer more once a setting such as"
            ' "enhanced format" or "deep colour" is on in their menu.',
        )


def _named(offers: Sequence[Offer]) -> str:
    return modes_text([offer.mode for offer in offers])


def _in_between(situation: Situation) -> Iterator[Finding]:
    if situation.adapter:
        yield Finding(
            "note",
            "adapter",
            f"There is a DisplayPort-to-{situation.adapter} adapter in the way, which has a limit"
            " of its own.",
            "Try without it, or with a faster one.",
        )
    if situation.state and situation.state.mst_path:
        yield Finding(
            "note",
            "mst",
            "It is behind an MST dock or daisy chain, where all monitors share one link.",
            "Try it alone, or on a port of its own.",
        )


def _beyond_tmds(situation: Situation, offer: Offer) -> bool:
    hdmi = situation.monitor.hdmi
    if not (hdmi and hdmi.max_tmds_mhz and situation.ends_in_hdmi):
        return False
    return tmds_mhz(offer.mode, encoding=offer.leanest) > hdmi.max_tmds_mhz


def _hdmi_limit(situation: Situation, offers: Sequence[Offer]) -> Finding:
    hdmi = situation.monitor.hdmi
    if hdmi and hdmi.max_frl_gbps:
        on_amd = situation.driver == "amdgpu" and not situation.adapter
        return Finding(
            "note",
            "needs-frl",
            f"{_named(offers)} needs HDMI 2.1, and the likely cause is a GPU, driver or adapter"
            f" without it.{' amdgpu is reported to lack it before Linux 7.2.' if on_amd else ''}",
            "Try DisplayPort, or an adapter from DisplayPort to HDMI 2.1.",
        )
    return Finding(
        "note",
        "beyond-input-limit",
        f"The likely cause is the monitor itself: it lists {_named(offers)}, but states a limit of"
        f" {hdmi and hdmi.max_tmds_mhz} MHz for this input, which is too low for that.",
        "Try another input, or look in its menu for the HDMI version.",
    )


def _by_demand(situation: Situation, lost: Sequence[Offer], *, advise: bool) -> Finding:
    """Blame the link, unless a kept mode needs as much even in 4:2:0, which a driver may use."""
    lightest_gbps = min(payload_gbps(offer.mode) for offer in lost)
    kept = [offer for offer in situation.offers if offer.kept]
    if any(payload_gbps(one.mode, encoding=one.leanest) >= lightest_gbps for one in kept):
        return Finding(
            "note",
            "driver-refusal",
            "A mode that needs more bandwidth was kept, so the link is not the likely cause.",
            "With drm.debug=4 on its command line, the kernel logs why it refuses each mode.",
        )
    return Finding(
        "note",
        "bandwidth",
        f"The likely cause is a limit of the link or the GPU: what was dropped needs"
        f" {lightest_gbps:.1f} Gbit/s or more, and nothing that demanding is known to be kept.",
        _USUAL_LIMITS.get(situation.port_type, "Try another port.") if advise else "",
    )

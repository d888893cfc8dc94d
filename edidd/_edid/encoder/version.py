"""Making an EDID one of version 1.4, which has a colour depth and range limits above 255."""

from edidd.parts import CtaBlock, RangeDescriptor, StandardTimings

from .draft import COLOR_BITS, DIGITAL, FEATURES, REVISION, VIDEO_INPUT, Draft

DEPTHS = (None, 6, 8, 10, 12, 14, 16)  # by their code in the video input byte (E-EDID 3.6.1)
DVI, HDMI_A = 1, 2  # of its low four bits


def raise_to_1_4(draft: Draft) -> None:
    """Change the version, and rewrite the bits whose meaning changes with it."""
    if draft.base[REVISION] >= 4:
        return
    edid, hdmi = draft.decode(), draft.monitor.hdmi
    if signal := edid.base.digital_input:
        # From 1.4 on, Linux takes the depth from here in place of HDMI's deep colour.
        bits = max((8, *hdmi.deep_color_bits)) if hdmi else 8 if signal.dfp_compatible else None
        draft.base[VIDEO_INPUT] = DIGITAL | DEPTHS.index(bits) << 4 | (HDMI_A if hdmi else DVI)
        draft.base[FEATURES] &= ~COLOR_BITS
        for block in edid.find(CtaBlock):
            draft.base[FEATURES] |= block.ycbcr444 << 3 | block.ycbcr422 << 4
    codes = [code for part in edid.find(StandardTimings) for code in part.formats]
    needs_gtf = edid.base.features.default_gtf or not all(code.dmt for code in codes)
    for place in draft.find(RangeDescriptor):
        place.write(4, b"\0")  # reserved until now, and from now on the offsets
        if place.part.timing_support in ("gtf", "limits-only"):
            place.write(10, b"\0" if needs_gtf else b"\1")
    draft.base[REVISION] = 4

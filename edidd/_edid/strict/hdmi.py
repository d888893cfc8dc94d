"""The rules of HDMI 1.4 and of the HDMI Forum."""

from collections.abc import Iterator
from itertools import pairwise

from edidd.parts import (
    BlockMap,
    ExtensionOverride,
    HdmiForum,
    HdmiVendor,
    Part,
    Timing,
    Ycbcr420Video,
)

from ..decoder.cta.hdmi_forum import FRL_GBPS
from ..decoder.edid import Edid
from ..decoder.timings import named
from ..modes.links import (
    HDMI_1_MHZ,
    HDMI_2_MHZ,
    VRR_LEAST_HIGH_HZ,
    VRR_MOST_LOW_HZ,
    Encoding,
    stated_tmds_mhz,
    tmds_mhz,
)
from ..modes.positions import listed_vics
from .cta import first_block
from .rule import Breach, Rules, located

RULES = Rules()

_LATENCY_AT = 9
_3D_DETAILS = (None, 0, 1, 6, 7, 8, 9, 10)
_4K_VICS = (93, 94, 95, 98)  # those that also have an HDMI VIC


def _vendor_blocks(edid: Edid) -> list[tuple[int, HdmiVendor]]:
    """The HDMI blocks that make this an HDMI port, which a DisplayID section's copy does not."""
    found = located(edid, HdmiVendor)
    return [(block, part) for block, part in found if edid.blocks[block].kind == "cta-861"]


@RULES.add("hdmi-edid-version", "HDMI 1.4 8.3")
def _edid_version(edid: Edid) -> Iterator[Breach]:
    if _vendor_blocks(edid) and edid.base.revision != 3:
        yield Breach(0, 0x13, f"HDMI requires EDID 1.3, and this is 1.{edid.base.revision}")


@RULES.add("hdmi-first-extension", "HDMI 1.4 8.3")
def _first_extension(edid: Edid) -> Iterator[Breach]:
    if not _vendor_blocks(edid):
        return
    opening = next(block for block in edid.extensions if not isinstance(block, BlockMap))
    first = first_block(edid)
    if first is not opening or first.revision != 3:
        message = "HDMI requires the first extension to be revision 3 of CTA-861's"
        yield Breach(opening.index, 0, message)


@RULES.add("hdmi-tmds-rate", "HDMI 1.4 8.3.2, HDMI 2.1 10.3.2")
def _tmds_rate(edid: Edid) -> Iterator[Breach]:
    for block, vendor in located(edid, HdmiVendor):
        if (mhz := vendor.max_tmds_mhz) and mhz > HDMI_1_MHZ:
            message = f"a rate of {mhz} MHz is above the {HDMI_1_MHZ} that this block may state"
            yield Breach(block, vendor.offset + 7, message)
    for block, forum in located(edid, HdmiForum):
        if (mhz := forum.max_tmds_mhz) and not HDMI_1_MHZ < mhz <= HDMI_2_MHZ:
            message = f"a rate of {mhz} MHz is not above {HDMI_1_MHZ} and up to {HDMI_2_MHZ}"
            yield Breach(block, forum.offset + 5, message)


@RULES.add("hdmi-timing-too-fast", "HDMI 1.4 8.3.2")
def _timing_too_fast(edid: Edid) -> Iterator[Breach]:
    if any(forum.max_frl_gbps for forum in edid.find(HdmiForum)):
        return  # a fixed rate link has no TMDS clock
    if not (limit_mhz := stated_tmds_mhz(edid)):
        return
    for block, part in located(edid, Part):
        encoding: Encoding = "ycbcr420" if isinstance(part, Ycbcr420Video) else "rgb"
        for timing in part.timings():
            if timing and (mhz := tmds_mhz(timing, encoding=encoding)) > limit_mhz:
                message = f"{timing} needs {mhz:g} MHz, and the port takes {limit_mhz}"
                yield Breach(block, part.offset, message)


def _hdmi_vics(edid: Edid) -> Iterator[tuple[int, HdmiVendor, Timing, bool]]:
    """Each 4K format of HDMI 1.4, and whether a video block lists its twin."""
    listed = {named.vic(vic) for vic in listed_vics(edid) if vic in _4K_VICS}
    for block, part in located(edid, HdmiVendor):
        for timing in filter(None, part.timings()):
            yield block, part, timing, timing in listed


@RULES.add("hdmi-vic-unlisted", "HDMI 2.1 10")
def _vic_unlisted(edid: Edid) -> Iterator[Breach]:
    for block, part, timing, has_twin in _hdmi_vics(edid):
        if not has_twin:
            yield Breach(block, part.offset, f"{timing} has an HDMI VIC, but no VIC of CTA-861's")


@RULES.add("hdmi-uhd-vic", "HDMI 2.1 10.3.2")
def _uhd_vic(edid: Edid) -> Iterator[Breach]:
    has_twins = any(has_twin for _, _, _, has_twin in _hdmi_vics(edid))
    for block, forum in located(edid, HdmiForum):
        is_flagged = "uhd-vic" in forum.features
        if has_twins and not is_flagged:
            message = "4K formats are listed by both kinds of VIC, but UHD_VIC is not set"
            yield Breach(block, forum.offset + 7, message)
        elif is_flagged and not has_twins:
            message = "UHD_VIC is set, but no 4K format is listed by both kinds of VIC"
            yield Breach(block, forum.offset + 7, message)


@RULES.add("hdmi-3d", "HDMI 1.4 8.3.2")
def _3d(edid: Edid) -> Iterator[Breach]:
    count = len(listed_vics(edid))
    for block, part in located(edid, HdmiVendor):
        indices = [one.index for one in part.stereo_formats]
        if len(part.stereo_indices) < 16:  # all sixteen stand for "every format"
            indices += part.stereo_indices
        if (last := max(indices, default=-1) + 1) > count:
            yield Breach(block, part.offset, f"3D is offered for format {last} of {count}")
        for one in part.stereo_formats:
            if one.structure is None or one.detail not in _3D_DETAILS:
                yield Breach(block, part.offset, "3D is offered in a reserved form")


@RULES.add("hdmi-latency", "HDMI 1.4 8.3.2")
def _latency(edid: Edid) -> Iterator[Breach]:
    for block, part in located(edid, HdmiVendor):
        count = 2 * bool(part.latency) + 2 * bool(part.interlaced_latency)
        codes = part.raw[_LATENCY_AT : _LATENCY_AT + count]
        if len(codes) < count:
            yield Breach(block, part.offset, "the block ends before the latencies that it promises")
        elif any(251 < code < 255 for code in codes):
            yield Breach(block, part.offset + _LATENCY_AT, "a latency has a reserved value")


@RULES.add("hdmi-forum-order", "HDMI 2.1 10.3.2")
def _forum_order(edid: Edid) -> Iterator[Breach]:
    for block in edid.extensions:
        for before, part in pairwise((None, *block.parts)):
            if isinstance(part, HdmiForum) and not isinstance(before, HdmiVendor):
                message = "the HDMI Forum's block does not come right after the HDMI block"
                yield Breach(block.index, part.offset, message)


@RULES.add("hdmi-frl-rate", "HDMI 2.1 10.3.2")
def _frl_rate(edid: Edid) -> Iterator[Breach]:
    for block, forum in located(edid, HdmiForum):
        if not (gbps := forum.max_frl_gbps):
            continue
        needed_mhz = 300 if gbps == FRL_GBPS[0] else HDMI_2_MHZ
        if stated_tmds_mhz(edid) < needed_mhz:
            message = f"a link of {gbps} Gbit/s must also take TMDS at {needed_mhz} MHz"
            yield Breach(block, forum.offset + 7, message)


@RULES.add("hdmi-vrr-range", "HDMI 2.1 10.3.2")
def _vrr_range(edid: Edid) -> Iterator[Breach]:
    for block, forum in located(edid, HdmiForum):
        least, most, offset = forum.vrr_min_hz, forum.vrr_max_hz, forum.offset + 9
        if least and least > VRR_MOST_LOW_HZ:
            yield Breach(block, offset, f"VRR starts at {least} Hz, and must reach down to 48")
        if most and not least:
            yield Breach(block, offset, "VRR has a highest rate, but no lowest")
        elif most and most < VRR_LEAST_HIGH_HZ:
            yield Breach(block, offset, f"VRR ends at {most} Hz, and a stated end is 100 or more")


@RULES.add("hdmi-extension-override", "HDMI 2.1 10.3.6")
def _extension_override(edid: Edid) -> Iterator[Breach]:
    for block, part in located(edid, ExtensionOverride):
        if (block, part.offset) != (1, 4):
            yield Breach(block, part.offset, "the extension override does not open block 1")
        elif edid.base.extension_count != 1:
            yield Breach(0, 0x7E, "with an extension override, the base block must count 1")
        elif part.extension_count < 2:
            yield Breach(block, part.offset + 2, "an extension override must count 2 or more")

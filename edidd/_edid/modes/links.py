"""The limits of HDMI and DisplayPort, and the least link of each that carries a mode."""

from typing import Literal, NamedTuple

from edidd.parts import HdmiForum, HdmiVendor

from ..decoder.cta.hdmi_forum import FRL_GBPS
from ..decoder.edid import Edid
from ..decoder.timings.timing import Timing

Encoding = Literal["rgb", "ycbcr420", "dsc"]

# Error correction and MST take a few percent of a link, and FRL can save as much.
MARGIN = 0.05
_DSC_BITS_PER_PIXEL = 8  # its strongest compression, from any depth

# Payload in Gbit/s. DisplayPort has four lanes, of which its coding leaves 80% or 96.71%.
DISPLAYPORT = {
    "RBR": 4 * 1.62 * 0.8,
    "HBR": 4 * 2.7 * 0.8,
    "HBR2": 4 * 5.4 * 0.8,
    "HBR3": 4 * 8.1 * 0.8,
    "UHBR10": 4 * 10 * 0.9671,
    "UHBR13.5": 4 * 13.5 * 0.9671,
    "UHBR20": 4 * 20 * 0.9671,
}
# HDMI 2.1's fixed rate link and its successors, by the total rate.
_FRL_CODING = 16 / 18
FRL = {f"{'2.1' if total <= 48 else '2.2'} {total}G": total * _FRL_CODING for total in FRL_GBPS}
# The top character rate in MHz. Deep colour came only with the second.
HDMI_1_MHZ, HDMI_2_MHZ = 340, 600
_TMDS = {"1.2": 165, "1.4": HDMI_1_MHZ, "2.0": HDMI_2_MHZ}
VRR_MOST_LOW_HZ, VRR_LEAST_HIGH_HZ = 48, 100  # HDMI's range of variable refresh must reach both


class Link(NamedTuple):
    name: str
    borderline: bool = False


class Need(NamedTuple):
    """What a mode needs in one encoding and depth. A link is None if none will do."""

    encoding: Encoding
    bits: int
    gbps: float
    hdmi: Link | None
    displayport: Link | None


def payload_gbps(timing: Timing, bits: int = 8, encoding: Encoding = "rgb") -> float:
    per_pixel = {"rgb": 3 * bits, "ycbcr420": 1.5 * bits, "dsc": _DSC_BITS_PER_PIXEL}[encoding]
    return timing.pixel_clock_khz * per_pixel / 1e6


def tmds_mhz(timing: Timing, bits: int = 8, encoding: Encoding = "rgb") -> float:
    """The HDMI character rate. Where each pixel is sent twice, the clock has that already."""
    return timing.pixel_clock_khz / 1000 * bits / 8 / (2 if encoding == "ycbcr420" else 1)


def stated_tmds_mhz(edid: Edid) -> int:
    """The top rate of an HDMI input, from whichever of its two blocks says more; 0 if neither."""
    blocks: list[HdmiVendor | HdmiForum] = [*edid.find(HdmiVendor), *edid.find(HdmiForum)]
    return max((part.max_tmds_mhz or 0 for part in blocks), default=0)


def frame_lines(timing: Timing) -> int:
    """The lines of a whole frame, with its blanking. The timing must have a rate."""
    return round((1 + timing.interlaced) * 1000 * line_khz(timing) / timing.refresh_hz)


def line_khz(timing: Timing) -> float:
    return timing.pixel_clock_khz / timing.h_total


def need(timing: Timing, bits: int, encoding: Encoding) -> Need:
    gbps = payload_gbps(timing, bits, encoding)
    hdmi = _least_tmds(timing, bits, encoding) or _least(FRL, gbps, _squeezed(timing, gbps))
    return Need(encoding, bits, gbps, hdmi, _least(DISPLAYPORT, gbps, gbps))


def fits_frl(timing: Timing, total_gbps: int) -> bool:
    """Whether a fixed rate link of that total rate carries a mode as 8-bit RGB."""
    return _squeezed(timing, payload_gbps(timing)) <= total_gbps * _FRL_CODING


def _least_tmds(timing: Timing, bits: int, encoding: Encoding) -> Link | None:
    """The least HDMI version. Its ceiling is exact, so 594 MHz on 600 is not borderline."""
    if encoding == "dsc":  # only FRL carries it
        return None
    rate = tmds_mhz(timing, bits, encoding)
    versions = list(_TMDS) if bits == 8 else list(_TMDS)[1:]
    return next((Link(version) for version in versions if rate <= _TMDS[version]), None)


def _squeezed(timing: Timing, gbps: float) -> float:
    """The payload once FRL packs the blanking, by which 10-bit 4K at 120 Hz just fits 40G."""
    return max(gbps / (1 + MARGIN), gbps * timing.width / max(timing.h_total, timing.width))


def _least(links: dict[str, float], gbps: float, at_best_gbps: float) -> Link | None:
    for name, capacity in links.items():
        if at_best_gbps <= capacity:
            return Link(name, borderline=gbps >= capacity * (1 - MARGIN))
    return None

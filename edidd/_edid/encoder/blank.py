"""The EDID that `build` starts from: one mode, and the blocks that its options call for."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from struct import pack
from zlib import crc32

from edidd.parts import Part, Timing

from ..decoder.base.descriptors import NAME
from ..decoder.framing import HEADER
from ..decoder.timings import named
from ..modes.links import HDMI_1_MHZ, HDMI_2_MHZ, tmds_mhz
from ..modes.matching import Size, is_within, pixels, size_of, size_then_speed
from ..summary.model import Hdr
from ..summary.size import FILLERS
from . import cta, placement, range_limits, timing_bytes
from .capability_edits import BT2020_RGB, PCM_AUDIO, hdr_static
from .draft import DIGITAL, DUMMY, FIRST_IS_NATIVE, RGB_COLOR, Draft
from .errors import EditError
from .field_edits import ANALOG, FIRST_YEAR, FORUM_OUI, HDMI_OUI, SCDC, SRGB_IS_DEFAULT
from .identity_edits import MILLIMETRES, text_descriptor
from .range_limits import Span
from .request import Link, Request

_VENDOR = 0x31D8  # LNX, as in the EDIDs that Linux used to have built in
_YEAR = 2025  # fixed, so that the same options give the same bytes
_DISPLAYPORT_8_BITS, _DISPLAYPORT_10_BITS = 0xA5, 0xB5
_GAMMA_2_2 = 120
_SRGB = bytes.fromhex("ee91a3544c99260f5054")
_WIDE_GAMUT = bytes.fromhex("0f91ae5243b0260f5054")  # P3's primaries, with the white of D65
_VGA = 0x20  # the established timing that CTA-861 requires: 640x480 at 60 Hz
_VGA_DMT = 0x04
_MM_PER_PIXEL = 25.4 / 96

_HDR = Hdr(
    eotfs=("sdr", "pq", "hlg"),
    max_luminance=1000,
    max_frame_average_luminance=600,
    min_luminance=0.01,
)
_DEEP_COLOR_10_BITS, _FRL_48_GBPS = 0x10, 0x60


def default_size(timing: Timing) -> Size:
    """The size at 96 pixels to the inch, where desktops do not scale."""
    scale = min(_MM_PER_PIXEL, MILLIMETRES[-1] / max(timing.width, timing.height))
    width, height = [max(round(side * scale), MILLIMETRES[0]) for side in size_of(timing)]
    return width + ((width, height) in FILLERS), height  # a filler would not be believed


@dataclass(frozen=True)
class Plan:
    """What `build` was asked for. The first of the modes is the preferred one."""

    modes: Sequence[Timing]
    name: str
    vrr_hz: Span | None
    hdr: bool
    audio: bool
    link: Link

    @property
    def hdmi(self) -> bool:
        return self.link == "hdmi"

    @property
    def rates_hz(self) -> Span | None:
        """The rates that the range limits must state: on DisplayPort, those of variable refresh."""
        return None if self.hdmi else self.vrr_hz

    def suits_descriptor(self, timing: Timing) -> bool:
        """Whether a timing fits a descriptor's bytes, and the range limits too."""
        low, high = self.rates_hz or (0, inf)
        return timing_bytes.holds_descriptor(timing) and is_within(timing.refresh_hz, low, high)


def blank(plan: Plan) -> bytes:
    """The first bytes, without a size or checksums: EDID 1.4, or the 1.3 that HDMI requires."""
    modes, hdr, hdmi = plan.modes, plan.hdr, plan.hdmi
    first = _first_timing(plan)
    has_cta = hdr or plan.audio or hdmi
    revision = 3 if hdmi else 4
    listed = [*modes, first, *filter(None, [named.dmt(_VGA_DMT)] if has_cta else [])]
    is_native = hdmi or pixels(first) == pixels(modes[0])
    features = FIRST_IS_NATIVE * is_native | SRGB_IS_DEFAULT * (not hdr)
    features |= RGB_COLOR * (plan.link != "digital")
    displayport = _DISPLAYPORT_10_BITS if hdr else _DISPLAYPORT_8_BITS
    video_input = {"analog": ANALOG, "hdmi": DIGITAL, "digital": displayport}[plan.link]
    name_descriptor = text_descriptor(NAME, plan.name)
    base = [
        HEADER,
        pack(">H", _VENDOR),
        pack("<HI", crc32(name_descriptor) & 0xFFFF, 0),  # another name is another model
        bytes([0, _YEAR - FIRST_YEAR, 1, revision, video_input, 0, 0, _GAMMA_2_2, features]),
        _WIDE_GAMUT if hdr else _SRGB,
        bytes([_VGA * has_cta, 0, 0]),
        b"\1" * 16,  # no standard timings
        timing_bytes.descriptor(first, (0, 0)),
        range_limits.descriptor(listed, revision),
        name_descriptor,
        DUMMY,
        bytes([has_cta, 0]),
    ]
    return b"".join(base) + (_cta(plan) if has_cta else b"")


def list_modes(draft: Draft, plan: Plan) -> None:
    """Add the modes that `blank` left out."""
    preferred, *others = plan.modes
    if not plan.suits_descriptor(preferred):
        placement.add_entry(draft, preferred, preferred=True)
    for timing in others:
        listed = [one for place in draft.find(Part) for one in place.part.timings() if one]
        if any(timing_bytes.same_timing(timing, one) for one in listed):
            continue
        if plan.suits_descriptor(timing):
            placement.add_timing(draft, timing)
        else:
            placement.add_entry(draft, timing)


def _first_timing(plan: Plan) -> Timing:
    """The preferred mode. If it does not suit, a lesser one, which DisplayID's then outranks."""
    preferred = plan.modes[0]
    low, high = plan.rates_hz or (60, 60)
    stand_ins = [
        Request(*size, interlaced=False, refresh_hz=min(max(60, low), max(high, 24))).make(
            plan.link
        )
        for size in (size_of(preferred), (1920, 1080), (640, 480))
    ]
    for timing in (*plan.modes, *stand_ins):
        if plan.suits_descriptor(timing) and size_then_speed(timing) <= size_then_speed(preferred):
            return timing
    raise EditError(
        f"{preferred} cannot be the first mode: no timing within the VRR range is smaller"
    )


def _cta(plan: Plan) -> bytes:
    block = cta.new_block(cta.UNDERSCAN | cta.BASIC_AUDIO * plan.audio)
    if plan.audio:
        cta.append_data_block(block, PCM_AUDIO)
    if plan.hdmi:
        cta.append_data_block(block, _hdmi(plan))
    cta.append_data_block(block, placement.VIDEO_CAPABILITY)
    if plan.hdr:
        cta.append_data_block(block, BT2020_RGB + hdr_static(_HDR))
    return bytes(block)


def _hdmi(plan: Plan) -> bytes:
    """The blocks of HDMI 2.0, so that no mode is dropped for its clock; of 2.1 above 600 MHz."""
    needed_mhz = max(tmds_mhz(mode, 10 if plan.hdr else 8) for mode in plan.modes)
    link = _FRL_48_GBPS if needed_mhz > HDMI_2_MHZ else 0
    first_input = b"\x10\0"  # the physical address 1.0.0.0
    vendor = HDMI_OUI + first_input + bytes([_DEEP_COLOR_10_BITS * plan.hdr, HDMI_1_MHZ // 5])
    forum = FORUM_OUI + bytes([1, HDMI_2_MHZ // 5, SCDC, link])
    return cta.data_block(cta.VENDOR, vendor) + cta.data_block(cta.VENDOR, forum)

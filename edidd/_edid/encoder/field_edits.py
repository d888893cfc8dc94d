"""Writing single fields. `settings` has the table that says which key each one is."""

from dataclasses import replace
from math import ceil
from struct import pack

from edidd.parts import (
    DisplayParameters,
    HdmiForum,
    HdmiVendor,
    HdrStatic,
    Product,
    RangeDescriptor,
)

from ..decoder.cta.hdmi_forum import FRL_GBPS
from ..decoder.fields import Point
from ..modes.links import HDMI_1_MHZ
from ..summary.model import Hdr
from . import capability_edits, cta, placement, range_limits
from .draft import COLOR_BITS, DIGITAL, FEATURES, REVISION, RGB_COLOR, VIDEO_INPUT, Draft, Place
from .errors import EditError
from .version import DEPTHS

FIRST_YEAR = 1990
ANALOG = 0x08  # 0.7 V, with separate syncs
SRGB_IS_DEFAULT = 0x04
HDMI_OUI, FORUM_OUI, SCDC = bytes.fromhex("030c00"), bytes.fromhex("d85dc4"), 0x80
PRIMARIES = ("red", "green", "blue", "white")

_VENDOR_AT, _PRODUCT_AT, _SERIAL_AT, _WEEK_AT, _YEAR_AT, _GAMMA_AT = 8, 10, 12, 16, 17, 23
_LOW_BITS_AT, _PRIMARIES_AT = 0x19, 0x1B
_MODEL_YEAR = 0xFF
_PARAMETERS_2 = 0x21
_LUMINANCES_AT = {"max_frame_average_luminance": 24, "max_luminance": 26, "min_luminance": 28}


def _put(draft: Draft, at: int, data: bytes, product_at: int) -> None:
    """Write a field of the base block, and DisplayID's copy of it."""
    draft.base[at : at + len(data)] = data
    for place in draft.find(Product):
        place.write(product_at, data)


def _flag(draft: Draft, at: int, mask: int, value: int) -> None:
    draft.base[at] = draft.base[at] & ~mask | value


def set_vendor(draft: Draft, letters: str) -> None:
    for place in draft.find(Product):
        if place.part.vendor.isalpha():  # else it is an OUI, which the letters do not tell
            place.write(3, letters.encode())
    code = sum(ord(one) - 0x40 << shift for one, shift in zip(letters, (10, 5, 0), strict=True))
    draft.base[_VENDOR_AT : _VENDOR_AT + 2] = pack(">H", code)


def set_product_code(draft: Draft, code: int) -> None:
    _put(draft, _PRODUCT_AT, pack("<H", code), 6)


def set_serial_number(draft: Draft, number: int | None) -> None:
    _put(draft, _SERIAL_AT, pack("<I", number or 0), 8)


def set_week(draft: Draft, week: int | None) -> None:
    if week != draft.monitor.week:
        _put(draft, _WEEK_AT, bytes([week or 0]), 12)


def set_model_year(draft: Draft, is_model_year: bool) -> None:
    if is_model_year != draft.monitor.is_model_year:
        _put(draft, _WEEK_AT, bytes([_MODEL_YEAR * is_model_year]), 12)


def set_year(draft: Draft, year: int) -> None:
    draft.base[_YEAR_AT] = year - FIRST_YEAR
    for place in draft.find(Product):
        place.write(13, bytes([max(year - 2000, 0)]))


def set_digital(draft: Draft, digital: bool) -> None:
    if digital == draft.monitor.digital:
        return
    draft.base[VIDEO_INPUT] = DIGITAL if digital else ANALOG
    if draft.base[REVISION] >= 4:  # where these bits are a digital input's YCbCr
        _flag(draft, FEATURES, COLOR_BITS, 0 if digital else RGB_COLOR)
    for place in draft.find(RangeDescriptor):
        range_limits.deny_vrr(draft, place)


def set_bits_per_color(draft: Draft, bits: int | None) -> None:
    if bits == draft.monitor.bits_per_color:
        return
    if not draft.monitor.digital:
        raise EditError("an analog input has no colour depth")
    if draft.base[REVISION] < 4:
        instead = "hdmi.deep_color_bits, or " * bool(draft.monitor.hdmi)
        raise EditError(f"only EDID 1.4 has this field; set {instead}edid_version=1.4 first")
    _flag(draft, VIDEO_INPUT, 0x70, DEPTHS.index(bits) << 4)


def set_srgb_default(draft: Draft, is_default: bool) -> None:
    _flag(draft, FEATURES, SRGB_IS_DEFAULT, SRGB_IS_DEFAULT * is_default)


def set_gamma(draft: Draft, gamma: float) -> None:
    draft.base[_GAMMA_AT] = round(100 * gamma) - 100


def set_primary(name: str, draft: Draft, point: Point) -> None:
    for index, coordinate in enumerate(point, 2 * PRIMARIES.index(name)):
        code, shift = min(round(1024 * coordinate), 1023), 6 - 2 * (index % 4)
        draft.base[_PRIMARIES_AT + index] = code >> 2
        _flag(draft, _LOW_BITS_AT + index // 4, 3 << shift, (code & 3) << shift)


def set_eotfs(draft: Draft, eotfs: tuple[str, ...]) -> None:
    unstated = dict.fromkeys(_LUMINANCES_AT)
    raw = capability_edits.hdr_static(
        replace(draft.monitor.hdr or Hdr(eotfs=(), **unstated), eotfs=eotfs)
    )
    places = draft.find(HdrStatic)
    for place in places:
        place.set_bits(2, 0x0F, raw[2])
    if not places:
        placement.add_data_block(draft, raw)


def set_luminance(name: str, draft: Draft, nits: float) -> None:
    if (hdr := draft.monitor.hdr) is None:
        raise EditError("the EDID has no HDR data; set hdr.eotfs=sdr,pq first to add some")
    panels = [one for one in draft.find(DisplayParameters) if one.part.raw[0] == _PARAMETERS_2]
    if not draft.find(HdrStatic):
        for panel in panels:
            panel.write(_LUMINANCES_AT[name], pack("<e", nits))
        if panels:
            return
        placement.add_data_block(draft, capability_edits.hdr_static(hdr))
    for place in reversed(draft.find(HdrStatic)):
        placement.grow(draft, place, _with_luminance(place.part, name, nits))


def _with_luminance(part: HdrStatic, name: str, nits: float) -> bytes:
    """The data block with one luminance changed. The least is stored as a share of the most."""
    raw = bytearray(part.raw)
    codes = {}
    if name == "min_luminance":
        if part.max_luminance is None:
            raise EditError("it is stored as a share of hdr.max_luminance, so set that first")
        if nits > part.max_luminance / 100:
            raise EditError(f"it can be {part.max_luminance / 100:.3g} at most, 1% of the maximum")
        codes[6] = capability_edits.black_code(nits, part.raw[4])
    elif name == "max_luminance":
        codes[4] = capability_edits.luminance_code(nits)
        if part.min_luminance is not None:
            codes[6] = capability_edits.black_code(part.min_luminance, codes[4])
    else:
        codes[5] = capability_edits.luminance_code(nits)
    for at, code in codes.items():
        raw = raw.ljust(at + 1, b"\0")
        raw[at] = code
    return bytes(raw)


def _hdmi_blocks(draft: Draft) -> list[Place[HdmiVendor]]:
    if places := draft.find(HdmiVendor):
        return places[::-1]
    raise EditError("the EDID has no HDMI block; set hdmi=true first to add one")


def _write_hdmi(draft: Draft, at: int, mask: int, value: int) -> None:
    """Set bits in each HDMI block, which grows if it ends before them."""
    for place in _hdmi_blocks(draft):
        if value or at < len(place.part.raw):
            raw = bytearray(place.part.raw.ljust(at + 1, b"\0"))
            raw[at] = raw[at] & ~mask | value
            placement.grow(draft, place, bytes(raw))


def add_hdmi(draft: Draft) -> None:
    if not draft.monitor.digital:
        raise EditError("an analog input cannot be HDMI; set digital=true first")
    if not draft.find(HdmiVendor):
        placement.add_data_block(draft, cta.data_block(cta.VENDOR, HDMI_OUI + b"\x10\0"))


def set_physical_address(draft: Draft, address: str) -> None:
    for place in _hdmi_blocks(draft):
        place.write(4, bytes.fromhex(address.replace(".", "")))


def set_deep_color(draft: Draft, depths: tuple[int, ...]) -> None:
    bitmap = sum(1 << (10, 12, 16).index(bits) for bits in depths)
    _write_hdmi(draft, 6, 0x70 if depths else 0x78, bitmap << 4)  # 08h extends them to 4:4:4
    for forum in draft.find(HdmiForum):
        forum.clear_bits(7, 0x07 & ~bitmap)  # the same depths in 4:2:0


def set_max_tmds(draft: Draft, mhz: float) -> None:
    """State the rate in the block whose it is: HDMI's up to 340 MHz, and the Forum's above."""
    code, is_hdmi_2 = ceil(mhz / 5), mhz > HDMI_1_MHZ
    if not is_hdmi_2:
        _write_hdmi(draft, 7, 0xFF, code)
    elif any((one.part.max_tmds_mhz or 0) > HDMI_1_MHZ for one in draft.find(HdmiVendor)):
        _write_hdmi(draft, 7, 0xFF, HDMI_1_MHZ // 5)
    if is_hdmi_2 and not draft.find(HdmiForum):
        forum_block = cta.data_block(cta.VENDOR, FORUM_OUI + bytes([1, 0, 0, 0]))
        placement.insert_after(draft, _hdmi_blocks(draft)[-1], forum_block)
    for forum in draft.find(HdmiForum):
        forum.write(5, bytes([code * is_hdmi_2]))
        if is_hdmi_2:
            forum.set_bits(6, SCDC, SCDC)  # by which scrambling is turned on, as such rates need


def set_max_frl(draft: Draft, gbps: int | None) -> None:
    forums = draft.find(HdmiForum)
    if gbps and not forums:
        raise EditError("the EDID has no HDMI Forum block; set hdmi.max_tmds_mhz=600 first")
    for forum in forums:
        forum.set_bits(7, 0xF0, (None, *FRL_GBPS).index(gbps) << 4)

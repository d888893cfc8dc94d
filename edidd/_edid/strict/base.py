"""E-EDID's rules for the base block and for display descriptors."""

from collections.abc import Iterator

from edidd.parts import (
    CvtCodes,
    DisplayIdBlock,
    Empty,
    EstablishedTimingsIII,
    RangeDescriptor,
    StandardTimings,
    Text,
)

from ..decoder.edid import Edid
from ..decoder.fields import bit, bits
from ..decoder.parts import chunks
from .rule import Breach, Rules, located

RULES = Rules()

_SRGB = bytes.fromhex("ee 91 a3 54 4c 99 26 0f 50 54")  # bytes 19h to 22h
_TEXT_AT = 5


@RULES.add("srgb-inexact", "E-EDID 3.6.4", unless="srgb-mismatch")
def _srgb_inexact(edid: Edid) -> Iterator[Breach]:
    if edid.base.features.srgb_default and edid.data[0x19:0x23] != _SRGB:
        yield Breach(0, 0x18, "sRGB is the default, but the primaries are only close to sRGB's")


@RULES.add("srgb-unflagged", "E-EDID 3.6.4")
def _srgb_unflagged(edid: Edid) -> Iterator[Breach]:
    if not edid.base.features.srgb_default and edid.data[0x19:0x23] == _SRGB:
        yield Breach(0, 0x18, "the primaries are exactly sRGB's, but sRGB is not the default")


@RULES.add("too-new-for-version", "E-EDID 2.1")
def _too_new(edid: Edid) -> Iterator[Breach]:
    revision = edid.base.revision
    for block, offset, what, since in _later_additions(edid):
        if revision < since:
            yield Breach(block, offset, f"{what} needs EDID 1.{since}, and this is 1.{revision}")


def _later_additions(edid: Edid) -> Iterator[tuple[int, int, str, int]]:
    """Block, offset and name of what EDID 1.0 lacked, and the revision that brought it."""
    if edid.base.is_model_year:
        yield 0, 0x10, "a model year", 4
    if edid.base.week == 54:
        yield 0, 0x10, "week 54", 4
    for part in edid.base.parts:
        if part.offset >= 0x36 and part.raw.startswith(b"\0\0"):
            yield 0, part.offset, "a descriptor that is no timing", 1
    for block, limits in located(edid, RangeDescriptor):
        if limits.raw[4]:
            yield block, limits.offset + 4, "a range limit above 255", 4
        if limits.timing_support == "limits-only":
            yield block, limits.offset + 10, "giving range limits without a formula", 4
        if limits.cvt:
            yield block, limits.offset + 10, "naming CVT in the range limits", 4
    for part in edid.base.parts:
        if isinstance(part, EstablishedTimingsIII | CvtCodes):
            yield 0, part.offset, f"the {part.kind} descriptor", 4


@RULES.add("empty-descriptor", "E-EDID 3.10.3.11")
def _empty_descriptor(edid: Edid) -> Iterator[Breach]:
    for block, part in located(edid, Empty):
        yield Breach(block, part.offset, "an unused descriptor is all zeros, not a dummy one")


def _text_descriptors(edid: Edid) -> Iterator[tuple[int, Text, bytes]]:
    """Each text descriptor, with its bytes before the newline. DisplayID's texts are left out."""
    for block, part in located(edid, Text):
        if not isinstance(edid.blocks[block], DisplayIdBlock):
            yield block, part, part.raw[_TEXT_AT:].partition(b"\n")[0]


@RULES.add("empty-text", "E-EDID 3.10.3", unless="descriptor-text")
def _empty_text(edid: Edid) -> Iterator[Breach]:
    for block, part, content in _text_descriptors(edid):
        if not content.strip(b" "):
            yield Breach(block, part.offset + _TEXT_AT, f"the {part.kind} descriptor has no text")


@RULES.add("text-padding", "E-EDID 3.10.3", unless="descriptor-text")
def _text_padding(edid: Edid) -> Iterator[Breach]:
    for block, part, content in _text_descriptors(edid):
        if content.strip(b" ") and content.endswith((b" ", b"\xff")):
            message = f"the {part.kind} is padded without a newline first"
            yield Breach(block, part.offset + _TEXT_AT, message)


@RULES.add("gtf-not-continuous", "E-EDID 3.10.3.3")
def _gtf_not_continuous(edid: Edid) -> Iterator[Breach]:
    if edid.base.revision < 4 or edid.base.features.continuous_frequency:
        return
    for block, limits in located(edid, RangeDescriptor):
        if limits.timing_support == "gtf":
            message = "the range limits offer GTF timings, but only listed timings are accepted"
            yield Breach(block, limits.offset + 10, message)


@RULES.add("formula-data", "E-EDID 3.10.3.3")
def _formula_data(edid: Edid) -> Iterator[Breach]:
    for block, limits in located(edid, RangeDescriptor):
        raw, offset = limits.raw, limits.offset + 11
        if limits.secondary_gtf and raw[11]:
            yield Breach(block, offset, "the byte before the secondary GTF curve is not zero")
        if limits.secondary_gtf and not any(raw[12:]):
            yield Breach(block, offset + 1, "the secondary GTF curve is all zeros")
        if limits.cvt and (bits(raw[14], 2, 0) or bits(raw[15], 2, 0) or bits(raw[16], 3, 0)):
            yield Breach(block, offset + 3, "reserved bits of the CVT data are set")
        if limits.cvt and limits.cvt.preferred_aspect_ratio is None:
            yield Breach(block, offset + 4, "the aspect ratio preferred for CVT is reserved")


@RULES.add("timing-code", "E-EDID 3.10.3")
def _timing_code(edid: Edid) -> Iterator[Breach]:
    """Check the codes in descriptors (tables 3.33 and 3.35). The decoder checks the others."""
    for part in edid.base.parts:
        if isinstance(part, StandardTimings) and part.offset >= 0x36:
            codes = chunks(part.raw[5:17], 2)
            wrong = [code for code in codes if code[0] <= 1 and code != b"\1\1"]
        elif isinstance(part, CvtCodes):
            wrong = [code for code in chunks(part.raw[6:], 3) if any(code) and not _is_cvt(code)]
        else:
            continue
        if wrong:
            yield Breach(0, part.offset, f"{wrong[0].hex(' ')} is no valid timing code")


def _is_cvt(code: bytes) -> bool:
    """Whether a code has no reserved value, and offers the rate that it prefers."""
    has_reserved = not code[0] or bits(code[1], 1, 0) or bit(code[2], 7)
    # By preferred rate: 50 Hz, 60 Hz with either blanking, 75 Hz, 85 Hz.
    offers = (0b10000, 0b01001, 0b00100, 0b00010)[bits(code[2], 6, 5)]
    return not has_reserved and bool(code[2] & offers)

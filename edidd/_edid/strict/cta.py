"""CTA-861's rules for the extension block, and for data blocks of any kind."""

from collections.abc import Iterator
from itertools import pairwise

from edidd.parts import (
    Audio,
    Colorimetry,
    CtaBlock,
    DetailedTiming,
    DisplayDevice,
    ExtensionOverride,
    FormatPreference,
    HdmiAudio,
    HdmiForum,
    HdrStatic,
    NativeResolution,
    Part,
    RoomConfiguration,
    Speakers,
    TransferCurve,
    VideoCapability,
    VideoFormats,
    Ycbcr420Map,
)

from ..decoder.cta.collection import payload_of
from ..decoder.edid import Edid
from ..decoder.fields import bits
from .rule import Breach, Rules, block_bytes, located

RULES = Rules()

_ONLY_ONCE = (
    *(Speakers, TransferCurve, VideoCapability, DisplayDevice, Colorimetry, HdrStatic),
    *(NativeResolution, FormatPreference, Ycbcr420Map, HdmiAudio, RoomConfiguration),
    *(ExtensionOverride, HdmiForum),
)
# The payload lengths, without an extended tag, that the decoder does not insist on.
_LENGTHS: dict[type[Part], range | tuple[int, ...]] = {
    Audio: range(1, 32),
    VideoFormats: range(1, 32),
    FormatPreference: range(1, 31),
    Speakers: range(3, 32),
    Colorimetry: range(2, 31),
    TransferCurve: (7, 15, 31),
    ExtensionOverride: (1,),
}


def first_block(edid: Edid) -> CtaBlock | None:
    """The CTA-861 block whose flags count."""
    return next(iter(edid.find(CtaBlock)), None)


@RULES.add("cta-revision", "CTA-861 7.3")
def _revision(edid: Edid) -> Iterator[Breach]:
    for block in edid.find(CtaBlock):
        _, revision, timings_at, flags = block_bytes(edid, block)[:4]
        if revision in (0, 2):
            yield Breach(block.index, 1, f"revision {revision} of the block is not to be used")
        if revision == 1 and flags:
            yield Breach(block.index, 3, "the flags need revision 3 of the block, and this is 1")
        if revision == 1 and timings_at > 4:
            yield Breach(block.index, 4, "data blocks need revision 3 of the block, and this is 1")


@RULES.add("cta-flags-differ", "CTA-861 7.3.3")
def _flags_differ(edid: Edid) -> Iterator[Breach]:
    for before, block in pairwise(edid.find(CtaBlock)):
        if block_bytes(edid, before)[3] != block_bytes(edid, block)[3]:
            yield Breach(block.index, 3, f"the flags are not the same as block {before.index}'s")


@RULES.add("cta-descriptor-order", "CTA-861 7.3")
def _descriptor_order(edid: Edid) -> Iterator[Breach]:
    for block in edid.find(CtaBlock):
        timings_at = block_bytes(edid, block)[2]
        descriptors = [part for part in block.parts if part.offset >= timings_at]
        for before, part in pairwise(descriptors):
            if isinstance(part, DetailedTiming) and not isinstance(before, DetailedTiming):
                yield Breach(block.index, part.offset, "a timing follows a display descriptor")


@RULES.add("cta-repeated-block", "CTA-861 7.4")
def _repeated_block(edid: Edid) -> Iterator[Breach]:
    seen = set()
    for block, part in located(edid, Part):
        # DisplayID may carry copies, for sources that read nothing else.
        key = part.kind, edid.blocks[block].kind
        if isinstance(part, _ONLY_ONCE) and key in seen:
            yield Breach(block, part.offset, f"there is more than one {part.kind} block")
        seen.add(key)


@RULES.add("cta-block-length", "CTA-861 7.5", unless="cta-length")
def _block_length(edid: Edid) -> Iterator[Breach]:
    for kind, lengths in _LENGTHS.items():
        for block, part in located(edid, kind):
            length = len(payload_of(part.raw))
            if length not in lengths:
                message = f"the {part.kind} block cannot have a length of {length}"
                yield Breach(block, part.offset, message)


@RULES.add("cta-reserved", "CTA-861 7.5")
def _reserved(edid: Edid) -> Iterator[Breach]:
    for block, colors in located(edid, Colorimetry):
        if any(profile > 0 for profile in colors.gamut_metadata_profiles):
            yield Breach(block, colors.offset + 3, "a reserved gamut metadata profile is offered")
    for block, hdr in located(edid, HdrStatic):
        if bits(hdr.raw[2], 5, 4):
            yield Breach(block, hdr.offset + 2, "a reserved HDR transfer function is offered")

"""CTA-861's rules for video formats."""

from collections import Counter
from collections.abc import Iterator

from edidd.parts import (
    FormatPreference,
    NativeResolution,
    Reference,
    VideoCapability,
    VideoFormats,
    Ycbcr420Map,
    Ycbcr420Video,
)

from ..decoder.edid import Edid
from ..decoder.fields import bit
from ..decoder.timings import named
from ..modes.positions import detailed_timings, listed_vics, native_sizes
from ..modes.spelling import size_text
from .cta import first_block
from .rule import Breach, Rules, located

RULES = Rules()

_FLAGS_AT = 3


@RULES.add("cta-no-640x480", "CTA-861 3")
def _no_640x480(edid: Edid) -> Iterator[Breach]:
    is_established = bit(edid.data[0x23], 5)
    if first_block(edid) and not is_established and 1 not in listed_vics(edid):
        yield Breach(0, 0x23, "640x480 at 60 Hz, which every source falls back on, is not listed")


@RULES.add("cta-no-video-capability", "CTA-861 7.5.6")
def _no_video_capability(edid: Edid) -> Iterator[Breach]:
    if (first := first_block(edid)) and not edid.find(VideoCapability):
        message = "no video capability block lets a source choose full or limited RGB range"
        yield Breach(first.index, 4, message)


@RULES.add("cta-rgb-range", "CTA-861 7.5.6")
def _rgb_range(edid: Edid) -> Iterator[Breach]:
    for block, part in located(edid, VideoCapability):
        if not part.selectable_rgb_range:
            yield Breach(block, part.offset + 2, "a source cannot choose full or limited RGB range")


@RULES.add("cta-scan-conflict", "CTA-861 7.5.6")
def _scan_conflict(edid: Edid) -> Iterator[Breach]:
    if (first := first_block(edid)) is None:
        return
    denied = "overscanned" if first.underscans else "underscanned"
    for block, part in located(edid, VideoCapability):
        if part.it_scan == denied:
            message = f"computer formats are always {denied} here, and the flags say the opposite"
            yield Breach(block, part.offset + 2, message)


@RULES.add("cta-native-count", "CTA-861 7.3.3")
def _native_count(edid: Edid) -> Iterator[Breach]:
    count = len(detailed_timings(edid))
    if (first := first_block(edid)) and first.native_timings > count:
        message = f"the count of native timings is {first.native_timings}, of {count} in all"
        yield Breach(first.index, _FLAGS_AT, message)


@RULES.add("cta-native-sizes", "CTA-861 7.5")
def _native_sizes(edid: Edid) -> Iterator[Breach]:
    if (first := first_block(edid)) is None:
        return
    progressive = native_sizes(edid)
    interlaced = native_sizes(edid, interlaced=True)
    for sizes in (progressive, interlaced):
        if len(sizes) > 1:
            listed = ", ".join(size_text(*size) for size in sizes)
            yield Breach(first.index, _FLAGS_AT, f"several sizes are marked as native: {listed}")
    if interlaced and not progressive:
        yield Breach(first.index, _FLAGS_AT, "only interlaced timings are marked as native")


@RULES.add("cta-repeated-vic", "CTA-861 7.5.1")
def _repeated_vic(edid: Edid) -> Iterator[Breach]:
    counts: Counter[tuple[str, int]] = Counter()
    for block, part in located(edid, VideoFormats):
        for vic in part.vics:
            counts[part.kind, vic] += 1
            if counts[part.kind, vic] == 2 and named.vic(vic):
                yield Breach(block, part.offset, f"VIC {vic} is listed more than once")


@RULES.add("cta-420-conflict", "CTA-861 7.5")
def _420_conflict(edid: Edid) -> Iterator[Breach]:
    ordinary = set(listed_vics(edid))
    for block, part in located(edid, Ycbcr420Video):
        for vic in sorted(ordinary.intersection(part.vics)):
            message = f"VIC {vic} is listed for 4:2:0 only, and also as an ordinary format"
            yield Breach(block, part.offset, message)


@RULES.add("cta-420-map", "CTA-861 7.5.11")
def _420_map(edid: Edid) -> Iterator[Breach]:
    count = len(listed_vics(edid))
    for block, part in located(edid, Ycbcr420Map):
        if part.indices == ():
            yield Breach(block, part.offset, "the 4:2:0 map marks no format")
        elif part.indices and (last := max(part.indices) + 1) > count:
            yield Breach(block, part.offset, f"the 4:2:0 map marks format {last} of {count}")


@RULES.add("cta-reference", "CTA-861 7.5")
def _reference(edid: Edid) -> Iterator[Breach]:
    count = len(detailed_timings(edid))

    def check(block: int, offset: int, reference: Reference) -> Iterator[Breach]:
        if reference.to == "vic" and not named.vic(reference.number):
            yield Breach(block, offset, f"the format named, VIC {reference.number}, is reserved")
        if reference.to == "dtd" and reference.number > count:
            message = f"the format named is detailed timing {reference.number} of {count}"
            yield Breach(block, offset, message)

    for block, preference in located(edid, FormatPreference):
        for reference in preference.references:
            yield from check(block, preference.offset, reference)
    for block, native in located(edid, NativeResolution):
        yield from check(block, native.offset, native.reference)

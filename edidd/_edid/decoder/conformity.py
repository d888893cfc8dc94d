"""Finding the faults that only a look at several fields shows: omissions and contradictions."""

import time
from itertools import pairwise

from ..modes.spelling import size_text
from .base.block import BaseBlock
from .base.descriptors import NameText, Text
from .base.detailed import DetailedTiming
from .base.range_limits import RangeDescriptor
from .base.timing_codes import EstablishedTimings, StandardTimings
from .displayid.block import DisplayIdBlock
from .displayid.timings import DisplayIdTimings
from .faults import Faults
from .fields import is_sound_text
from .framing import BLOCK_SIZE, HEADER, declared_size, overriding_count
from .image_size import claimed_size, size_meaning
from .parts import Block, chunks
from .timings.garbage import why_garbage
from .timings.timing import Timing

_SRGB = bytes.fromhex("a3 54 4c 99 26 0f 50 54")  # the high bits of each coordinate
_SERIAL_FILLERS = (0x01010101, 0xFFFFFFFF)
_BLOCK_MAP = 0xF0
_RATIOS = ((16, 9), (4, 3))  # may stand for a timing's size (E-EDID 3.10.2, note 18.2)
_HIGHEST_RATES = (255, 510)  # all that the field holds, without and with its offset: "or more"
_THIS_YEAR_AT_LEAST = 2026  # for machines that start without a clock


def check_base(
    data: bytes, base: BaseBlock, limits: RangeDescriptor | None, faults: Faults
) -> None:
    _check_identity(data, base, faults)
    _check_display(data, base, faults)
    _check_descriptors(base, limits, faults)


def _check_identity(data: bytes, base: BaseBlock, faults: Faults) -> None:
    if not data.startswith(HEADER):
        faults.add("header", 0, f"the header is {data[:8].hex(' ')}")
    if not base.vendor_id.isalpha() or data[8] & 0x80:
        faults.add("vendor-id", 0x08, "the manufacturer is not three letters")
    if base.serial_number in _SERIAL_FILLERS:
        faults.add("serial-filler", 0x0C, "the serial number is a filler; an unused one is 0")
    if 54 < data[0x10] < 0xFF:
        faults.add("date", 0x10, f"there is no week {data[0x10]}")
    if base.revision >= 4 and base.year < 2006:
        faults.add("date", 0x11, f"the year {base.year} is before EDID 1.4")
    year_before = base.year - 1  # next year's model is fine
    if year_before > _THIS_YEAR_AT_LEAST and year_before > time.gmtime().tm_year:
        faults.add("date", 0x11, f"the year {base.year} is in the future")
    if base.version != 1 or base.revision > 4:
        faults.add("version", 0x12, f"there is no EDID {base.version}.{base.revision}")


def _check_display(data: bytes, base: BaseBlock, faults: Faults) -> None:
    byte = data[0x14]
    reserved = (byte & 0x70 == 0x70 or byte & 0x0F > 5) if base.revision >= 4 else byte & 0x7E
    if base.digital_input and reserved:
        faults.add("video-input", 0x14, f"the digital input byte {byte:02X}h is reserved")
    if not all(0 < y <= 1.01 - x for x, y in (base.red, base.green, base.blue, base.white)):
        faults.add("chromaticity", 0x19, "a primary or the white point is no real colour")
    if base.features.srgb_default and any(
        abs(got - wanted) > 1 for got, wanted in zip(data[0x1B:0x23], _SRGB, strict=True)
    ):
        faults.add("srgb-mismatch", 0x18, "sRGB is the default, but the primaries are not sRGB's")
    for n, code in enumerate(chunks(data[0x26:0x36], 2)):
        if code[0] <= 1 and code != b"\1\1":
            faults.add("standard-timing", 0x26 + 2 * n, f"unused is 01 01, not {code.hex(' ')}")
            break


def _check_descriptors(base: BaseBlock, limits: RangeDescriptor | None, faults: Faults) -> None:
    descriptors = base.parts[2:]
    if base.revision >= 3 and not isinstance(descriptors[0], DetailedTiming):
        faults.add("no-preferred-timing", 0x36, "the first descriptor is not a timing")
    if base.revision == 3 and not base.features.preferred_timing_is_native:
        faults.add("no-preferred-timing", 0x18, "EDID 1.3 requires the preferred timing bit")
    for before, part in pairwise(descriptors):
        if isinstance(part, DetailedTiming) and not isinstance(before, DetailedTiming):
            faults.add("descriptor-order", part.offset, "a timing follows a display descriptor")
    if base.revision == 3 and not any(isinstance(part, NameText) for part in descriptors):
        faults.add("no-name", 0x36, "EDID 1.3 requires a product name descriptor")
    if limits is None and (base.revision == 3 or base.features.continuous_frequency):
        message = "EDID 1.3, and continuous frequency in 1.4, require range limits"
        faults.add("no-range-limits", 0x36, message)
    has_formula = limits and (limits.cvt or limits.secondary_gtf)
    if has_formula and not (base.features.continuous_frequency or base.features.default_gtf):
        faults.add("formula-support", 0x18, "the range limits name a formula that bit 0 denies")


def check_size(blocks: list[Block], base: BaseBlock, faults: Faults) -> None:
    first, screen = base.parts[2], claimed_size(base, size_meaning(blocks))
    if not (screen and isinstance(first, DetailedTiming) and first.width_mm and first.height_mm):
        return
    if (first.width_mm, first.height_mm) in _RATIOS:
        return
    over = first.width_mm - screen.width_mm, first.height_mm - screen.height_mm
    # A picture may be letterboxed, but it fills the screen one way and exceeds it in neither.
    if abs(max(over)) > screen.step_mm:
        faults.add(
            "size-mismatch",
            first.offset + 12,
            f"the picture is {size_text(first.width_mm, first.height_mm)} mm"
            f" on a screen of {size_text(screen.width_mm // 10, screen.height_mm // 10)} cm",
        )


def check_parts(block: Block, limits: RangeDescriptor | None, faults: Faults) -> None:
    for part in block.parts:
        if isinstance(part, DetailedTiming):
            _check_timing(part.timing, part.offset, limits, faults)
        elif isinstance(part, DisplayIdTimings):
            for timing in part.timings():
                _check_timing(timing, part.offset, None, faults)
        elif isinstance(part, RangeDescriptor):
            _check_limits(part, faults)
        elif isinstance(part, Text):
            if not isinstance(block, DisplayIdBlock):
                _check_text(part, faults)
        elif not isinstance(part, EstablishedTimings | StandardTimings) and not all(part.timings()):
            faults.add("unknown-timing", part.offset, f"a {part.kind} block has a reserved code")


def _check_timing(
    timing: Timing, offset: int, limits: RangeDescriptor | None, faults: Faults
) -> None:
    if reason := why_garbage(timing, limits):
        faults.add("detailed-timing", offset, f"the timing {timing} {reason}")
    elif timing.h_back < 0 or timing.v_back < 0:
        faults.add("detailed-timing", offset, f"the sync of {timing} does not fit its blanking")
    elif limits and not _is_within(timing, limits):
        faults.add("outside-range-limits", offset, f"{timing} is outside the range limits")


def _is_within(timing: Timing, limits: RangeDescriptor) -> bool:
    return (
        _is_in_range(timing.refresh_hz, limits.min_v_hz, limits.max_v_hz)
        and _is_in_range(
            timing.pixel_clock_khz / timing.h_total, limits.min_h_khz, limits.max_h_khz
        )
        and limits.allows_clock(timing)
    )


def _is_in_range(rate: float, low: int, high: int) -> bool:
    return low - 1 < rate and (rate < high + 1 or high in _HIGHEST_RATES)


def _check_limits(limits: RangeDescriptor, faults: Faults) -> None:
    if not (0 < limits.min_v_hz <= limits.max_v_hz and 0 < limits.min_h_khz <= limits.max_h_khz):
        faults.add("range-limits", limits.offset + 5, "a minimum is zero or above its maximum")
    if limits.max_pixel_clock_mhz is None:
        faults.add("range-limits", limits.offset + 9, "the highest pixel clock is zero")
    if limits.timing_support is None:
        faults.add("range-limits", limits.offset + 10, "the kind of timing support is reserved")
    elif not (limits.cvt or limits.secondary_gtf or limits.raw.endswith(b"\n      ")):
        message = "the range limits do not end in a newline and spaces"
        faults.add("descriptor-reserved", limits.offset + 11, message)


def _check_text(part: Text, faults: Faults) -> None:
    if not is_sound_text(part.raw[5:]):
        message = f"the {part.kind} is not text that ends in a newline and spaces"
        faults.add("descriptor-text", part.offset + 5, message)


def check_block_maps(data: bytes, faults: Faults) -> None:
    tags = data[::BLOCK_SIZE]
    # The HDMI Forum's override must be in block 1, and so takes the place of a map.
    needs_map = data[0x13] == 3 and data[0x7E] > 1 and overriding_count(data) is None
    if needs_map and tags[1:2] not in (b"", bytes([_BLOCK_MAP])):
        faults.add("no-block-map", 0x7E, "EDID 1.3 requires a block map for several extensions")
    for index, tag in enumerate(tags):
        faults.block = index
        if tag != _BLOCK_MAP or not index:
            continue
        listed = data[index * BLOCK_SIZE + 1 : (index + 1) * BLOCK_SIZE - 1]
        following = tags[index + 1 : index + 127]
        if index not in (1, 128):
            faults.add("block-map", 0, "a block map belongs in block 1 or 128")
        elif len(data) == declared_size(data) and listed != following.ljust(126, b"\0"):
            faults.add("block-map", 1, "the map differs from the blocks that follow")

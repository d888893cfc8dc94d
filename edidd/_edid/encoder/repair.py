"""Mending the lengths and counts inside extensions. A draft mends its framing by itself."""

from ..decoder.base.descriptors import SIZE
from ..decoder.base.detailed import read_timing
from ..decoder.cta.collection import END, FIRST, walk
from ..decoder.displayid import section
from ..decoder.edid import Edid
from ..decoder.framing import CTA_TAG, DISPLAYID_TAG
from . import cta, displayid
from .draft import Draft
from .timing_bytes import fits_descriptor

_DAMAGE = {
    *("header", "version", "checksum", "missing-block", "block-map"),
    *("cta-offset", "cta-length", "displayid-checksum", "displayid-length"),
}


def is_damaged(edid: Edid) -> bool:
    return any(fault.code in _DAMAGE for fault in edid.diagnostics)


def repair(draft: Draft) -> None:
    for block in draft.extensions(CTA_TAG):
        _mend_cta(block)
    sections = draft.extensions(DISPLAYID_TAG)
    for block in sections:
        _mend_displayid(block)
    if sections:
        count = sections[0][section.EXTENSION_COUNT]
        sections[0][section.EXTENSION_COUNT] = min(count, len(sections) - 1)
    draft.mend_counts()  # again, for an HDMI Forum override that has come to light
    draft.update_block_map()


def _mend_cta(block: bytearray) -> None:
    if not FIRST <= cta.collection_end(block) <= END:
        block[cta.OFFSET] = _end_of_data_blocks(block, FIRST)
    end = cta.collection_end(block)
    cut = cta.overrun(block, FIRST, end) if block[cta.REVISION] >= 3 else None
    if cut is None:
        return
    # Either the offset is wrong or the data block's length. A timing at the offset tells which.
    whole_end = _end_of_data_blocks(block, cut.start)
    if whole_end > end and not _starts_timing(block, end):
        block[cta.OFFSET] = whole_end
    else:
        block[cut.start : end] = cta.with_length(cut.raw)


def _end_of_data_blocks(block: bytearray, offset: int) -> int:
    for one in walk(block, offset, END):
        if one.is_cut or not one.raw[0] or _starts_timing(block, one.start):
            return one.start
    return END


def _starts_timing(block: bytearray, offset: int) -> bool:
    """Whether a detailed timing starts here: one with an everyday rate and a sync that fits."""
    if offset + SIZE > END:
        return False
    timing = read_timing(bytes(block[offset : offset + SIZE]))
    has_border = timing.h_border or timing.v_border
    return fits_descriptor(timing) and 23 <= timing.refresh_hz <= 500 and not has_border


def _mend_displayid(block: bytearray) -> None:
    end = section.used_end(block)
    rest = block[end : section.section_end(block)]
    stop = end + section.HEADER_SIZE + rest[2] if rest[2:] and rest[0] else None
    if stop and stop <= section.FIRST + section.MAX_LENGTH:
        block[section.LENGTH] = stop - section.FIRST  # the section was too short for it
    elif any(rest):
        displayid.append(block, b"")  # which clears what is no data block
    for span in reversed(section.spans(block)):
        if block[span.start] == section.CTA_COLLECTION:
            _mend_nested(block, span)


def _mend_nested(block: bytearray, span: range) -> None:
    cut = cta.overrun(block, span.start + section.HEADER_SIZE, span.stop)
    if cut is None:
        return
    if span.stop == section.used_end(block) and cut.stop <= section.section_end(block):
        block[span.start : cut.stop] = displayid.with_length(bytes(block[span.start : cut.stop]))
    else:
        block[cut.start : span.stop] = cta.with_length(cut.raw)

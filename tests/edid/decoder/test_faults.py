from datetime import date

import pytest

from edidd import EdidError, decode
from edidd._edid.decoder.faults import CODES
from tests.harness.edids import (
    DUMMY,
    cta,
    data_block,
    descriptor,
    displayid,
    edid,
    limits,
    patch,
    seal,
    text,
    timing,
)  # fmt: skip

NAME = text(0xFC, "Name")
SECTION = displayid()
# code: the EDID, and the block and offset of its fault.
FAULTS = {
    "header": (patch(edid(), {3: 0}), 0, 0),
    "checksum": (edid(cta()[:-1] + b"\0"), 1, 0x7F),
    "missing-block": (edid(cta())[:200], 0, 0x7E),
    "version": (patch(edid(), {0x12: 2}), 0, 0x12),
    "vendor-id": (patch(edid(), {8: "0000"}), 0, 8),
    "serial-filler": (edid(number=0x01010101), 0, 0x0C),
    "date": (patch(edid(), {0x10: 60}), 0, 0x10),
    "video-input": (patch(edid(), {0x14: 0xF5}), 0, 0x14),
    "srgb-mismatch": (patch(edid(), {0x1B: 0x90}), 0, 0x18),
    "chromaticity": (edid(colors="00" * 10, features=2), 0, 0x19),
    "standard-timing": (patch(edid(), {0x28: "0000"}), 0, 0x28),
    "descriptor-order": (edid(descriptors=[timing(), NAME, timing()]), 0, 0x5A),
    "no-preferred-timing": (edid(descriptors=[DUMMY]), 0, 0x36),
    "detailed-timing": (edid(descriptors=[timing(), timing(0, 0)]), 0, 0x48),
    "size-mismatch": (edid(cm=(30, 20)), 0, 0x42),
    "descriptor-reserved": (edid(descriptors=[timing(), descriptor(0x42, "")]), 0, 0x48),
    "descriptor-text": (edid(name="a\x1bb"), 0, 0x4D),
    "range-limits": (edid(descriptors=[timing(), limits(h=(0, 160))]), 0, 0x4D),
    "no-range-limits": (edid(features=7), 0, 0x36),
    "outside-range-limits": (edid(descriptors=[timing(hz=100), limits()]), 0, 0x36),
    "formula-support": (edid(descriptors=[timing(), limits(support=4)]), 0, 0x18),
    "no-name": (edid(revision=3, descriptors=[timing(), limits()]), 0, 0x36),
    "block-map": (edid(seal(b"\xf0\x70"), cta()), 1, 1),
    "no-block-map": (
        edid(cta(), cta(), revision=3, descriptors=[timing(), limits(), NAME]),
        0,
        0x7E,
    ),
    "unknown-extension": (edid(seal(b"\x99")), 1, 0),
    "extension-length": (edid(seal(b"\x10\1\0\xff")), 1, 2),
    "cta-offset": (edid(seal(b"\2\3\2")), 1, 2),
    "cta-length": (edid(cta(data_block(0x106, "01"))), 1, 4),
    "cta-padding": (edid(seal(cta()[:100] + b"\1")), 1, 4),
    "displayid-checksum": (edid(seal(SECTION[:126] + b"\0")), 1, 126),
    "displayid-length": (edid(displayid(b"\x22\0\xf0")), 1, 5),
    "unknown-timing": (edid(cta(data_block(2, "10 fe"))), 1, 4),
}


def codes(data):
    return [fault.code for fault in decode(data).diagnostics]


def test_a_year_in_the_future_is_a_fault_but_next_years_model_is_not():
    assert codes(patch(edid(), {0x11: 0xFF})) == ["date"]
    assert codes(patch(edid(), {0x11: date.today().year + 1 - 1990})) == []


def test_range_limits_with_a_wrong_reserved_byte_are_still_there():
    odd = b"\0\0\x5f" + limits()[3:]
    assert codes(edid(descriptors=[timing(), odd], features=7)) == ["descriptor-reserved"]


def test_the_hdmi_forum_override_needs_no_block_map():
    blocks = cta(data_block(0x178, "02")), displayid()
    assert codes(edid(*blocks, revision=3, descriptors=[timing(), limits(), NAME])) == []


@pytest.mark.parametrize(("max_khz", "wanted"), [(255, []), (254, ["outside-range-limits"])])
def test_a_limit_that_fills_its_field_means_that_or_more(max_khz, wanted):
    assert codes(edid(descriptors=[timing(hz=240), limits((48, 240), (30, max_khz))])) == wanted


def test_a_timing_may_give_its_aspect_ratio_for_a_size():
    assert codes(edid(descriptors=[timing(mm=(16, 9))])) == []


def test_a_sound_edid_has_no_faults():
    assert decode(edid(cta(), displayid())).diagnostics == ()


@pytest.mark.parametrize("code", sorted(CODES.keys() - {"unusable-edid"}))
def test_fault(code):
    data, block, offset = FAULTS[code]
    assert [(d.code, d.block, d.offset) for d in decode(data).diagnostics] == [
        (code, block, offset)
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "0 bytes"),
        (edid()[:127], "127 bytes"),
        (b"\xff" * 128, "header"),
        (bytes(256), "header"),
        (edid()[:8].ljust(128, b"\xff"), "failed read"),
        (edid()[:32].ljust(256, b"\xff"), "failed read"),
    ],
)
def test_no_base_block(data, cause):
    with pytest.raises(EdidError, match=cause):
        decode(data)


@pytest.mark.parametrize(
    ("tag", "payload", "offset"),
    [(0xFB, "", 15), (0xFA, "", 17), (0xF9, "", 5), (0xF8, "", 5), (0xF7, "", 5), (0x10, "01", 5),
     (0xFD, "384c1ea03c01", 11)],
)  # fmt: skip
def test_versions_and_padding_of_descriptors(tag, payload, offset):
    (fault,) = decode(edid(descriptors=[timing(), descriptor(tag, payload)])).diagnostics
    assert (fault.code, fault.offset) == ("descriptor-reserved", 0x48 + offset)

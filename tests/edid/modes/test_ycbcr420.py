"""The summary, `explain` and `--rgb-only` agree on every place that declares YCbCr."""

import pytest

from edidd import decode, edit, summarize
from edidd._edid.modes.offers import list_offers
from tests.harness.edids import cta, data_block, displayid, edid, section_block, type_7
from tests.harness.parts import in_cta, in_section

ENTRY, FLAGGED_ENTRY = (type_7(2560, 1440, 60, flag)[3:].hex() for flag in (False, True))
FORMULA = "ff09 9f05 3b"
# With 4:2:0, without it, and the size that it covers.
PLACES = {
    "list": (in_cta(0x10E, "61"), edid(cta()), 3840),
    "map": (edid(cta(data_block(2, "00 04 61"), data_block(0x10F, "04"))), in_cta(2, "00 04 61"), 3840),
    "format descriptor": (in_cta(6, "80 01"), in_cta(6, "00 01"), 1280),
    "type VII": (in_section(0x22, FLAGGED_ENTRY, 2), in_section(0x22, ENTRY, 2), 2560),
    "type VII in CTA": (in_cta(0x122, "02" + FLAGGED_ENTRY), in_cta(0x122, "02" + ENTRY), 2560),
    "type VIII": (in_section(0x23, "61", 0x61), in_section(0x23, "61", 0x41), 3840),
    "type VIII in CTA": (in_cta(0x123, "21 4d"), in_cta(0x123, "01 4d"), 2560),
    "type X": (in_section(0x2A, "82" + FORMULA), in_section(0x2A, "02" + FORMULA), 2560),
    "type X in CTA": (in_cta(0x12A, "00 82" + FORMULA), in_cta(0x12A, "00 02" + FORMULA), 2560),
    "interface": (
        edid(displayid(section_block(0x26, "06 06 03 03 03 00 00 00 00"), type_7(2560, 1440, 60))),
        edid(displayid(section_block(0x26, "06 00 00 00 00 00 00 00 00"), type_7(2560, 1440, 60))),
        2560,
    ),
}  # fmt: skip


def answers(data):
    monitor = summarize(decode(data))
    offers = list_offers(monitor, decode(data))
    widths = {offer.mode.width for offer in offers if "ycbcr420" in offer.encodings}
    return "ycbcr420" in monitor.capabilities, widths


@pytest.mark.parametrize("place", PLACES)
def test_420_is_reported_listed_and_withdrawn(place):
    declared, plain, width = PLACES[place]
    assert (answers(declared), answers(plain)) == ((True, {width}), (False, set()))
    assert edit.rgb_only(declared) == plain


@pytest.mark.parametrize(
    "make",
    [
        lambda on: edid(features=0x06 | 0x18 * on),
        lambda on: edid(cta(support=0x30 * on)),
        lambda on: in_cta(3, f"030c00 1000 {0x30 | 0x08 * on:02x}"),
        lambda on: in_cta(3, f"d85dc4 01 78 80 {0x07 * on:02x}"),
        lambda on: in_cta(3, f"d85dc4 01 78 80 00 00 00 00 {0x81 | 0x40 * on:02x} 54 0b"),
        lambda on: in_section(0x0F, f"a4 00 07 {7 * on:02x} {3 * on:02x} 0000000000"),
    ],
    ids=["base", "CTA flags", "deep 4:4:4", "deep 4:2:0", "compressed 4:2:0", "DisplayID 1"],
)
def test_the_other_claims_of_ycbcr_are_withdrawn(make):
    assert edit.rgb_only(make(True)) == make(False) != make(True)

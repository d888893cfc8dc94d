"""Single fields by their keys, judged by edid-decode."""

import pytest

from edidd import decode, diff, edit, parts
from edidd._ctl.render.known_keys import all_keys
from edidd._edid.encoder.settings import SETTINGS
from tests.harness.edids import data_block, edid, patch, section_block, timing
from tests.harness.edits import report

from .samples import HDR, gaming, hdmi, laptop, look, modes, office

FORUM = data_block(3, "d85dc4 01 78 80 63")
TV = hdmi(data_block(3, "030c00 1000 383c"), FORUM, HDR)
IDENTITY = "id model_id vendor description"
# The key, a value as typed, the EDID, what edid-decode then says, and the keys that follow.
CASES = [
    ("vendor_id", "gsm", office(), "Manufacturer: GSM", IDENTITY),
    ("product_code", "0x1234", office(), "Model: 4660", IDENTITY),
    ("serial_number", "4711", office(), "Serial Number: 4711", "id"),
    ("name", "Left", office(), "Name: 'Left'", "label description"),
    ("serial", "B7654321", office(), "Number: 'B7654321'", "id description"),
    ("year", "2015", office(), "week 12 of 2015", ""),
    ("week", "none", office(), "Made in: 2020", ""),
    ("is_model_year", "yes", office(), "Model year: 2020", "week"),
    ("edid_version", "1.4", TV, "Bits per primary color channel: 12", "bits_per_color"),
    ("digital", "false", office(), "Analog display", "bits_per_color"),
    ("bits_per_color", "10 bpc", office(), "channel: 10", ""),
    ("color.srgb_default", "false", office(), "Gamma: 2.20\n    Supported color formats: RGB 4:4:4\n    First", ""),
    ("color.gamma", "2,4", office(), "Gamma: 2.40", ""),
    ("color.red", "0.68,0.32", office(), "Red  : 0.6796, 0.3203", "color.p3_coverage color.srgb_coverage"),
    ("color.green", "0,265 0,69", office(), "Green: 0.2646, 0.6904", "color.p3_coverage color.srgb_coverage"),
    ("color.blue", "0.14, 0.05", office(), "Blue : 0.1396, 0.0498", "color.p3_coverage color.srgb_coverage"),
    ("color.white", "0.3/0.31", office(), "White: 0.2998, 0.3095", ""),
    ("range_limits.min_v_hz", "40Hz", office(), "40-76 Hz V", ""),
    ("range_limits.max_v_hz", "360", gaming(), "48-360 Hz V", "vrr"),
    ("range_limits.min_h_khz", "15 kHz", office(), "15-160 kHz H", ""),
    ("range_limits.max_h_khz", "280", TV, "15-280 kHz H", "edid_version bits_per_color"),
    ("range_limits.max_pixel_clock_mhz", "165", office(), "dotclock 170 MHz", ""),
    ("hdr.eotfs", "sdr,pq,hlg", TV, "Hybrid Log-Gamma", ""),
    ("hdr.max_luminance", "800 nits", TV, "max luminance: 128 (800.000", "hdr.min_luminance"),
    ("hdr.max_frame_average_luminance", "200", TV, "average luminance: 64 (200.000", ""),
    ("hdr.min_luminance", "0,05", TV, "min luminance: 24 (0.050", ""),
    ("hdmi", "true", patch(office(), {0x13: 3, 0x14: 0x80}), "physical address: 1.0.0.0", ""),
    ("hdmi.physical_address", "2.1.0.0", TV, "physical address: 2.1.0.0", ""),
    ("hdmi.max_tmds_mhz", "225MHz", TV, "Maximum TMDS clock: 225 MHz", ""),
    ("hdmi.max_frl_gbps", "24", TV, "6 Gbps on 4 lanes\n", ""),
    ("hdmi.deep_color_bits", "10", TV, "1.0.0.0\n    DC_30bit", ""),
]  # fmt: skip


def test_each_key_is_one_of_get_and_has_a_case():
    assert [case[0] for case in CASES] == [*SETTINGS] and {*SETTINGS} <= {*all_keys()}


@pytest.mark.parametrize(("key", "value", "before", "said", "follow"), CASES, ids=[*SETTINGS])
def test_a_key_is_set_and_nothing_else(key, value, before, said, follow):
    after = edit.set_value(before, key, value)
    assert said in report(after) and said not in report(before)
    assert {one.key for one in diff(before, after)} - {"diagnostics", *follow.split()} == {key}
    assert edit.set_value(after, key, value) == after


def test_values_may_be_as_the_monitor_has_them():
    for key, value in (("week", None), ("digital", False), ("hdmi.deep_color_bits", (10, 16))):
        assert [one.b for one in diff(TV, edit.set_value(TV, key, value)) if one.key == key] == [
            value
        ]


def test_the_black_level_outlives_a_new_peak():
    after = look(edit.set_value(TV, "hdr.max_luminance", 4000))
    assert after.hdr.min_luminance == pytest.approx(look(TV).hdr.min_luminance, rel=0.2)


def test_a_short_block_grows_even_in_a_full_extension():
    full = data_block(0x106, "0501"), data_block(2, "04" * 16)
    before = hdmi(*full, timings=[timing(1600, 900, hz) for hz in range(60, 65)])
    after = edit.set_value(edit.set_value(before, "hdr.max_luminance", 400), "hdr.min_luminance", 1)
    assert (look(after).hdr.max_luminance, modes(after)) == (400, modes(before))


def test_displayid_2_keeps_its_own_luminances():
    parameters = section_block(0x21, "00" * 21 + "4060 e863 662e" + "1278")
    before = laptop(parameters, section_block(0x26, "06 00 00 00 00 00 40 00 00"))
    after = edit.set_value(before, "hdr.max_luminance", 600)
    assert [(one.key, one.b) for one in diff(before, after)] == [("hdr.max_luminance", 600)]


def test_a_rate_of_hdmi_2_brings_the_forums_block():
    after = edit.set_value(hdmi(), "hdmi.max_tmds_mhz", 594)
    assert [part.kind for part in decode(after).extensions[0].parts][:2] == ["hdmi", "hdmi-forum"]
    assert "Character Rate: 595 MHz\n    SCDC Present" in report(after)
    assert "claimed only 300 MHz" in edit.warnings(hdmi(), after)[0]


def test_displayid_repeats_the_identity():
    after = edit.add_mode(office(), "3840x2160@120")
    for key, value in (("vendor_id", "ABC"), ("product_code", "00ff"), ("year", 2011), ("week", 3)):
        after = edit.set_value(after, key, value)
    (copy,) = decode(after).find(parts.Product)
    assert (copy.vendor, copy.product_code, copy.year, copy.week) == ("ABC", 255, 2011, 3)


@pytest.mark.parametrize(
    ("before", "key", "value", "reason"),
    [
        (office(), "luminance", "1", "did you mean hdr.max_luminance or"),
        (office(), "dpi", "96", "cannot be set; the keys are vendor_id"),
        (office(), "year", "1984", "year: it takes 1990 to 2245, and not '1984'"),
        (office(), "vendor_id", "Dell", "three letters"),
        (office(), "color.red", "0.6", "CIE x and y"),
        (office(), "range_limits.min_v_hz", "100", "range_limits.max_v_hz is 76, so set that"),
        (office(), "hdr.max_luminance", "400", "no HDR data"),
        (office(), "hdmi.max_tmds_mhz", "300", "no HDMI block"),
        (TV, "hdr.min_luminance", "50", "1% of the maximum"),
        (TV, "bits_per_color", "8", "set hdmi.deep_color_bits, or edid_version=1.4"),
        (patch(edid(), {0x14: 8}), "bits_per_color", "8", "analog"),
    ],
    ids=range(11),
)
def test_what_cannot_be_set(before, key, value, reason):
    with pytest.raises(edit.EditError, match=reason):
        edit.set_value(before, key, value)

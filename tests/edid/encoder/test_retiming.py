"""Another timing for a mode that is listed, and removals that leave the base block none."""

import pytest

from edidd import decode, edit, parts
from tests.harness import edids
from tests.harness.edids import data_block, edid, patch, text, timing
from tests.harness.edits import failures, kernel_objection

from .samples import changed_offsets, gaming, hdmi, look, modes, office

# 1080p at 60 Hz as the samples have it, but with its sync elsewhere, or of the other polarity.
SHIFTED = "148.5 1920 2000 2052 2200 1080 1084 1089 1125 +hsync +vsync"
INVERTED = "148.5 1920 2008 2052 2200 1080 1084 1089 1125 -hsync +vsync"


def shape(mode):
    return mode.h_front, mode.h_sync, mode.hsync_positive, mode.vsync_positive


def timings(data):
    return [one for part in decode(data).find(parts.Part) for one in part.timings() if one]


def add_and_prefer(data, mode):
    return edit.prefer_mode(edit.add_mode(data, mode), mode)


@pytest.mark.parametrize("change", [add_and_prefer, edit.retime_mode])
@pytest.mark.parametrize("before", [office(), hdmi(data_block(2, "10 04")), edid()], ids=range(3))
@pytest.mark.parametrize(
    ("mode", "expected"), [(SHIFTED, (80, 52, True, True)), (INVERTED, (88, 44, False, True))]
)
def test_a_listed_size_and_rate_gets_another_timing(change, before, mode, expected):
    after = change(before, mode)
    assert shape(decode(after).find(parts.DetailedTiming)[0].timing) == expected
    assert shape(look(after).preferred_mode) == expected
    assert modes(after) == modes(before) and change(after, mode) == after
    assert (
        (88, 44, True, True) in [shape(one) for one in timings(after) if one.width == 1920]
    ) == (change is add_and_prefer)


def test_retiming_changes_each_copy_in_its_place_and_keeps_a_code_that_still_fits():
    before = patch(edid(descriptors=[timing(), timing()]), {0x26: "d1c0"})
    assert changed_offsets(before, edit.retime_mode(before, SHIFTED)) == {0x3E, 0x3F, 0x50, 0x51}


def test_the_nearest_rate_is_retimed_and_the_preferred_mode_stays():
    after = edit.retime_mode(gaming(), "2560x1440@75")
    assert modes(gaming()) ^ modes(after) == {"2560x1440@60.00", "2560x1440@75.00"}
    assert changed_offsets(gaming(), after) <= set(range(0x48, 0x5A))


def test_a_code_for_the_old_rate_goes():
    after = edit.retime_mode(patch(office(), {0x28: "d1c0"}), "1920x1080@75")
    assert modes(office()) ^ modes(after) == {"1920x1080@60.00", "1920x1080@75.00"}


def test_a_mode_that_was_only_a_code_becomes_a_timing():
    before = hdmi(data_block(2, "10 22"))
    after = edit.retime_mode(before, "1920x1080@33")
    assert modes(before) ^ modes(after) == {"1920x1080@30.00", "1920x1080@33.00"}


def test_a_displayid_entry_keeps_its_place_and_its_flag():
    before = edid(edids.displayid(edids.type_7(3840, 2160, 120, preferred=True)))
    after = edit.retime_mode(before, "3840x2160@110")
    assert str(look(after).preferred_mode) == "3840x2160@110.00"
    assert changed_offsets(before, after) <= {*range(136, 156), 254}


def test_the_preferred_mode_may_outgrow_the_base_block():
    after = edit.retime_mode(edid(descriptors=[timing(3840, 2160)]), "3840x2160@120")
    assert modes(after) == {"3840x2160@120.00"} and kernel_objection(after) is None


def test_a_reference_follows_a_retimed_descriptor():
    after = edit.retime_mode(hdmi(data_block(0x10D, "81 82")), SHIFTED)
    assert [one.number for one in decode(after).find(parts.FormatPreference)[0].references] == [
        1,
        2,
    ]


def test_what_is_not_listed_is_neither_retimed_nor_preferred():
    with pytest.raises(edit.EditError, match="no mode of 1600x900 to retime"):
        edit.retime_mode(office(), "1600x900@60")
    with pytest.raises(edit.EditError, match="that modeline's timing"):
        edit.prefer_mode(office(), INVERTED)


def test_a_size_alone_goes_at_every_rate():
    before = hdmi(data_block(2, "10 61 62 63 64 65 66 05"), data_block(0x10E, "db"))
    after = edit.remove_mode(before, "4096x2160")
    assert modes(after) == {mode for mode in modes(before) if not mode.startswith("4096")}
    assert "1920x1080i@60.00" in modes(edit.remove_mode(before, "1920x1080"))


def fast_panel(*others):
    entry = "7f150104 3f0b 4f00 0780 1f00 7f07 4f00 4100 0700"  # 2880x1920 at 120 Hz, 710.4 MHz
    section = edids.displayid(edids.section_block(0x03, entry), version=0x13, use=0)
    slots = [timing(2880, 1920, mm=(274, 183)), *others, text(0xFE, "LP129")]
    return edid(section, descriptors=slots, cm=(27, 18))


@pytest.mark.parametrize("others", [[], [timing(1280, 720, mm=(274, 183))]], ids=["alone", "720p"])
def test_a_panel_is_left_with_its_fast_mode(others):
    before = fast_panel(*others)
    after = edit.remove_mode(before, "2880x1920@60")
    assert modes(after) == modes(before) - {"2880x1920@60.00"}
    assert [
        str(one.timing)
        for one in decode(after).find(parts.DisplayIdTimings)[0].entries
        if one.preferred
    ] == ["2880x1920@120.00"]
    assert (look(after).width_mm, look(after).native_resolution) == (274, (2880, 1920))
    assert any("now has no timing" in one for one in edit.warnings(before, after)) == (not others)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("4K@120", "3840x2160@120"),
        ("4k60Hz", "3840x2160@60"),
        ("1080p75", "1920x1080@75"),
        ("1440p @ 144 Hz", "2560x1440@144"),
        ("1080i50", "1920x1080i@50"),
        ("576i50", "1440x576i@50"),
        ("1920\u00d71080@59,94", "1920x1080@59.94"),
        ("1600 X 900 70hz", "1600x900@70"),
        ("1600x900p70", "1600x900@70"),
        ("1600x900_70.00", "1600x900@70"),
        (SHIFTED.replace("148.5", "148,5MHz"), SHIFTED),
    ],
)
def test_modes_as_people_type_them(typed, meant):
    assert edit.add_mode(hdmi(), typed) == edit.add_mode(hdmi(), meant) != hdmi()


@pytest.mark.parametrize("analog", [False, True])
def test_a_15_khz_edid_lists_nothing_faster(analog):
    data = edit.build(["6.514 320 333 364 416 240 242 245 261 -hsync -vsync"], analog=analog)
    monitor = look(data)
    assert (len(data), monitor.digital, len(monitor.modes)) == (128, not analog, 1)
    assert (monitor.range_limits.min_h_khz, monitor.range_limits.max_h_khz) == (15, 16)
    assert decode(data).find(parts.DetailedTiming)[0].timing.pixel_clock_khz == 6510


def test_an_analog_edid_has_the_blanking_that_a_tube_needs():
    data = edit.build(["1600x1200@70"], analog=True)
    assert look(data).preferred_mode.h_total == 2176 and not failures(data)
    with pytest.raises(edit.EditError, match="analog input has no"):
        edit.build(["1600x1200@70"], analog=True, hdmi=True)

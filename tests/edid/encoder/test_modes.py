import pytest

from edidd import decode, edit, parts
from edidd._edid.strict.check import breaches
from tests.harness import edids
from tests.harness.edids import data_block, descriptor, edid, patch, section_block, text, timing
from tests.harness.edits import failures, kernel_objection

from .samples import changed_offsets, gaming, hdmi, look, modes, office


def conforms(data):
    return not (kernel_objection(data) or failures(data) or breaches(decode(data)))


def kinds(data):
    return [block.kind for block in decode(data).extensions]


def added(before, after):
    (mode,) = [one for one in look(after).modes if str(one) not in modes(before)]
    return mode


@pytest.mark.parametrize(
    ("before", "mode", "blocks"),
    [
        (edid(), "1600x1000@66", []),
        (office(), "1600x1000@66", ["displayid"]),
        (edid(), "3840x2160@120", ["displayid"]),
        (hdmi(), "1600x1000@66", ["cta-861"]),
        (hdmi(), "5120x1440@30", ["block-map", "cta-861", "displayid"]),
    ],
)
def test_a_mode_goes_where_there_is_room(before, mode, blocks):
    after = edit.add_mode(before, mode)
    assert conforms(before) and conforms(after)
    assert kinds(after) == blocks
    assert modes(after) == modes(before) | {f"{mode}.00"}
    assert str(look(after).preferred_mode) == "1920x1080@60.00"
    assert look(after).native_resolution == (1920, 1080)
    assert edit.add_mode(after, mode) == after


def test_many_modes_spill_into_further_sections():
    data = office()
    for hz in range(100, 112):
        data = edit.add_mode(data, f"3840x2160@{hz}")
    assert kinds(data) == ["displayid"] * 3 and conforms(data)
    assert len(modes(data)) == len(modes(office())) + 12


def test_displayid_2_gets_type_vii():
    after = edit.add_mode(edid(edids.displayid(edids.type_7(3840, 2160, 60))), "3840x2160@120")
    (listed,) = decode(after).find(parts.DisplayIdTimings)
    assert (listed.type, str(listed.entries[1].timing)) == (7, "3840x2160@120.00")


@pytest.mark.parametrize(
    ("before", "mode", "expected"),
    [
        (edid(), "3840x2160@120", (1075800, 8, 32, 40, 113, 8, 6)),
        (edid(), "2560x1440@144", (586590, 8, 32, 40, 63, 8, 32)),  # 89 lines do not fit
        (hdmi(), "1920x1080@120", (297000, 88, 44, 148, 4, 5, 36)),
        (hdmi(), "1920x1080@23.976", (74180, 638, 44, 148, 4, 5, 36)),
        (hdmi(), "1920x1080i@50", (74250, 528, 44, 148, 2, 5, 15)),
        (patch(edid(), {0x14: 0x08}), "1600x1200@70", (190700, 120, 168, 288, 3, 4, 45)),
        (edid(), 'Modeline "a b" 85.25 1368 1440 1576 1784 768 771 781 798 +VSync', (85250, 72, 136, 208, 3, 10, 17)),
    ],
)  # fmt: skip
def test_the_timing_suits_the_link(before, mode, expected):
    new = added(before, edit.add_mode(before, mode))
    porches = new.h_front, new.h_sync, new.h_back, new.v_front, new.v_sync, new.v_back
    assert (new.pixel_clock_khz, *porches) == expected


def test_the_range_limits_widen_without_becoming_a_vrr_range():
    after = look(edit.add_mode(patch(office(), {0x18: 0x07, 0x4D: 66}), "1920x1080@360"))
    limits = after.range_limits
    assert (limits.max_v_hz, limits.max_h_khz, limits.max_pixel_clock_mhz) == (360, 467, 940)
    assert after.vrr == ()


def test_a_slow_mode_does_not_lower_the_vrr_range():
    assert look(edit.add_mode(gaming(), "1920x1080@24")).vrr == look(gaming()).vrr


def test_a_new_mode_is_not_preferred_where_none_is_flagged():
    after = edit.add_mode(edid(revision=3, features=0x04), "2560x1440@60")
    assert str(look(after).preferred_mode) == "1920x1080@60.00"


@pytest.mark.parametrize(
    ("mode", "reason"),
    [
        ("fast", "is no mode"),
        ("1920x1080", "needs a rate"),
        ("32x32@60", "64 to 16384 pixels"),
        ("1920x1080@0", "10 to 1000 Hz"),
        ("1600x1000i@60", "give a modeline"),
        ("100 1920 1900 2000 2200 1080 1084 1089 1125", "must rise"),
        ("100 1920 1950 2000 2200 1080 1084 1089 1125 DoubleScan", "flag doublescan"),
        ("900 1920 1950 2000 2200 1080 1084 1089 1125 interlace", "fits neither"),
    ],
)
def test_modes_that_cannot_be_added(mode, reason):
    with pytest.raises(edit.EditError, match=reason):
        edit.add_mode(office(), mode)


def with_descriptor(raw):
    return edid(descriptors=[timing(), raw])


def in_displayid(tag, payload, revision=0):
    return edid(edids.displayid(section_block(tag, payload, revision)))


@pytest.mark.parametrize(
    "before",
    [
        office(),
        with_descriptor(descriptor(0xFA, "8180 0101 9500 b300 0101 0101 0a")),
        with_descriptor(descriptor(0xF7, "0a 81 42 00 00 18 10")),
        with_descriptor(descriptor(0xF8, "01 7f 1c 2c 57 28 10")),
        hdmi(
            data_block(2, "00 90 04 00 1f 13"),
            data_block(0x10E, "60 61"),
            timings=[timing(1600, 900)],
        ),
        hdmi(data_block(3, "030c00 1000 003c 20 00 40 0103")),
        edid(edids.displayid(edids.type_7(3840, 2160, 60), edids.type_7(3840, 2160, 120))),
        in_displayid(0x07, "0881"),
        in_displayid(0x23, "10 23 55"),
        in_displayid(0x24, "02 ff09 9f05 77  01 7f07 af04 3b"),
        in_displayid(0x81, data_block(2, "04 13")),
        edid(edids.seal(b"\x10\1\2\0\1" + timing(1280, 720) + timing(1600, 900) + b"\x81\x80")),
    ],
    ids=range(12),
)
def test_each_mode_can_go_alone_from_each_kind_of_list(before):
    assert len(modes(before)) > 2
    for mode in modes(before):
        after = edit.remove_mode(before, mode)
        assert modes(after) == modes(before) - {mode}
        assert {one.code for one in look(after).diagnostics} <= {
            one.code for one in look(before).diagnostics
        }


def test_removing_a_vic_renumbers_the_420_map_and_the_3d_lists():
    vendor = data_block(3, "030c00 1000 003c 20 c0 08 0001 0006 00 10 28 10")
    before = hdmi(data_block(2, "04 60 61 66"), vendor, data_block(0x10F, "0a"))
    after = decode(edit.remove_mode(before, "3840x2160@50"))
    assert after.find(parts.Video)[0].vics == (4, 97, 102)
    assert after.find(parts.Ycbcr420Map)[0].indices == (2,)
    (stereo,) = after.find(parts.HdmiVendor)
    assert stereo.stereo_indices == (1,)
    assert [one.index for one in stereo.stereo_formats] == [0, 1]
    assert not decode(edit.remove_mode(after.data, "4096x2160@60")).find(parts.Ycbcr420Map)


def test_references_follow_the_timings_that_they_name():
    before = hdmi(
        data_block(2, "04 13"), data_block(0x10D, "83 13 82"), timings=[timing(1600, 900)]
    )
    after = decode(edit.remove_mode(before, "1280x720@60"))
    references = after.find(parts.FormatPreference)[0].references
    assert [(one.to, one.number) for one in references] == [("dtd", 2), ("vic", 19)]


def test_a_rate_stands_for_all_that_round_to_it():
    before = hdmi(timings=[timing(hz=59.94)])
    assert modes(before) - modes(edit.remove_mode(before, "1920x1080@60.00")) == {"1920x1080@60.00"}
    assert len(modes(before) - modes(edit.remove_mode(before, "1920x1080@60"))) == 2


@pytest.mark.parametrize(
    ("code", "mode"), [("d1c0", "1920x1080@59.93"), ("8bc0", "1366x768@59.80")]
)
def test_the_standard_timing_that_stands_for_a_mode_goes_too(code, mode):
    before = patch(edid(descriptors=[timing(1280, 720), timing(hz=59.93)]), {0x26: code})
    assert modes(edit.remove_mode(before, mode)) == modes(before) - {mode} != modes(before)


def test_the_nearest_mode_succeeds_the_preferred_one():
    after = edit.remove_mode(gaming(), "2560x1440@144")
    assert str(look(after).preferred_mode) == "2560x1440@60.00" and conforms(after)


def test_a_mode_that_needs_420_is_no_successor():
    before = edit.prefer_mode(hdmi(data_block(2, "5f"), data_block(0x10E, "61")), "3840x2160@30")
    assert str(look(edit.remove_mode(before, "3840x2160@30")).preferred_mode) == "1920x1080@60.00"


def test_what_cannot_be_removed_or_preferred():
    with pytest.raises(edit.EditError, match="only mode"):
        edit.remove_mode(edid(), "1920x1080@60")
    for change, mode in (
        (edit.remove_mode, "2560x1440@75"),
        (edit.prefer_mode, "2560x1440@75"),
        (edit.prefer_mode, "2560x1440"),
    ):
        with pytest.raises(edit.EditError, match="listed at 60, 144 Hz"):
            change(gaming(), mode)


def test_a_mode_may_be_written_as_edidctl_prints_it():
    assert "2560x1440@60.00" not in modes(edit.remove_mode(gaming(), "2560x1440 @ 60.00 Hz"))


def test_junk_in_an_empty_cta_block_stays_dead():
    before = edid(edids.seal(b"\2\3\0\0" + timing(1280, 720)), descriptors=[timing()] * 4)
    after = edit.add_mode(before, "1600x1000@66")
    assert after[128:256] == before[128:] and len(modes(after)) == 2


def test_a_new_first_timing_gives_the_size_that_was_known():
    parameters = section_block(0x01, "3e17 160d 0000 0000 00 78 4e 77")  # 595 by 335 mm
    before = edid(edids.displayid(parameters, edids.type_7(2560, 1440, 60)), cm=(60, 34),
                  descriptors=[])  # fmt: skip
    assert look(edit.prefer_mode(before, "2560x1440@60")).width_mm == 595


def test_a_preferred_timing_loses_the_stereo_bit_for_which_linux_skips_it():
    after = edit.prefer_mode(with_descriptor(timing(hz=40, flags=0x3E)), "1920x1080@40")
    assert str(look(after).preferred_mode) == "1920x1080@40.00"


def test_preferring_a_detailed_timing_swaps_the_two():
    after = edit.prefer_mode(gaming(), "2560x1440@60")
    assert (after[0x36:0x48], after[0x48:0x5A]) == (gaming()[0x48:0x5A], gaming()[0x36:0x48])
    assert changed_offsets(gaming(), after) <= set(range(0x36, 0x5A))


@pytest.mark.parametrize(
    "before",
    [
        office(),
        edit.add_mode(office(), "3840x2160@120"),
        hdmi(data_block(2, "90 04 05 5f 5d"), data_block(0x10D, "81")),
    ],
    ids=["base", "displayid", "hdmi"],
)
def test_any_mode_can_be_preferred_and_none_is_lost(before):
    for mode in look(before).modes:
        data = edit.prefer_mode(before, str(mode))
        after = look(data)
        assert (after.preferred_mode.width, after.preferred_mode.height) == (
            mode.width,
            mode.height,
        )
        assert after.preferred_mode.refresh_hz == pytest.approx(mode.refresh_hz, abs=0.02)
        assert modes(data) >= modes(before) and conforms(data)
        assert mode.width > 1920 or after.native_resolution == (1920, 1080)


def test_a_mode_too_wide_for_the_base_block_outranks_the_first_timing():
    before = edid(
        edids.cta(data_block(2, "5d 5f 10")), descriptors=[timing(3840, 2160), text(0xFC, "TV")]
    )
    after = edit.prefer_mode(before, "3840x2160@24")  # its front porch is 1276 pixels
    assert str(look(after).preferred_mode) == "3840x2160@24.00"


def test_an_edit_that_would_change_which_size_is_believed_is_refused():
    # The first timing has a size of its own shape, and the centimetres have that of the second.
    descriptors = [timing(720, 480, mm=(400, 300)), timing(1280, 720), text(0xFC, "TV")]
    no_room = edids.cta(data_block(2, "84" * 14), timings=[timing(720, 576)] * 6)  # to state a size
    before = edid(no_room, descriptors=descriptors, cm=(82, 46), revision=3)
    assert look(before).width_mm == 400
    with pytest.raises(edit.EditError, match="size of the screen"):
        edit.prefer_mode(before, "1280x720@60")
    assert look(edit.prefer_mode(edit.set_size(before, 820, 460), "1280x720@60")).width_mm == 820


def test_an_edit_that_would_turn_garbage_into_a_mode_is_refused():
    before = edid(descriptors=[timing(), timing(1024, 768, 400), edids.limits()])
    assert len(look(before).modes) == 1
    with pytest.raises(edit.EditError, match="usable"):
        edit.add_mode(before, "1920x1080@144")
    with pytest.raises(edit.EditError, match="usable"):
        edit.set_vrr(before, 48, 144)
    with pytest.raises(edit.EditError, match="usable"):
        edit.drop(before, "range-limits")

import pytest

from edidd import decode, edit, parts
from tests.harness import edids
from tests.harness.edids import cta, data_block, displayid, edid, patch, section_block, timing
from tests.harness.edits import failures, report

from .samples import HDR, changed_offsets, gaming, hdmi, laptop, look, modes, office

FORUM = data_block(3, "d85dc4 01 78 80 03 00 30 90")
FREESYNC_1 = data_block(3, "1a0000 01 01 30 90 00")
FREESYNC_3 = data_block(3, "1a0000 03 01 30 90 00 0000000000 9000 000000")
RANGES = section_block(0x2B, "05 00 30 8f00 00") + section_block(0x25, "000001 000009 30 90 80")


def ranges(data):
    return {(one.source, one.min_hz, one.max_hz) for one in look(data).vrr}


def test_rgb_only():
    before = hdmi(FORUM, data_block(2, "10 61"), data_block(0x10E, "60"), data_block(0x10F, "02"))
    after = edit.rgb_only(before)
    block, found = decode(after).extensions[0], decode(after).find
    assert not (block.ycbcr444 or block.ycbcr422 or found(parts.HdmiVendor)[0].deep_color_ycbcr444)
    assert found(parts.HdmiForum)[0].deep_color_420_bits == ()
    assert modes(before) - modes(after) == {"3840x2160@50.00"}
    assert look(after).hdmi == look(before).hdmi and "ycbcr420" not in look(after).capabilities
    assert after[:128] == before[:128]  # before EDID 1.4, those bits say "a colour display"


def test_rgb_only_in_the_base_block_and_displayid():
    features = section_block(0x26, "06 06 03 03 00 00 00 00 00")
    after = decode(edit.rgb_only(edid(displayid(features), features=0x1E)))
    (part,) = after.find(parts.InterfaceFeatures)
    assert after.base.features.color_encodings == ("rgb",) and part.rgb_bits == (8, 10)
    assert part.ycbcr444_bits == part.ycbcr422_bits == part.ycbcr420_bits == ()


def test_audio_goes_and_the_rest_closes_up():
    sound = data_block(1, "097f07"), data_block(4, "010000"), data_block(0x111, "46d000 00")
    timings = [timing(1600, 900)]
    assert edit.remove_audio(hdmi(*sound, timings=timings)) == hdmi(timings=timings, support=0xB1)


def test_audio_nested_in_displayid_goes():
    before = laptop(section_block(0x81, data_block(1, "097f07") + HDR))
    assert edit.remove_audio(before) == laptop(section_block(0x81, HDR))


@pytest.mark.parametrize("change", [edit.rgb_only, edit.remove_audio, edit.remove_vrr, edit.repair])
def test_nothing_changes_where_nothing_has_to(change):
    assert change(office()) == office()


@pytest.mark.parametrize("span", [(40, 120), (60, 360)])
def test_every_copy_of_the_vrr_range_agrees(span):
    before = gaming(cta(FORUM, FREESYNC_3), displayid(RANGES))
    sources = "hdmi", "freesync", "adaptive-sync", "displayid", "range-limits"
    assert ranges(before) == {(source, 48, 144) for source in sources}
    assert ranges(edit.set_vrr(before, *span)) == {(source, *span) for source in sources}
    assert ranges(edit.remove_vrr(before)) == set()


def test_vrr_off_names_a_formula_since_linux_6_1_ignores_the_continuous_bit():
    before = patch(gaming(), {0x26: "6168"})  # 1024x768 at 100 Hz, which needs a formula
    after = edit.remove_vrr(before)
    assert decode(after).find(parts.RangeDescriptor)[0].timing_support == "cvt"
    assert changed_offsets(before, after) <= set(range(0x64, 0x6C))
    assert look(after).modes == look(before).modes and not failures(after)


def test_a_timing_by_gtf_outlives_the_limits_that_named_gtf():
    before = patch(office(), {0x18: 0x07, 0x26: "6168", 0x48 + 10: 0})
    assert modes(edit.set_vrr(before, 48, 120)) == modes(before)


@pytest.mark.parametrize(
    ("before", "sources"),
    [
        (office(), {"range-limits"}),
        (laptop(), {"range-limits"}),
        (hdmi(), {"freesync"}),
        (hdmi(data_block(3, "d85dc4 01 78 80 00")), {"freesync", "hdmi"}),
        (patch(office(), {0x14: 0xA1}), {"freesync"}),
    ],
)
def test_a_range_is_added_where_the_driver_looks(before, sources):
    after = edit.set_vrr(before, 48, 120)
    assert ranges(after) == {(source, 48, 120) for source in sources}
    assert modes(after) == modes(before) and failures(after) == failures(before)


def test_freesync_joins_the_forums_range_since_amdgpu_reads_only_that():
    after = edit.set_vrr(hdmi(FORUM), 48, 144)
    assert ranges(after) == {("hdmi", 48, 144), ("freesync", 48, 144)}
    assert "MCCS" in edit.warnings(hdmi(FORUM), after)[0] and not failures(after)


def test_freesync_goes_before_a_data_block_that_is_cut_short():
    before = edid(cta(data_block(3, "030c00 1000"), b"\x45\x10"), revision=3)
    (block,) = decode(edit.set_vrr(before, 48, 75)).extensions
    assert [part.kind for part in block.parts] == ["hdmi", "freesync", "opaque"]


def test_a_freesync_block_that_denies_freesync_now_claims_it():
    after = edit.set_vrr(hdmi(data_block(3, "1a0000 01 00 30 90 00")), 48, 144)
    assert after == edit.set_vrr(hdmi(FREESYNC_1), 48, 144)


def test_nvidias_block_follows_or_goes():
    before = patch(gaming(cta(data_block(3, "4b0400 01 01"))), {0x18: 0x06})
    narrow, fixed = edit.set_vrr(before, 60, 120), edit.remove_vrr(before)
    assert decode(narrow).find(parts.GSync)[0].min_hz == 60 and not decode(fixed).find(parts.GSync)
    assert "only a minimum" in edit.warnings(before, narrow)[0]
    assert "may keep variable refresh" in edit.warnings(before, fixed)[0]


def test_the_line_limit_covers_a_mode_that_only_a_formula_gives():
    before = patch(hdmi(), {0x26: "d1fc", 0x5A + 8: 70})  # 1920x1080 at 120 Hz
    assert look(edit.set_vrr(before, 48, 120)).range_limits.max_h_khz == 139


def test_a_line_limit_above_255_khz_needs_edid_1_4():
    before = hdmi(FORUM, data_block(2, "10 76"))
    after = edit.set_vrr(before, 48, 120)
    assert "15-270 kHz H" in report(after) and "channel: 12" in report(after)
    assert decode(after).base.features.color_encodings == ("rgb", "ycbcr444", "ycbcr422")
    assert "now of version 1.4" in edit.warnings(before, after)[-1] and modes(after) == modes(
        before
    )


@pytest.mark.parametrize(
    ("before", "span", "said"),
    [
        (hdmi(), (48, 120), "only from the Forum's block"),
        (patch(office(), {0x14: 0xA1}), (48, 120), "only on HDMI"),
        (hdmi(), (55, 60), "ignores a range of 10 Hz or less"),
        (edit.add_mode(hdmi(FORUM), "4K@240"), (48, 240), "the limit is 255"),
        (hdmi(*[data_block(2, "04" * 26)] * 4), (48, 60), "in the first CTA-861 block"),
    ],
    ids=range(5),
)
def test_where_a_driver_goes_its_own_way(before, span, said):
    assert any(said in one for one in edit.warnings(before, edit.set_vrr(before, *span)))


@pytest.mark.parametrize(
    "before",
    [office(), hdmi(support=0x81), hdmi(data_block(1, "097f07 150750"), data_block(4, "010000"))],
    ids=["no-extension", "silent", "stereo"],
)
def test_audio_is_added_as_build_adds_it(before):
    after = edit.add_audio(before)
    assert look(after).audio == (
        *look(before).audio,
        *look(edit.build(["1080p60"], audio=True)).audio,
    )
    assert "BL/BR" in decode(after).find(parts.Speakers)[0].speakers
    assert edit.add_audio(after) == after and not failures(after)


def test_audio_on_dvi_needs_the_hdmi_block():
    dvi = patch(office(), {0x14: 0xA1})
    assert "set hdmi=true" in edit.warnings(dvi, edit.add_audio(dvi))[0]


def test_a_full_cta_block_makes_room_for_freesync():
    before = edit.add_mode(
        hdmi(timings=[timing(1600, 900, hz) for hz in range(60, 65)]), "1600x900@70"
    )
    after = edit.set_vrr(before, 48, 75)
    first, second = decode(after).find(parts.CtaBlock)
    assert any(isinstance(part, parts.FreeSync) for part in first.parts) and len(second.parts) == 1
    assert look(after).modes == look(before).modes and not failures(after)


@pytest.mark.parametrize(
    ("before", "span", "reason"),
    [
        (gaming(), (144, 48), "must rise"),
        (gaming(), (48, 600), "end at 510 Hz"),
        (hdmi(FORUM), (70, 144), "63 Hz at most"),
        (hdmi(FREESYNC_1), (48, 360), "up to 255 Hz"),
    ],
)
def test_ranges_that_cannot_be_written(before, span, reason):
    with pytest.raises(edit.EditError, match=reason):
        edit.set_vrr(before, *span)


def test_hdr_is_copied_byte_for_byte():
    before = laptop(section_block(0x81, HDR))
    after = edit.hdr_to_cta(before)
    assert changed_offsets(before, after[:256]) == {0x7E} and HDR in after[256:] and after[256] == 2
    assert edit.hdr_to_cta(after) == after


def test_the_hdr_of_displayid_2_is_translated():
    luminances = "4060 e863 662e"  # 544, 1012 and 0.1 cd/m²
    parameters = section_block(0x21, "00" * 21 + luminances + "1278")
    before = laptop(parameters, section_block(0x26, "06 00 00 00 00 00 40 00 00"))
    after = decode(edit.hdr_to_cta(before))
    (static,) = after.find(parts.HdrStatic)
    assert static.eotfs == ("sdr", "pq")
    found = static.max_frame_average_luminance, static.max_luminance, static.min_luminance
    assert found == pytest.approx((544, 1012, 0.1), rel=0.05)
    assert after.find(parts.Colorimetry)[0].colorimetry == ("bt2020-rgb",)


def test_hdr_cannot_be_made_up():
    with pytest.raises(edit.EditError, match="no HDR data"):
        edit.hdr_to_cta(edids.edid())

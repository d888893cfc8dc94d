import re

import pytest

from edidd import decode, diff, edit, parts
from edidd._edid.encoder.dropping import KINDS
from tests.edid.decoder.test_parts import CASES
from tests.harness import edids
from tests.harness.desk import REPOSITORY
from tests.harness.edids import data_block, edid, patch, section_block, television, timing
from tests.harness.edits import failures, kernel_objection, report

from .samples import HDR, gaming, hdmi, laptop, look, modes, office


def kinds(data):
    return [one.kind for block in decode(data).blocks for one in (block, *block.parts)]


def test_the_kinds_are_those_of_the_page():
    page = (REPOSITORY / "docs/reference/blocks.md").read_text().partition("## How far")[0]
    cells = re.findall(r"(?m)^\| (`.*?) \|", page)
    named = {*re.findall("`(.*?)`", "".join(cells)), "string-table", "opaque"}
    assert named - {"base", "dummy"} == {*KINDS}


@pytest.mark.parametrize(
    ("before", "kind"),
    [case[:2] for case in CASES if case[1] in KINDS and case[1] != "detailed-timing"],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_kind_goes(before, kind):
    after = edit.drop(before, kind)
    assert not any(part.timings() for part in decode(after).find(kind))
    assert kind not in kinds(after) or kind in ("established-timings", "standard-timings")
    assert kernel_objection(after) is None and edit.drop(after, kind) == after
    assert str(look(after).preferred_mode) in modes(before) or kind == "vesa"  # which had segments


def test_a_television_poses_as_dvi():
    before = hdmi(data_block(3, "030c00 1000 383c"), data_block(3, "d85dc4 01 78 80 00"))
    after = edit.drop(before, "hdmi")
    assert "HDMI" not in report(after) and not failures(after)
    assert [one.key for one in diff(before, after)] == ["hdmi"]
    assert "DVI interface" in report(edit.drop(patch(before, {0x13: 4, 0x14: 0xA2}), "hdmi"))


def test_blocks_go_with_their_count_and_their_map():
    before = edit.add_mode(hdmi(), "5120x1440@30")
    assert [one.kind for one in decode(edit.drop(before, "displayid")).extensions] == ["cta-861"]
    assert kernel_objection(edit.drop(before, "cta-861")) is None
    assert edit.drop(hdmi(), "cta-861") == patch(hdmi()[:128], {0x7E: 0})


def test_the_true_count_goes_where_amdgpu_reads_it():
    after = edit.drop(television(), "extension-override")
    assert len(after) == 128 * (1 + after[126]) and diff(television(), after) == []


def test_hdr_goes_in_every_form():
    after = look(edit.drop(television(), "hdr-static"))
    assert not {"hdr", "hdr10plus", "dolby-vision"} & {*after.capabilities}
    features = section_block(0x26, "06 00 00 00 00 00 41 00 02 69 55")
    panel = edit.drop(laptop(features, section_block(0x81, HDR)), "hdr-static")
    pairs = decode(panel).find(parts.InterfaceFeatures)[0].color_pairs
    assert look(panel).hdr is None and [one.eotf for one in pairs] == ["srgb", "dci-p3"]


def test_what_counts_the_formats_goes_with_them():
    before = hdmi(data_block(2, "10 61"), data_block(0x10F, ""), data_block(0x10D, "61 81"))
    after = edit.drop(before, "video")
    assert after == hdmi(data_block(0x10D, "81"))


def test_no_range_is_promised_without_limits():
    after = edit.drop(gaming(), "range-limits")
    assert look(after).vrr == () and not failures(after)


def test_a_block_of_timings_is_recounted():
    before = edid(edids.seal(b"\x10\1\1\1\1" + timing(1280, 720) + b"\x7f\x1c\x08\x81\x80"))
    after = edit.drop(edit.drop(before, "cvt-codes"), "standard-timings")
    assert after == edid(edids.seal(b"\x10\1\1\0\0" + timing(1280, 720)))


def test_a_code_goes_even_if_no_formula_gives_its_timing():
    before = edid(revision=1)
    assert edit.drop(patch(before, {0x26: "614c"}), "standard-timings") == before


def test_a_dropped_text_brings_no_warning():
    assert edit.warnings(laptop(), edit.drop(laptop(), "string")) == []


@pytest.mark.parametrize(
    ("kind", "reason"),
    [
        ("base", "every EDID has"),
        ("hdr", "did you mean hdr-dynamic or hdr-static"),
        ("xyz", "the kinds are adaptive-sync"),
        ("detailed-timing", "no mode would be left"),
    ],
)
def test_what_cannot_be_dropped(kind, reason):
    with pytest.raises(edit.EditError, match=reason):
        edit.drop(edid(), kind)


def test_a_kind_that_is_absent_changes_nothing():
    assert edit.drop(office(), "hdmi") == office()

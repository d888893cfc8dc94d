import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edidd import decode, summarize
from edidd._ctl.render.differences import difference_lines, place_lines
from edidd._edid.comparing import by_bytes, by_meaning
from tests.harness.edids import cta, data_block, displayid, edid, panel, patch, television, type_7

VIDEO, AUDIO = data_block(2, "10 04"), data_block(1, "097f07")


def meaning(a, b):
    return list(difference_lines(by_meaning(summarize(decode(a)), summarize(decode(b)))))


def places(a, b):
    return list(place_lines(by_bytes(decode(a), decode(b))))


@pytest.fixture
def diff(desk):
    def diff(a, b, *flags, status=1):
        for name, data in (("a", a), ("b", b)):
            (desk.folder / name).write_bytes(data)
        return desk.ctl("diff", desk.folder / "a", desk.folder / "b", *flags, status=status)

    return diff


def test_a_set_shows_only_what_the_other_side_lacks():
    a, b = edid(cta(VIDEO)), edid(cta(data_block(2, "10 13")))
    assert meaning(a, b) == [
        "modes:",
        "  - 1280x720 @ 60.00 Hz, 74.250 MHz, h 110/40/220 +, v 5/5/20 +",
        "  + 1280x720 @ 50.00 Hz, 74.250 MHz, h 440/40/220 +, v 5/5/20 +",
    ]


def test_sizes_and_tables_read_as_words():
    lines = meaning(panel("DP-2"), edid(cta(data_block(2, "61"))))
    assert "max_resolution: 1280x800 -> 3840x2160" in lines
    assert "{" not in "".join(lines)


def test_only_the_changed_members_of_a_table_are_listed():
    changed = meaning(panel("DP-2"), patch(panel("DP-2"), {0x71: panel("DP-2")[0x71] ^ 1}))
    assert changed == ["panel.feature_bytes.color_management: 0 -> 1"]


def test_a_nested_key_is_dotted():
    a, b = (edid(cta(data_block(3, f"030c00 {port}000"))) for port in "12")
    assert meaning(a, b) == ["hdmi.physical_address: 1.0.0.0 -> 2.0.0.0"]


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        (
            edid(cta(VIDEO, AUDIO)),
            edid(cta(AUDIO, VIDEO)),
            ["block 1, video: moved from 0x04 to 0x08", "block 1, audio: moved from 0x07 to 0x04"],
        ),
        (
            edid(cta(data_block(0x100, "4a"))),
            edid(cta(data_block(0x100, "ca"))),
            [
                "block 1, video-capability at 0x04: e2004a -> e200ca",
                "  selectable_ycc_range: no -> yes",
            ],
        ),
        (edid(), patch(edid(), {0x18: 0x86}), ["block 0, features at 0x18: 06 -> 86"]),
    ],
)
def test_bytes_that_change_no_key_are_still_placed(a, b, expected):
    assert meaning(a, b) == []
    assert places(a, b) == expected


def test_a_removed_part_does_not_report_those_that_it_shifts():
    assert places(edid(cta(AUDIO, VIDEO)), edid(cta(VIDEO))) == [
        "block 1, timings-offset at 0x02: 0b -> 07",
        "block 1, audio at 0x04: only in A: 23097f07",
    ]


def test_blocks_of_different_kinds():
    assert places(edid(cta()), edid(displayid(type_7(800, 600, 60)))) == [
        "block 1, cta-861 block: only in A",
        "block 1, displayid block: only in B",
    ]


@given(st.sampled_from([television(), panel("eDP-1"), panel("DP-1")]), st.data())
def test_any_changed_byte_is_placed_truly(a, data):
    position = data.draw(st.integers(8, len(a) - 1))
    b = bytearray(a)
    b[position] ^= data.draw(st.integers(1, 255))
    found = by_bytes(decode(a), decode(b))
    assert position // 128 in {place.block for place in found}
    for place in found:
        assert place.a != place.b
        for span, whole in ((place.a, a), (place.b, b)):
            assert span is None or whole.startswith(span.raw, 128 * place.block + span.offset)
    assert all(line.isprintable() for line in places(a, b) + meaning(a, b))


def test_the_form_of_a_file_does_not_count(diff):
    assert diff(edid() + bytes(128), edid().hex().encode(), status=0) == (
        "The two EDIDs are the same.\n"
    )


def test_redacting_hides_serials_on_both_sides(diff):
    a, b = edid(serial="CFV9N99"), edid(serial="XK41ZZ7", name="Left")
    assert "CFV9N99" in diff(a, b)
    shown = diff(a, b, "--redact", "--json")
    assert not any(s in shown or s.encode().hex() in shown for s in ("CFV9N99", "XK41ZZ7"))


def test_json(diff):
    document = json.loads(diff(edid(), edid(name="Left"), "--json"))
    assert document["same"] is False
    assert {"key": "name", "a": "Desk 24", "b": "Left", "is_set": False} in document["differences"]
    (place,) = document["places"]
    assert (place["block"], place["name"], place["b"]["offset"]) == (0, "name", 0x48)


def test_attached_and_remembered_monitors_beside_a_file(office):
    assert "name: Desk 24 -> Lounge TV" in office.ctl("diff", "DP-1", "lounge", status=1)
    (office.folder / "tv").write_bytes(television())
    assert "nope" in office.run("edidctl", "diff", "tv", "nope", status=2).stderr
    office.unplug("HDMI-A-1")
    office.wait("MonitorRemoved")
    assert "same" in office.ctl("diff", "--history", office.folder / "tv", "lounge")


@pytest.mark.parametrize(
    ("sources", "message"), [(("-", "-"), "only one"), (("a.bin", "b.bin"), "a.bin: No such file")]
)
def test_bad_input(desk, sources, message):
    assert message in desk.run("edidctl", "diff", *sources, status=2).stderr


def test_a_folder_does_not_hide_the_monitor_of_its_name(office):
    (office.folder / "DP-1").mkdir()
    for flags in ([], ["--history"]):
        assert "are the same" in office.ctl("diff", "DP-1", "monitors/DP-1.bin", *flags)
    assert "Desk 24" in office.ctl("explain", "DP-1")
    assert office.ctl("edit", "DP-1", "--name", "Left", "--hex", "-o", "-").startswith("00")
    assert "edidctl dump DP-1" in office.run("edidctl", "decode", "DP-1", status=2).stderr


def test_of_json_it_says_that_the_embedded_bytes_were_compared(desk, diff):
    document = desk.ctl("decode", "--json", "-", input=edid().hex())
    changed = json.dumps(json.loads(document) | {"year": 1999})
    shown = diff(document.encode(), changed.encode(), status=0)
    assert "are the same" in shown and "bytes embedded in" in shown
    result = json.loads(diff(document.encode(), edid(), "--json", status=0))
    assert (result["a"]["embedded"], result["b"]["embedded"]) == (True, False)
    assert "embedded" not in diff(edid().hex(" ").encode(), edid(), status=0)

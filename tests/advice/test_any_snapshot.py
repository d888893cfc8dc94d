"""Promises that hold for every connector: a cure works, and a report replays."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from edidd._advice.explanation import explain
from edidd._advice.situation import Situation
from edidd._ctl.parser import command_module, parse
from edidd._ctl.render.explanation import explanation
from edidd._machine import drivers
from edidd._machine.snapshots import stored
from tests.harness.edids import seal, television

from .monitors import fast_uhd, gaming, snapshot, up_to, with_wrong_inner_checksum
from .test_explain import FREESYNC_ONLY, HDR_IN_DISPLAYID
from .test_rules import ODD, PANEL, STAND_IN, TV_2_0, TV_2_1

EDIDS = (
    *(ODD, PANEL, STAND_IN, TV_2_0, TV_2_1, FREESYNC_ONLY, television(), television()[:256]),
    *(gaming(HDR_IN_DISPLAYID), with_wrong_inner_checksum(gaming()), fast_uhd(120, 144)),
)


@st.composite
def snapshots(draw):
    data = bytearray(draw(st.sampled_from(EDIDS)))
    for at in draw(st.lists(st.integers(0x14, len(data) - 1), max_size=2)):
        start = at - at % 128
        data[at] = draw(st.integers(0, 255))
        if draw(st.booleans()):
            data[start : start + 128] = seal(data[start : start + 128])
    return snapshot(
        bytes(data),
        draw(st.sampled_from(["DP-1", "HDMI-A-1", "eDP-1"])),
        up_to(draw(st.sampled_from([0, 165, 340, 600, 5000]))),
        draw(st.sampled_from([{}, {"vrr_capable": "0"}, {"subconnector": "HDMI"}])),
        driver=draw(st.sampled_from([one.names[0] for one in drivers.DRIVERS] + ["amdgpu", "vc4"])),
        kernel_edid_size=draw(st.sampled_from([None, None, 0, 256])),
    )


def test_every_edit_works_and_changes_something(tmp_path):
    source, result, flags = tmp_path / "in.bin", tmp_path / "out.bin", set()

    @settings(max_examples=300)
    @given(snapshots())
    @example(snapshot(television(), "HDMI-A-1", driver="amdgpu", kernel_edid_size=256))
    @example(snapshot(ODD, "HDMI-A-1", up_to(0), driver="vc4"))
    @example(snapshot(PANEL, "eDP-1", up_to(165), driver="i915"))
    def check(taken):
        for finding in explain(Situation(taken)):
            if finding.edit:
                source.write_bytes(taken.edid)
                options = parse(["edit", str(source), *finding.edit, "-o", str(result)])
                assert not command_module("edit").run(options)
                assert result.read_bytes() != taken.edid
                flags.add(finding.edit[0])

    check()
    assert flags >= {"--repair", "--vrr", "--hdr-to-cta", "--drop", "--retime", "--prefer"}


@given(snapshots())
def test_a_stored_snapshot_gives_the_same_answer(taken):
    def answer(one):
        situation = Situation(one)
        return list(explanation(situation, explain(situation), verbose=True))

    assert answer(stored.from_text(stored.to_text(taken))) == answer(taken)

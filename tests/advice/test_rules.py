"""Which findings follow from which snapshot."""

import pytest

from edidd import decode, edit, summarize
from edidd._edid.modes.modelines import across
from edidd._machine.edid_firmware import InForce
from edidd._machine.snapshots.snapshot import Earlier, Rejection
from tests.harness.edids import (
    cta,
    data_block,
    displayid,
    edid,
    patch,
    seal,
    television,
    timing,
    type_7,
)

from .monitors import fast_uhd, found, gaming, hdmi, mode_of, said, uhd, up_to

CAUSES = {
    *("kernel-reason", "driver-limit", "bad-link", "adapter", "mst", "needs-frl", "needs-dsc"),
    *("beyond-input-limit", "needs-ycbcr420", "bandwidth", "driver-refusal"),
}
UHD_60, UHD_120 = data_block(2, "61"), data_block(2, "61 76")
ALSO_420 = data_block(0x10F, "")
TV_2_0, TV_2_1 = uhd(UHD_60, hdmi()), uhd(UHD_120, hdmi(frl=6, vrr=(48, 120)), ALSO_420)
TV_240 = uhd(UHD_120, hdmi(frl=6, dsc=True), more=[displayid(type_7(3840, 2160, 240))])
ODD = edid(descriptors=[timing(1280, 800)[:8] + b"\x59" + timing(1280, 800)[9:]])
PANEL = edid(descriptors=[timing(), timing(hz=144)])
PI_3, PI_4, PI_5 = ({"driver": "vc4-drm", "board": (f"brcm,bcm{n}",)} for n in (2837, 2711, 2712))
STAND_IN = patch(
    edid(vendor="NVD", product=0, descriptors=[bytes(18)] * 4, cm=(0, 0)), {0x23: 0x20}
)
SURROUND = data_block(1, "0f7f07")


def amdgpu(linux, mask=None):
    options = (f"amdgpu.dcfeaturemask={mask:#x}",) if mask else ()
    return {"driver": "amdgpu", "linux": linux, "options": options}


def causes(findings):
    return [code for code, one in findings.items() if code in CAUSES and one.level != "ok"]


@pytest.mark.parametrize(
    ("data", "connector", "mhz", "fields", "code", "words", "not_words"),
    [
        (TV_2_0, "HDMI-A-1", 340, PI_4, "driver-limit", "hdmi_enable_4kp60", "cable there"),
        (TV_2_0, "HDMI-A-2", 340, PI_4, "driver-limit", "move the cable", "DisplayPort"),
        (TV_2_0, "HDMI-A-1", 162, PI_3, "driver-limit", "162 MHz", "4kp60"),
        (TV_2_0, "HDMI-A-1", 162, {"driver": "vc4"}, "driver-limit", "162 MHz", "4kp60"),
        (TV_2_0, "HDMI-A-1", 340, {"driver": "vc4"}, "driver-limit", "4kp60", "162"),
        (TV_2_1, "HDMI-A-1", 600, PI_4, "driver-limit", "600 MHz", "4kp60"),
        (TV_2_1, "HDMI-A-1", 600, PI_5, "needs-frl", "HDMI 2.1", "DisplayPort"),
        (TV_2_1, "HDMI-A-1", 600, {"driver": "i915"}, "needs-frl", "Try DisplayPort", "amdgpu"),
        (TV_2_1, "HDMI-A-1", 600, amdgpu("6.12"), "needs-frl", "later with amdgpu.dcfeaturemask=0x402", "cable"),
        (TV_2_1, "HDMI-A-1", 600, amdgpu("7.2", 8), "needs-frl", "Boot with amdgpu.dcfeaturemask=0x408", "later"),
        (TV_2_1, "HDMI-A-1", 600, amdgpu("7.2", 0x402), "needs-frl", "cable", "dcfeaturemask"),
        (TV_2_1, "DP-1", 600, {"driver": "amdgpu"}, "needs-frl", "adapter in the way", "dcfeaturemask"),
        (TV_2_0, "DP-1", 340, {}, "adapter", "EDID is an HDMI input's", "lanes"),
        (TV_2_0, "DP-1", 340, {"properties": {"subconnector": "Native"}}, "bandwidth", "lanes", "adapter"),
        (uhd(UHD_60, hdmi(300), ALSO_420), "HDMI-A-1", 300, {}, "needs-ycbcr420", "only as YCbCr", "link"),
        (fast_uhd(120, 144), "DP-1", 1080, {}, "needs-dsc", "cable is not at fault", "half of"),
        (fast_uhd(100), "DP-1", 600, {}, "bandwidth", "all four lanes", "half of"),
        (fast_uhd(144, 240), "DP-1", 1300, {}, "bandwidth", "not the cable", "DSC"),
        (TV_240, "HDMI-A-1", 1200, {}, "needs-dsc", "240 Hz", "HBR3"),
        (gaming(), "DVI-I-1", 340, {"driver": "evdi"}, "driver-limit", "DisplayLink", "Single-link"),
        (gaming(), "DP-1", 340, {"properties": {"PATH": "mst:DP-1-8"}}, "mst", "share", "lanes"),
        (gaming(), "DP-1", 340, {"properties": {"link-status": "Bad"}}, "bad-link", "failed", "lanes"),
        (gaming(), "Unknown-1", 165, {"placeholder": True}, "driver-limit", "booting", "--ask-kernel"),
        (PANEL, "eDP-1", 165, {"driver": "i915", "linux": "5.15"}, "driver-limit", "--yes --persist", "link"),
        (PANEL, "eDP-1", 165, {"driver": "i915", "linux": "6.12"}, "bandwidth", "--ask-kernel", "Older"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)  # fmt: skip
def test_one_cause_with_advice_that_is_possible(
    data, connector, mhz, fields, code, words, not_words
):
    findings = found(data, connector, up_to(mhz), **fields)
    assert causes(findings) == [code]
    assert words in said(findings[code]) and not_words not in said(findings[code])


def test_two_losses_may_have_two_causes_and_the_first_step_comes_first():
    findings = found(fast_uhd(100, 144), keep=up_to(600))
    assert causes(findings) == ["bandwidth", "needs-dsc"]
    assert [findings[code].basis for code in ("rate-dropped", "bandwidth")] == [
        "observed",
        "inferred",
    ]
    assert sum("--ask-kernel" in said(one) for one in findings.values()) == 1


def test_the_pis_odd_timing_is_made_even():
    findings = found(ODD, "HDMI-A-1", up_to(0), driver="vc4", asked=True)
    assert findings["all-dropped"][:1] == ("problem",) and "not-probed" not in findings
    flag, line = findings["driver-limit"].edit
    (mode,) = summarize(decode(edit.retime_mode(ODD, line))).modes
    assert (flag, across(mode), round(mode.refresh_hz, 1)) == (
        "--retime",
        (1280, 1370, 1414, 1560),
        60,
    )


def test_an_empty_list_is_a_refusal_only_once_the_kernel_has_looked():
    assert found(gaming(), keep=up_to(0))["all-dropped"].basis == "inferred"
    assert "all-dropped" not in (unprobed := found(gaming(), keep=up_to(0), unprobed=True))
    assert "not-probed" in unprobed


def refusing(data, word, width, hz, detail=""):
    return (Rejection(timing=mode_of(data, width, hz), word=word, detail=detail),)


def test_the_kernels_reason_replaces_a_guess_and_keeps_advice_that_agrees():
    def reason(word):
        rejections = refusing(TV_2_0, word, 3840, 60)
        findings = found(TV_2_0, "HDMI-A-1", up_to(340), rejections=rejections, **PI_4)
        assert (
            causes(findings) == ["kernel-reason"] and findings["kernel-reason"].basis == "observed"
        )
        return said(findings["kernel-reason"])

    assert "pixel clock is higher" in reason("CLOCK_HIGH") and "4kp60" in reason("CLOCK_HIGH")
    assert "larger than" in reason("VIRTUAL_X") and "4kp60" not in reason("VIRTUAL_X")
    assert "is NEW_WORD." in reason("NEW_WORD")


def test_a_kernel_that_gave_no_reason_is_not_to_be_asked_again():
    assert "--ask-kernel" not in said(found(gaming(), keep=up_to(340), asked=True)["bandwidth"])


def test_nvidias_stand_in_is_not_healthy_but_its_other_edids_are():
    assert list(found(STAND_IN, driver="nvidia")) == ["stand-in-edid"]
    assert "all-kept" in found(edid(vendor="NVD", product=0), driver="nvidia")


@pytest.mark.parametrize("connector", ["DSI-1", "DPI-1", "SPI-1", "Virtual-1", "Composite-1"])
def test_some_connectors_need_no_edid(connector):
    findings = found(b"", connector, sizes=("800x480",))
    assert {one.level for one in findings.values()} == {"ok"} and "fixed-modes" in findings


@pytest.mark.parametrize("connector", ["HDMI-A-1", "DP-1"])
def test_amdgpu_wants_the_freesync_block(connector):
    def vrr(data, driver):
        return found(data, connector, properties={"vrr_capable": "0"}, driver=driver)

    finding = vrr(TV_2_1, "amdgpu")["no-freesync-block"]
    assert (finding.basis, finding.edit) == ("reported", ("--vrr", "48-120"))
    assert "no-freesync-block" not in vrr(edit.set_vrr(TV_2_1, 48, 120), "amdgpu") | vrr(
        TV_2_1, "i915"
    )


def test_g_sync():
    data = edid(cta(data_block(3, "4b0400 01 01")))
    assert "accepted" in said(found(data, properties={"vrr_capable": "1"}, driver="nvidia")["vrr"])
    assert "only NVIDIA" in said(
        found(data, properties={"vrr_capable": "0"}, driver="amdgpu")["vrr"]
    )


def test_who_cut_the_edid():
    whole, cut = television(), television()[:256]
    assert "KVM" in said(found(whole[:384], "HDMI-A-1", driver="amdgpu")["missing-block"])
    assert "KVM" not in said(found(cut, "HDMI-A-1", driver="amdgpu")["driver-limit"])
    assert found(cut, "HDMI-1", driver="i915", origin="xrandr")["missing-block"].level == "ok"
    over_i2c = found(whole, "HDMI-A-1", driver="amdgpu", kernel_edid_size=256)
    assert edit.drop(whole, over_i2c["driver-limit"].edit[1])[126] == 3


def test_a_receiver_has_surround_sound_and_is_on_an_input_of_the_television():
    assert "receiver" in found(uhd(SURROUND, hdmi(address="2600")), "HDMI-A-1")
    for blocks in ((SURROUND, hdmi(address="2000")), (hdmi(address="1200"),)):
        assert "receiver" not in found(uhd(*blocks), "HDMI-A-1")


def test_a_vrr_range_gives_away_a_hidden_rate():
    assert "up to 120 Hz" in said(found(uhd(UHD_60, hdmi(vrr=(48, 120))), "HDMI-A-1")["slow-input"])
    assert "slow-input" not in found(TV_2_1, "HDMI-A-1")


def test_a_length_that_costs_audio():
    sound = uhd(SURROUND, hdmi(300))
    short = sound[:128] + seal(sound[128:130] + bytes([sound[130] - 1]) + sound[131:])
    assert found(short, "HDMI-A-1")["cta-length"].edit == ("--repair",)
    assert "cta-length" not in found(edit.repair(short), "HDMI-A-1")


@pytest.mark.parametrize(
    ("fields", "words", "commands"),
    [
        ({"driver": "amdgpu"}, "override set DP-1", 2),
        ({"driver": "evdi"}, "ignores EDID overrides", 0),
        ({"driver": "nvidia", "linux": "6.1.0"}, "CustomEDID", 1),
        ({"driver": "nvidia", "linux": "6.12.0"}, "override set DP-1", 2),
        ({"origin": "xrandr"}, "override set CONNECTOR", 2),
    ],
)
def test_an_override_is_advised_only_where_it_can_work(fields, words, commands):
    finding = found(gaming()[:-1] + b"\0", keep=up_to(340), **fields)["checksum"]
    assert words in said(finding) and len(finding.commands) == commands
    assert bool(finding.edit) == bool(commands)


def earlier(data, connector="DP-1", sizes=(), same=True, recent=False):
    return (Earlier(connector=connector, edid=data, sizes=sizes, same_monitor=same, recent=recent),)


@pytest.mark.parametrize(
    ("now", "before", "words"),
    [
        (gaming()[:128], earlier(gaming()), "on this port before: 2560x1440 at 165 Hz"),
        (gaming()[:128], earlier(gaming(), "DP-2"), "on DP-2"),
        (edid(), earlier(gaming(), same=False, recent=True), "A moment ago"),
        (STAND_IN, earlier(gaming(), same=False), "Fast 27"),
        (b"", earlier(gaming(), same=False), "Fast 27"),
        (edid(), earlier(gaming(), same=False), None),
        (gaming(), earlier(gaming()[:128]), None),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_better_edid_that_is_remembered(now, before, words):
    findings = found(now, earlier=before)
    assert ("was-better" in findings) == bool(words)
    if words:
        assert words in said(findings["was-better"])
        assert [code for code, one in findings.items() if one.commands] == ["was-better"]


def test_an_override_may_offer_less_on_purpose():
    override = InForce("DP-1", "DP-1:a.bin", "/lib/firmware/a.bin", True, True)
    assert "was-better" not in found(gaming()[:128], earlier=earlier(gaming()), override=override)


def test_more_modes_of_the_same_edid_need_no_pinning():
    before = earlier(gaming(), sizes=("2560x1440",) * 3)
    finding = found(gaming(), keep=up_to(340), earlier=before)["was-better"]
    assert "kept more" in finding.message and not finding.commands

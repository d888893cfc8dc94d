"""`explain`, through the real daemon, over a fake card."""

import json
import re
import shlex
from typing import get_args

import pytest

from edidd._advice.finding import Code
from tests.harness.card import hdr_metadata
from tests.harness.desk import REPOSITORY
from tests.harness.edids import (
    cta,
    data_block,
    displayid,
    edid,
    section_block,
    television,
    text,
    timing,
)

from .monitors import gaming, mode_of, up_to, with_wrong_inner_checksum


@pytest.fixture
def explain(desk, gpus):
    """Starts the daemon, and gives the findings by their codes."""

    def run(query="DP-1"):
        desk.start(gpus)
        run.json = json.loads(desk.ctl("explain", query, "--json", **gpus.environment))
        run.text = desk.ctl("explain", query, COLUMNS="", **gpus.environment)
        return {finding["code"]: finding["message"] for finding in run.json["findings"]}

    return run


def kept(document):
    return {(mode["width"], round(mode["refresh_hz"])): mode["kept"] for mode in document["modes"]}


def test_a_faster_mode_is_there_for_the_asking(card, explain):
    card.plug("DP-1", gaming(), current=mode_of(gaming(), 2560, 60))
    found = explain()
    assert list(found) == ["faster-mode", "all-kept", "vrr", "hdr", "unknowns"]
    assert "2560x1440 at 60 Hz, but 165 Hz" in found["faster-mode"]
    assert (explain.json["connector"], explain.json["current_mode"]["width"]) == ("DP-1", 2560)
    assert len(explain.text.splitlines()) == 5
    assert card.calls[0] == "drop_master" and "probe" not in card.calls


def test_a_mode_below_native(card, explain):
    card.plug("DP-1", gaming(), current=mode_of(gaming(), 1920, 60))
    found = explain()
    assert "1920x1080" in found["current-mode"] and "2560x1440 at 165 Hz" in found["below-native"]


def test_dropped_rates_behind_an_adapter_on_a_dock(desk, gpus, card, explain):
    parent = card.set("HDMI-A-1")
    properties = {"subconnector": "HDMI", "PATH": f"mst:{parent}-8".encode(), "link-status": "Bad"}
    card.plug("DP-1", gaming(), keep=up_to(340), properties=properties)
    found = explain()
    assert list(found)[:5] == ["rate-dropped", "bad-link", "adapter", "mst", "output-off"]
    assert "165 and 144 Hz" in found["rate-dropped"] and "[observed]" in explain.text
    assert kept(explain.json) == {
        (2560, 165): False,
        (2560, 144): False,
        (2560, 60): True,
        (1920, 60): True,
    }
    assert explain.json["modes"][-1]["gbps"] == 3.564
    assert re.search(r"2560x1440 @ 144 Hz +dropped +2\.0 .* HBR2\*", explain.text)
    assert "mst:HDMI-A-1-8" in explain.text and "mst:HDMI-A-1-8" in desk.ctl(
        "show", **gpus.environment
    )


def test_bandwidth_is_not_blamed_when_a_heavier_mode_was_kept(card, explain):
    data = edid(descriptors=[timing(2560, 1440), timing(1920, 1080, 144)])
    card.plug("DP-1", data, keep=lambda mode: mode.width < 2560)
    found = explain()
    assert "driver-refusal" in found and "bandwidth" not in found


def test_a_mode_that_could_be_sent_as_420_does_not_clear_the_link(card, explain):
    extension = cta(data_block(2, "5f10"), data_block(0x10F, "01"))
    data = edid(extension, descriptors=[timing(3840, 2160, 30, mm=(1210, 680))], cm=(121, 68))
    card.plug("DP-1", data, keep=up_to(165))
    assert "bandwidth" in explain()


def test_without_the_card_only_missing_sizes_are_known(gpus, explain):
    gpus.plug("DP-1", gaming(), modes="1920x1080")
    found = explain()
    assert next(iter(found)) == "native-dropped" and "/dev/dri/card0" in found["current-unknown"]
    assert kept(explain.json) == {
        (2560, 165): False,
        (2560, 144): False,
        (2560, 60): False,
        (1920, 60): None,
    }
    assert explain.json["current_mode"] is None and "not known" in found["vrr"]


def test_a_sleeping_card_is_left_asleep(card, explain):
    card.plug("DP-1", gaming())
    card.sleep()
    found = explain()
    assert "asleep" in found["current-unknown"] and card.calls == []
    assert "165 Hz" in found["faster-mode"] and "all-kept" not in found


def test_a_television_without_hdmi_2_1_fits_a_screen(card, explain):
    card.plug("HDMI-A-1", television(), keep=lambda mode: mode.refresh_hz < 144)
    assert "3840x2160 at 144 Hz needs HDMI 2.1" in explain("lounge")["needs-frl"]
    assert "as 4:2:0" in explain.text and "with DSC" in explain.text
    assert len(explain.text.splitlines()) <= 24


def test_an_input_that_is_held_back(card, explain):
    hdmi_1_4 = cta(
        data_block(2, "5f10"), data_block(3, "030c00 1000 00 3c"), data_block(0x10E, "61")
    )
    data = edid(hdmi_1_4, descriptors=[timing(3840, 2160, 30, mm=(1210, 680))], cm=(121, 68))
    card.plug("HDMI-A-1", data, keep=up_to(300))
    found = explain("HDMI-A-1")
    assert "only as YCbCr 4:2:0" in found["needs-ycbcr420"] and "300 MHz" in found["slow-input"]
    assert "only as 4:2:0" in explain.text


def test_a_mode_beyond_the_inputs_own_limit(card, explain):
    card.plug("HDMI-A-1", gaming(cta(data_block(3, "030c00 1000 00 3c"))), keep=up_to(300))
    assert "limit of 300 MHz" in explain("HDMI-A-1")["beyond-input-limit"]


@pytest.mark.parametrize(
    ("properties", "enabled", "vrr", "hdr"),
    [
        ({}, 0, "driver has no VRR", "driver has no HDR"),
        ({"vrr_capable": 0, "HDR_OUTPUT_METADATA": b""}, 0, "not accepted", "but off"),
        ({"vrr_capable": 1, "HDR_OUTPUT_METADATA": hdr_metadata(0)}, 0, "but off", "but off"),
        ({"vrr_capable": 1, "HDR_OUTPUT_METADATA": hdr_metadata(2)}, 1, "switched on", "on (PQ)"),
    ],
)
def test_vrr_and_hdr(card, explain, properties, enabled, vrr, hdr):
    current = mode_of(television(), 3840, 144)
    card.plug("DP-1", television(), current=current, properties=properties,
              crtc_properties={"VRR_ENABLED": enabled})  # fmt: skip
    found = explain()
    assert vrr in found["vrr"] and hdr in found["hdr"]


HDR_IN_DISPLAYID = displayid(section_block(0x81, data_block(0x106, "0d01 8060 10")))
FREESYNC_ONLY = edid(
    cta(data_block(3, "1a0000 0101 3090 00")), descriptors=[timing(hz=144), text(0xFC, "A")]
)


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (with_wrong_inner_checksum(gaming()), "displayid-checksum"),
        (gaming()[:-1] + b"\0", "checksum"),
        (gaming(HDR_IN_DISPLAYID), "hdr-in-displayid"),
        (FREESYNC_ONLY, "vrr"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_edit_that_it_gives_cures_the_finding(desk, card, explain, data, code):
    card.plug("DP-1", data, keep=up_to(400), properties={"vrr_capable": 0})
    found = explain()
    assert "bandwidth" not in found or "checksum" not in code
    desk.run(*shlex.split(re.search(r"edidctl edit .* -o edited.bin", found[code])[0]))
    desk.daemon.stop()
    card.plug(
        "DP-1",
        (desk.folder / "edited.bin").read_bytes(),
        keep=up_to(400),
        properties={"vrr_capable": 0},
    )
    assert "edidctl edit" not in explain().get(code, "")


def test_a_missing_block(gpus, explain):
    gpus.plug("DP-1", gaming()[:128], modes="2560x1440")
    assert "1 of its 2 EDID blocks" in explain()["missing-block"]


def test_an_edid_that_only_i2c_gave(gpus, explain):
    gpus.add_i2c("DP-1", 5, gaming())
    gpus.plug("DP-1", b"", modes="1024x768")
    found = explain()
    assert "the kernel has none" in found["kernel-edid"] and "bandwidth" not in found


def test_no_edid(gpus, explain):
    gpus.plug("DP-1", b"", modes="1024x768")
    assert "no-edid" in explain() and "HDMI" not in explain.text


def test_an_override_that_cannot_work(gpus, explain):
    parameter = gpus.root / "sys/module/drm/parameters/edid_firmware"
    parameter.parent.mkdir(parents=True)
    parameter.write_text("DP-1:edid/none\x1b.bin\n")
    gpus.plug("DP-1", gaming(), modes="2560x1440")
    assert "DP-1:edid/none" in explain()["override-unused"] and "\x1b" not in explain.text


def test_a_file_gives_the_links_alone_and_needs_no_daemon(desk):
    (desk.folder / "tv").write_bytes(television())
    document = json.loads(desk.ctl("explain", "tv", "--json"))
    assert (document["connector"], document["findings"]) == (None, [])
    assert set(kept(document).values()) == {None}
    shown = desk.ctl("explain", "tv")
    assert "UHBR10" in shown and "KERNEL" not in shown


def test_every_code_is_documented():
    page = (REPOSITORY / "docs/reference/findings.md").read_text()
    assert [code for code in get_args(Code) if f"`{code}`" not in page] == []

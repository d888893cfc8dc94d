"""A report explains as its machine did, and the daemon's memory reaches `explain`."""

import json
import re
from pathlib import Path

import pytest

from tests.harness.edids import edid, television

from .monitors import gaming, mode_of, up_to

# Written by release 1.1.0 on the machine that `furnish` makes.
RELEASED = Path(__file__).with_name("report-1.1.0.txt")


def furnish(gpus, card):
    properties = {"vrr_capable": 1, "subconnector": "HDMI", "link-status": "Good"}
    card.plug("DP-1", gaming(number=0x4C303431), keep=up_to(340), properties=properties,
              current=mode_of(gaming(), 1920, 60), crtc_properties={"VRR_ENABLED": 0})  # fmt: skip
    card.plug("HDMI-A-1", television(), keep=up_to(600), properties={"link-status": "Bad"})
    gpus.add_i2c("eDP-1", 5, edid(serial="CFV9N91"))
    card.set("eDP-1")
    gpus.plug("eDP-1", b"", modes="1024x768")


def findings(output):
    return {one["connector"]: one["findings"] for one in map(json.loads, output.splitlines())}


def test_reports_of_this_release_and_the_last_replay(desk, gpus, card):
    furnish(gpus, card)
    desk.start(gpus)
    live = findings(desk.ctl("explain", "--json", **gpus.environment))
    report = desk.ctl("doctor", "--report", **gpus.environment)
    desk.daemon.stop()
    assert len(live) == 3 and "i2c bus /dev/i2c-5" in report
    quoted = "".join(f"> {line}\r\n" for line in report.splitlines())
    for text in (report, quoted, RELEASED.read_text()):
        assert findings(desk.ctl("explain", "--json", "-", input=text)) == live


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format 1:", "format 2:", "newer edidd"),
        ('"origin": "simulated"', '"origin": 5', "damaged"),
    ],
)
def test_a_report_that_cannot_be_replayed_says_why(desk, old, new, words):
    desk.plug("DP-1", gaming())
    desk.start()
    report = desk.ctl("doctor", "--report").replace(old, new)
    assert words in desk.run("edidctl", "explain", "-", input=report, status=2).stderr


def test_the_edid_from_before_a_switch_cut_it_can_be_pinned(desk, gpus):
    whole = gaming(number=0x4C303431)
    gpus.plug("DP-1", whole, modes="2560x1440\n" * 3)
    desk.start(gpus)
    assert (
        "no better"
        in desk.run("edidctl", "explain", "--dump-earlier", status=1, **gpus.environment).stderr
    )
    gpus.plug("DP-1", whole[:128], modes="2560x1440")
    desk.wait("MonitorChanged")
    live = findings(desk.ctl("explain", "--json", **gpus.environment))
    (message,) = (one["message"] for one in live["DP-1"] if one["code"] == "was-better")
    desk.run(
        "sh", "-c", re.search(r"edidctl explain .* >earlier.bin", message)[0], **gpus.environment
    )
    assert (desk.folder / "earlier.bin").read_bytes() == whole
    report = desk.ctl("doctor", "--report", **gpus.environment)
    assert findings(desk.ctl("explain", "--json", "-", input=report)) == live
    kept = desk.ctl("explain", "--dump-earlier", "-", input=report.encode(), text=False)
    assert kept[12:16] == bytes(4) and kept[128:] == whole[128:]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["--driver", "vc4"], "is for a file"), (["--ask-kernel", "-"], "not for a file")],
)
def test_flags_that_do_not_fit_the_source(desk, arguments, words):
    assert words in desk.run("edidctl", "explain", *arguments, input="", status=2).stderr

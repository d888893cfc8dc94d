import json
import os
import subprocess

import pytest

from edidd import __version__
from edidd._advice.checkup import check_machine
from edidd._edid.decoder.redact import redact
from edidd._machine.snapshots.snapshot import Host
from tests.harness.edids import edid, television

from .monitors import gaming, up_to, with_wrong_inner_checksum


def doctor(desk, gpus, status=1):
    return " ".join(desk.ctl("doctor", status=status, **gpus.environment).split())


def test_no_daemon_and_no_device(desk, no_gpus):
    said = doctor(desk, no_gpus, status=3)
    assert "daemon is not running" in said and "No DRM device" in said


def test_nvidia_without_modeset(desk, no_gpus):
    no_gpus.add_card("card0", ["Unknown-1"], driver="simple-framebuffer")
    no_gpus.add_card("card1", driver="nvidia")
    desk.start(no_gpus)
    said = doctor(desk, no_gpus)
    assert "nvidia-drm.modeset=1" in said and "Only the boot framebuffer" in said


@pytest.mark.parametrize(
    ("number", "node", "advice"),
    [
        (None, None, "links to no i2c bus"),
        (987, None, "modprobe i2c-dev"),
        (5, b"", "no access to /dev/i2c-5"),
    ],
)
def test_no_edid(desk, gpus, number, node, advice):
    if number:
        gpus.add_i2c("DP-1", number, node)
    gpus.plug("DP-1", b"")
    desk.start(gpus)
    said = doctor(desk, gpus)
    assert "DP-1: connected, with no EDID" in said and advice in said


def test_a_change_that_no_event_announced(desk, gpus):
    desk.start(gpus).wait_until_idle()
    gpus.write("DP-1", status="connected", edid=edid())
    assert "Run `edidctl rescan`" in doctor(desk, gpus)


@pytest.mark.parametrize("present", [True, False])
def test_no_udev(present):
    host = Host(options=(), has_nvidia=False, has_udev=present, override_faults=(), buses={})
    assert ("udev" in [one.code for one in check_machine(host, [], None)]) != present


@pytest.mark.parametrize(
    ("driver", "connector"), [("vc4-drm", "DSI-1"), ("ast", "VGA-1"), ("evdi", "DVI-I-1")]
)
def test_what_has_no_edid_by_design_is_fine(desk, no_gpus, driver, connector):
    no_gpus.add_card("card0", [connector], driver=driver)
    no_gpus.add_card("card1", driver="nvidia")  # which is wired to no port
    no_gpus.plug(connector, b"", modes="800x480")
    desk.start(no_gpus)
    found = findings(desk, no_gpus)
    assert (found["connector"]["level"], found["driver"]["level"]) == ("ok", "note")


def findings(desk, gpus):
    result = subprocess.run(["edidctl", "doctor", "--json"], env=desk.environment | gpus.environment,
                            capture_output=True, check=False, timeout=60)  # fmt: skip
    return {one["code"]: one for one in json.loads(result.stdout)["findings"]}


@pytest.mark.parametrize(
    ("data", "top_mhz", "code", "level"),
    [
        (gaming(), 165, "native-dropped", "problem"),
        (gaming(), 340, "rate-dropped", "note"),
        (gaming()[:128], 600, "missing-block", "problem"),
        (with_wrong_inner_checksum(gaming()), 340, "displayid-checksum", "problem"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_costs_modes_points_to_explain(desk, gpus, card, data, top_mhz, code, level):
    card.plug("DP-1", data, keep=up_to(top_mhz))
    desk.start(gpus)
    found = findings(desk, gpus)[code]
    assert found["level"] == level and "edidctl explain DP-1" in found["message"]


def test_a_healthy_desk_and_then_a_link_that_drops_its_mode(desk):
    desk.plug("DP-1", gaming())
    desk.start()
    assert "problem" not in desk.ctl("doctor")
    (desk.monitors / "DP-1.modes").write_text("1920x1080\n")
    desk.wait("MonitorChanged")
    assert "dropped its native mode" in desk.ctl("doctor", status=1)


def test_a_history_that_cannot_be_saved(desk):
    (desk.folder / "state").touch()
    desk.start()
    assert "Cannot save the history" in desk.ctl("doctor", status=1)


@pytest.mark.parametrize("with_daemon", [True, False])
def test_the_report_has_the_edids_but_no_serial(desk, gpus, card, with_daemon):
    twins = [edid(number=0x4C303430 + n, serial=f"CFV9N9{n}") for n in (1, 2)]
    card.plug("DP-1", twins[0], properties={"link-status": "Bad"})
    card.plug("eDP-1", twins[1])
    card.plug("HDMI-A-1", television())
    if with_daemon:
        desk.start(gpus)
    report = desk.ctl("doctor", "--report", **gpus.environment)
    for wanted in (__version__, os.uname().release, "i915", "link_good: False", "3840x2160 at 144"):
        assert wanted in report
    for secret in ("CFV9N9", b"CFV9N9".hex(" "), "4C30343", "34 30 4c"):
        assert secret not in report
    decoded = desk.ctl("decode", "--json", "-", input=report).splitlines()
    assert [json.loads(line)["edid"] for line in decoded] == [
        redact(data).hex() for data in (twins[0], television(), twins[1])
    ]


def test_the_report_reads_each_card_once(desk, gpus, card):
    card.plug("DP-1", gaming())
    desk.start(gpus)
    assert "Kernel modes with rates" in desk.ctl("doctor", "--report", **gpus.environment)
    assert card.calls.count("drop_master") == 1

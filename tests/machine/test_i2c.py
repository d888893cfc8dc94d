"""DDC, through umockdev's ioctl emulation."""

import fcntl
import sys

import pytest

from tests.harness.desk import CONNECTOR, REPOSITORY
from tests.harness.edids import cta, edid, television
from tests.harness.waiting import wait_for

TV = television()


def start_with(desk, gpus, kernel=b"", config=""):
    """The source and the bytes that the daemon starts with."""
    gpus.write("DP-1", status="connected", edid=kernel)
    desk.start(gpus, config)
    return desk.get("DP-1", "Source"), desk.get("DP-1", "Edid")


@pytest.mark.parametrize("data", [edid(), edid(cta()), TV], ids=["1", "2", "4"])
def test_blocks(desk, gpus, data):
    gpus.add_i2c("DP-1", 5, data)
    assert start_with(desk, gpus) == ("i2c", data)
    wanted = [[[0x50, 0]], [[0x50, 128]], [[0x30, 1], [0x50, 0]], [[0x30, 1], [0x50, 128]]]
    assert gpus.transfers(5) == wanted[: len(data) // 128]
    assert not any("i2c-5" in path for path in desk.daemon.open_files())


@pytest.mark.parametrize(
    ("faults", "size", "transfers"),
    [(["EIO", "EIO", "noise", "noise"], 512, 8), (["ENXIO"], 0, 1), (["EIO"] * 5, 0, 5),
     (["noise"] * 4, 0, 4), ([None, None, "ENXIO"], 256, 3)],
)  # fmt: skip
def test_naks_and_noise(desk, gpus, faults, size, transfers):
    gpus.add_i2c("DP-1", 5, TV, faults=faults)
    gpus.write("DP-1", status="connected")
    reader = "from edidd._machine.sources.i2c import *; print(read_edid('i2c-5').hex())"
    result = desk.run(sys.executable, "-c", reader, PYTHONPATH=str(REPOSITORY), **gpus.environment)
    assert (result.stdout.strip(), len(gpus.transfers(5))) == (TV[:size].hex(), transfers)


def test_a_checksum_that_is_always_wrong_is_the_monitors_own(desk, gpus):
    gpus.add_i2c("DP-1", 5, bad := edid()[:-1] + b"\0")
    assert start_with(desk, gpus) == ("i2c", bad)


@pytest.mark.parametrize(
    ("mode", "kernel", "wanted"),
    [("fallback", TV[:256], ("i2c", TV)), ("fallback", edid(), ("sysfs", edid())),
     ("always", edid(), ("i2c", TV)), ("off", b"", ("none", b""))],
    ids=["short", "sound", "always", "off"],
)  # fmt: skip
def test_modes(desk, gpus, mode, kernel, wanted):
    gpus.add_i2c("DP-1", 5, TV)
    assert start_with(desk, gpus, kernel, f'i2c = "{mode}"') == wanted
    assert bool(gpus.transfers(5)) == (wanted[0] == "i2c")


def test_events_do_not_flip_between_the_sources_but_a_swap_is_seen(desk, gpus):
    gpus.add_i2c("DP-1", 5, TV)
    desk.start(gpus)
    gpus.plug("DP-1", b"")
    desk.wait("MonitorAdded")
    gpus.event()
    desk.daemon.wait_until_idle()
    desk.call("Rescan")
    assert (len(desk.monitor_events()), len(gpus.transfers(5))) == (1, 8)
    gpus.ask("answer_with", "/dev/i2c-5", edid().hex())
    gpus.event()
    assert desk.wait("MonitorAdded", 2)[1]["Label"] == "Desk 24"


def test_the_aux_channel_goes_before_the_ddc_link(desk, gpus):
    gpus.add_i2c("DP-1", 5, TV)
    gpus.add_i2c("DP-1", 6, edid(), link="child")
    assert (start_with(desk, gpus), gpus.transfers(5)) == (("i2c", edid()), [])


def test_a_passive_adapter_answers_on_the_ddc_link(desk, gpus):
    gpus.add_i2c("DP-1", 5, TV, adapter="AMDGPU DM i2c hw bus 0")
    gpus.add_i2c("DP-1", 6, b"", link="child", adapter="AMDGPU DM aux hw bus 0")
    assert start_with(desk, gpus) == ("i2c", TV)
    desk.call("Rescan")
    assert desk.get("DP-1", "I2cBus", CONNECTOR) == "/dev/i2c-5"


@pytest.mark.parametrize(
    "options",
    [{"link": None}, {"adapter": "SMBus I801 adapter at f040"}, {"adapter": "AMDGPU SMU 0"}, {}],
)
def test_buses_that_are_never_touched(desk, gpus, options):
    gpus.add_i2c("DP-1", 5, TV, **options)
    if not options:
        (gpus.folder("card0") / "device/power/runtime_status").write_text("suspended\n")
    assert (start_with(desk, gpus), gpus.transfers(5)) == (("none", b""), [])


def test_ddcutils_lock_is_respected(desk, gpus):
    gpus.add_i2c("DP-1", 5, TV)
    with open(gpus.root / "dev/i2c-5") as node:
        fcntl.flock(node, fcntl.LOCK_EX)
        assert (start_with(desk, gpus), gpus.transfers(5)) == (("none", b""), [])
    wait_for(lambda: desk.ids() == {"DP-1": "GSM-C0C8-00000001"})


def test_a_missing_node_is_one_log_line(desk, gpus):
    gpus.add_i2c("DP-1", 987, None)
    start_with(desk, gpus)
    desk.daemon.wait_until_idle()
    assert desk.daemon.log.count("i2c-dev module") == 1


@pytest.mark.parametrize("kernel", [b"", TV[:256]], ids=["none", "cut"])
@pytest.mark.parametrize(
    ("parameter", "asked"),
    [("DP-1:a.bin", False), ("all.bin", False), ("DP-2:a.bin", True), ("DP-1:edid/edidd/none,all.bin", True)],
)  # fmt: skip
def test_the_fallback_does_not_look_behind_an_override(desk, gpus, kernel, parameter, asked):
    (folder := gpus.root / "sys/module/drm/parameters").mkdir(parents=True)
    (folder / "edid_firmware").write_text(parameter)
    gpus.add_i2c("DP-1", 5, TV)
    assert start_with(desk, gpus, kernel)[1] == (TV if asked else kernel)

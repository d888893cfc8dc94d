"""The reader of DRM state, on a fake card. The virtual machine tries it on real ones."""

import json
import sys
from dataclasses import asdict, replace

import pytest

import edidd
from edidd._edid.decoder.timings.named import dmt, vic
from edidd._edid.decoder.timings.timing import make_timing
from edidd._edid.modes.keeping import kept_as, verdict
from tests.harness.card import FakeCard, hdr_metadata
from tests.harness.desk import REPOSITORY
from tests.harness.edids import cta, data_block, edid, patch

READ = """
import dataclasses, json
from edidd._machine.card.reader import CardError, read_card
try:
    print(json.dumps(read_card("card0"), default=dataclasses.asdict))
except CardError as error:
    print(json.dumps(str(error)))
"""


def read(desk, gpus):
    result = desk.run(sys.executable, "-c", READ, PYTHONPATH=str(REPOSITORY), **gpus.environment)
    return json.loads(result.stdout)


def test_modes_and_properties(desk, gpus):
    card = FakeCard(gpus)
    hub = card.set("DP-1")
    properties = {
        "vrr_capable": 1, "max bpc": 10, "Colorspace": "BT2020_RGB", "link-status": "Bad",
        "subconnector": "HDMI", "panel orientation": "Left Side Up",
        "HDR_OUTPUT_METADATA": hdr_metadata(2), "PATH": f"mst:{hub}-8-1\0".encode(),
    }  # fmt: skip
    card.set("DP-5", [vic(97), vic(5), vic(39)], vic(16), properties, {"VRR_ENABLED": 0})
    card.set("HDMI-A-1", [vic(4)], properties={"HDR_OUTPUT_METADATA": b"", "link-status": "Good"})
    state = read(desk, gpus)
    assert state["DP-5"] == {
        "name": "DP-5", "modes": [asdict(vic(97)), asdict(vic(5)), asdict(vic(39))],
        "current_mode": asdict(vic(16)), "vrr_capable": True, "vrr_enabled": False, "eotf": "pq",
        "colorspace": "BT2020_RGB", "max_bpc": 10, "link_good": False, "subconnector": "HDMI",
        "orientation": "Left Side Up", "mst_path": "mst:DP-1-8-1", "takes_hdr_metadata": True,
    }  # fmt: skip
    known = {key: value for key, value in state["HDMI-A-1"].items() if value is not None}
    assert known == {
        "name": "HDMI-A-1",
        "modes": [asdict(vic(4))],
        "link_good": True,
        "takes_hdr_metadata": True,
    }
    assert state["DP-1"]["modes"] == [] and not state["DP-1"]["takes_hdr_metadata"]
    assert card.calls[0] == "drop_master" and "probe" not in card.calls


def test_it_says_why_it_cannot_read(desk, gpus):
    assert read(desk, gpus) == "/dev/dri/card0 cannot be opened: No such file or directory"
    card = FakeCard(gpus)
    card.sleep()
    assert read(desk, gpus) == "card0 is asleep"
    assert card.calls == []


def test_the_daemon_does_not_import_it(desk):
    script = (
        "import sys, edidd._service.daemon.main, edidd._service.daemon.service; print(*sys.modules)"
    )
    modules = desk.run(sys.executable, "-c", script, PYTHONPATH=str(REPOSITORY)).stdout.split()
    assert "edidd._service.tracker" in modules and "edidd._machine.card" not in modules


@pytest.fixture
def modes():
    """1080p and 1080i at 60 Hz, 480i, and a standard timing that needs a formula."""
    data = patch(edid(cta(data_block(2, "05 06"))), {0x26: "8b00"})
    return {str(mode).partition("@")[0]: mode for mode in edidd.summarize(edidd.decode(data)).modes}


def test_sysfs_tells_only_what_was_dropped(modes):
    def is_kept(mode, sizes):
        monitor = edidd.summarize(edidd.decode(edid()))
        return verdict(mode, replace(monitor, kernel_modes=sizes)).kept

    sizes = ["1920x1080", "720x480i"]
    assert is_kept(modes["1920x1080"], sizes) is None
    assert is_kept(modes["1920x1080i"], sizes) is False
    assert is_kept(modes["1440x480i"], sizes) is None
    assert is_kept(modes["1920x1080i"], []) is None


def test_the_kernels_timing_for_a_mode(modes):
    def full_hd(clock_khz, horizontal=(88, 44, 148), vertical=(4, 5, 36)):
        return make_timing(clock_khz, (1920, *horizontal), (1080, *vertical), (True, True))

    ntsc, reduced = full_hd(148_352), full_hd(138_500, (48, 32, 80), (3, 5, 23))
    assert kept_as(modes["1920x1080"], [ntsc, vic(16), vic(5)]) == vic(16)
    assert kept_as(modes["1920x1080"], [ntsc]) == ntsc
    assert kept_as(modes["1920x1080"], [reduced, vic(31), vic(5), dmt(0x55)]) is None
    doubled = make_timing(13_500, (720, 19, 62, 57), (480, 4, 3, 15), (0, 0), interlaced=True)
    assert kept_as(modes["1440x480i"], [doubled]) == doubled
    by_cvt = make_timing(95_750, (1360, 80, 136, 216), (850, 3, 6, 24), (False, True))
    assert kept_as(modes["1360x850"], [by_cvt]) == by_cvt


def test_modes_that_the_kernel_alters_count_as_kept():
    apple = edidd.summarize(edidd.decode(patch(edid(), {0x25: 0x80}))).modes[-1]
    assert (apple.height, kept_as(apple, [dmt(0x15)])) == (870, dmt(0x15))
    broken = edidd.summarize(edidd.decode(patch(edid(), {0x3F: 0xFF}))).preferred_mode
    mended = make_timing(148_500, (1920, 88, 255, 1), (1080, 4, 5, 36), (True, True))
    assert broken.h_back < 0 and kept_as(broken, [mended]) == mended

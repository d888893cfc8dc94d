"""The reader of DRM state, on a fake card. The virtual machine tries it on real ones."""

import json
import sys
from dataclasses import asdict

from edidd._edid.decoder.timings.named import vic
from tests.harness.card import FakeCard, hdr_metadata
from tests.harness.desk import REPOSITORY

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

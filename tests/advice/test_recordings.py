"""Recordings of real machines, which are not part of the project."""

import json

import pytest

from edidd._advice.checkup import check_machine
from edidd._advice.explanation import explain
from edidd._advice.situation import Situation
from edidd._edid.connector_names import connector_type, is_builtin
from edidd._machine import sysfs
from edidd._machine.snapshots import live
from edidd._machine.snapshots.dump import read_dump
from edidd._machine.sources import devices
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid

MACHINES = REPOSITORY.parent / "shared/machines"
SERVERS = ("ast", "mgag200")
pytestmark = pytest.mark.skipif(not MACHINES.is_dir(), reason="the recordings are not here")


def test_every_public_report(desk):
    desk.run(MACHINES / "check", MACHINES / "reports.jsonl")


def test_every_dump_is_explained():
    for path in (MACHINES / "dumps").iterdir():
        snapshots = read_dump(path.read_bytes())
        codes = [{one.code for one in explain(Situation(taken))} for taken in snapshots]
        assert codes and all(some & {"all-kept", "native-dropped"} for some in codes), path.name


def grow(root, tree):
    """The tree in sysfs's form. A port is connected if it is built in or cannot be unplugged."""
    for path, device in tree["devices"].items():
        (folder := root / path.lstrip("/")).mkdir(parents=True, exist_ok=True)
        if driver := device.get("driver"):
            (folder / "driver").symlink_to(driver)
        if (kind := device["subsystem"]) not in ("drm", "backlight"):
            continue
        (root / kind).mkdir(exist_ok=True)
        (root / kind / folder.name).symlink_to(folder)
        (folder / "device").symlink_to(folder.parents[folder.parent.name == kind])
        if kind == "drm" and (name := folder.name.partition("-")[2]):
            is_server = tree["devices"][path.rpartition("/drm/")[0]].get("driver") in SERVERS
            is_fixed = is_builtin(name) or connector_type(name) == "Virtual" or is_server
            status = device.get("attributes", {}).get(
                "status", "connected" if is_fixed else "disconnected"
            )
            (folder / "status").write_text(status)
            (folder / "edid").write_bytes(edid() * (connector_type(name) in ("eDP", "LVDS")))


def test_no_tree_gives_a_false_alarm(tmp_path, monkeypatch):
    for tree in map(json.loads, (MACHINES / "trees.jsonl").read_text().splitlines()):
        grow(root := tmp_path / tree["name"], tree)
        monkeypatch.setattr(sysfs, "DRM", str(root / "drm"))
        monkeypatch.setattr(devices, "_BACKLIGHTS", str(root / "backlight"))
        readings = live.read_connectors()
        findings = check_machine(live.read_host(), readings, None)
        alarms = [one for one in findings if one.level == "problem" and one.code != "udev"]
        assert readings and alarms == [], tree["name"]
        if "backlight" in tree:
            lit = (one.connector for one in readings if one.connector.status == "connected")
            assert [one.backlight for one in lit] == [tree["backlight"]]

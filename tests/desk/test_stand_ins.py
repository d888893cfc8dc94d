"""Hyprland and niri need a GPU, so stand-ins give the answers that their sources define."""

import json

import pytest

from tests.harness.display_servers import stand_in
from tests.harness.exports import saved

NAMES = "DP-1", "eDP-1", "HDMI-A-1"


def hyprctl(desk, *, dialect, inverted):
    def monitor(number, x, *, off=False, transform=0, mirror="none"):
        return {
            "id": number, "name": NAMES[number], "description": "", "width": 1920, "height": 1080,
            "refreshRate": 60.0, "x": x, "y": 0, "scale": 1.0, "transform": transform, "vrr": False,
            "disabled": off != inverted, "mirrorOf": mirror, "availableModes": ["1920x1080@60.00Hz"],
        }  # fmt: skip

    every = [monitor(0, 7, transform=1), monitor(1, 0, off=True), monitor(2, 7, mirror="0")]
    (desk.folder / "hyprctl").write_text(f"""#!/bin/sh
case "$*" in
"-j monitors all") echo '{json.dumps(every)}' ;;
"-j monitors") echo '{json.dumps(every[:1])}' ;;
"{dialect} "*) echo "${{ANSWER:-ok}}" ;;
*) echo unknown request ;;
esac""")
    (desk.folder / "hyprctl").chmod(0o755)
    desk.environment["HYPRLAND_INSTANCE_SIGNATURE"] = "x"


@pytest.mark.parametrize(
    ("dialect", "inverted", "words"),
    [
        ("eval", True, ['"7x0", scale = 1, transform = 1', 'mirror = "DP-1"', "disabled = true"]),
        ("keyword", False, ["7x0, 1, transform, 1", "mirror, DP-1", "eDP-1, disable"]),
    ],
)
def test_hyprland(office, dialect, inverted, words):
    hyprctl(office, dialect=dialect, inverted=inverted)
    office.ctl("desk", "save", "d")
    commands = json.loads(office.ctl("desk", "apply", "--json"))["commands"]
    for command, part in zip(commands, words, strict=True):
        assert command.startswith(f"hyprctl {dialect}") and part in command
    result = office.run("edidctl", "desk", "apply", status=1, ANSWER="invalid scale")
    assert "hyprctl: " + ("invalid scale" if dialect == "keyword" else "unknown") in result.stderr


def test_niri(office):
    modes = [{"width": 1920, "height": 1080, "refresh_rate": 60000, "is_preferred": True}]
    logical = {"x": -10, "y": 0, "width": 720, "height": 1280, "scale": 1.5, "transform": "270"}
    off = {"modes": modes, "current_mode": None, "vrr_enabled": False, "logical": None}
    outputs = {name: {"name": name, **off} for name in NAMES}
    outputs["DP-1"] |= {"current_mode": 0, "vrr_enabled": True, "logical": logical}
    stand_in(office, "niri", json.dumps(outputs))
    office.environment |= {"NIRI_SOCKET": "x", "SWAYSOCK": "/left/over"}
    office.ctl("desk", "save", "d")
    assert saved(office, "d")[0]["vrr"] is True
    assert office.ctl("desk", "apply", "--dry-run").replace("niri msg output ", "").splitlines() == [
        "DP-1 mode 1920x1080@60.000", "DP-1 scale 1.5", "DP-1 transform 270",
        "DP-1 position set -- -10 0", "DP-1 on", "HDMI-A-1 off", "eDP-1 off",
    ]  # fmt: skip

    stand_in(office, "niri", '{"DP-1": 3}')
    result = office.run("edidctl", "desk", "save", status=1, SWAYSOCK="")
    assert "niri's report cannot be read" in result.stderr

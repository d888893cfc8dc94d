"""Exports, given to the real programs where Debian has them."""

import json
import re
from xml.etree import ElementTree

import pytest

from tests.harness.display_servers import AS_USER, start_x, sway_environment
from tests.harness.edids import edid, headset, television, tile, timing
from tests.harness.waiting import wait_for

HOSTILE = [
    'a"; exec b',
    "$(touch x)",
    "`touch x`",
    "a#b,c;d",
    "it's {",
    "\x1b[2J\\",
    "*?[",
    "<b>&\xe9",
]


def settings(text):
    return [line.strip() for line in text.splitlines() if not line.strip().startswith(("#", "//"))]


def test_wayland_formats(office):
    assert settings(office.ctl("export", "sway")) == [
        'output "AU Optronics 0x102D Unknown" mode 1920x1080@60.049Hz position 0 0 scale 1.25',
        'output "Dell Inc. Desk 24 CFV9N99" mode 1920x1080@60.000Hz position 1536 0 scale 1',
        'output "LG Electronics Lounge TV 0x00000001" mode 3840x2160@60.000Hz position 3456 0 scale 1',
    ]
    assert settings(office.ctl("export", "hyprland", "--fastest", "lounge", "edp-1")) == [
        "monitor = desc:LG Electronics Lounge TV 0x00000001, 3840x2160@144.000, 0x0, 1",
        "monitor = desc:AU Optronics 0x102D, 1920x1080@60.049, 3840x0, 1.25",
    ]
    assert settings(office.ctl("export", "niri", "DP-1")) == [
        'output "Dell Inc. Desk 24 CFV9N99" {', 'mode "1920x1080@60.000"', "scale 1.0",
        "position x=0 y=0", "}",
    ]  # fmt: skip


def test_names_that_differ_between_programs(desk):
    desk.plug("DP-1", edid(vendor="QQZ", name="A,B"))
    desk.plug("DP-2", edid(name="Twin"))
    desk.plug("DP-3", edid(name="Twin"))
    desk.plug("DP-4", edid(name="Prefix"))
    desk.plug("DP-5", edid(name="Prefix 2"))
    desk.plug("DP-6", headset())
    desk.start()
    assert re.findall(r"= (.*?),", desk.ctl("export", "hyprland")) == [
        "desc:QQZ AB", "DP-2", "DP-3", "DP-4", "desc:Dell Inc. Prefix 2",
    ]  # fmt: skip
    assert re.findall(r'output "(.*?)"', desk.ctl("export", "niri", "DP-1", "DP-2")) == [
        "PNP(QQZ) A,B Unknown", "DP-2",
    ]  # fmt: skip


def test_tiles_and_remembered_monitors(desk):
    desk.plug("DP-1", tile(1))
    desk.plug("DP-2", tile(0))
    desk.plug("DP-3", television())
    desk.start()
    desk.unplug("DP-3")
    desk.wait("MonitorRemoved")
    assert settings(desk.ctl("export", "sway")) == [
        'output "DP-2" mode 2560x2880@60.000Hz position 0 0 scale 2',
        'output "DP-1" mode 2560x2880@60.000Hz position 1280 0 scale 2',
    ]
    assert "Lounge TV 0x00000001" in desk.ctl("export", "kanshi", "--history", "lounge")


@pytest.fixture
def hostile(desk):
    for number, name in enumerate(HOSTILE):
        desk.plug(f"DP-{number + 1}", edid(name=name, serial=name))
    desk.plug("VGA-1", b"")
    desk.start()
    return desk


def test_hostile_names_stay_text(hostile):
    script = 'eval "$(edidctl export shell)"; for n in 0 1 2 3 4; do eval echo \\"\\$EDIDD_${n}_LABEL\\"; done'
    assert hostile.run("sh", "-c", script).stdout.splitlines() == HOSTILE[:5]
    assert not (hostile.folder / "x").exists()
    for line in settings(hostile.ctl("export", "hyprland")):
        assert line.count(",") == 3 and not set(line) & set("#$\\{")
    names = re.findall(r"(?m)^output (.*) \{$", hostile.ctl("export", "niri"))
    assert json.loads(names[0]) == 'Dell Inc. a"; exec b a"; exec b'  # KDL escapes as JSON does
    picture = ElementTree.fromstring(hostile.ctl("export", "svg"))
    assert HOSTILE[-1] in picture.itertext()


def test_sway_accepts_it(hostile):
    environment = sway_environment(hostile)
    (config := hostile.folder / "sway.conf").write_text(hostile.ctl("export", "sway"))
    log = hostile.run(*AS_USER, "sway", "--validate", "--debug", "-c", config, **environment).stderr
    assert re.findall(r"Config stored for output (.*) \(enabled", log) == [
        "DP-1", "DP-2", "Dell Inc. `touch x` `touch x`", "Dell Inc. a#b,c;d a#b,c;d",
        "Dell Inc. it's { it's {", "DP-6", "Dell Inc. *?[ *?[", "DP-8", "VGA-1",
    ]  # fmt: skip


def test_kanshi_applies_it_to_a_headless_sway(hostile):
    environment = sway_environment(hostile) | {"WLR_HEADLESS_OUTPUTS": "2"}
    unmatched = hostile.ctl("export", "kanshi")
    # Headless outputs have no EDID and no modes, so they match monitors that have neither.
    hostile.daemon.stop()
    for file in hostile.monitors.iterdir():
        file.unlink()
    hostile.plug("HEADLESS-1", b"")
    hostile.plug("HEADLESS-2", b"")
    hostile.start()
    config = hostile.folder / "kanshi.conf"
    config.write_text(unmatched + hostile.ctl("export", "kanshi", "HEADLESS-2", "HEADLESS-1"))

    hostile.spawn(*AS_USER, "sway", "-c", "/dev/null", **environment)
    wait_for((hostile.folder / "runtime/sway").exists, "sway")
    kanshi = hostile.spawn(
        *AS_USER, "kanshi", "-c", config, WAYLAND_DISPLAY="wayland-1", **environment
    )
    wait_for(lambda: "applied" in kanshi.log, "kanshi")
    outputs = json.loads(hostile.run("swaymsg", "-t", "get_outputs", **environment).stdout)
    assert {one["name"]: one["rect"]["x"] for one in outputs} == {
        "HEADLESS-2": 0,
        "HEADLESS-1": 1024,
    }


def test_xorg_and_xrandr_accept_it(desk):
    desk.plug("DUMMY0", edid(name='"\\#', descriptors=[timing(1600, 900, mm=(443, 249))]))
    desk.start()
    result = desk.run("edidctl", "export", "xorg")
    assert "assumed" in result.stderr and "assumed" in result.stdout
    (config := desk.folder / "xorg.conf").write_text(
        result.stdout
        + 'Section "Device"\nIdentifier "d"\nDriver "dummy"\nVideoRam 64000\nEndSection\n'
        'Section "ServerFlags"\nOption "AutoAddDevices" "off"\nOption "AutoAddGPU" "off"\nEndSection\n'
    )
    log = desk.folder / "Xorg.log"
    server, display = start_x(
        desk, "/usr/lib/xorg/Xorg", "-config", config, "-logfile", log, "-sharevts", "-novtswitch"
    )
    assert re.search(r"1600x900_60.00 +60.00\*", desk.run("xrandr", DISPLAY=display).stdout)

    desk.plug("DUMMY0", edid(descriptors=[timing(1024, 768)]))
    desk.wait("MonitorChanged")
    desk.run("sh", "-c", "edidctl export xrandr | sh", DISPLAY=display)
    assert "DUMMY0 connected primary 1024x768+0+0" in desk.run("xrandr", DISPLAY=display).stdout
    server.stop()


def test_x_output_names_are_found_by_edid(office):
    rows = "".join(f"\t\t{row}\n" for row in re.findall(".{32}", television()[:256].hex()))
    report = f"Screen 0\nDP-0 disconnected\nHDMI-0 connected 1x1+0+0\n\tEDID: \n{rows}\tkey: 1\n"
    (office.folder / "xrandr").write_text(f"#!/bin/sh\ncat <<END\n{report}END\n")
    (office.folder / "xrandr").chmod(0o755)
    result = office.run("edidctl", "export", "xrandr", "lounge", DISPLAY=":99")
    assert "--output HDMI-0 --mode 3840x2160 --rate 60.00 --pos 0x0" in result.stdout
    assert result.stderr == ""


def test_modelines_are_the_standards():
    from edidd._ctl.export.x11 import _modeline
    from edidd._decoder.timings.named import dmt, vic

    assert (
        _modeline(vic(5))
        == "74.250 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync Interlace"
    )
    assert _modeline(dmt(4)) == "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"


def test_the_picture_renders_and_is_to_scale(office):
    picture = office.ctl("export", "svg")
    _, laptop, _, tv = ElementTree.fromstring(picture).findall("{*}rect")
    assert float(tv.get("width")) / float(laptop.get("width")) == pytest.approx(
        1210 / 293, rel=0.01
    )
    assert office.run("rsvg-convert", input=picture.encode(), text=False).stdout.startswith(
        b"\x89PNG"
    )

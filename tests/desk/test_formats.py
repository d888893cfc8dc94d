"""What each format says, and which monitors it takes."""

import json
import re
from xml.etree import ElementTree

import pytest

from edidd._desk.formats.x11 import modeline
from edidd._edid.decoder.timings.named import dmt, vic
from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import stand_in
from tests.harness.edids import edid, headset, panel, tile
from tests.harness.exports import HOSTILE, monitor, settings
from tests.harness.waiting import wait_for

ONLY_THE_MONITOR = {
    "sway": [
        'output "DP-1" mode 1920x1080@60.000Hz position 0 0 scale 1 enable',
        'output "HDMI-A-1" disable', 'output "eDP-1" disable',
    ],
    "wlr-randr": [
        "wlr-randr \\", "--output DP-1 --on --mode 1920x1080@60.000Hz --pos 0,0 --scale 1 \\",
        "--output HDMI-A-1 --off \\", "--output eDP-1 --off",
    ],
    "hyprland": [
        "monitor = DP-1, 1920x1080@60.000, 0x0, 1",
        "monitor = HDMI-A-1, disable", "monitor = eDP-1, disable",
    ],
    "hyprland-lua": [
        'hl.monitor({ output = "DP-1", mode = "1920x1080@60.000", position = "0x0", scale = 1, disabled = false })',
        'hl.monitor({ output = "HDMI-A-1", disabled = true })',
        'hl.monitor({ output = "eDP-1", disabled = true })',
    ],
    "niri": [
        'output "DP-1" {', 'mode "1920x1080@60.000"', "scale 1.0", "position x=0 y=0", "}",
        'output "HDMI-A-1" {', "off", "}", 'output "eDP-1" {', "off", "}",
    ],
    "gdctl": [
        "gdctl set \\", "--logical-monitor --monitor DP-1 --mode 1920x1080@60.000 --scale 1 --primary",
    ],
    "kscreen-doctor": [
        "kscreen-doctor \\",
        "output.DP-1.enable output.DP-1.mode.1920x1080@60 output.DP-1.position.0,0 output.DP-1.scale.1 \\",
        "output.HDMI-A-1.disable \\", "output.eDP-1.disable",
    ],
    "xrandr": [
        "xrandr --dpi 96 \\", "--output DP-1 --mode 1920x1080 --rate 60.00 --pos 0x0 \\",
        "--output HDMI-1 --off \\", "--output eDP-1 --off",
    ],
}  # fmt: skip


def test_only_turns_the_others_off(office):
    for name, lines in ONLY_THE_MONITOR.items():
        assert settings(office.ctl("export", name, "DP-1", "--only", "--by", "connector")) == lines
        assert "HDMI" not in "".join(settings(office.ctl("export", name, "DP-1")))
    assert office.ctl("export", "xorg", "--only", "DP-1").count('"Enable" "false"') == 2
    for name in ("shell", "svg"):
        assert (
            "turns no monitor off"
            in office.run("edidctl", "export", name, "--only", status=2).stderr
        )


def test_a_desktops_name_leads_to_its_format(desk):
    assert "gdctl (for GNOME)" in desk.run("edidctl", "export", "gnome", status=2).stderr


def test_monitors_stand_in_the_order_of_the_queries(office):
    assert settings(office.ctl("export", "hyprland", "--fastest", "lounge", "edp-1")) == [
        "monitor = desc:LG Electronics Lounge TV 0x00000001, 3840x2160@144.000, 0x0, 1",
        "monitor = desc:AU Optronics 0x102D, 1920x1080@60.049, 3840x0, 1.25",
    ]


def test_a_kanshi_profile_names_every_output(office):
    office.plug("DP-9", headset())
    office.wait("MonitorAdded")
    setup = office.ctl("setup").strip()
    assert settings(office.ctl("export", "kanshi", "--by", "connector", "--external")) == [
        f"profile desk-{setup}-only-DP-1-HDMI-A-1 {{",
        'output "DP-1" enable mode 1920x1080@60.000Hz position 0,0 scale 1',
        'output "HDMI-A-1" enable mode 3840x2160@60.000Hz position 1920,0 scale 1',
        'output "eDP-1" disable',
        "}",
    ]
    assert office.ctl("export", "kanshi").startswith(f"profile desk-{setup} {{")


def test_external_needs_an_external_monitor(desk):
    desk.plug("eDP-1", panel("eDP-1"))
    desk.start()
    result = desk.run("edidctl", "export", "sway", "--external", "--only", status=1)
    assert (result.stdout, result.stderr) == (
        "",
        "edidctl: there is no external monitor to export\n",
    )
    assert "EDIDD_COUNT=0" in desk.ctl("export", "shell", "--external")


def test_a_query_may_fit_several_monitors_of_one_model(desk):
    desk.plug("DP-1", edid(serial="LEFT"))
    desk.plug("DP-2", edid(serial="RIGHT"))
    desk.plug("DP-3", edid(name="Desk 27", product=1))
    desk.start()
    assert re.findall(r"CONNECTOR=(.*)", desk.ctl("export", "shell", "Desk 24")) == ["DP-1", "DP-2"]
    assert "several monitors" in desk.run("edidctl", "export", "sway", "Desk", status=1).stderr

    desk.plug("DP-1", edid(serial="SPARE"))
    wait_for(lambda: "SPARE" in desk.ids()["DP-1"])
    desk.run("edidctl", "export", "sway", "--history", "Desk 24", status=1)


def test_tiles(desk):
    desk.plug("DP-1", tile(1))
    desk.plug("DP-2", tile(0))
    desk.start()
    assert settings(desk.ctl("export", "sway", "DP-1", "--only")) == [
        'output "DP-2" mode 2560x2880@60.000Hz position 0 0 scale 2 enable',
        'output "DP-1" mode 2560x2880@60.000Hz position 1280 0 scale 2 enable',
    ]
    assert settings(desk.ctl("export", "gdctl"))[1:] == [
        "--logical-monitor --monitor DP-2 --mode 5120x2880@60.000 --scale 2 --primary"
    ]


def test_a_profile_for_remembered_monitors_has_the_built_in_panel(office):
    office.unplug("HDMI-A-1")
    office.wait("MonitorRemoved")
    lines = settings(office.ctl("export", "kanshi", "--history", "lounge"))
    assert "Lounge TV 0x00000001" in lines[1]
    assert re.fullmatch(r'output ".* 0x102D .*" disable', lines[2]) and lines[3:] == ["}"]


def test_redact_leaves_no_serial(office):
    setup = office.ctl("setup").strip()
    for kind in ("kanshi", "shell"):
        export = office.ctl("export", kind, "--redact", "CFV9N99")
        assert "DP-1" in export and not re.search(f"CFV9N99|4C303432|{setup}", export)


def test_the_scales_in_the_manual(desk):
    page = (REPOSITORY / "docs/reference/layouts.md").read_text()
    rows = re.findall(r"(?m)^\| (.*) \| (\d+)x(\d+) \| (\d+) \| [\d.]+ \| ([\d.]+) \|", page)
    assert len(rows) > 3
    connectors = [f"{'eDP' if 'laptop' in row[0] else 'DP'}-{n}" for n, row in enumerate(rows)]
    for connector, (_, width, height, dpi, _) in zip(connectors, rows, strict=True):
        desk.plug(connector, monitor(int(width), int(height), int(dpi)))
    desk.start()
    scales = re.findall(r"SCALE=(.*)", desk.ctl("export", "shell", *connectors))
    assert scales == [row[-1] for row in rows]


def test_hostile_names_stay_text(hostile):
    script = 'eval "$(edidctl export shell)"; for n in 0 1 2 3 4; do eval echo \\"\\$EDIDD_${n}_LABEL\\"; done'
    assert hostile.run("sh", "-c", script).stdout.splitlines() == HOSTILE[:5]
    for line in settings(hostile.ctl("export", "hyprland")):
        assert line.count(",") == 3 and not set(line) & set("#$\\{")
    name = 'Dell Inc. a"; exec b a"; exec b'
    for kind, pattern in ("niri", r"output (.*) \{"), ("hyprland-lua", r"output = (.*), mode"):
        assert json.loads(re.search(pattern, hostile.ctl("export", kind))[1]).endswith(name)
    for program in ("wlr-randr", "gdctl", "kscreen-doctor", "xrandr"):
        arguments = stand_in(hostile, program)
        assert hostile.run("sh", input=hostile.ctl("export", program)).stderr == ""
        assert arguments() and all(re.fullmatch(r"[-\w.,@]+", word) for word in arguments())
    assert not (hostile.folder / "x").exists()
    picture = ElementTree.fromstring(hostile.ctl("export", "svg"))
    assert HOSTILE[-1] in picture.itertext()


def test_modelines_are_the_standards():
    assert (
        modeline(vic(5)) == "74.250 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync Interlace"
    )
    assert modeline(dmt(4)) == "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"


def test_the_picture_renders_and_is_to_scale(office):
    picture = office.ctl("export", "svg")
    _, laptop, _, tv = ElementTree.fromstring(picture).findall("{*}rect")
    ratio = float(tv.get("width")) / float(laptop.get("width"))
    assert ratio == pytest.approx(1210 / 293, rel=0.01)
    png = office.run("rsvg-convert", input=picture.encode(), text=False).stdout
    assert png.startswith(b"\x89PNG")

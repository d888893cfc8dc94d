"""What a monitor is called. The virtual machine checks sway's names on a real kernel."""

import json
import re

import pytest

from tests.harness.display_servers import stand_in
from tests.harness.edids import edid, headset, television, text, timing
from tests.harness.waiting import wait_for


def names(export):
    return re.findall(r'output "(.*?)"', export)


@pytest.mark.parametrize("kind", ["sway", "kanshi"])
def test_with_no_compositor_the_installed_sway_decides(office, kind):
    stand_in(office, "sway", "sway version 1.7\n")
    assert names(office.ctl("export", kind)) == [
        "Unknown 0x102D 0x00000000", "Dell Inc. Desk 24 CFV9N99",
        "Goldstar Company Ltd Lounge TV 0x00000001",
    ]  # fmt: skip
    for answer in ("sway version 1.10.1\n", "swayfx 0.4"):
        stand_in(office, "sway", answer)
        assert names(office.ctl("export", kind)) == [
            "AU Optronics 0x102D Unknown", "Dell Inc. Desk 24 CFV9N99",
            "LG Electronics Lounge TV 0x00000001",
        ]  # fmt: skip


def test_old_sway_skips_the_first_descriptor_and_takes_the_last_text(desk):
    descriptors = [text(0xFC, "First"), timing(), text(0xFF, "ONE"), text(0xFF, "TWO")]
    desk.plug("DP-1", edid(descriptors=descriptors))
    desk.start()
    stand_in(desk, "sway", "sway version 1.7\n")
    assert names(desk.ctl("export", "sway")) == ["Dell Inc. 0xA0B8 TWO"]


OUTPUT = {"name": "DP-1", "make": "Dell", "model": "Desk", "serial": None}
DESCRIBED = [{"name": "DP-1", "description": "Dell Desk"}]


@pytest.mark.parametrize(
    ("kind", "program", "variable", "answer", "expected"),
    [
        ("sway", "swaymsg", "SWAYSOCK", [OUTPUT], '"Dell Desk Unknown"'),
        ("kanshi", "swaymsg", "SWAYSOCK", [OUTPUT], '"Dell Desk Unknown"'),
        ("kanshi", "wlr-randr", "WAYLAND_DISPLAY", [OUTPUT], '"Dell Desk Unknown"'),
        ("niri", "niri", "NIRI_SOCKET", {"DP-1": OUTPUT}, '"Dell Desk Unknown"'),
        ("hyprland", "hyprctl", "HYPRLAND_INSTANCE_SIGNATURE", DESCRIBED, "desc:Dell Desk,"),
        ("hyprland-lua", "hyprctl", "HYPRLAND_INSTANCE_SIGNATURE", DESCRIBED, '"desc:Dell Desk"'),
    ],
)
def test_the_running_compositor_is_asked(office, kind, program, variable, answer, expected):
    session = {variable: "none"}
    stand_in(office, program, json.dumps(answer))
    assert expected in office.ctl("export", kind, "DP-1", **session)
    assert "Desk 24 CFV9N99" in office.ctl("export", kind, "--history", "DP-1", **session)
    stand_in(office, program, '{"success": false}')
    assert "Desk 24 CFV9N99" in office.ctl("export", kind, "DP-1", **session)


def test_the_connector_stands_in_with_the_reason(desk):
    desk.plug("DP-1", edid(vendor="QQZ", name="A,B"))
    desk.plug("DP-2", edid(name="Twin", product=2))
    desk.plug("DP-3", edid(name="Twin", product=2))
    desk.plug("DP-4", edid(name="Prefix", product=4))
    desk.plug("DP-5", edid(name="Prefix 2", product=5))
    desk.plug("DP-6", edid(name="No. #6", product=6))
    desk.plug("DP-7", b"")
    desk.plug("DP-8", headset())
    desk.start()
    assert re.findall(r"(?:because (.*))?\nmonitor = (.*?),", desk.ctl("export", "hyprland")) == [
        ("", "desc:QQZ AB"),
        ("it has a twin", "DP-2"),
        ("it has a twin", "DP-3"),
        ("its name also fits another monitor", "DP-4"),
        ("", "desc:Dell Inc. Prefix 2"),
        ("its name has characters that this format cannot hold", "DP-6"),
        ("the compositor has no name for it", "DP-7"),
    ]
    assert names(desk.ctl("export", "niri", "DP-1", "DP-2")) == ["PNP(QQZ) A,B Unknown", "DP-2"]


def test_a_monitor_whose_edid_the_kernel_lacks_goes_by_connector(desk, gpus):
    gpus.add_i2c("DP-1", 5, edid())
    gpus.write("DP-1", status="connected")
    desk.start(gpus)
    wait_for(lambda: desk.get("DP-1", "Source") == "i2c")
    assert names(desk.ctl("export", "sway")) == ["DP-1"]


def test_x_output_names_are_found_by_edid(office):
    rows = "".join(f"\t\t{row}\n" for row in re.findall(".{32}", television()[:256].hex()))
    report = f"Screen 0\nDP-0 disconnected\nHDMI-0 connected 1x1+0+0\n\tEDID: \n{rows}\tkey: 1\n"
    stand_in(office, "xrandr", report)
    result = office.run("edidctl", "export", "xrandr", "lounge", DISPLAY=":99")
    assert "--output HDMI-0 --mode 3840x2160 --rate 60.00 --pos 0x0" in result.stdout
    assert result.stderr == ""

    office.unplug("DP-1")
    office.unplug("eDP-1")
    office.wait("MonitorRemoved", 2)
    assert office.ctl("export", "xrandr", "--only", DISPLAY=":99").endswith("--output DP-0 --off\n")

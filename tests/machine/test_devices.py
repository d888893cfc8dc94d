"""From a connector to its i2c bus and its backlight."""

import json

import pytest

from tests.harness.desk import CONNECTOR, path_of
from tests.harness.edids import edid
from tests.harness.waiting import wait_for


def described(desk, key):
    return {one["sys_name"]: one[key] for one in json.loads(desk.call("Describe"))["monitors"]}


def test_the_linked_bus_is_published_and_not_opened(desk, gpus):
    gpus.add_i2c("DP-1", 5, edid())
    gpus.add_i2c("DP-1", 6, edid(), link="child")
    gpus.add_i2c("HDMI-A-1", 7, edid())
    gpus.add_i2c("eDP-1", 8, edid(), link=None)
    for name in ("DP-1", "eDP-1"):
        gpus.plug(name, edid())
    desk.start(gpus)
    assert described(desk, "i2c_bus") == {"card0-DP-1": "/dev/i2c-6", "card0-eDP-1": None}
    assert desk.get("HDMI-A-1", "I2cBus", CONNECTOR) == "/dev/i2c-7"
    assert [gpus.transfers(number) for number in (5, 6, 7, 8)] == [[]] * 4


@pytest.mark.parametrize(
    ("backlights", "wanted"),
    [
        ({}, None),
        ({"intel_backlight": "eDP-1", "nvidia_0": "card1", "acpi_video0": "card0"}, "intel_backlight"),
        ({"amdgpu_bl0": "card0", "nvidia_0": "card1"}, "amdgpu_bl0"),
        ({"amdgpu_bl0": "card0", "acpi_video0": "card0"}, None),
        ({"pwm-backlight": None}, "pwm-backlight"),
        ({"pwm-backlight": None, "nvidia_0": "card1"}, None),
        ({"intel_backlight": "card1-eDP-2"}, None),
        ({"ddcci5": None}, None),
    ],
)  # fmt: skip
def test_which_backlight_is_the_panels(desk, gpus, backlights, wanted):
    gpus.add_card("card1", ["eDP-2"], driver="nvidia")  # wired to no panel
    for name, parent in backlights.items():
        gpus.add_backlight(name, parent)
    for name in ("DP-1", "eDP-1"):
        gpus.plug(name, edid())
    desk.start(gpus)
    assert described(desk, "backlight") == {"card0-DP-1": None, "card0-eDP-1": wanted}


@pytest.mark.parametrize("parent", ["card0", None])
def test_two_panels_do_not_share_one_backlight(desk, gpus, parent):
    gpus.add_connector("eDP-2")
    gpus.add_backlight("acpi_video0", parent)
    for name in ("eDP-1", "eDP-2"):
        gpus.plug(name, edid())
    desk.start(gpus)
    assert described(desk, "backlight") == {"card0-eDP-1": None, "card0-eDP-2": None}


def test_a_backlight_that_comes_and_goes_later(desk, gpus):
    gpus.plug("eDP-1", edid())
    desk.start(gpus).wait_until_idle()
    path = gpus.add_backlight("intel_backlight", "eDP-1")
    wait_for(lambda: described(desk, "backlight") == {"card0-eDP-1": "intel_backlight"})
    gpus.ask("remove", path)
    desk.wait("PropertiesChanged", 2)
    assert desk.signals == [
        ("PropertiesChanged", path_of("eDP-1"), (CONNECTOR, {"Backlight": name}, []))
        for name in ("intel_backlight", "")
    ]


def test_nvidias_own_backlight_yields_to_the_embedded_controllers(desk, no_gpus):
    no_gpus.add_card("card0", ["eDP-1"], driver="nvidia")
    no_gpus.add_backlight("nvidia_0", "card0")
    no_gpus.add_backlight("nvidia_wmi_ec_backlight", None)
    no_gpus.plug("eDP-1", edid())
    desk.start(no_gpus)
    assert described(desk, "backlight") == {"card0-eDP-1": "nvidia_wmi_ec_backlight"}

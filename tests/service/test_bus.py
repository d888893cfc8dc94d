"""The real daemon on a private bus, over a umockdev sysfs."""

import json
import re
from xml.etree import ElementTree

import dbus
import pytest

from edidd import __version__, edit
from tests.harness.desk import (
    CONNECTOR,
    MANAGER,
    MONITOR,
    NAME,
    PROPERTIES,
    REPOSITORY,
    ROOT,
    path_of,
)  # fmt: skip
from tests.harness.edids import edid, headset, panel, patch, television, tile
from tests.harness.waiting import wait_for

A, B = edid(number=1, serial="S1"), edid(number=2)
ID_A, ID_B = "DEL-A0B8-00000001-S1", "DEL-A0B8-00000002"


def test_present_at_start(desk, gpus):
    gpus.write("eDP-1", status="connected", edid=panel("eDP-1"), modes="1920x1080\n1920x1080")
    gpus.add_connector("Writeback-1", "connected")
    gpus.add_card("card1", ["DP-2"], driver="amdgpu")
    gpus.write("card1-DP-2", status="connected", edid=television())
    desk.start(gpus)
    assert desk.busctl("call", ROOT, MANAGER, "ListMonitors")[0] == [
        ["eDP-1", "AUO-102D-00000000", "AU Optronics", "B133HAB", 1920, 1080, pytest.approx(60.05, abs=0.01)],
        ["DP-2", "GSM-C0C8-00000001", "LG Electronics", "Lounge TV", 3840, 2160, pytest.approx(60, abs=0.01)],
    ]  # fmt: skip
    assert desk.objects()[path_of("eDP-1")][CONNECTOR] == {
        "Name": "eDP-1", "SysName": "card0-eDP-1", "Type": "eDP", "Status": "connected",
        "Card": "card0", "Driver": "i915", "CardPath": "pci-0000:00:00.0", "Builtin": True,
        "Placeholder": False, "KernelModes": ["1920x1080", "1920x1080"], "I2cBus": "", "Backlight": "",
    }  # fmt: skip
    tv = path_of("DP-2", "card1")
    assert desk.busctl("get-property", tv, MONITOR, "Hdr")["max_luminance"] == {
        "type": "d",
        "data": 800,
    }
    assert desk.busctl("call", ROOT, MANAGER, "FindMonitor", "s", "lounge") == [tv]
    tree = desk.run("busctl", "tree", "--list", NAME).stdout.split()
    assert tv in tree and len([path for path in tree if "/card" in path]) == 4
    assert re.search(
        r"\.Source +property +s +\"sysfs\"", desk.run("busctl", "introspect", NAME, tv).stdout
    )
    assert desk.signals == []


def test_plug_and_unplug(desk, gpus):
    desk.start(gpus)
    spy = desk.spawn("busctl", "monitor", "--match", f"interface={MANAGER}")
    wait_for(lambda: "Monitoring" in spy.log)
    gpus.plug("DP-1", A)
    path, summary = desk.wait("MonitorAdded")
    assert (path, desk.get("DP-1", "Id")) == (path_of("DP-1"), ID_A)
    assert summary == {"Connector": "DP-1", "Id": ID_A, "Label": "Desk 24",
                       "Description": "Dell Inc. Desk 24 S1", "PreferredMode": (1920, 1080, 60)}  # fmt: skip
    assert desk.wait("SetupChanged") == (
        desk.busctl("get-property", ROOT, MANAGER, "SetupId"),
        [path],
    )
    assert desk.wait("InterfacesAdded") == (path, {MONITOR: desk.objects()[path][MONITOR]})
    assert desk.wait("PropertiesChanged")[:2] == (CONNECTOR, {"Status": "connected"})

    gpus.write("DP-1", status="disconnected")  # the EDID lingers
    gpus.event()
    assert desk.wait("MonitorRemoved") == (path, summary)
    assert (desk.wait("InterfacesRemoved"), desk.wait("SetupChanged", 2)[1]) == (
        (path, [MONITOR]),
        [],
    )
    assert list(desk.objects()[path]) == [CONNECTOR]
    wait_for(lambda: any("Member=MonitorRemoved" in line for line in spy.lines))


def test_a_monitor_that_returns_is_announced_as_and_where_it_is_now(desk, gpus):
    desk.start(gpus)
    renamed = edit.set_name(A, "Renamed")
    visits = [("DP-1", A), ("DP-1", A), ("HDMI-A-1", A), ("DP-1", renamed), ("DP-1", A)]
    for count, (connector, data) in enumerate(visits, 1):
        gpus.plug(connector, data)
        path, summary = desk.wait("MonitorAdded", count)
        assert (path, summary["Connector"]) == (path_of(connector), connector)
        assert (summary["Id"], summary["Label"]) == (ID_A, "Desk 24" if data == A else "Renamed")
        gpus.unplug(connector)
        assert desk.wait("MonitorRemoved", count) == (path, summary)


def test_swap_and_change(desk, gpus):
    gpus.plug("DP-1", A)
    desk.start(gpus)
    gpus.plug("DP-1", B)
    desk.wait("SetupChanged")
    desk.signals.clear()
    gpus.plug("DP-1", patch(B, {0x10: 13}))
    desk.wait("MonitorChanged")
    assert [set(changed) for _, changed, _ in desk.heard("PropertiesChanged")] == [{"Week", "Edid"}]
    assert json.loads(desk.call("Describe", path=path_of("DP-1"), interface=MONITOR))["week"] == 13
    desk.signals.clear()
    gpus.plug("DP-1", A)
    desk.wait("InterfacesAdded")
    assert desk.monitor_events() == [("Removed", "DP-1", ID_B), ("Added", "DP-1", ID_A)]
    assert json.loads(desk.call("Describe"))["monitors"][0]["id"] == ID_A


def test_twins(desk, gpus):
    gpus.plug("DP-1", A)
    desk.start(gpus)
    gpus.plug("HDMI-A-1", A)
    desk.wait("SetupChanged")
    assert desk.get("DP-1", "HasTwin") and desk.get("HDMI-A-1", "HasTwin")
    with pytest.raises(dbus.DBusException, match=r"Error.Ambiguous.*card0-DP-1 .*, card0-HDMI-A-1"):
        desk.call("FindMonitor", ID_A)
    gpus.unplug("HDMI-A-1")
    desk.wait("SetupChanged", 2)
    assert not desk.get("DP-1", "HasTwin") and not desk.heard("MonitorChanged")


@pytest.mark.parametrize("driver", ["simple-framebuffer", "coreboot-framebuffer"])
def test_tiles_headsets_and_placeholders(desk, gpus, driver):
    gpus.plug("DP-1", tile(1))
    gpus.plug("HDMI-A-1", tile(0))
    desk.start(gpus)
    before = desk.busctl("get-property", ROOT, MANAGER, "SetupId")
    assert not desk.get("DP-1", "HasTwin")
    assert desk.call("FindMonitor", "tiled") == path_of("HDMI-A-1")
    gpus.add_card("card1", ["Unknown-1"], driver=driver)
    gpus.plug("card1-Unknown-1", b"")
    gpus.plug("eDP-1", headset())
    wait_for(lambda: len(desk.ids()) == 4)
    assert desk.busctl("get-property", path_of("Unknown-1", "card1"), CONNECTOR, "Placeholder")
    assert desk.busctl("get-property", ROOT, MANAGER, "SetupId") == before


def test_no_edid(desk, gpus):
    gpus.plug("DP-1", b"", modes="1024x768\n800x600")
    desk.start(gpus)
    monitor = desk.objects()[path_of("DP-1")][MONITOR]
    wanted = {"Id": "NOEDID-DP-1", "Source": "none", "PreferredMode": (1024, 768, 0), "Edid": b"",
              "Vendor": "", "Year": 0, "NativeResolution": (0, 0), "Color": {}, "Audio": []}  # fmt: skip
    assert {name: monitor[name] for name in wanted} == wanted
    assert (
        json.loads(desk.ctl("show", "--json")) == json.loads(desk.call("Describe"))["monitors"][0]
    )


def test_no_card_at_all_and_then_one(desk, no_gpus):
    desk.start(no_gpus)
    assert (desk.objects(), desk.busctl("get-property", ROOT, MANAGER, "Version")) == (
        {},
        __version__,
    )
    no_gpus.add_card("card3", ["DP-1"])
    no_gpus.plug("card3-DP-1", A)
    assert desk.wait("MonitorAdded")[0] == path_of("DP-1", "card3")


def members(interface):
    return [
        (member.tag, member.attrib, [(child.tag, child.attrib) for child in member])
        for member in sorted(interface, key=lambda member: member.attrib["name"])
    ]


@pytest.mark.parametrize("interface", [MANAGER, CONNECTOR, MONITOR])
def test_the_xml_matches_live_introspection(desk, interface):
    desk.plug("DP-1", television())
    desk.start()
    path = ROOT if interface == MANAGER else path_of("DP-1")
    live = desk.call("Introspect", path=path, interface="org.freedesktop.DBus.Introspectable")
    shipped = ElementTree.parse(REPOSITORY / f"dbus/{interface}.xml").find("interface")
    assert members(ElementTree.fromstring(live).find(f"*[@name='{interface}']")) == members(shipped)
    values = desk.busctl("call", path, PROPERTIES, "GetAll", "s", interface)[0]
    types = {one.get("name"): one.get("type") for one in shipped.iter("property")}
    assert {name: value["type"] for name, value in values.items()} == types


@pytest.mark.parametrize(
    ("error", "path", "interface", "member", "arguments"),
    [
        ("NotFound", ROOT, MANAGER, "FindMonitor", ["nothing"]),
        ("InvalidArgs", ROOT, MANAGER, "FindMonitor", ["x" * 257]),
        ("InvalidArgs", ROOT, MANAGER, "FindMonitor", [7]),
        ("UnknownMethod", ROOT, MANAGER, "Explode", []),
        ("UnknownObject", path_of("DP-9"), MONITOR, "Describe", []),
        ("UnknownInterface", path_of("DP-1"), MONITOR, "Describe", []),
        ("UnknownInterface", path_of("DP-1"), PROPERTIES, "GetAll", [MONITOR]),
        ("UnknownProperty", ROOT, PROPERTIES, "Get", [MANAGER, "Colour"]),
        ("PropertyReadOnly", ROOT, PROPERTIES, "Set", [MANAGER, "Version", dbus.String("2", variant_level=1)]),
    ],
)  # fmt: skip
def test_mistakes_get_named_errors(desk, gpus, error, path, interface, member, arguments):
    desk.start(gpus)
    with pytest.raises(dbus.DBusException) as raised:
        desk.call(member, *arguments, path=path, interface=interface)
    assert raised.value.get_dbus_name().endswith(f".Error.{error}")

"""`watch`, `wait` and the client library."""

import json
from dataclasses import replace

import pytest

from edidd import decode, summarize
from edidd.client import Client, NotFoundError, UnreachableError
from tests.harness.desk import CONNECTOR
from tests.harness.edids import edid, patch, television
from tests.harness.waiting import wait_for

A, B = edid(number=1), edid(number=2)


@pytest.fixture
def client(desk, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", desk.bus.address)
    with Client() as client:
        yield client


def test_the_library_gives_the_offline_dataclasses(office, client):
    live = {"connector": "HDMI-A-1", "sys_name": "card0-HDMI-A-1", "source": "simulated"}
    live["kernel_modes"] = tuple(office.get("HDMI-A-1", "KernelModes", CONNECTOR))
    assert client.find("lounge") == replace(summarize(decode(television())), **live)
    assert [monitor.connector for monitor in client.monitors()] == ["DP-1", "HDMI-A-1", "eDP-1"]
    assert client.setup_id() == json.loads(office.call("Describe"))["setup_id"]
    with pytest.raises(NotFoundError):
        client.find("nothing")


def test_the_library_without_a_daemon(client):
    with pytest.raises(UnreachableError):
        client.monitors()


def test_subscribing_and_stopping(office, client):
    events, others = [], []
    stop = client.subscribe(events.append, existing=True)
    client.subscribe(others.append)
    wait_for(lambda: len(events) == 4)
    assert [event.kind for event in events] == ["added"] * 3 + ["setup-changed"]
    stop()
    office.unplug("DP-1")
    wait_for(lambda: len(others) == 2)
    assert (others[0].monitor.serial, len(others[1].monitors), len(events)) == ("CFV9N99", 2, 4)


def test_watch_survives_a_restart_and_reports_what_changed(desk, gpus):
    daemon = desk.start(gpus)
    watch = desk.spawn_subscriber("edidctl", "watch", "--json")
    for count, data in ((2, A), (4, patch(A, {0x10: 1}))):
        gpus.plug("DP-1", data)
        wait_for(lambda count=count: len(watch.lines) == count)
    daemon.process.kill()
    daemon.status()
    gpus.plug("DP-1", B)
    desk.start(gpus)
    wait_for(lambda: len(watch.lines) == 7)
    gpus.unplug("DP-1")
    wait_for(lambda: len(watch.lines) == 9)
    events = [json.loads(line) for line in watch.lines]
    assert [(event["event"], event["id"] and event["monitor"]["serial_number"]) for event in events] == [
        ("added", 1), ("setup-changed", None), ("changed", 1), ("setup-changed", None),
        ("removed", 1), ("added", 2), ("setup-changed", None), ("removed", 2), ("setup-changed", None),
    ]  # fmt: skip
    desk.bus.stop()
    assert watch.status() == 3


def test_watch_can_begin_with_what_is_there(office):
    watch = office.spawn("edidctl", "watch", "--existing", "--json")
    wait_for(lambda: len(watch.lines) == 4)
    office.unplug("DP-1")
    wait_for(lambda: len(watch.lines) == 6)
    assert [(one["event"], one["connector"]) for one in map(json.loads, watch.lines)] == [
        ("added", "DP-1"), ("added", "HDMI-A-1"), ("added", "eDP-1"), ("setup-changed", None),
        ("removed", "DP-1"), ("setup-changed", None),
    ]  # fmt: skip


def test_watch_gives_a_first_state_even_with_no_monitor(desk):
    desk.start()
    assert desk.run("sh", "-c", "edidctl watch --existing | head -1").stdout.startswith("setup-ch")


def test_watch_ends_with_its_reader(office):
    pipeline = office.spawn_subscriber("sh", "-c", "edidctl watch | head -2")
    office.unplug("DP-1")
    assert pipeline.status() == 0
    assert (
        pipeline.lines[0] == "removed DP-1 DEL-A0B8-4C303432-CFV9N99 Desk 24, 1920x1080 @ 60.00 Hz"
    )


def test_wait(office):
    assert office.ctl("wait", "lounge", "--timeout", "0") == "HDMI-A-1\n"
    assert office.ctl("wait", "nothing", "--gone") == ""
    office.ctl("wait", "nothing", "--timeout", "0.05", status=1)
    office.ctl("wait", "edp-1", "--gone", "--timeout", "0", status=1)
    office.ctl("wait", "x", "--timeout", "nan", status=2)
    arrival = office.spawn_subscriber("edidctl", "wait", "projector")
    departure = office.spawn_subscriber("edidctl", "wait", "lounge", "--gone")
    office.plug("HDMI-A-1", edid(name="Projector"))
    assert (arrival.status(), departure.status(), arrival.lines) == (0, 0, ["HDMI-A-1"])

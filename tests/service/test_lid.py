"""The lid, with stand-ins for logind and UPower."""

import json
import signal

import pytest

from tests.harness.desk import MANAGER, ROOT
from tests.harness.edids import edid
from tests.harness.lid import Logind, UPower
from tests.harness.waiting import wait_for


@pytest.fixture
def laptop(gpus):
    add_switch(gpus, "input0", "0")
    add_switch(gpus, "input1", "1")
    return gpus


def add_switch(gpus, name, bitmap):
    folder = gpus.root / "sys/class/input" / name / "capabilities"
    folder.mkdir(parents=True)
    (folder / "sw").write_text(f"{bitmap}\n")


def lid(desk):
    return desk.busctl("get-property", ROOT, MANAGER, "Lid")


def wait_for_moves(desk, *moves):
    def heard():
        return tuple(one["Lid"] for _, one, _ in desk.heard("PropertiesChanged") if "Lid" in one)

    wait_for(lambda: len(heard()) >= len(moves), f"the lid to be {moves}")
    assert heard() == moves


@pytest.mark.parametrize("service", [Logind, UPower])
def test_a_signal_moves_the_lid_and_nothing_else(desk, laptop, service):
    informant = service(desk)
    daemon = desk.start(laptop)
    assert lid(desk) == "open"
    informant.move_lid(closed=True)
    wait_for_moves(desk, "closed")
    assert json.loads(desk.call("Describe"))["lid"] == "closed"
    informant.move_lid(closed=False)
    daemon.wait_until_idle()
    assert desk.signals == [
        ("PropertiesChanged", ROOT, (MANAGER, {"Lid": state}, [])) for state in ("closed", "open")
    ]


def test_a_silent_logind_is_asked_on_hotplug_resume_and_rescan(desk, laptop):
    logind = Logind(desk, signals=False)
    desk.start(laptop)
    logind.move_lid(closed=True)
    laptop.plug("DP-1", edid())
    wait_for_moves(desk, "closed")
    logind.sleep(True)
    logind.move_lid(closed=False)
    logind.sleep(False)
    wait_for_moves(desk, "closed", "open")
    logind.move_lid(closed=True)
    desk.call("Rescan")
    assert lid(desk) == "closed"


def test_upower_signals_for_a_silent_logind_whose_answer_counts_more(desk, laptop):
    logind, upower = Logind(desk, closed=True, signals=False), UPower(desk, closed=False)
    desk.start(laptop)
    assert lid(desk) == "closed"
    logind.move_lid(closed=False)
    upower.move_lid(closed=False)
    wait_for_moves(desk, "open")


def test_a_desktop_has_none(desk, gpus):
    add_switch(gpus, "input0", "1 14")  # a headphone jack, and bit 0 of a higher word
    Logind(desk)
    UPower(desk, present=False)
    desk.start(gpus)
    assert lid(desk) == ""


def test_a_lid_that_has_been_closed_exists(desk, gpus):
    logind = Logind(desk, closed=True)
    desk.start(gpus)
    logind.move_lid(closed=False)
    wait_for_moves(desk, "open")


def test_a_simulated_panel_makes_a_laptop(desk):
    desk.plug("eDP-1", edid())
    Logind(desk)
    desk.start()
    assert lid(desk) == "open"


def test_a_service_that_comes_later_is_asked_but_never_started(desk, laptop):
    spy = desk.spawn("busctl", "monitor", "--match", "member=Get")
    wait_for(lambda: "Monitoring" in spy.log)
    desk.start(laptop)
    no_auto_start = " Flags=2 "
    wait_for(lambda: sum(no_auto_start in line for line in spy.lines) == 3, "three such calls")
    assert lid(desk) == ""
    UPower(desk, closed=True)
    wait_for_moves(desk, "closed")


def test_a_stuck_service_holds_up_nothing(desk, laptop):
    logind = Logind(desk, closed=True)
    logind.program.process.send_signal(signal.SIGSTOP)
    desk.start(laptop)
    laptop.plug("DP-1", edid())
    desk.wait("MonitorAdded")
    desk.call("Rescan")
    logind.program.process.send_signal(signal.SIGCONT)
    wait_for_moves(desk, "closed")

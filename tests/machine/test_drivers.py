"""What real drivers and docks do, end to end."""

import os
import signal

import pytest
from dbus.lowlevel import SignalMessage

from edidd._machine import sysfs
from edidd._machine.sources import probe
from edidd._machine.sources.source import Look
from tests.harness.desk import CONNECTOR, MANAGER, ROOT, path_of
from tests.harness.edids import edid
from tests.harness.waiting import wait_for

A, B = edid(number=1), edid(number=2)
ID_A, ID_B = "DEL-A0B8-00000001", "DEL-A0B8-00000002"


def test_late_edid_and_then_no_wake_ups(desk, gpus):
    daemon = desk.start(gpus)
    gpus.plug("DP-1", b"")
    desk.wait("PropertiesChanged")
    gpus.write("DP-1", edid=A)
    desk.wait("SetupChanged")
    daemon.wait_until_idle()
    assert desk.monitor_events() == [("Added", "DP-1", ID_A)]


def test_a_header_and_then_ffh_is_a_failed_read_and_no_monitor(desk, gpus):
    failed = A[:8].ljust(128, b"\xff")
    gpus.plug("HDMI-A-1", failed)
    gpus.plug("eDP-1", failed)
    gpus.add_i2c("eDP-1", 5, B)
    desk.start(gpus)
    assert desk.ids() == {"HDMI-A-1": "NOEDID-HDMI-A-1", "eDP-1": ID_B}
    gpus.plug("DP-1", failed)
    desk.wait("PropertiesChanged")
    gpus.write("DP-1", edid=A)
    desk.wait("SetupChanged")
    assert desk.monitor_events() == [("Added", "DP-1", ID_A)]
    assert {entry["Id"] for entry in desk.call("ListHistory")} == {ID_A, ID_B}


def test_mst_connectors_and_a_pulled_gpu(desk, gpus):
    desk.start(gpus)
    for count, name in enumerate(("DP-5", "DP-8")):
        gpus.add_connector(name, "unknown")
        gpus.plug(name, A)
        assert desk.wait("SetupChanged", 2 * count + 1)[1] == [path_of(name)]
        gpus.remove(name)
        desk.wait("SetupChanged", 2 * count + 2)
    assert desk.heard("SetupChanged")[0][0] == desk.heard("SetupChanged")[2][0]

    (gpus.folder("DP-1") / "status").unlink()  # in the middle of going
    gpus.event()
    wait_for(lambda: len(desk.objects()) == 2)
    for name in ("eDP-1", "DP-1", "HDMI-A-1", "card0"):
        gpus.remove(name)
    wait_for(lambda: desk.objects() == {})


def test_a_card_that_takes_anothers_number_never_gets_its_driver(desk, gpus):
    gpus.add_card("card1", ["DP-2"], driver="nouveau")
    daemon = desk.start(gpus)
    daemon.wait_until_idle()
    daemon.process.send_signal(signal.SIGSTOP)  # so that it does not see the card gone
    (gpus.folder("card1") / "device/driver").unlink()
    gpus.remove("card1-DP-2")
    gpus.remove("card1")
    gpus.add_card("card1", ["DP-2"], driver="nvidia")
    gpus.plug("card1-DP-2", A)
    daemon.process.send_signal(signal.SIGCONT)
    assert desk.wait("PropertiesChanged")[:2] == (
        CONNECTOR,
        {"Status": "connected", "Driver": "nvidia"},
    )


def test_a_connector_that_nothing_announced_is_found_after_a_hotplug(desk, gpus):
    desk.start(gpus).wait_until_idle()
    folder = gpus.folder("card0") / "card0-DP-7"
    folder.mkdir()
    (folder / "edid").write_bytes(A)
    (folder / "status").write_text("connected\n")
    (gpus.root / "sys/class/drm/card0-DP-7").symlink_to(folder)
    gpus.event()
    assert desk.wait("MonitorAdded")[0] == path_of("DP-7")


def test_resume_and_rescan_find_a_silent_swap(desk, gpus):
    gpus.plug("DP-1", A)
    desk.start(gpus).wait_until_idle()
    logind = desk.connect()

    def announce(asleep):
        signal = SignalMessage(
            "/org/freedesktop/login1", "org.freedesktop.login1.Manager", "PrepareForSleep"
        )
        signal.append(asleep)
        logind.send_message(signal)
        logind.flush()

    announce(True)  # not believed: the sender is not logind yet
    gpus.write("DP-1", edid=B)
    desk.ctl("rescan")
    assert desk.ids() == {"DP-1": ID_B}

    logind.request_name("org.freedesktop.login1")
    announce(True)
    gpus.write("DP-1", edid=A)
    announce(False)
    wait_for(lambda: desk.ids() == {"DP-1": ID_A})
    logind.close()


@pytest.mark.parametrize("at_start", [False, True])
def test_a_blocked_read_holds_up_nothing_else(desk, gpus, at_start):
    gpus.add_card("card1", ["DP-2"])
    daemon = None if at_start else desk.start(gpus)
    stuck = gpus.folder("DP-1") / "edid"
    stuck.unlink()
    os.mkfifo(stuck)
    holder = os.open(stuck, os.O_RDWR)
    gpus.write("DP-1", status="connected")
    gpus.event()
    daemon = daemon or desk.start(gpus)
    wait_for(lambda: str(stuck) in daemon.open_files(), "the read")

    gpus.plug("card1-DP-2", B)
    desk.wait("MonitorAdded")
    assert desk.busctl("get-property", ROOT, MANAGER, "Monitors") == [path_of("DP-2", "card1")]
    assert daemon.stop() == 0
    os.close(holder)


def test_probing_is_off_unless_asked_for(desk, gpus):
    status = gpus.folder("DP-1") / "status"
    desk.start(gpus).stop()
    assert status.read_text() == "disconnected\n"
    desk.start(gpus, "probe = true")
    assert status.read_text().startswith("detect")


def test_probing_spares_a_connector_that_may_be_forced_on(desk, gpus):
    parameters = gpus.root / "sys/module/drm/parameters"
    parameters.mkdir(parents=True)
    (parameters / "edid_firmware").write_text("eDP-1:edid/edidd/none,DP-1:a.bin,HDMI-A-1:b.bin\n")
    for name in ("eDP-1", "DP-1"):
        gpus.write(name, status="connected")
    desk.start(gpus, "probe = true")
    statuses = [
        (gpus.folder(name) / "status").read_text() for name in ("eDP-1", "DP-1", "HDMI-A-1")
    ]
    assert [status.startswith("detect") for status in statuses] == [True, False, True]


@pytest.mark.parametrize(("power", "probes"), [("active", 2), ("suspended", 0)])
def test_probing_neither_loops_nor_wakes_a_gpu(gpus, monkeypatch, power, probes):
    monkeypatch.setattr(sysfs, "DRM", str(gpus.root / "sys/class/drm"))
    (gpus.folder("card0") / "device/power/runtime_status").write_text(power)
    now, count, looks = 10.0, 0, [Look.RESCAN, Look.EVENT]
    prober = probe.Prober("card0", lambda: now)
    while looks and count < 10:
        gpus.write("DP-1", status="connected")
        prober.before_read(looks.pop(0))
        now += 0.6
        if (gpus.folder("DP-1") / "status").read_text().startswith("detect"):
            count += 1  # and the driver answers every probe with an event
            looks = [Look.EVENT, Look.EARLY, Look.LATE, Look.LAST]
    assert count == probes

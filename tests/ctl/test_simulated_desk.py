"""`edidd.testing`, as an app's tests would use it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import edidd
from edidd import edit
from edidd.client import Client
from edidd.testing import SimulatedDesk
from tests.harness.desk import MANAGER, NAME, REPOSITORY, ROOT
from tests.harness.edids import PANELS, edid, patch, television
from tests.harness.waiting import wait_for

LIST = ["busctl", "call", NAME, ROOT, MANAGER, "ListMonitors"]


def attached():
    with Client() as client:
        return {monitor.connector: monitor.edid for monitor in client.monitors()}


def test_each_change_is_published_when_the_call_returns(simulated):
    assert attached() == {}
    bad_checksum = edid()[:-1] + bytes([edid()[-1] ^ 1])
    for data in (edid(), patch(edid(), {0x10: 1}), television(), television(), bad_checksum):
        simulated.plug("DP-1", data)
        assert attached() == {"DP-1": data}
    simulated.unplug("DP-1")
    assert attached() == {}


def test_a_dump_or_no_edid_at_all_can_be_plugged(simulated):
    simulated.plug("eDP-1", (PANELS / "eDP-1.hex").read_text())
    simulated.plug("VGA-1", b"")
    with Client() as client:
        assert [one.label for one in client.monitors()] == ["Unknown display on VGA-1", "B133HAB"]
        assert "B133HAB" in [one.label for one in client.history()]


def test_a_sample_that_is_linked_into_the_folder_is_not_written_to(simulated, tmp_path):
    sample = tmp_path / "sample.bin"
    sample.write_bytes(edid())
    (simulated.folder / "DP-1.bin").symlink_to(sample)
    simulated.plug("DP-1", television())
    assert attached() == {"DP-1": television()}
    assert sample.read_bytes() == edid()


def test_mistakes_are_named(simulated):
    with pytest.raises(edidd.EdidError):
        simulated.plug("DP-1", b"nothing")
    for name in ("", "../DP-1", "card1-DP-1", "DP 1"):
        with pytest.raises(ValueError, match="not a connector"):
            simulated.plug(name, edid())
    with pytest.raises(ValueError, match="nothing was plugged into DP-1"):
        simulated.unplug("DP-1")
    with pytest.raises(RuntimeError, match="`with` block"):
        SimulatedDesk().plug("DP-1", edid())
    assert attached() == {}


def test_desks_are_apart_and_leave_nothing_behind():
    before = dict(os.environ)
    with SimulatedDesk() as one, SimulatedDesk() as other:
        one.plug("DP-1", edid())
        assert b"Desk 24" in subprocess.check_output(LIST, env=one.environment)
        assert b"Desk 24" not in subprocess.check_output(LIST, env=other.environment)
        assert len(processes_of(one.folder.parent)) == 2
    assert processes_of(one.folder.parent) == []
    assert not one.folder.parent.exists()
    assert os.environ == before


def processes_of(folder):
    def names_it(file):
        try:
            return bytes(folder) in file.read_bytes()
        except OSError:
            return False

    return [*filter(names_it, Path("/proc").glob("[0-9]*/cmdline"))]


def test_a_test_runner_that_is_killed_leaves_no_process(desk):
    program = (
        "import signal; from edidd.testing import SimulatedDesk\n"
        "with SimulatedDesk() as desk: print(desk.folder.parent, flush=True); signal.pause()"
    )
    runner = desk.spawn(
        sys.executable, "-c", program, PYTHONPATH=str(REPOSITORY), TMPDIR=str(desk.folder)
    )
    folder = Path(wait_for(lambda: runner.lines)[0])
    assert len(processes_of(folder)) == 2
    runner.process.kill()
    wait_for(lambda: not processes_of(folder), "the bus and the daemon to end")


def test_no_rate_is_called_dropped_that_the_simulated_kernel_has_kept(simulated):
    rates = ["1920x1080@144", "1920x1080@60", "1920x1080@50", "1920x1080@30", "1920x1080@24"]
    simulated.plug("HDMI-A-1", edit.build(rates, hdmi=True))
    simulated.plug("HDMI-A-2", television())
    command = [sys.executable, "-m", "edidd._ctl", "export", "sway", "--fastest"]
    result = subprocess.run(
        command, env=simulated.environment, cwd=REPOSITORY, capture_output=True, text=True
    )
    assert "1920x1080@14" in result.stdout
    assert result.stderr == ""

import json
import os
import re

import pytest

from edidd._service.daemon.config import Config, ConfigError, load_config
from tests.harness.desk import CONNECTOR, MANAGER, REPOSITORY, ROOT
from tests.harness.edids import cta, data_block, edid, panel, timing
from tests.harness.waiting import wait_for


def test_a_second_instance_says_so(desk):
    desk.start()
    assert "already" in desk.run("edidd", "--simulate", desk.monitors, status=1).stderr


def test_a_missing_bus_says_so(desk):
    result = desk.run("edidd", "--session", "--simulate", desk.monitors, status=1)
    assert "Cannot connect to the session bus" in result.stderr


def test_losing_the_bus_is_a_failure(desk):
    daemon = desk.start()
    desk.bus.stop()
    assert daemon.status() == 1 and "gone away" in daemon.log


def test_session_bus_and_no_writable_state(desk):
    desk.plug("DP-1", edid())
    swapped = {
        "DBUS_SESSION_BUS_ADDRESS": desk.bus.address,
        "DBUS_SYSTEM_BUS_ADDRESS": "unix:path=/none",
    }
    daemon = desk.spawn(
        "edidd", "--session", "--simulate", desk.monitors, "--state-dir=/proc/none", **swapped
    )
    wait_for(lambda: "Cannot save the history" in daemon.log)
    assert desk.ctl("--session", "get", "DP-1", "name", **swapped) == "Desk 24\n"
    assert "Desk 24" in desk.ctl("history", "--session", **swapped)
    assert daemon.stop() == 0


def test_journal_lines_have_priorities(desk):
    script = "exec 2>log; JOURNAL_STREAM=$(stat -c %d:%i log) exec edidd --config none"
    desk.run("sh", "-c", script, status=2)
    assert (desk.folder / "log").read_text() == "<3>none: No such file or directory\n"


def test_simulated_files_are_hotplugs(desk):
    (desk.monitors / "eDP-1.hex").write_text(panel("eDP-1").hex(" "))
    (desk.monitors / "DP-3.bin~").write_bytes(edid())
    (desk.monitors / "VGA-1.bin").write_text("junk")
    daemon = desk.start()
    assert desk.ids() == {"VGA-1": "NOEDID-VGA-1", "eDP-1": "AUO-102D-00000000"}
    assert "VGA-1.bin: no EDID found" in daemon.log
    desk.plug("DP-1", edid(number=1))
    desk.wait("MonitorAdded")
    (desk.monitors / "DP-1.bin").write_bytes(edid(number=2))
    desk.wait("MonitorAdded", 2)
    desk.unplug("DP-1")
    desk.wait("MonitorRemoved", 2)
    assert [event[2][-1] for event in desk.monitor_events()] == ["1", "1", "2", "2"]


def test_simulated_monitors_have_the_modes_that_a_kernel_would_keep(desk):
    def kept():
        return desk.get("DP-1", "KernelModes", CONNECTOR)

    slow, interlaced = timing(2560, 1440, 30), data_block(2, "05")
    desk.plug("DP-1", edid(cta(interlaced, timings=[slow, timing(hz=50)])))
    desk.start()
    assert kept()[:2] == ["1920x1080", "2560x1440"]  # the preferred one, then by size
    assert sorted(kept()[2:]) == ["1920x1080", "1920x1080i"]
    (desk.monitors / "DP-1.modes").write_text("1920x1080\n1280x720\n")
    desk.wait("MonitorChanged")
    wait_for(lambda: kept() == ["1920x1080", "1280x720"])


def test_history_survives_kill_9_and_can_be_turned_off(desk):
    desk.plug("DP-1", edid())
    daemon = desk.start()
    wait_for((desk.folder / "state/history.json").exists)
    daemon.process.kill()
    daemon.status()
    desk.unplug("DP-1")

    daemon = desk.start(config="history = false")
    assert desk.call("ListHistory") == []
    daemon.stop()
    desk.start()
    (entry,) = json.loads(desk.ctl("history", "--json"))["monitors"]
    assert entry["last_connector"] == "DP-1"
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:]{8}Z", entry["first_seen"])
    assert desk.ctl("dump", "--history", "desk", text=False) == edid()
    assert desk.ctl("get", "--history", "desk", "preferred_mode.width") == "1920\n"
    assert "Seen" in desk.ctl("show", "--history", "desk")
    desk.ctl("show", "desk", status=1)


def test_a_history_that_cannot_be_saved_is_told_on_the_bus(desk):
    def error():
        return desk.busctl("get-property", ROOT, MANAGER, "HistoryError")

    (state := desk.folder / "state").touch()
    desk.start()
    assert error() == f"Cannot save the history in {state}: File exists"
    state.unlink()
    desk.plug("DP-1", edid())
    wait_for(lambda: (MANAGER, {"HistoryError": ""}, []) in desk.heard("PropertiesChanged"))
    (state / "history.json").unlink()
    (state / "history.json").mkdir()
    desk.unplug("DP-1")
    wait_for(lambda: error().endswith("Is a directory"))


def config(tmp_path, content):
    (tmp_path / "edidd.toml").write_bytes(content)
    return load_config(str(tmp_path / "edidd.toml"))


def test_the_example_shows_every_default(tmp_path):
    example = re.sub(rb"(?m)^#(?=\w)", b"", (REPOSITORY / "docs/examples/edidd.toml").read_bytes())
    assert config(tmp_path, example) == Config() == load_config(os.devnull)
    assert re.findall(r"(?m)^\w+", example.decode()) == list(vars(Config()))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(tmp_path, encoding):
    assert config(tmp_path, '# café\r\ni2c = "off"\r\n'.encode(encoding)).i2c == "off"


def test_a_long_quiet_time_raises_the_limit(tmp_path):
    assert config(tmp_path, b"settle_ms = 9000").settle_max_ms == 9000


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'i2c = "on"', 'i2c must be one of "off", "fallback", "always", not \'on\''),
        (b"i2c = off", r'line 1.*i2c must be one of "off"'),
        (b"i2c = [1]", "i2c must be one of"),
        (b"[edidd]", "unknown key 'edidd'; the keys are i2c, probe"),
        (b"settle_ms = true", "settle_ms must be a whole number from 0 to 60000"),
        (b"history = 1", "history must be true or false"),
        (b"settle_max_ms = 10", "settle_max_ms must be at least settle_ms"),
        (b"\0\1", "not UTF-8 text"),
    ],
)
def test_mistakes_name_the_file_the_key_and_what_is_allowed(tmp_path, content, message):
    with pytest.raises(ConfigError, match=f"edidd.toml: .*{message}"):
        config(tmp_path, content)

import json
import os
from pathlib import Path

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import Sway
from tests.harness.edids import edid
from tests.harness.lid import Logind
from tests.harness.waiting import wait_for


def add_hook(desk, name, script, mode=0o755):
    path = desk.folder / "config/edidd/hooks.d" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\ncd {desk.folder}\n{script}\n")
    path.chmod(mode)
    return path


def test_order_variables_and_input(office):
    add_hook(office, "20-second", "env | grep ^EDIDD_ | sort")
    add_hook(office, "10-first", "cat")
    add_hook(office, "10-first~", "echo backup")
    add_hook(office, "30-text", "echo text", mode=0o644)
    document, *variables = office.ctl("hooks", "--once").splitlines()
    assert document == office.ctl("list", "--json").strip()
    assert variables == [
        "EDIDD_CONNECTORS=DP-1 HDMI-A-1 eDP-1",
        "EDIDD_COUNT=3",
        "EDIDD_EXTERNAL_COUNT=2",
        "EDIDD_IDS=DEL-A0B8-4C303432-CFV9N99 GSM-C0C8-00000001 AUO-102D-00000000",
        "EDIDD_LID=",
        "EDIDD_PREVIOUS_SETUP_ID=",
        "EDIDD_REASON=start",
        f"EDIDD_SETUP_ID={json.loads(document)['setup_id']}",
    ]


def test_a_hook_that_fails_or_hangs_does_not_stop_the_others(office):
    add_hook(office, "1", "exit 3")
    add_hook(office, "2", "trap '' TERM; sleep 1000 & echo $! >child; wait")
    add_hook(office, "3", "").write_text("#!/bin/sh\r\n")
    add_hook(office, "4", "kill -SEGV $$")
    add_hook(office, "5", "echo reached")
    result = office.run("edidctl", "hooks", "--once", "--timeout=2", status=1)
    assert result.stdout == "reached\n"
    for text in ("status 3", "timed out", "cannot be run", "signal 11 (Segmentation fault)"):
        assert text in result.stderr
    child = Path(f"/proc/{int((office.folder / 'child').read_text())}/fd/1")
    wait_for(lambda: not os.path.islink(child), "the hook's child to be killed")


def test_runs_never_overlap_and_the_last_change_is_kept(desk):
    os.mkfifo(gate := desk.folder / "gate")
    add_hook(desk, "hook", 'echo "begin $EDIDD_REASON $EDIDD_COUNT"; read _ <gate; echo end')
    daemon = desk.start()
    hooks = desk.spawn_subscriber("edidctl", "hooks")
    watch = desk.spawn_subscriber("edidctl", "watch")
    wait_for(lambda: hooks.lines)
    for number in (1, 2, 3):
        desk.plug(f"DP-{number}", edid(number=number))
        wait_for(lambda number=number: len(watch.lines) == 2 * number)
    assert hooks.lines == ["begin start 0"]

    with gate.open("r+b", buffering=0) as opened:
        opened.write(b"\n" * 9)
        wait_for(lambda: hooks.lines[-2:] == ["begin change 3", "end"])
        daemon.stop()
        desk.unplug("DP-1")
        desk.start()
        wait_for(lambda: hooks.lines[-2:] == ["begin change 2", "end"])
    assert set(hooks.lines[1::2]) == {"end"} and "begin change 1" not in hooks.lines
    assert hooks.stop() == 0


def test_the_lid_runs_them_only_if_asked(office):
    add_hook(office, "hook", 'echo "$EDIDD_REASON $EDIDD_LID $(jq -r .lid)"')
    logind = Logind(office)
    wait_for(lambda: json.loads(office.call("Describe"))["lid"] == "open")
    with_lid, without = (
        office.spawn_subscriber("edidctl", "hooks", *flag) for flag in (["--lid"], [])
    )
    wait_for(lambda: with_lid.lines and without.lines)
    logind.move_lid(closed=True)
    wait_for(lambda: len(with_lid.lines) == 2)
    office.unplug("DP-1")
    wait_for(lambda: len(with_lid.lines) == 3 and len(without.lines) == 2)
    assert with_lid.lines == ["start open open", "lid closed closed", "change closed closed"]
    assert without.lines == ["start open open", "change closed closed"]


def test_help_names_every_variable(office):
    add_hook(office, "hook", "env | grep -o '^EDIDD_[A-Z_]*'")
    names = office.ctl("hooks", "--once").split()
    page = (REPOSITORY / "docs/reference/edidctl.md").read_text()
    assert names and all(name in office.ctl("hooks", "--help") and name in page for name in names)


def test_a_second_copy_ends_at_once_and_the_first_with_its_session(office):
    add_hook(office, "hook", "echo ran")
    sway = Sway(office, outputs=1)
    first = office.spawn("edidctl", "hooks", **sway.environment)
    wait_for(lambda: first.lines)
    second = office.run("edidctl", "hooks", **sway.environment)
    assert second.stdout == "" and "running already" in second.stderr
    assert office.ctl("hooks", "--once", **sway.environment) == "ran\n"
    sway.program.stop()
    assert first.status() == 0
    later = office.spawn("edidctl", "hooks", **sway.environment)
    wait_for(lambda: later.lines == ["ran"])


def test_without_a_desktop_it_ends_with_the_login(office):
    add_hook(office, "hook", "echo ran")
    login = office.spawn("sleep", "1000")
    Logind(office).log_in(login.process.pid)
    hooks = office.spawn("edidctl", "hooks", XDG_SESSION_ID="7")
    wait_for(lambda: hooks.lines)
    login.stop()
    assert hooks.status() == 0

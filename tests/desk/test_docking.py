"""The walk-through of docs/docking.md and its hook. The virtual machine runs it under systemd."""

import re
import shutil

import pytest

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import Sway, stand_in
from tests.harness.exports import monitor, settings
from tests.harness.waiting import wait_for

EXAMPLES = REPOSITORY / "docs/examples"


def test_the_walk_through_in_a_headless_sway(desk):
    page = (REPOSITORY / "docs/docking.md").read_text()
    install, save, enable = re.search(r"(?s)```sh\n(.*?)```", page)[1].splitlines()
    assert "edidd-hooks" in enable  # whose command is `edidctl hooks`
    laptop, big = monitor(1280, 720, dpi=100), monitor(2560, 1440, dpi=220, name='a"; `exec b`')
    desk.plug("HEADLESS-1", laptop)
    desk.plug("HEADLESS-2", big)
    desk.start()
    sway = Sway(desk, outputs=2)
    session = sway.environment | {"HOME": str(desk.folder), "XDG_CONFIG_HOME": ""}
    desk.run("sh", "-c", install.replace("/usr/share/doc/edidd/examples", str(EXAMPLES)), **session)
    desk.run("sh", "-c", save, **session)

    desk.unplug("HEADLESS-2")
    desk.wait("MonitorRemoved")
    hooks = desk.spawn("edidctl", "hooks", **session)
    wait_for(lambda: hooks.lines, "the first run")
    assert sway.layout()["HEADLESS-2"][2] == 1
    desk.plug("HEADLESS-2", big)
    docked = {"HEADLESS-1": (0, 1280, 1), "HEADLESS-2": (1280, 1280, 2)}
    wait_for(lambda: sway.layout() == docked, "the saved layout")

    desk.unplug("HEADLESS-1")
    wait_for(lambda: sway.layout()["HEADLESS-2"] == (0, 1280, 2), "the default layout")
    assert hooks.log == ""


def install_hook(desk):
    config = desk.folder / "config/edidd"
    for folder in ("hooks.d", "desks"):
        (config / folder).mkdir(parents=True)
    shutil.copy(EXAMPLES / "dock-hook.sh", config / "hooks.d")
    return config


@pytest.fixture
def run_hook(hostile):
    """Saves an export for this desk and runs the hook."""
    config = install_hook(hostile)

    def run(kind, status=0):
        export = hostile.ctl("export", kind)
        (config / "desks" / hostile.ctl("setup").strip()).write_text(export)
        return settings(export), hostile.run("edidctl", "hooks", "--once", status=status).stderr

    return run


@pytest.mark.parametrize(
    ("kind", "program", "words"),
    [
        ("sway", "swaymsg", ["--"]),
        ("hyprland-lua", "hyprctl", ["eval"]),
        ("hyprland", "hyprctl", ["keyword", "monitor"]),
    ],
)
def test_the_hook_passes_each_line_on_as_text(hostile, run_hook, kind, program, words):
    arguments = stand_in(hostile, program)
    lines, _ = run_hook(kind)
    assert arguments() == [
        one for line in lines for one in (*words, line.removeprefix("monitor = "))
    ]
    assert not (hostile.folder / "x").exists()


def test_the_hook_runs_commands_and_refuses_other_files(hostile, run_hook):
    arguments = stand_in(hostile, "gdctl")
    run_hook("gdctl")
    assert arguments()[:4] == ["set", "--logical-monitor", "--monitor", "DP-1"]
    for kind in ("kanshi", "niri", "xorg"):
        assert "its program's own configuration" in run_hook(kind, status=1)[1]
    assert not (hostile.folder / "x").exists()


def test_a_saved_command_follows_a_monitor_to_another_port(desk):
    desk.plug("eDP-1", monitor(1280, 720, dpi=100))
    desk.plug("DP-5", monitor(1920, 1080, dpi=92))
    desk.start()
    page = (REPOSITORY / "docs/docking.md").read_text()
    config = install_hook(desk)
    save = re.search(r"(?m)^echo .*", page)[0].replace("~/.config/edidd", str(config))
    desk.run("sh", "-c", save)
    arguments = stand_in(desk, "gdctl")
    desk.spawn("edidctl", "hooks")
    wait_for(lambda: "DP-5" in arguments(), "the saved layout")
    assert "eDP-1" not in arguments()
    desk.unplug("DP-5")
    wait_for(lambda: "eDP-1" in arguments(), "the panel to come back on")
    desk.plug("DP-7", monitor(1920, 1080, dpi=92))
    wait_for(lambda: "DP-7" in arguments(), "the saved layout, on the new port")

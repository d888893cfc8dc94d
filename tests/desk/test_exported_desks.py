"""Desks saved as desks/SETUP_ID work with the hook that came with them, and with `desk apply`."""

import shutil

import pytest

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import Sway, Xorg, stand_in
from tests.harness.exports import monitor, settings
from tests.harness.waiting import wait_for

HOOKS = {"released": "tests/desk/released/dock-hook.sh", "example": "docs/examples/dock-hook.sh"}


def save_export(desk, text):
    path = desk.folder / "config/edidd/desks" / desk.ctl("setup").strip()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def install_hook(desk, which="released"):
    config = desk.folder / "config/edidd"
    for folder in ("hooks.d", "desks"):
        (config / folder).mkdir(parents=True)
    shutil.copy(REPOSITORY / HOOKS[which], config / "hooks.d")


@pytest.fixture(params=HOOKS)
def run_hook(hostile, request):
    """Saves an export for this desk and runs the hook."""
    install_hook(hostile, request.param)

    def run(kind, status=0):
        export = hostile.ctl("export", kind)
        save_export(hostile, export)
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
    assert [word for word in arguments() if word != "-r"] == [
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
    install_hook(desk)
    save_export(desk, "edidctl export gdctl --external --only | sh")
    arguments = stand_in(desk, "gdctl")
    desk.spawn("edidctl", "hooks")
    wait_for(lambda: "DP-5" in arguments(), "the saved layout")
    assert "eDP-1" not in arguments()
    desk.unplug("DP-5")
    wait_for(lambda: "eDP-1" in arguments(), "the panel to come back on")
    desk.plug("DP-7", monitor(1920, 1080, dpi=92))
    wait_for(lambda: "DP-7" in arguments(), "the saved layout, on the new port")


def test_a_sway_export_applies_until_a_desk_is_saved_and_its_errors_have_a_line(desk):
    desk.plug("HEADLESS-1", monitor(2560, 1440, dpi=220))
    desk.start()
    sway = Sway(desk, outputs=1)
    desk.ctl("desk", "save", "first", **sway.environment)
    path = save_export(desk, desk.ctl("export", "sway", **sway.environment))
    desk.ctl("desk", "apply", **sway.environment)
    assert sway.layout() == {"HEADLESS-1": (0, 1280, 1)}
    (path.parent / "first.toml").unlink()
    desk.ctl("desk", "apply", **sway.environment)
    assert sway.layout() == {"HEADLESS-1": (0, 1280, 2)}

    path.write_text(path.read_text() + "output HEADLESS-1 sclae 2\n")
    result = desk.run("edidctl", "desk", "apply", status=1, **sway.environment)
    assert f"{path}:3: swaymsg: Invalid output subcommand: sclae." in result.stderr


def test_a_script_gets_a_hooks_variables_and_may_call_desk_apply(desk):
    desk.plug("DUMMY0", monitor(1024, 768, dpi=96))
    desk.start()
    x = Xorg(desk)
    save_export(
        desk,
        'echo "$EDIDD_CONNECTORS"; edidctl desk apply >/dev/null; xrandr --output DUMMY0 --off',
    )
    result = desk.run("edidctl", "desk", "apply", **x.environment)
    assert result.stdout == "DUMMY0\n"
    assert "no screen was on" in result.stderr and 0 in x.layout()
    x.program.stop()

import shutil
import sys

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import start_x
from tests.harness.waiting import wait_for

EXAMPLES = REPOSITORY / "docs/examples"


def test_busctl_with_jq(office):
    connector, label, rate = (
        office.run(EXAMPLES / "list-monitors.sh").stdout.split("\n")[0].split("\t")
    )
    assert (connector, label, float(rate)) == ("DP-1", "Desk 24", 60)


def test_python_client(office):
    program = office.spawn_subscriber(
        sys.executable, EXAMPLES / "watch.py", PYTHONPATH=str(REPOSITORY)
    )
    office.unplug("HDMI-A-1")
    wait_for(lambda: len(program.lines) == 5)
    assert program.lines[2:4] == ["eDP-1 B133HAB 1920x1080@60.05", "removed GSM-C0C8-00000001"]


def test_dock_hook(office):
    for folder in ("hooks.d", "desks"):
        (office.folder / "config/edidd" / folder).mkdir(parents=True)
    shutil.copy(EXAMPLES / "dock-hook.sh", office.folder / "config/edidd/hooks.d")
    office.run(
        "sh",
        "-c",
        'eval "$(edidctl export shell)"; echo echo mine >config/edidd/desks/$EDIDD_SETUP_ID',
    )
    hooks = office.spawn("edidctl", "hooks")
    wait_for(lambda: hooks.lines == ["Docked: Desk 24, Lounge TV, B133HAB", "mine"])
    office.unplug("DP-1")
    office.unplug("HDMI-A-1")
    wait_for(lambda: hooks.lines[-1] == "Undocked: B133HAB")


def test_gtk_window(office):
    server, display = start_x(office, "Xvfb")
    window = office.spawn(
        sys.executable, EXAMPLES / "monitor-window.py", DISPLAY=display, NO_AT_BRIDGE="1"
    )

    def shows(title):
        return title in office.run("xwininfo", "-root", "-tree", DISPLAY=display).stdout

    wait_for(lambda: shows("Monitors (3)"), "the window")
    office.unplug("DP-1")
    wait_for(lambda: shows("Monitors (2)"), "the window to follow")
    window.stop()
    server.stop()

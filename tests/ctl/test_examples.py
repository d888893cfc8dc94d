import json
import re
import shutil
import sys

import pytest

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import start_x
from tests.harness.edids import edid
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


def test_asyncio_client(office):
    program = office.spawn(
        sys.executable, EXAMPLES / "watch-asyncio.py", PYTHONPATH=str(REPOSITORY)
    )
    wait_for(lambda: program.lines == ["Desk 24, Lounge TV, B133HAB"])
    office.unplug("HDMI-A-1")
    wait_for(lambda: program.lines[1:] == ["Desk 24, B133HAB"])


def test_waybar_module(desk):
    desk.start()
    bar = desk.spawn(sys.executable, EXAMPLES / "waybar-monitors.py", PYTHONPATH=str(REPOSITORY))
    wait_for(lambda: bar.lines)
    desk.plug("DP-1", edid(name="<b>A&B"))
    wait_for(lambda: len(bar.lines) == 2)
    assert [*map(json.loads, bar.lines)] == [
        {"text": "0", "tooltip": ""},
        {"text": "1", "tooltip": "DP-1: &lt;b&gt;A&amp;B"},
    ]


def test_the_guide_shows_the_examples_and_its_test_passes(desk):
    page = (REPOSITORY / "docs/apps.md").read_text()
    asyncio_example, sample_test = re.findall(r"(?ms)^```python\n(.*?)^```", page)
    assert (EXAMPLES / "watch-asyncio.py").read_text().endswith(asyncio_example)
    (desk.folder / "test_app.py").write_text(sample_test)
    desk.run(sys.executable, "-m", "pytest", "test_app.py", PYTHONPATH=str(REPOSITORY))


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


@pytest.mark.parametrize("example", ["monitor-window.py", "monitor-list-qt.py"])
def test_a_window_follows(office, example):
    server, display = start_x(office, "Xvfb")
    window = office.spawn(
        sys.executable,
        EXAMPLES / example,
        DISPLAY=display,
        NO_AT_BRIDGE="1",
        PYTHONPATH=str(REPOSITORY),
    )

    def shows(title):
        return title in office.run("xwininfo", "-root", "-tree", DISPLAY=display).stdout

    wait_for(lambda: shows("Monitors (3)"), "the window")
    office.unplug("DP-1")
    wait_for(lambda: shows("Monitors (2)"), "the window to follow")
    window.stop()
    server.stop()

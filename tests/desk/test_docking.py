"""`edidctl desk` in a headless sway, and in Xorg, which unlike that sway 1.7 can turn outputs off.

The virtual machine has real hotplug, and tests/desktops has the other desktops.
"""

import json
import re

import pytest

from tests.harness.desk import REPOSITORY
from tests.harness.display_servers import Sway, Xorg
from tests.harness.edids import edid, text, timing
from tests.harness.exports import monitor, saved, write_desk
from tests.harness.lid import Logind
from tests.harness.waiting import wait_for

LEFT, RIGHT, TV = (
    edid(product=n, descriptors=[timing(1024, 768), timing(800, 600), text(0xFC, name)])
    for n, name in enumerate(("Left", 'a"; `exec b`', "Lounge"))
)
ALONE = {0: "primary 1024x768+0+0"}


def outputs_of(desk, sway):
    report = json.loads(desk.run("swaymsg", "-t", "get_outputs", **sway.environment).stdout)
    keys = "rect", "current_mode", "scale", "transform"
    return {one["name"]: [one[key] for key in keys] for one in report}


def test_the_two_commands_bring_a_layout_back_on_another_port(desk):
    page = (REPOSITORY / "docs/docking.md").read_text()
    save, enable = re.search(r"(?s)```sh\n(.*?)```", page)[1].splitlines()
    unit = (REPOSITORY / f"systemd/user/{enable.split()[-1]}.service").read_text()
    desk.plug("HEADLESS-1", LEFT)
    desk.plug("HEADLESS-2", RIGHT)
    desk.start()
    sway = Sway(desk, outputs=3)
    arrange = (
        "output HEADLESS-1 mode 1024x768@60Hz scale 1.3 pos 40 0;"
        "output HEADLESS-2 mode 800x600@59.9Hz transform 90 pos -560 -200"
    )
    desk.run("swaymsg", "--", arrange, **sway.environment)
    before = outputs_of(desk, sway)
    desk.run("sh", "-c", save, **sway.environment)
    assert saved(desk, desk.ctl("setup").strip())[0] == {
        "match": "DEL-0001-00000000", "mode": "800x600@59.9", "scale": 1, "rotate": 270,
        "position": [-560, -200],
    }  # fmt: skip

    desk.unplug("HEADLESS-2")
    desk.wait("MonitorRemoved")
    desk.run("swaymsg", "output * scale 1", **sway.environment)
    # As under systemd, it has only the runtime folder to find sway by.
    command = re.search("ExecStart=/usr/bin/(.*)", unit)[1].split()
    follower = desk.spawn(*command, XDG_RUNTIME_DIR=sway.environment["XDG_RUNTIME_DIR"])
    wait_for(lambda: follower.lines)
    desk.plug("HEADLESS-3", RIGHT)
    wait_for(lambda: follower.lines[-1].startswith("Applied"))
    after = outputs_of(desk, sway)
    assert (after["HEADLESS-1"], after["HEADLESS-3"]) == (
        before["HEADLESS-1"],
        before["HEADLESS-2"],
    )
    assert follower.log == ""


def test_a_follower_waits_for_its_desktop_and_is_the_only_one(desk):
    desk.plug("HEADLESS-1", LEFT)
    desk.start()
    write_desk(desk, "big", 'match = "Left"; scale = 2')
    sway = Sway(desk, outputs=1)
    bound = desk.spawn("edidctl", "desk", "follow", **sway.environment)
    wait_for(lambda: bound.lines)
    assert "running already" in desk.run("edidctl", "desk", "follow", **sway.environment).stderr
    sway.program.stop()
    assert bound.status() == 0

    waiting = desk.spawn("edidctl", "desk", "follow", **sway.environment | {"SWAYSOCK": ""})
    wait_for(lambda: "no desktop answers" in waiting.log)
    desk.spawn(*sway.program.process.args, **sway.environment)
    wait_for(lambda: waiting.lines == ["Applied big"], timeout=40)


@pytest.fixture
def x(desk):
    """Left on DUMMY0 stands for a laptop's panel, and DUMMY1 has a monitor."""
    desk.plug("DUMMY0", LEFT)
    desk.plug("DUMMY1", RIGHT)
    desk.start()
    server = Xorg(desk, outputs=3)
    desk.environment |= server.environment
    yield server
    server.program.stop()


@pytest.mark.parametrize(
    "arrangement",
    [
        "--output DUMMY0 --pos 100x600 --output DUMMY1 --mode 800x600 --pos 0x0 --primary",
        "--output DUMMY1 --mode 1024x768 --same-as DUMMY0",
        "--output DUMMY1 --mode 800x600 --primary --output DUMMY0 --off",
    ],
    ids=["stacked", "mirrored", "off"],
)
def test_a_round_trip_in_xorg(desk, x, arrangement):
    x.xrandr(arrangement)
    before = x.xrandr()
    desk.ctl("desk", "save", "mine")
    assert any("mirror" in one for one in saved(desk, "mine")) == ("same-as" in arrangement)
    x.xrandr("--output DUMMY0 --mode 640x480 --pos 0x0 --primary --output DUMMY1 --off")
    scrambled = x.xrandr()
    assert desk.ctl("desk", "apply", "--dry-run").startswith("xrandr --output DUMMY")
    assert x.xrandr() == scrambled
    result = desk.run("edidctl", "desk", "apply")
    assert (result.stdout, result.stderr, x.xrandr()) == ("Applied mine\n", "", before)


@pytest.mark.parametrize("mishap", ["none", "deleted", "damaged", "unfollowed"])
def test_undocking_turns_the_panel_on(desk, x, mishap):
    path = write_desk(desk, "office", 'match = "Left"; enabled = false', 'match = "exec b"')
    follower = desk.spawn("edidctl", "desk", "follow")
    wait_for(lambda: follower.lines)
    assert x.layout() == {1: "1024x768+0+0"}
    if mishap == "deleted":
        path.unlink()
    elif mishap == "damaged":
        path.write_text("version = 1\n[[monitor")
    elif mishap == "unfollowed":
        follower.stop()
    desk.unplug("DUMMY1")
    if mishap == "unfollowed":
        desk.wait("MonitorRemoved")
        desk.spawn("edidctl", "desk", "follow")
    wait_for(lambda: x.layout() == ALONE)
    if mishap == "damaged":
        wait_for(lambda: f"{path}:2: " in follower.log)
        desk.ctl("desk", "apply", status=2)


def test_waking_to_a_dark_screen(desk, x):
    logind = Logind(desk)
    follower = desk.spawn("edidctl", "desk", "follow")
    wait_for(lambda: follower.lines)
    x.xrandr("--output DUMMY0 --off --output DUMMY1 --off")
    logind.sleep(False)
    wait_for(lambda: len(x.layout()) == 2)


def test_a_television_is_off_only_at_the_desk_that_says_so_and_a_projector_joins(desk, x):
    write_desk(
        desk, "work", 'match = "exec b"; mode = "800x600"', 'match = "Left"; below = "exec b"',
        'match = "Lounge"; enabled = false',
    )  # fmt: skip
    work = {1: "800x600+0+0", 0: "primary 1024x768+0+600"}
    desk.plug("DUMMY2", monitor(1024, 768, dpi=50, name="Projector"))
    desk.spawn("edidctl", "desk", "follow")
    wait_for(lambda: x.layout() == work | {2: "1024x768+1024+600"})
    desk.plug("DUMMY2", TV)
    wait_for(lambda: x.layout() == work)
    desk.unplug("DUMMY1")
    wait_for(lambda: x.layout() == ALONE | {2: "1024x768+1024+0"})


def test_a_desk_that_is_refused_or_all_off_leaves_a_picture(desk, x):
    write_desk(desk, "turned", 'match = "Left"; rotate = 90')
    write_desk(desk, "dark", 'match = "Left"; enabled = false', 'match = "exec b"; enabled = false')
    write_desk(desk, "away", 'match = "Lounge"')
    for name, status, words in (
        ("turned", 1, 'xrandr: output DUMMY0 cannot use rotation "left"'),
        ("dark", 0, "turns every monitor off"),
        ("away", 1, "does not fit: nothing matches 'Lounge'"),
        ("nowhere", 1, "there are away, dark, turned"),
    ):
        x.xrandr("--output DUMMY0 --off --output DUMMY1 --off")
        assert words in desk.run("edidctl", "desk", "apply", name, status=status).stderr
        assert x.layout()


def test_the_list_and_the_choice_among_desks(desk, x):
    write_desk(desk, "laptop", 'match = "Left"')
    write_desk(desk, "broken", "scale = 1")
    write_desk(desk, "away", 'match = "Left"', 'match = "Lounge"')
    for name in ("one", "two"):
        assert json.loads(desk.ctl("desk", "save", name, "--json"))["name"] == name

    def verdicts():
        return dict(line.split()[:2] for line in desk.ctl("desk", "list").splitlines()[1:])

    others = {"away": "no", "broken": "damaged", "laptop": "yes"}
    assert verdicts() == others | {"one": "yes", "two": "best"}
    assert json.loads(desk.ctl("desk", "apply", "one", "--json"))["desk"] == "one"
    assert verdicts() == others | {"one": "best", "two": "yes"}
    rows = json.loads(desk.ctl("desk", "list", "--json"))["desks"]
    assert [row["name"] for row in rows if row["fits"]] == ["laptop", "one", "two"]
    assert "broken.toml:2: " in rows[1]["error"]


def test_saving_needs_a_desktop_and_a_plain_name(office):
    assert "graphical session" in office.run("edidctl", "desk", "save", status=1).stderr
    for name in ("../x", ".x", "", "a\nb", "x" * 300):
        assert "no name for a desk" in office.run("edidctl", "desk", "save", name, status=2).stderr
    assert not (office.folder / "config").exists()

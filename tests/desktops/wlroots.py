"""`desk` in a headless labwc, through wlr-randr, and in a recent sway."""

import json

from tests.harness.display_servers import AS_USER, Sway, sway_environment
from tests.harness.exports import monitor, write_desk
from tests.harness.waiting import wait_for


def plug_two(desk):
    desk.plug("HEADLESS-1", monitor(1280, 720, dpi=96, name="$(touch x)"))
    desk.plug("HEADLESS-2", monitor(1280, 720, dpi=90))
    desk.start()


def test_a_round_trip_in_labwc(desk):
    plug_two(desk)
    session = sway_environment(desk) | {"SWAYSOCK": ""}
    desk.spawn(*AS_USER, "labwc", WLR_HEADLESS_OUTPUTS="2", **session)
    wait_for((desk.folder / "runtime/wayland-0").exists, "labwc", timeout=60)
    session["WAYLAND_DISPLAY"] = "wayland-0"

    def arrange(arguments):
        desk.run("wlr-randr", *arguments.replace("#", "--output HEADLESS-").split(), **session)
        outputs = json.loads(desk.run("wlr-randr", "--json", **session).stdout)
        return {one["name"]: one for one in outputs if one["enabled"]}

    for arrangement in ("#1 --transform 90 --pos -720,0 #2 --scale 1.25 --pos 0,30", "#1 --off"):
        before = arrange(arrangement)
        desk.ctl("desk", "save", **session)
        assert arrange("#1 --on --transform 180 --pos 0,0 #2 --scale 1 --pos 1280,0") != before
        assert desk.run("edidctl", "desk", "apply", **session).stderr == ""
        assert arrange("") == before


def test_sway_says_what_it_leaves_out(desk):
    plug_two(desk)
    sway = Sway(desk, outputs=2)
    first = 'match = "HEADLESS-2"; primary = true; vrr = true'
    write_desk(desk, "d", first, 'match = "HEADLESS-1"; mirror = "HEADLESS-2"')
    said = desk.run("edidctl", "desk", "apply", **sway.environment).stderr
    assert "no primary" in said and "cannot mirror" in said
    assert sway.layout() == {"HEADLESS-2": (0, 1280, 1), "HEADLESS-1": (1280, 1280, 1)}

"""What a saved desk comes to with the monitors that are there, in each format."""

import re
from dataclasses import replace
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import edidd
from edidd._desk.choosing import parse_mode
from edidd._desk.desk_file import Entry
from edidd._desk.fitting import Attached, fit
from edidd._desk.formats import FORMATS
from edidd._desk.layout import Output
from edidd._desk.saved_layouts import entries_of, plan_saved
from edidd._desk.store import Saved
from edidd._desk.trials import with_tried_modes
from tests.harness.display_servers import AS_USER, sway_environment
from tests.harness.edids import edid, timing
from tests.harness.exports import settings, write_desk

OFFICE = (
    'match = "Desk 24"; rotate = 90; position = [0, 0]; vrr = true',
    'match = "B133HAB"; scale = 2; right_of = "Desk 24"; primary = true',
    'match = "Lounge"; mirror = "eDP-1"',
)
# What each format has for the turn, VRR, the place, the primary and the mirror; and what it lacks.
WRITTEN = {
    "sway": (["transform 270 adaptive_sync on", "1080 0 scale 2", "2040 0"], ["primary", "mirror"]),
    "kanshi": (["transform 90 adaptive_sync on", "1080,0 scale 2"], ["primary", "mirror"]),
    "wlr-randr": (["--transform 90 --adaptive-sync enabled", "--pos 1080,0"], ["primary", "mirror"]),
    "niri": (['transform "90"', "variable-refresh-rate", "x=1080 y=0"], ["primary", "mirror"]),
    "hyprland": (["transform, 1, vrr, 1", "1080x0, 2", "mirror, eDP-1"], ["primary"]),
    "hyprland-lua": (["transform = 1", "vrr = 1", 'mirror = "eDP-1"'], ["primary"]),
    "gdctl": (["--transform 90 --x 0", "60.049 --monitor HDMI-1", "--x 1080 --y 0 --primary"], ["vrr"]),
    "kscreen-doctor": (["rotation.left", "vrrpolicy.automatic", "eDP-1.primary", "HDMI-A-1.position.1080,0"], []),
    "xrandr": (["--rotate left", "--pos 1080x0 --rotate normal --primary"], ["vrr", "scale"]),
    "xorg": (['"Rotate" "left"', '"Position" "1080 0"', '"Primary" "true"'], ["vrr", "scale"]),
    "shell": (["0_ROTATE=90", "0_VRR=1", "1_X=1080", "1_PRIMARY=1", "2_MIRROR=eDP-1"], []),
    "svg": (["scale 1, VRR", "scale 2, primary", "mirrors eDP-1"], []),
}  # fmt: skip


def test_each_format_writes_a_saved_desk_and_says_what_it_lacks(office):
    write_desk(office, "office", *OFFICE)
    assert WRITTEN.keys() == FORMATS.keys()
    for name, (parts, lacks) in WRITTEN.items():
        result = office.run("edidctl", "export", name, "--desk", "office", "--by", "connector")
        assert [part for part in parts if part not in result.stdout] == [], result.stdout
        told = [key for key in ("primary", "vrr", "mirror", "scale") if key in result.stderr]
        assert told == lacks, name
    picture = ElementTree.fromstring(office.ctl("export", "svg", "--desk", "office"))
    upright = picture.findall("{*}rect")[1]
    assert float(upright.get("height")) > float(upright.get("width"))

    (config := office.folder / "sway.conf").write_text(
        office.ctl("export", "sway", "--desk", "office")
    )
    office.run(*AS_USER, "sway", "--validate", "-c", config, **sway_environment(office))


def test_neighbours_follow_a_dropped_mode(desk):
    sizes = [timing(2560, 1440), timing(1920, 1080)]
    desk.plug("DP-1", edid(descriptors=sizes, product=1))
    (desk.monitors / "DP-1.modes").write_text("1920x1080\n")
    desk.plug("DP-2", edid(product=2))
    desk.plug("DP-3", edid(product=3))
    desk.start()
    write_desk(
        desk, "d", 'match = "DP-1"; mode = "2560x1440@60"; scale = 1; position = [0, 0]',
        'match = "DP-2"; position = [2560, 360]', 'match = "DP-3"; position = [320, 1440]',
    )  # fmt: skip
    result = desk.run("edidctl", "export", "hyprland", "--desk", "d")
    assert [line.split(", ")[2] for line in settings(result.stdout)] == ["0x0", "1920x0", "0x1080"]
    assert "2560x1440 @ 60.00 Hz was dropped by the kernel; using 1920x1080" in result.stderr


def test_a_desk_for_remembered_monitors_and_without_serials(office):
    write_desk(office, "d", 'match = "Lounge"', 'match = "CFV9N99"; above = "Lounge"')
    assert "CFV9N99" not in office.ctl("export", "kanshi", "--desk", "d", "--redact")
    office.ctl("export", "sway", "--desk", "d", "--fastest", status=2)
    office.unplug("HDMI-A-1")
    office.wait("MonitorRemoved")
    assert "--history" in office.run("edidctl", "export", "sway", "--desk", "d", status=1).stderr
    export = office.ctl("export", "sway", "--desk", "d", "--history")
    assert re.findall(r"position (\d+ \d+)", export) == ["0 1080", "0 0"]


def on(connector, data=None, **more):
    monitor = edidd.summarize(edidd.decode(data or edid()))
    return replace(monitor, connector=connector, builtin=connector == "eDP-1", **more)


def lit(x, **more):
    mode = parse_mode("1920x1080@60")
    return Output({mode: ""}, mode, (x, 0), **more)


def places(entries, attached):
    found = fit(Saved("d", "d", entries), attached)
    assert found.fits
    desk = plan_saved(found.pairs, attached, {})
    return {screen.connector: (x, y) for screen, x, y in desk.placed()}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"DP-1": None, "DP-2": None}, {"DP-1": None, "DP-2": None}),
        ({"DP-3": None, "DP-4": None}, {"DP-9": None, "DP-10": None}),
        (
            {"DP-3": "mst:DP-1-1", "DP-4": "mst:DP-1-8"},
            {"DP-6": "mst:DP-1-1", "DP-5": "mst:DP-1-8"},
        ),
        (
            {"DP-3": "mst:DP-1-1", "DP-4": "mst:DP-1-8"},
            {"DP-4": "mst:DP-2-1", "DP-3": "mst:DP-2-8"},
        ),
    ],
)
def test_twins_keep_their_places(before, after):
    def attach(paths):
        states = {
            n: SimpleNamespace(mst_path=p, modes=(), orientation=None) for n, p in paths.items()
        }
        return Attached([on(name, has_twin=True) for name in sorted(paths)], states=states)

    outputs = dict(zip(before, (lit(1920), lit(0)), strict=True))
    entries = [entry for entry, _ in entries_of(outputs, attach(before))]
    assert places(entries, attach(after)) == dict(zip(after, ((1920, 0), (0, 0)), strict=True))


MONITORS = [on(name, edid(product=n)) for n, name in enumerate(("DP-1", "eDP-1", "DP-2"))]


def test_a_closed_lid_turns_the_panel_off_only_beside_another_screen():
    row = [Entry("DP-1"), Entry("eDP-1"), Entry("DP-2")]
    assert places(row, Attached(MONITORS))["DP-2"] == (3840, 0)
    assert places(row, Attached(MONITORS, lid_closed=True)) == {"DP-1": (0, 0), "DP-2": (1920, 0)}
    assert places(row[1:2], Attached(MONITORS[1:2], lid_closed=True)) == {"eDP-1": (0, 0)}
    copies = [Entry(name, relation=("mirror", "eDP-1")) for name in ("DP-1", "DP-2")]
    closed = Attached(MONITORS, lid_closed=True)
    assert places([row[1], *copies], closed) == {"DP-1": (0, 0), "DP-2": (0, 0)}


def test_a_desk_saved_with_the_lid_closed_has_the_panel_when_it_opens():
    outputs = {"DP-1": lit(0), "eDP-1": Output({})}
    entries = [entry for entry, _ in entries_of(outputs, Attached(MONITORS[:2], lid_closed=True))]
    assert places(entries, Attached(MONITORS[:2])) == {"DP-1": (0, 0), "eDP-1": (1920, 0)}


def test_relations_may_form_rings_and_collide():
    def related(*relations):
        entries = [Entry(m.connector, relation=r) for m, r in zip(MONITORS, relations, strict=True)]
        return [*places(entries, Attached(MONITORS)).values()]

    assert related(("right_of", "eDP-1"), ("left_of", "DP-1"), ("left_of", "DP-1")) == [
        (3840, 0), (1920, 0), (0, 0),
    ]  # fmt: skip
    assert related(("mirror", "eDP-1"), ("mirror", "DP-2"), ("mirror", "eDP-1")) == [(0, 0)] * 3
    assert related(None, ("above", "nothing"), ("below", "eDP-1")) == [
        (0, 0), (1920, 0), (1920, 1080),
    ]  # fmt: skip


@pytest.mark.parametrize(("order", "width"), [(1, 1920), (-1, 1440)])
def test_a_trial_has_its_new_preferred_mode_or_the_one_that_runs(order, width):
    tried = edid(descriptors=[timing(), timing(1440, 900)][::order])
    first = Entry("DP-1", mode=parse_mode("800x600"), scale=1, position=(0, 0))
    pairs = [(first, on("DP-1", tried)), (Entry("DP-2", position=(800, 0)), MONITORS[2])]
    outputs = {"DP-1": lit(0)}
    during = with_tried_modes(pairs, {"DP-1": (edid(), tried)}, outputs)
    attached = Attached([monitor for _, monitor in pairs])
    assert places([entry for entry, _ in during], attached)["DP-2"] == (width, 0)
    assert with_tried_modes(pairs, {"DP-1": (tried, edid())}, outputs) == pairs

"""`export gdctl` and `desk` in a headless mutter, whose virtual monitors are Meta-0 and Meta-1."""

import pytest

from tests.harness.display_servers import runtime_folder
from tests.harness.exports import monitor, saved, write_desk
from tests.harness.waiting import wait_for

MUTTER = "org.gnome.Mutter.DisplayConfig"


def start_mutter(desk, *, fractional, first=(3840, 2160)):
    """Returns the environment of its session."""
    desk.plug("Meta-0", monitor(*first, dpi=185, name="$(touch x)"))
    desk.plug("Meta-1", monitor(1920, 1080, dpi=92))
    desk.start()
    session = {
        "DBUS_SESSION_BUS_ADDRESS": desk.bus.address,
        "XDG_RUNTIME_DIR": str(runtime_folder(desk)),
    }
    features = "scale-monitor-framebuffer" if fractional else ""
    desk.spawn(
        "mutter", "--headless", "--wayland", "--no-x11",
        "--virtual-monitor", "{}x{}".format(*first), "--virtual-monitor", "1920x1080",
        MUTTER_DEBUG_EXPERIMENTAL_FEATURES=features, **session,
    )  # fmt: skip
    wait_for(lambda: desk.connection.name_has_owner(MUTTER), "mutter", timeout=120)
    wait_for(lambda: len(layout(desk)) == 2, "the virtual monitors")
    return session


def pictures(desk):
    path = f"/{MUTTER.replace('.', '/')}"
    return sorted(desk.connection.call_blocking(MUTTER, path, MUTTER, "GetCurrentState", "", ())[2])


def layout(desk):
    """The x, scale and primary flag of each monitor that is on."""
    return {on[0][0]: (x, round(scale, 2), main) for x, _, scale, _, main, on, _ in pictures(desk)}


@pytest.mark.parametrize(("fractional", "scale", "width"), [(False, 2, 3840), (True, 1.75, 2192)])
def test_layouts_apply(desk, fractional, scale, width):
    session = start_mutter(desk, fractional=fractional)

    def apply(*arguments):
        desk.run("sh", input=desk.ctl("export", "gdctl", *arguments, **session), **session)
        return layout(desk)

    assert apply("Meta-1", "Meta-0") == {"Meta-1": (0, 1, True), "Meta-0": (1920, scale, False)}
    assert apply("--only", "Meta-1") == {"Meta-1": (0, 1, True)}
    assert apply() == {"Meta-0": (0, scale, True), "Meta-1": (width, 1, False)}
    assert not (desk.folder / "x").exists()


@pytest.mark.parametrize(("fractional", "width"), [(False, 3840), (True, 1920)])
def test_a_layout_from_outside_the_session_applies(desk, fractional, width):
    session = start_mutter(desk, fractional=fractional)
    desk.run("sh", input=desk.ctl("export", "gdctl"), **session)
    assert layout(desk) == {"Meta-0": (0, 2, True), "Meta-1": (width, 1, False)}


def round_trip(desk, session, arrangement):
    desk.run("gdctl", "set", *arrangement.split(), **session)
    before = pictures(desk)
    desk.ctl("desk", "save", "d", **session)
    for command in ("edidctl desk apply", "edidctl export gdctl --desk d | sh"):
        desk.run("gdctl", "set", "-LM", "Meta-0", "-p", **session)
        assert pictures(desk) != before
        assert desk.run("sh", "-c", command, **session).stderr == ""
        assert pictures(desk) == before


@pytest.mark.parametrize(("fractional", "scale", "height"), [(False, 2, 1080), (True, 1.5, 1440)])
def test_desks_round_trip(desk, fractional, scale, height):
    session = start_mutter(desk, fractional=fractional)
    round_trip(desk, session, f"-LM Meta-0 -s {scale} -LM Meta-1 -p -t 90 --below Meta-0")
    below = saved(desk, "d")[1]
    assert (below["position"], below["rotate"], below["primary"]) == ([0, height], 90, True)
    round_trip(desk, session, "-LM Meta-1 -p")
    desk.unplug("Meta-1")
    desk.wait("MonitorRemoved")
    desk.ctl("desk", "apply", **session)
    assert [*layout(desk)] == ["Meta-0"]


def test_a_mirror_round_trips(desk):
    session = start_mutter(desk, fractional=False, first=(1920, 1080))
    round_trip(desk, session, "-L -M Meta-0 -M Meta-1 -p")


def test_a_desk_from_sway_is_brought_within_gnomes_rules(desk):
    session = start_mutter(desk, fractional=False)
    first = 'match = "Meta-0"; scale = 1.7; position = [-50, 10]; vrr = true'
    for second, words in ("position = [3000, 0]", "no gaps"), ('mirror = "Meta-0"', "mirrors only"):
        write_desk(desk, "d", first, f'match = "Meta-1"; scale = 1; {second}')
        said = desk.run("edidctl", "desk", "apply", **session).stderr
        assert "scale 2 for 1.7" in said and "`vrr` is left out" in said and words in said
        assert layout(desk) == {"Meta-0": (0, 2, True), "Meta-1": (3840, 1, False)}

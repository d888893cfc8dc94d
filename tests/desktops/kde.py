"""`export kscreen-doctor` and `desk` in a headless KWin, whose outputs are Virtual-0 and Virtual-1."""

import json

import pytest

from tests.harness.display_servers import runtime_folder
from tests.harness.exports import monitor, saved
from tests.harness.waiting import wait_for


@pytest.fixture
def session(desk):
    desk.plug("Virtual-0", monitor(1920, 1080, dpi=140, name="$(touch x)"))
    desk.plug("Virtual-1", monitor(1920, 1080, dpi=92))
    desk.start()
    runtime = runtime_folder(desk)
    session = {"DBUS_SESSION_BUS_ADDRESS": desk.bus.address, "XDG_RUNTIME_DIR": str(runtime)}
    desk.spawn(
        "kwin_wayland", "--virtual", "--output-count", "2", "--width", "1920", "--height", "1080",
        "--no-lockscreen", "--socket", "kwin", **session,
    )  # fmt: skip
    wait_for((runtime / "kwin").exists, "KWin", timeout=120)
    return session | {"WAYLAND_DISPLAY": "kwin", "QT_QPA_PLATFORM": "wayland"}


def test_layouts_apply(desk, session):
    def apply(*arguments):
        """Returns the x and scale of each output that is on."""
        desk.run("sh", input=desk.ctl("export", "kscreen-doctor", *arguments, **session), **session)
        outputs = json.loads(desk.run("kscreen-doctor", "-j", **session).stdout)["outputs"]
        return {one["name"]: (one["pos"]["x"], one["scale"]) for one in outputs if one["enabled"]}

    assert apply("Virtual-1", "Virtual-0") == {"Virtual-1": (0, 1), "Virtual-0": (1920, 1.25)}
    assert apply("--only", "Virtual-0") == {"Virtual-0": (0, 1.25)}
    assert apply() == {"Virtual-0": (0, 1.25), "Virtual-1": (1536, 1)}
    assert not (desk.folder / "x").exists()


@pytest.mark.parametrize(
    ("arrangement", "key", "value"),
    [
        ("0.position.40,1920 0.scale.1.25 1.position.0,0 1.rotation.left 1.primary", "rotate", 90),
        ("0.position.0,0 1.position.0,0", "mirror", "DEL-080C-00000000"),
        ("1.position.0,0 0.disable", "enabled", False),
    ],
)
def test_desks_round_trip(desk, session, arrangement, key, value):
    def arrange(settings):
        words = [f"output.Virtual-{word}" for word in settings.split()]
        desk.run("kscreen-doctor", *words, **session)
        return layout()

    def layout():
        outputs = json.loads(desk.run("kscreen-doctor", "-j", **session).stdout)["outputs"]
        keys = "pos", "scale", "rotation", "priority"
        return {one["name"]: [one[key] for key in keys] for one in outputs if one["enabled"]}

    before = arrange(arrangement)
    desk.ctl("desk", "save", "d", **session)
    assert value in [one.get(key) for one in saved(desk, "d")]
    other = "0.enable 0.position.0,0 0.scale.2 0.primary 1.position.960,0 1.rotation.inverted"
    assert arrange(other) != before
    assert desk.run("edidctl", "desk", "apply", **session).stderr == ""
    assert layout() == before

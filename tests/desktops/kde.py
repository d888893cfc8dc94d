"""`export kscreen-doctor` in a headless KWin, whose outputs are Virtual-0 and Virtual-1."""

import json

from tests.harness.display_servers import runtime_folder
from tests.harness.exports import monitor
from tests.harness.waiting import wait_for


def test_layouts_apply(desk):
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
    session |= {"WAYLAND_DISPLAY": "kwin", "QT_QPA_PLATFORM": "wayland"}

    def apply(*arguments):
        """Returns the x and scale of each output that is on."""
        desk.run("sh", input=desk.ctl("export", "kscreen-doctor", *arguments, **session), **session)
        outputs = json.loads(desk.run("kscreen-doctor", "-j", **session).stdout)["outputs"]
        return {one["name"]: (one["pos"]["x"], one["scale"]) for one in outputs if one["enabled"]}

    assert apply("Virtual-1", "Virtual-0") == {"Virtual-1": (0, 1), "Virtual-0": (1920, 1.25)}
    assert apply("--only", "Virtual-0") == {"Virtual-0": (0, 1.25)}
    assert apply() == {"Virtual-0": (0, 1.25), "Virtual-1": (1536, 1)}
    assert not (desk.folder / "x").exists()

"""`export gdctl` in a headless mutter, whose virtual monitors are Meta-0 and Meta-1."""

import pytest

from tests.harness.display_servers import runtime_folder
from tests.harness.exports import monitor
from tests.harness.waiting import wait_for

MUTTER = "org.gnome.Mutter.DisplayConfig"


def start_mutter(desk, *, fractional):
    """Returns the environment of its session."""
    desk.plug("Meta-0", monitor(3840, 2160, dpi=185, name="$(touch x)"))
    desk.plug("Meta-1", monitor(1920, 1080, dpi=92))
    desk.start()
    session = {
        "DBUS_SESSION_BUS_ADDRESS": desk.bus.address,
        "XDG_RUNTIME_DIR": str(runtime_folder(desk)),
    }
    features = "scale-monitor-framebuffer" if fractional else ""
    desk.spawn(
        "mutter", "--headless", "--wayland", "--no-x11",
        "--virtual-monitor", "3840x2160", "--virtual-monitor", "1920x1080",
        MUTTER_DEBUG_EXPERIMENTAL_FEATURES=features, **session,
    )  # fmt: skip
    wait_for(lambda: desk.connection.name_has_owner(MUTTER), "mutter", timeout=120)
    wait_for(lambda: len(layout(desk)) == 2, "the virtual monitors")
    return session


def layout(desk):
    """The x, scale and primary flag of each monitor that is on."""
    path = f"/{MUTTER.replace('.', '/')}"
    state = desk.connection.call_blocking(MUTTER, path, MUTTER, "GetCurrentState", "", ())
    return {on[0][0]: (x, round(scale, 2), main) for x, _, scale, _, main, on, _ in state[2]}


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

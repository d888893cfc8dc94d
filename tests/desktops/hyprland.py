"""`export hyprland-lua`. Hyprland needs a GPU to run, but not to verify a file."""

import pytest

from tests.harness.display_servers import AS_USER, runtime_folder
from tests.harness.exports import HOSTILE, plug_hostile, write_desk


@pytest.fixture
def hostile(desk):
    plug_hostile(desk)
    desk.start()
    return desk


def test_hyprland_verifies_it(hostile):
    runtime = str(runtime_folder(hostile))

    def verify(text, status):
        (config := hostile.folder / "hyprland.lua").write_text(text)
        command = *AS_USER, "Hyprland", "--verify-config", "-c", config
        return hostile.run(*command, status=status, XDG_RUNTIME_DIR=runtime, HOME=runtime).stdout

    whole = hostile.ctl("export", "hyprland-lua")
    assert "config ok" in verify(whole, status=0)
    assert "config ok" in verify(hostile.ctl("export", "hyprland-lua", "--only", "DP-1"), status=0)
    turned = 'match = "DP-2"; rotate = 90; position = [-9, -9]; vrr = true'
    write_desk(hostile, "d", turned, 'match = "DP-1"; mirror = "DP-2"; vrr = false')
    assert "config ok" in verify(hostile.ctl("export", "hyprland-lua", "--desk", "d"), status=0)
    assert "config ok" not in verify(whole.replace("position", "place"), status=1)


def test_lua_reads_hostile_names_as_text(hostile):
    printer = "hl = { monitor = function(rule) print(rule.output) end }\n"
    result = hostile.run("lua5.4", "-", input=printer + hostile.ctl("export", "hyprland-lua"))
    outputs = result.stdout.splitlines()
    assert outputs[:3] == [f"desc:Dell Inc. {name} {name}" for name in HOSTILE[:3]]
    assert outputs[5] == r"desc:Dell Inc. \x1b[2J\ \x1b[2J" + "\\"
    assert len(outputs) == len(HOSTILE) + 1

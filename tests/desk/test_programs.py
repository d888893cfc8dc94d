"""Exports in the real programs that run without a card. tests/desktops has the other desktops."""

import re

from tests.harness.display_servers import AS_USER, Sway, Xorg, sway_environment
from tests.harness.edids import edid, timing
from tests.harness.waiting import wait_for


def test_sway_takes_hostile_names_as_text(hostile):
    environment = sway_environment(hostile)
    (config := hostile.folder / "sway.conf").write_text(hostile.ctl("export", "sway"))
    log = hostile.run(*AS_USER, "sway", "--validate", "--debug", "-c", config, **environment).stderr
    assert re.findall(r"Config stored for output (.*) \(enabled", log) == [
        "DP-1", "DP-2", "Dell Inc. `touch x` `touch x`", "Dell Inc. a#b,c;d a#b,c;d",
        "Dell Inc. it's { it's {", "DP-6", "Dell Inc. *?[ *?[", "DP-8", "DP-9", "VGA-1",
    ]  # fmt: skip


def test_kanshi_applies_it_to_a_headless_sway(hostile):
    unmatched = hostile.ctl("export", "kanshi")
    # Headless outputs have no EDID and no modes, so they match monitors that have neither.
    hostile.daemon.stop()
    for file in hostile.monitors.iterdir():
        file.unlink()
    hostile.plug("HEADLESS-1", b"")
    hostile.plug("HEADLESS-2", b"")
    hostile.start()
    sway = Sway(hostile, outputs=2)
    profile = hostile.ctl("export", "kanshi", "HEADLESS-2", "HEADLESS-1", **sway.environment)
    (config := hostile.folder / "kanshi.conf").write_text(unmatched + profile)

    kanshi = hostile.spawn(*AS_USER, "kanshi", "-c", config, **sway.environment)
    wait_for(lambda: "applied" in kanshi.log, "kanshi")
    assert sway.layout() == {"HEADLESS-2": (0, 1280, 1), "HEADLESS-1": (1024, 1280, 1)}


def test_xorg_and_xrandr_apply_it(desk):
    desk.plug("DUMMY0", edid(name='"\\#', descriptors=[timing(1600, 900, mm=(443, 249))]))
    desk.start()
    result = desk.run("edidctl", "export", "xorg")
    assert "assumed" in result.stderr and "assumed" in result.stdout
    x = Xorg(desk, configuration=result.stdout)
    display = x.environment["DISPLAY"]
    assert re.search(r"1600x900_60.00 +60.00\*", desk.run("xrandr", DISPLAY=display).stdout)

    def apply(arguments):
        desk.run("sh", "-c", f"edidctl export xrandr {arguments} | sh", DISPLAY=display)
        return re.findall(
            r"(?m)^(DUMMY\d) .* (\d+x[\d+]+)", desk.run("xrandr", DISPLAY=display).stdout
        )

    desk.run("xrandr", "--addmode", "DUMMY1", "1024x768", DISPLAY=display)
    desk.plug("DUMMY0", edid(descriptors=[timing(1024, 768)]))
    desk.plug("DUMMY1", edid(descriptors=[timing(1024, 768)], number=1))
    desk.wait("MonitorChanged")
    desk.wait("MonitorAdded")
    assert apply("DUMMY1 DUMMY0") == [("DUMMY0", "1024x768+1024+0"), ("DUMMY1", "1024x768+0+0")]
    assert apply("--only DUMMY0") == [("DUMMY0", "1024x768+0+0")]
    x.program.stop()

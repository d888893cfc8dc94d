"""The commands say when a monitor's EDID is an override's."""

import pytest

from tests.harness.edids import edid, television


@pytest.fixture
def run(desk, gpus):
    """DP-1 shows its override's file. HDMI-A-1 has an entry too, but shows its own EDID."""
    folder = desk.folder / "firmware"
    parameters = {
        "drm/parameters/edid_firmware": "DP-1:mine.bin,HDMI-A-1:mine.bin",
        "firmware_class/parameters/path": str(folder),
    }
    for name, value in parameters.items():
        path = gpus.root / "sys/module" / name
        path.parent.mkdir(parents=True)
        path.write_text(f"{value}\n")
    folder.mkdir()
    (folder / "mine.bin").write_bytes(edid())
    gpus.write("DP-1", status="connected", edid=edid())
    gpus.write("HDMI-A-1", status="connected", edid=television())
    desk.start(gpus)
    return lambda line, **more: desk.run("edidctl", *line.split(), **more, **gpus.environment)


def test_list_marks_it_in_the_table_alone(run):
    table = run("list").stdout
    assert "DP-1 (override)" in table and table.count("override") == 1
    for form in ("--get connector", "--csv"):
        assert "override" not in run(f"list {form}").stdout


def test_show_names_the_file(run):
    assert "mine.bin" in run("show DP-1").stdout
    assert "mine.bin" not in run("show HDMI-A-1").stdout + run("show DP-1 --history").stdout


@pytest.mark.parametrize("line", ["dump {} --hex", "edit {} --name New --hex -o -", "diff {0} {0}"])
def test_a_command_that_takes_its_bytes_says_whose_they_are(run, line):
    assert "not the monitor's own" in run(line.format("DP-1")).stderr
    assert "overridden" not in run(line.format("HDMI-A-1")).stderr

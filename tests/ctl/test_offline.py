import json
import sys

from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid, panel, television


def test_other_files_are_still_processed(desk):
    (desk.folder / "junk").write_text("hello")
    (desk.folder / "two.txt").write_text(f"{edid().hex()}\nand\n{television().hex()}")
    result = desk.run("edidctl", "decode", "junk", "none\x1b", ".", "--json", "two.txt", "-",
                      status=2, input=panel("DP-1").hex())  # fmt: skip
    assert [json.loads(line)["file"] for line in result.stdout.splitlines()] == [
        "two.txt",
        "two.txt",
        "-",
    ]
    assert [line.split(": ")[1:3] for line in result.stderr.splitlines()] == [
        ["junk", "no EDID found"], ["none\\x1b", "No such file or directory"], [".", "Is a directory"],
    ]  # fmt: skip


def test_endless_input_is_refused_under_a_memory_cap(desk):
    result = desk.run("sh", "-c", "ulimit -v 150000; edidctl decode /dev/zero", status=2)
    assert "limit of 16 MiB" in result.stderr


def test_check_fails_on_errors_only(desk):
    warning, error = edid(number=0x01010101), edid()[:-1] + b"\0"
    assert "warning serial-filler" in desk.ctl("check", "-", input=warning.hex())
    line = desk.ctl("check", "-", input=error.hex(), status=1).splitlines()[1]
    assert line.startswith("  block 0, offset 0x7f: error checksum") and line.endswith(
        "(E-EDID 3.11)"
    )
    assert (
        json.loads(desk.ctl("check", "--json", "-", input=error.hex(), status=1))["passed"] is False
    )


def test_verbose_prints_every_block(desk):
    shown = desk.ctl("decode", "--verbose", "-", input=television().hex())
    for text in (
        "Block 3: displayid",
        "dolby-vision, at 0x",
        "max frl gbps: 48",
        "3840x2160 @ 144.00 Hz",
    ):
        assert text in shown


def test_progress_goes_to_a_terminals_standard_error(desk):
    (desk.folder / "a").write_bytes(edid())
    # The first file is a pipe that, once it is opened, is slow enough to make the count appear.
    command = "mkfifo slow; (sleep 0.3; cat a) >slow & edidctl decode --json slow a a >out"
    assert "1 of 3 files" in desk.run("script", "-qec", command, "/dev/null").stdout
    assert len((desk.folder / "out").read_text().splitlines()) == 3


def test_decoding_imports_no_bus_glib_or_udev(desk):
    program = (
        "import sys; from edidd._ctl.main import main; main();"
        "sys.exit(str({'dbus', 'gi', 'pydbus', 'pyudev', 'smbus2'} & sys.modules.keys() or '') or 0)"
    )
    for command in ("decode", "check"):
        result = desk.run(sys.executable, "-c", program, command, "-", input=edid().hex(),
                          PYTHONPATH=str(REPOSITORY))  # fmt: skip
        assert "DEL-A0B8" in result.stdout


def test_a_connector_in_place_of_a_file_gets_a_hint(desk):
    assert "edidctl dump HDMI-A-1" in desk.run("edidctl", "check", "HDMI-A-1", status=2).stderr

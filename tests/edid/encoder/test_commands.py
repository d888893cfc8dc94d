"""`edidctl edit` and `build`, and the page about them."""

import re
import sys

import pytest

from edidd import edit, find_edids
from edidd._edid.encoder.settings import SETTINGS
from tests.harness import edids
from tests.harness.desk import REPOSITORY
from tests.harness.edits import kernel_objection
from tests.harness.waiting import wait_for
from tests.packaging.test_docs import blocks, missing
from tools import demo

from .samples import HDR, gaming, hdmi, laptop, look, modes, office

PAGE, REFERENCE = "docs/editing.md", "docs/reference/edits.md"


@pytest.fixture
def run_edit(desk):
    def run(data, *arguments, **options):
        (desk.folder / "in.bin").write_bytes(data)
        return desk.run("edidctl", "edit", "in.bin", *arguments, **options)

    return run


def test_the_recipes_work(desk):
    twin = edids.patch(gaming(), {0x0C: "11223344"})
    attached = {
        "DP-1": twin,
        "DP-2": twin,
        "HDMI-A-1": hdmi(edids.data_block(2, "10 66"), edids.data_block(1, "097f07")),
        "eDP-1": laptop(edids.section_block(0x81, HDR)),
    }
    for connector, data in attached.items():
        desk.plug(connector, data)
    desk.run("sh", "-c", f"edidctl build {demo.BUILT['DP-3']} -o monitors/DP-3.bin")
    desk.start()
    (desk.folder / "damaged.bin").write_bytes(office()[:-1] + b"\0")

    command, _, shown = blocks(PAGE, "console")[0].removeprefix("$ ").partition("\n")
    assert desk.run("sh", "-c", command).stderr == shown
    for line in "".join(blocks(PAGE, "sh")).splitlines():
        assert "changed nothing" not in desk.run("sh", "-c", line).stderr
        for name in re.findall(r" -o (\S+)", line):
            (written,) = find_edids((desk.folder / name).read_bytes())
            assert kernel_objection(written) is None


def test_the_python_sample_and_names(desk):
    sample = desk.run(sys.executable, "-c", blocks(PAGE, "python")[0], PYTHONPATH=str(REPOSITORY))
    assert sample.stdout == blocks(PAGE, "text")[0]
    assert missing(REFERENCE, edit.__all__) == []


def test_edits_are_made_in_order(run_edit):
    add, remove = ("--add-mode", "1600x1000@66"), ("--remove-mode", "1600x1000@66")
    assert modes(run_edit(office(), *add, *remove, "-o", "-", text=False).stdout) == modes(office())
    assert "--remove-mode: " in run_edit(office(), *remove, *add, "-o", "-", status=2).stderr


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--name", "New", "--prefer", "800x601@60"], "--prefer: the EDID lists no mode"),
        (["--size", "big"], "is not of the form 597x336"),
        (["--vrr", "48"], "is not of the form 48-144"),
        (["--set", "year"], "write year=VALUE, where it takes 1990"),
        (["--set", "year=soon"], "--set: year: it takes"),
        (["--drop", "hdmy"], "did you mean hdmi"),
        ([], "no edit is given"),
    ],
)
def test_a_refusal_writes_and_changes_nothing(desk, run_edit, arguments, reason):
    for output in ("in.bin", "new.bin"):
        assert reason in run_edit(office(), *arguments, "-o", output, status=2).stderr
    assert (desk.folder / "in.bin").read_bytes() == office()
    assert not (desk.folder / "new.bin").exists()


def test_a_file_is_replaced_whole_behind_its_link(desk, run_edit):
    target, link = desk.folder / "target.bin", desk.folder / "link.bin"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    with target.open("rb") as reader:
        run_edit(office(), "--name", "New", "-o", link)
        assert reader.read() == b"old"
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert look(target.read_bytes()).name == "New"
    assert not list(desk.folder.glob(".edid-*"))


@pytest.mark.parametrize("output", ["monitors", "nowhere/out.bin"])
def test_an_output_that_cannot_be_written(run_edit, output):
    assert (
        f"cannot write {output}: " in run_edit(office(), "--repair", "-o", output, status=2).stderr
    )


@pytest.mark.parametrize(
    ("data", "arguments", "said"),
    [
        (office(), ["--name", "Left"], "name: Desk 24 -> Left"),
        (office(), ["--no-audio"], "--no-audio changed nothing: the EDID offers no audio"),
        (office(), ["--drop=hdmi", "--name=Left"], "--drop changed nothing: the EDID has no hdmi"),
        (office(), ["--prefer=1080p60"], "preferred already; --retime"),
        (
            office(),
            ["--add-mode", "148.5 1920 2000 2052 2200 1080 1084 1089 1125"],
            "a second timing",
        ),
        (hdmi(), ["--set=hdmi.max_tmds_mhz=100"], "dropped or 4:2:0: 1920x1080 at 60 Hz"),
        (office(), ["--add-mode", "1920x1080@144"], "stated limits: it takes 56 to 76 Hz"),
        (hdmi(), ["--add-mode", "3840x2160@60"], "HDMI input ends at 300 MHz"),
        (gaming(), ["--remove-mode", "640x480@60"], "Linux may still offer 640x480"),
        (gaming(), ["--vrr", "30-144"], "only 48 to 144 Hz"),
        (office(), ["--size", "53x30"], "is it in millimetres?"),
        (laptop(), ["--name", "Lid"], "gave up its place"),
        (office()[:-1] + b"\0", ["--name", "Left"], "a checksum was wrong"),
        (edids.television(), ["--repair"], "Linux 6.1 refuses"),
    ],
    ids=range(14),
)
def test_what_is_said(run_edit, data, arguments, said):
    result = run_edit(data, *arguments, "-o", "out.bin")
    assert said in result.stderr and result.stdout == ""


def test_a_mode_within_the_limits_brings_no_warning(run_edit):
    assert "warning" not in run_edit(office(), "--add-mode", "1600x900@70", "-o", "out.bin").stderr


def test_a_hex_file_stays_hex(desk, run_edit):
    run_edit(office(), "--name", "Left", "-o", "out.hex")
    assert look(bytes.fromhex((desk.folder / "out.hex").read_text())).name == "Left"


def test_build_warns_of_a_range_that_no_mode_reaches(desk):
    command = "edidctl", "build", "--vrr=48-144", "-o", "out.bin"
    assert "will end at 60 Hz" in desk.run(*command, "--mode=1920x1080@60").stderr
    assert "warning" not in desk.run(*command, "--mode=1920x1080@144").stderr


def test_redacting_does_not_print_the_serial(run_edit):
    result = run_edit(office(), "--redact", "--hex", "-o", "-")
    assert "A123456" not in result.stderr and look(bytes.fromhex(result.stdout)).serial is None


def test_a_remembered_monitor_can_be_edited(desk):
    desk.plug("DP-1", office())
    desk.start()
    wait_for(lambda: "Desk 24" in desk.ctl("history"), "the history")
    desk.unplug("DP-1")
    desk.wait("MonitorRemoved")
    data = desk.ctl("edit", "Desk 24", "--history", "--name", "Gone", "-o", "-", text=False)
    assert data == edit.set_name(office(), "Gone")


@pytest.mark.parametrize("size", ["600x340mm", "60 \u00d7 34 cm", "23,62x13,39in"])
def test_values_as_people_type_them(run_edit, size):
    result = run_edit(gaming(), "--size", size, "--vrr", "48\u2013120 Hz", "-o", "-", text=False)
    assert result.stdout == edit.set_vrr(edit.set_size(gaming(), 600, 340), 48, 120)


def test_build_sets_keys_and_times_an_analog_mode_for_a_tube(desk):
    flags = "--mode 1024x768@85 --set digital=false --set year=1999 -o -"
    expected = edit.set_value(edit.build(["1024x768@85"], analog=True), "year", 1999)
    assert desk.ctl("build", *flags.split(), text=False) == expected


def test_the_help_and_the_page_have_each_key(desk):
    text = desk.ctl("edit", "--help")
    assert [key for key in SETTINGS if f"  {key} " not in text] == []
    assert missing(REFERENCE, SETTINGS) == []


def test_build_passes_each_flag_on(desk):
    flags = "--name N --serial S --size 600x340 --vrr 48-120 --hdr --audio --hdmi -o -"
    data = desk.ctl(
        "build", "--mode=3840x2160@120", "--mode=1920x1080@60", *flags.split(), text=False
    )
    options = {"size_mm": (600, 340), "vrr_hz": (48, 120), "hdr": True, "audio": True, "hdmi": True}
    assert data == edit.build(["3840x2160@120", "1920x1080@60"], name="N", serial="S", **options)
    desk.ctl("build", "--mode", "1x1@60", "-o", "bad.bin", status=2)
    assert not (desk.folder / "bad.bin").exists()

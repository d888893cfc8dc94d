"""The forms in which an EDID is written, and edits in place."""

import re
import subprocess

import pytest

from edidd import edit, find_edids
from edidd._ctl.render.edid_forms import FORMS
from tests.edid.decoder.test_any_input import VALID
from tests.harness import edids
from tests.harness.edits import check_forms
from tests.packaging.test_docs import blocks

from .samples import hdmi, look, office

RENAMED = edit.set_name(office(), "Left")
IMAGE = b"boot code" * 50 + office() + b"\xff" * 300
SOURCE = b"/* Rev. B */\nstatic " + FORMS["c"](office()) + b"int other = 5;\n"


def annotated(data):
    return FORMS["annotated"](data).decode("ascii")


def test_every_kind_of_part_reads_back_from_each_form():
    for data in (*VALID, office()[:-1] + b"\0", edids.edid(name='#\\"\x1b\xe9: 00 ff')):
        check_forms(data)


@pytest.mark.parametrize(
    "line",
    [
        '0008: 10 ac # vendor id: "DEL"',
        "0011: 1e # year: 2020",
        "# detailed-timing: 1920x1080 @ 60.00 Hz",
        "0036: 02 3a # refresh hz: 60; pixel clock khz: 148500",
        "003e: 58 # h front: 88; h back: 148",
        "0038: 80 # width: 1920",
        '0023: 20 # formats: "640x480@59.94"',
        "008a: 38 # supports ai: no; deep color bits: 10, 12; deep color ycbcr444: yes; dual link dvi: no",
        "0091: 1e # formats 0 rates hz: 44100, 48000, 88200, 96000",
        "005f: 17 # min v hz: 23",
        "007f: {:02x} # checksum",
        "# Block 1: cta-861",
        '0088: 10 00 # physical address: "1.0.0.0"',
        "008b: 3c # max tmds mhz: 300",
        "008e: 04 # vics 1: 4 (1280x720 @ 60.00 Hz)",
    ],
)
def test_a_field_has_a_line_with_its_offset_and_meaning(line):
    data = hdmi(edids.data_block(2, "10 04"), edids.data_block(1, "091e07"))
    assert line.format(data[127]) in re.sub(" +", " ", annotated(data)).splitlines()


def test_other_programs_read_c_and_intel_hex(tmp_path):
    data = edids.television()
    (tmp_path / "a.ihex").write_bytes(FORMS["ihex"](data))
    (tmp_path / "a.c").write_bytes(FORMS["c"](data))
    script = (
        "objcopy -I ihex -O binary a.ihex 1; cc -Wall -Werror -c a.c;"
        " objcopy -j .rodata -O binary a.o 2; cat 1 2"
    )
    assert subprocess.check_output(["sh", "-ec", script], cwd=tmp_path) == data * 2


@pytest.fixture
def in_place(desk):
    def run(content, *arguments, output="file", **options):
        (desk.folder / "file").write_bytes(content)
        result = desk.run("edidctl", "edit", "file", *arguments, "-o", output, **options)
        return (desk.folder / output).read_bytes(), result.stderr

    return run


def test_a_form_alone_copies_even_a_fault(in_place):
    damaged = office()[:-1] + b"\0"
    assert in_place(damaged, "--format", "ihex", output="new") == (FORMS["ihex"](damaged), "")


def test_the_name_of_the_output_tells_its_form(in_place):
    assert in_place(office(), "--name=Left", output="new.h")[0] == FORMS["c"](RENAMED)


@pytest.mark.parametrize("form", FORMS)
def test_a_file_of_ours_keeps_its_form_and_may_grow(in_place, form):
    written, _ = in_place(FORMS[form](office()), "--add-mode", "4K@120")
    assert written == FORMS[form](edit.add_mode(office(), "4K@120"))


def test_what_surrounds_the_edid_survives(in_place):
    assert in_place(IMAGE, "--name=Left")[0] == IMAGE.replace(office(), RENAMED)
    expected = SOURCE.replace(FORMS["c"](office()), FORMS["c"](RENAMED))
    assert in_place(SOURCE, "--name=Left", "--format=c")[0] == expected


@pytest.mark.parametrize(
    "line",
    [
        "edidctl edit file --name Left -o ./file",
        "ln -s file link; edidctl edit link --name Left -o file",
        "ln file link; edidctl edit link --name Left -o file",
        "edidctl edit - --name Left -o file <file",
        "cat file | edidctl edit /dev/stdin --name Left -o file",
    ],
)
def test_the_source_is_known_by_any_name(desk, line):
    (desk.folder / "file").write_bytes(IMAGE)
    desk.run("sh", "-c", line)
    assert (desk.folder / "file").read_bytes() == IMAGE.replace(office(), RENAMED)


@pytest.mark.parametrize("content", [IMAGE, SOURCE], ids=["image", "source"])
@pytest.mark.parametrize("flag", ["--add-mode=4K@120", "--hex", "--format=annotated"])
def test_what_would_lose_something_is_refused(in_place, content, flag):
    written, said = in_place(content, flag, status=2)
    assert written == content and "write to another file" in said


def test_a_bare_edid_may_change_its_form(in_place):
    assert in_place(office(), "--hex")[0] == FORMS["hex"](office())


@pytest.mark.parametrize("flags", [[], ["--format=annotated"]])
def test_a_byte_changed_by_hand_is_repaired_and_notes_stay(in_place, flags):
    def noted(text):
        return (text.replace("# name\n", "# name\n# Ask sales.\n") + "# The end\n").encode()

    changed = annotated(office()).replace("0011: 1e", "0011: 23").replace("0010: 0c", "0010: ff")
    written, _ = in_place(noted(changed), "--repair", *flags)
    assert written == noted(annotated(edids.patch(office(), {0x10: "ff23"})))


def test_redacting_in_place_leaves_no_serial_in_a_comment(in_place):
    written, _ = in_place(f"# Ours\n{annotated(office())}".encode(), "--redact")
    assert b"A123456" not in written and look(find_edids(written)[0]).serial is None


def test_a_note_moves_with_its_bytes_and_may_not_keep_a_serial(in_place):
    before = hdmi(edids.data_block(1, "097f07"), edids.data_block(2, "10 04"))
    noted = annotated(before).replace("# vics 1: 4", "# For the tuner: 4").encode()
    written, _ = in_place(noted, "--no-audio")
    assert re.search(rb"008e: 04 +# For the tuner", written)
    _, said = in_place(f"{annotated(office())}# Unit A123456\n".encode(), "--redact", status=2)
    assert "old serial" in said and "A123456" not in said


def test_a_note_stays_in_its_block_though_another_has_the_same_bytes(in_place):
    def noted(data):
        return re.sub(r"(?m)^0(08|10)0: ", r"# Mine: \1\n\g<0>", annotated(data)).encode()

    makers_own = edids.seal(b"\xff" + bytes(range(1, 127)))
    sound = edids.edid(makers_own, makers_own)
    bad_checksum = sound[:255] + b"\0" + sound[256:]
    assert in_place(noted(bad_checksum), "--repair")[0] == noted(sound)


def test_the_recipes_of_the_page(desk):
    page = "docs/edid-as-text.md"
    by_hand, in_git = blocks(page, "sh")
    (desk.folder / "panel.bin").write_bytes(office())
    desk.run("sh", "-ec", by_hand)
    assert find_edids((desk.folder / "panel.c").read_text()) == [
        edit.set_value(office(), "year", 2025)
    ]
    lines = (desk.folder / "panel.txt").read_text().splitlines()
    assert {*blocks(page, "text")[0].splitlines()} <= {*lines}
    staged = "git init -q; git add panel.bin; edidctl edit panel.bin --name Left -o panel.bin\n"
    assert re.search(r'(?m)^\+005f: .* text: "Left"', desk.run("sh", "-ec", staged + in_git).stdout)


def test_dump_and_build_take_a_form(desk):
    desk.plug("DP-1", office())
    desk.start()
    assert desk.ctl("dump", "DP-1", "--format", "annotated") == annotated(office())
    built = desk.ctl("build", "--mode=1080p60", "--format=c", "-o", "-", text=False)
    assert built == FORMS["c"](edit.build(["1920x1080@60"]))


def test_a_table_does_not_hide_a_failed_checksum(desk):
    (desk.folder / "good").write_bytes(office())
    (desk.folder / "bad").write_bytes(office()[:-1] + b"\0")
    rows = desk.ctl("decode", "--csv", "good", "bad").splitlines()
    assert [row.split(",")[-2] for row in rows] == ["checksum_ok", "true", "false"]
    said = desk.run("edidctl", "decode", "--csv", "--columns=label", "good", "bad").stderr
    assert said == "edidctl: warning: bad: Desk 24 fails a checksum, so its row may be wrong\n"


def test_repairing_in_place_says_that_the_bytes_after_the_edid_stay(desk):
    (desk.folder / "long.bin").write_bytes(office() + bytes(128))
    said = desk.run("edidctl", "edit", "long.bin", "--repair", "-o", "long.bin").stderr
    assert "keeps its 128 bytes after the EDID" in said
    assert (
        "keeps" not in desk.run("edidctl", "edit", "long.bin", "--repair", "-o", "new.bin").stderr
    )
    assert (desk.folder / "new.bin").read_bytes() == office()

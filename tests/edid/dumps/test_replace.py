"""An edit in place keeps the file's form and all that surrounds the EDID, or is refused."""

import textwrap

import pytest

from edidd import EdidError, find_edids
from edidd._edid.dumps.replace import replace_edid
from tests.edid.dumps.forms import FORMS, annotated
from tests.harness.edids import cta, edid, text

OLD = edid(cta(), number=77123456, descriptors=[text(0xFF, "SECRET12345")])
NEW = edid(cta(), number=0, descriptors=[text(0xFF, "")])
SHORT = edid()
# Forms in which the result is just what the tool would have written for the new EDID.
EXACT = [
    "xxd", "xxd -e", "xxd -p", "xxd -i", "xxd -g1 -u", "xxd -c24", "hexdump", "hexdump -C", "od -b",
    "i2cdump", "commented", "journal", "list", "SwitchResX", "inf", "reg", "VHDL case",
    "Verilog", "0x wrapped at 72", "Intel HEX 16", "Intel HEX backwards", "Intel HEX at 1234h",
]  # fmt: skip


def refusal(file, new=NEW):
    with pytest.raises(EdidError, match=r"cannot be edited in place: .* with -o") as error:
        replace_edid(file, new)
    return str(error.value)


@pytest.mark.parametrize("form", EXACT)
def test_only_the_bytes_and_their_text_column_change(form):
    def file(data):
        return f"Écran, by me\r\n\n{FORMS[form](data)}\n\nThe end\n".encode()

    assert replace_edid(file(OLD), NEW) == file(NEW)


@pytest.mark.parametrize("form", FORMS)
def test_any_form_is_rewritten_or_refused(form):
    file = FORMS[form](OLD).encode()
    try:
        result = replace_edid(file, NEW)
    except EdidError as error:
        assert "with -o" in str(error)
    else:
        assert find_edids(result) == [NEW]
        assert b"SECRET" not in result and result.count(b"\n") == file.count(b"\n")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig", "cp1252"])
def test_the_encoding_stays(encoding):
    old, new = (f"; Écran\r\n{FORMS['reg'](one)}".encode(encoding) for one in (OLD, NEW))
    assert replace_edid(old, NEW) == new


def test_annotated_text_keeps_its_comments():
    assert replace_edid(annotated(OLD).encode(), NEW) == annotated(NEW).encode()


@pytest.mark.parametrize("write", [bytes, FORMS["xxd"], FORMS["Intel HEX 16"]])
@pytest.mark.parametrize("layout", [b"boot\1%b\2code\xff", b"%b%b"], ids=["image", "repeat"])
def test_among_other_bytes_the_length_must_stay(write, layout):
    def file(data):
        written = write(layout.replace(b"%b", data))
        return written if isinstance(written, bytes) else written.encode()

    assert replace_edid(file(OLD), NEW) == file(NEW)
    assert "length would change from 256 to 128" in refusal(file(OLD), SHORT)


@pytest.mark.parametrize(
    "write",
    [
        bytes,
        lambda data: data.hex().encode(),
        lambda data: FORMS["odd wrap"](data).encode(),
        lambda data: (data.hex(" ").upper() + "\n").encode(),
        lambda data: textwrap.fill(data.hex(" "), 48).replace("\n", "\r\n").encode(),
    ],
)
def test_a_bare_edid_may_change_its_length(write):
    assert replace_edid(write(OLD), SHORT) == write(SHORT)
    assert replace_edid(write(SHORT), OLD) == write(OLD)


@pytest.mark.parametrize("remark", ["SECRET12345", "77123456", b"SECRET12345".hex(" ")])
def test_a_removed_serial_may_not_stay_behind(remark):
    assert "old serial" in refusal(f"// serial {remark}\n{FORMS['xxd -i'](OLD)}".encode())


@pytest.mark.parametrize("file", [b"", OLD + SHORT, OLD[:200]], ids=["none", "two", "cut"])
def test_the_file_must_hold_one_edid(file):
    assert "exactly one EDID" in refusal(file)


@pytest.mark.parametrize("form", ["base64", "repr", "block RAM", "Java", "assembler"])
def test_a_form_that_cannot_be_written_over_is_refused(form):
    assert "where they stand" in refusal(FORMS[form](OLD).encode())

"""The annotated form is read exactly, whatever its comments hold."""

import pytest

from edidd import EdidError, find_edids
from tests.edid.dumps.forms import FORMS, annotated
from tests.harness.edids import edid, panel, television

COMMENTS = [
    "", "12 34 # 56", "0000: 00 ff", r"a\n0008: 01 <br> b", "Écran \x85 0008: 01", "/* \\",
    edid().hex(" "), FORMS["base64 -w0"](edid()), ":00000001FF", repr(edid()),
]  # fmt: skip


@pytest.mark.parametrize("comment", COMMENTS, ids=range(len(COMMENTS)))
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_comments_are_ignored(comment, encoding, newline):
    text = annotated(television(), lambda _: comment).replace("\n", newline)
    assert find_edids(text.encode(encoding)) == [television()]


def test_any_bytes_may_be_changed_without_mending_the_checksums():
    data = bytearray(television())
    data[0x10:0x7E] = range(0x10, 0x7E)
    data[0x100] = 0x33
    assert find_edids(annotated(data)) == [data]


def test_offset_zero_starts_another_edid():
    wanted = [panel("DP-1"), panel("DP-1"), television()]
    assert find_edids("\n".join(map(annotated, wanted))) == wanted


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("0008: 10 ac", "0008: 10 ac 00", "line 4: this line has offset 0Ah, but .* end at 0Bh"),
        ("0008: 10 ac", "0008: 10", "line 4: this line has offset 0Ah, but .* end at 09h"),
        ("0008: 10 ac", "0008: 10 a", "line 3: expected an offset"),
        ("0008: 10 ac", "0008: 10ac", "line 3: expected an offset"),
        ("0008: 10 ac", "10 ac", "line 3: expected an offset"),
        ("007d: ", "007d: 00 ", "line 24: the bytes end after 129"),
        ("0000: 00 ff ff", "0000: 11 22 33", "line 2: no EDID header"),
    ],
)
def test_an_error_names_its_line(old, new, error):
    with pytest.raises(EdidError, match=error):
        find_edids(annotated(edid()).replace(old, new))

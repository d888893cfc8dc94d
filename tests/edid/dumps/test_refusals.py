"""A file that cannot be read gives the reason, and never a wrong monitor."""

import gzip
import random

import pytest

from edidd import EdidError, find_edids
from edidd._edid.dumps.find import scan
from tests.edid.dumps.forms import FORMS, rows
from tests.harness.edids import cta, edid, panel, television

HEADER = edid()[:8]
PLAIN = rows(lambda _, row: row.hex(" "))
WRITERS = {
    "binary": bytes,
    "hex": PLAIN,
    **{name: FORMS[name] for name in ("xxd", "base64", "Intel HEX 16", "inf")},
}


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize("kept", [8, 32])
def test_a_failed_read_is_no_monitor(form, kept):
    with pytest.raises(EdidError, match="a failed read"):
        find_edids(WRITERS[form](edid()[:kept].ljust(128, b"\xff")))


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize("rest", [bytes(120), random.Random(1).randbytes(120)], ids=["0", "noise"])
def test_a_header_alone_makes_no_monitor(form, rest):
    with pytest.raises(EdidError, match="could not be read: its checksum fails, its version"):
        find_edids(WRITERS[form](HEADER + rest))


@pytest.mark.parametrize("at", range(10, 110, 9))
def test_a_byte_lost_or_added_in_the_base_block(at):
    data = television()
    for slipped in (data[:at] + data[at + 1 :], data[:at] + b"\x37" + data[at:]):
        with pytest.raises(EdidError, match="line 1: the EDID could not be read"):
            find_edids(PLAIN(slipped))


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda data: data[:200] + b"\x37" + data[200:], "block 1 .* a few bytes too many"),
        (lambda data: data[:160] + data[176:], "block 1 .* breaks off after 112 bytes"),
        (lambda data: data[:128] + data[144:], "block 1 .* breaks off after 112 bytes"),
    ],
)
def test_a_slip_in_an_extension_is_named_and_the_base_block_kept(slip, cause):
    data = edid(cta())
    base, error = scan(PLAIN(slip(data)).encode())
    assert base == data[:128]
    with pytest.raises(EdidError, match=cause):
        raise error


def test_a_form_that_is_not_known():
    """Each row ends in a checksum of its own."""
    text = rows(lambda _, row: row.hex() + f"{sum(row) % 256:02x}")(television())
    with pytest.raises(EdidError, match="could not be read"):
        find_edids(text)


def test_a_binary_whose_line_ends_were_converted():
    with pytest.raises(EdidError, match="could not be read"):
        find_edids(television().replace(b"\n", b"\r\n"))


def test_the_header_in_other_binary_data_is_passed_over():
    picture = (b"BM" + HEADER + bytes(200)) * 2000
    assert list(scan(picture + edid())) == [edid()]
    with pytest.raises(EdidError, match="no EDID behind them"):
        find_edids(picture)


def test_intel_hex_with_a_wrong_record():
    text = FORMS["Intel HEX 16"](panel("DP-1"))
    lines = text.splitlines()
    with pytest.raises(EdidError, match="an Intel HEX record is damaged"):
        find_edids(text.replace(lines[3], lines[3][:12] + "F" + lines[3][13:]))
    assert find_edids(text.replace(lines[3], lines[3][:-2] + "77")) == [panel("DP-1")]
    with pytest.raises(EdidError, match="breaks off after 32 bytes"):
        find_edids(text.replace(lines[3], ""))


@pytest.mark.parametrize("filler", ["x ", "/* ", "#\n"])
def test_a_reading_does_not_wander_through_the_file(filler):
    text = HEADER.hex(" ") + "\n" + filler * 20_000 + "\n" + edid()[8:].hex(" ")
    with pytest.raises(EdidError, match="breaks off after 8 bytes"):
        find_edids(text)


def test_a_lost_row_is_not_papered_over():
    lines = FORMS["xxd"](television()).splitlines()
    with pytest.raises(EdidError, match=r"line 4: .* offset does not follow"):
        find_edids("\n".join(lines[:3] + lines[4:]).encode())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"hello", "no EDID found"),
        (edid()[:60], "after 60 bytes"),
        (b"\n" + edid()[:60].hex().encode(), "line 2: .* after 60 bytes"),
        (gzip.compress(edid().hex().encode()), "gzip"),
        (edid().decode(errors="replace").encode(), "saved as text"),
    ],
)
def test_the_cause_is_named(data, cause):
    with pytest.raises(EdidError, match=cause):
        find_edids(data)


@pytest.mark.parametrize("header", ["00ffffffffffff00 z ", "AP///////wA. "])
def test_endless_broken_headers_are_given_up_on(header):
    errors = list(scan(header.encode() * 5000))
    assert len(errors) == 1001 and "not searched" in str(errors[-1])


@pytest.mark.parametrize("junk", ["01 ff ff ff ff ff ff 00 zz 01\n", ":00000001ff\n"])
def test_junk_that_gives_no_errors_is_given_up_on_too(junk):
    with pytest.raises(EdidError, match="not searched"):
        find_edids(edid().hex() + "\n\nand\n" + junk * 12_000)


def test_errors_among_edids_do_not_end_the_search():
    wanted = [edid(number=number) for number in range(1100)]
    assert (
        find_edids("".join(f"cut: {one[:99].hex()};\nx {one.hex()};\n" for one in wanted)) == wanted
    )

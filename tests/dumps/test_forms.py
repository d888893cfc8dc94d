import gzip
import json
import textwrap
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edidd import EdidError, find_edids, identify
from edidd._dumps.find import scan
from tests.decoder.test_any_input import mutated
from tests.dumps.forms import FORMS
from tests.harness.edids import cta, edid, panel, television
from tests.harness.promises import check_dump_reader

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())
BYTES = json.loads((SAMPLES / "exact/expected.json").read_text())
BAD_CHECKSUM = panel("eDP-1")[:-1] + b"\0"
EDIDS = {
    "one block": panel("DP-1"),
    "four": television(),
    "zeros": edid(cta()),
    "bad": BAD_CHECKSUM,
    "bad extension": television()[:255] + b"\x55" + television()[256:],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_sample(name):
    assert [identify(one).id for one in find_edids((SAMPLES / name).read_bytes())] == EXPECTED[name]


@pytest.mark.parametrize("name", BYTES)
def test_sample_byte_for_byte(name):
    found = scan((SAMPLES / "exact" / name).read_bytes())
    assert [one.hex() for one in found if isinstance(one, bytes)] == BYTES[name]


@pytest.mark.parametrize("form", FORMS)
def test_form(form):
    for name, data in EDIDS.items():
        assert find_edids(FORMS[form](data).encode()) == [data], name


@pytest.mark.parametrize("form", FORMS)
def test_several_in_one_file(form):
    wanted = [television(), panel("DP-1"), panel("DP-1")]
    text = "\n\nThe next monitor:\n".join(map(FORMS[form], wanted))
    assert find_edids(text.encode()) == wanted


# With its title over each block, a repeat looks the same as a twin.
@pytest.mark.parametrize("form", [form for form in FORMS if form != "Phoenix"])
def test_an_eeprom_read_past_its_end_counts_once(form):
    for data in (panel("eDP-1"), edid(cta()), edid(cta(), cta())):
        assert find_edids(FORMS[form](data * 2).encode()) == [data]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encoding(encoding, newline):
    text = "Écran:\n" + FORMS["hexdump -C"](edid(cta())).replace("  ", " \xa0")
    assert find_edids(text.replace("\n", newline).encode(encoding)) == [edid(cta())]


@pytest.mark.parametrize(
    "write", [bytes, lambda data: data.hex().encode(), lambda d: FORMS["xxd"](d).encode()]
)
def test_back_to_back(write):
    one, two = panel("DP-1"), television()
    assert find_edids(write(one + two + b"\xff" * 128)) == [one, two]
    assert find_edids(write(one + BAD_CHECKSUM)) == [one, BAD_CHECKSUM]
    assert find_edids(write(one + one)) == [one]  # an EEPROM read past its end
    assert find_edids(write(two[:256] + one)) == [two[:256], one]
    assert find_edids(write(b"\1" + one[1:])) == [b"\1" + one[1:]]


def test_different_forms_in_one_file_keep_their_order():
    parts = FORMS["base64"](panel("DP-1")), repr(television()), FORMS["xxd"](panel("DP-2"))
    assert find_edids("\nand\n".join(parts).encode()) == [
        panel("DP-1"),
        television(),
        panel("DP-2"),
    ]


def test_binary_saved_as_utf_8():
    assert find_edids(television().decode("latin-1").encode()) == [television()]


def test_a_lost_row_is_not_papered_over():
    lines = FORMS["xxd"](television()).splitlines()
    with pytest.raises(EdidError, match="line 1: an EDID breaks off after 48 bytes"):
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


@settings(max_examples=400)
@given(mutated(st.sampled_from([(SAMPLES / name).read_bytes() for name in EXPECTED])))
def test_any_damaged_dump(data):
    check_dump_reader(data)


def test_many_in_one_word_or_one_wrapped_stream():
    wanted = [edid(*[cta()] * (n % 20), number=n) for n in range(60)]
    digits = b"".join(wanted).hex()
    for text in (digits, textwrap.fill(digits, 4000), b"".join(wanted).hex(" ")):
        assert find_edids(text.encode()) == wanted


@pytest.mark.parametrize("header", ["00ffffffffffff00 z ", "AP///////wA. "])
def test_endless_broken_headers_are_given_up_on(header):
    errors = list(scan(header.encode() * 5000))
    assert len(errors) == 1001 and "not searched" in str(errors[-1])

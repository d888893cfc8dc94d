import base64
import gzip
import json
import subprocess
import textwrap
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edidd import EdidError, find_edids, identify
from edidd._dumps.find import scan
from tests.decoder.test_any_input import mutated
from tests.harness.edids import cta, edid, panel, television
from tests.harness.promises import check_dump_reader

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())
BAD_CHECKSUM = panel("eDP-1")[:-1] + b"\0"
EDIDS = {
    "one block": panel("DP-1"),
    "four": television(),
    "zeros": edid(cta()),
    "bad": BAD_CHECKSUM,
}


def tool(command):
    def run(data):
        return subprocess.run(command, shell=True, input=data, capture_output=True).stdout.decode()

    return run


def rows(line, size=16, between="\n"):
    def write(data):
        pieces = [data[at : at + size] for at in range(0, len(data), size)]
        return between.join(line(size * n, piece) for n, piece in enumerate(pieces))

    return write


def letters(row):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


TOOLS = (
    "xxd", "xxd -a", "xxd -g1 -u", "xxd -g4 -c32", "xxd -e", "xxd -p", "xxd -i", "xxd -c8", "xxd -c12",
    "hexdump", "hexdump -C", "hexdump -x", "od", "od -b", "od -tx1", "od -Ax -tx1z", "od -An -tx1 -v",
    "od -Ad -tu1", "od -tx4", "base64", "base64 -w0", "edid-decode", "edid-decode -o carray - -",
    "edid-decode -o xml - -",
)  # fmt: skip
FORMS = {command: tool(command) for command in TOOLS} | {
    "colons": lambda data: data.hex(":"),
    "dashes": lambda data: data.hex("-").upper(),
    "one number": lambda data: "0x" + data.hex(),
    "odd wrap": lambda data: textwrap.fill(data.hex(), 75),
    "short hex": lambda data: ", ".join(map(hex, data)),
    "escapes": lambda data: '"' + "".join(f"\\x{byte:02x}" for byte in data) + '"',
    "assembler": rows(lambda _, row: "db " + ",".join(f"{byte:03X}h" for byte in row)),
    "list": lambda data: str(list(data)),
    "powershell": lambda data: "\n".join(map(str, data)),
    "repr": repr,
    "json": lambda data: json.dumps({"log": "EDID:\n\t" + textwrap.fill(data.hex(), 32), "a": 1}),
    "plist": lambda data: f"<data>\n\t{textwrap.fill(base64.b64encode(data).decode(), 52)}\n</data>",
    "prose": lambda data: f"It added a bad face: {data.hex(' ')} be a dear and decode it",
    "quoted": rows(lambda _, row: f"> > {row.hex()}"),
    "html": rows(lambda _, row: f"&nbsp;{row.hex(' ')}", between="<br>"),
    "commented": rows(lambda at, row: f"/* {at:02x} */ {', '.join(f'0x{b:02x}' for b in row)}, // ok", 8),
    "i2cdump": rows(lambda at, row: f"{at:02x}: {row.hex(' ')}    {letters(row)}"),
    "colour": rows(lambda at, row: f"│\x1b[90m{at:08x}\x1b[0m│ \x1b[33m{row.hex(' ')}\x1b[0m │"),
    "decimal offsets": rows(lambda at, row: f"{at:03d} | {row.hex(' ')}", 10),
    "journal": rows(
        lambda at, row: f"Dec 21 10:11:{at % 60:02} ab kernel: \t[{at // 128:02}] GOOD {row.hex(' ')}"
        + "\nDec 21 10:11:12 ab kernel: usb 1-1: new device" * (at == 32)
    ),
    "nvidia": rows(lambda _, r: f"[ 9.1] (--) NVIDIA(0):   {r[:8].hex(' ')}  {r[8:].hex(' ')}"),
    "label first": rows(lambda at, row: f"[1.{at}] drm: {'raw EDID: ' * (not at)}{row.hex(' ')}"),
}  # fmt: skip


@pytest.mark.parametrize("name", EXPECTED)
def test_sample(name):
    assert [identify(one).id for one in find_edids((SAMPLES / name).read_bytes())] == EXPECTED[name]


@pytest.mark.parametrize("form", FORMS)
def test_form(form):
    for name, data in EDIDS.items():
        assert find_edids(FORMS[form](data).encode()) == [data], name


@pytest.mark.parametrize("form", FORMS)
def test_several_in_one_file(form):
    wanted = [television(), panel("DP-1"), panel("DP-1")]
    text = "\n\nThe next monitor:\n".join(map(FORMS[form], wanted))
    assert find_edids(text.encode()) == wanted


# With a whole block on each line, a repeat looks the same as a twin.
@pytest.mark.parametrize("form", [form for form in FORMS if "xml" not in form])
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


@pytest.mark.parametrize("header", ["00ffffffffffff00 z ", "AP///////w. "])
def test_endless_broken_headers_are_given_up_on(header):
    errors = list(scan(header.encode() * 5000))
    assert len(errors) == 1001 and "not searched" in str(errors[-1])

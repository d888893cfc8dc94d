import json
import textwrap
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edidd import find_edids, identify
from edidd._edid.dumps.binary import split
from edidd._edid.dumps.find import scan
from edidd._edid.dumps.verdict import sole_edid
from tests.edid.decoder.test_any_input import mutated
from tests.edid.dumps.forms import FORMS, blocks, old_report, rows
from tests.harness.edids import cta, edid, panel, seal, television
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


@pytest.mark.parametrize("copies", [1, 2, 4])
@pytest.mark.parametrize("data", [panel("eDP-1"), television()], ids=["one block", "four"])
def test_the_shortcut_for_a_sound_binary_agrees_with_the_search(data, copies):
    assert [sole_edid(data * copies)] == [*split(data * copies)] == [data]
    for more in (b"\0", data[:64], television(2), BAD_CHECKSUM):
        assert not sole_edid(data * copies + more)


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


def test_text_is_taken_as_well_as_bytes():
    assert find_edids(f"Écran \udc80: {edid().hex()}") == [edid()]
    assert find_edids(bytearray(edid())) == [edid()]


@pytest.mark.parametrize("prefix", ["", "> > ", " * ", "[  1.20] kernel: "])
def test_an_old_edid_decode_report_gives_the_base_block(prefix):
    for data in (*EDIDS.values(), television()):
        report = textwrap.indent(old_report(data), prefix)
        assert find_edids(report) == [data[:128]]
        assert find_edids(report.replace("\n", "  <- looks fine\n")) == [data[:128]]
        assert find_edids(f"{report}\n\n{report}") == [data[:128]] * 2


@pytest.mark.parametrize("data", [panel("eDP-1"), television()])
def test_a_report_that_gives_its_edid_in_several_ways_has_one_monitor(data):
    ways = FORMS["SwitchResX"](data), data.hex(" ", 4), FORMS["xxd -i"](data), old_report(data)
    assert find_edids("\n\nAgain:\n".join(ways)) == [data]


@pytest.mark.parametrize("form", ["xxd -c12", "xxd -c24", "decimal offsets", "VHDL by field"])
def test_an_edid_that_starts_in_mid_row(form):
    wanted = [panel("DP-1"), television(), BAD_CHECKSUM, panel("DP-2")]
    assert find_edids(FORMS[form](b"".join(wanted))) == wanted
    assert find_edids(FORMS[form](wanted[0] + bytes(128) + wanted[1])) == wanted[:2]


@pytest.mark.parametrize("form", ["hexdump -C", "i2cdump", "xxd"])
def test_an_edid_inside_a_larger_memory(form):
    memory = (b"firmware" * 7)[:54] + television() + b"\xff" * 458
    assert find_edids(FORMS[form](memory)) == find_edids(memory) == [television()]


def test_twins_on_lines_of_their_own():
    one, two = panel("eDP-1"), edid(cta())
    assert find_edids(f"DP-1 {one.hex()}\nDP-2 {one.hex()}") == [one, one]
    assert find_edids(f"{two.hex()}\n{two.hex()}") == [two, two]


def test_a_twin_that_lacks_a_block_is_no_repeat():
    whole = television()
    text = "".join(
        f"DP-{n}\n{data.hex(chr(10), 16)}\n" for n, data in enumerate((whole, whole[:128]))
    )
    assert find_edids(text) == [whole, whole[:128]]


def test_a_report_with_modes_between_its_edids():
    wanted = [television()[:128], BAD_CHECKSUM, television(), edid(cta()), edid(cta())]
    text = "".join(
        f"Connector DP-{number}, with these modes:\n1920x1080 1280x720 640x480 720x400\n"
        f"{rows(lambda _, row: row.hex(' '))(data)}\n3840x2160 1280x720\n\n"
        for number, data in enumerate(wanted)
    )
    assert find_edids(text) == wanted


def test_blocks_with_a_report_between_them():
    report = "\n" + "  Serial number: 20\n  Model: 70\n" * 20
    text = blocks(lambda _, block: FORMS["i2cdump"](block), report)(television())
    assert find_edids(text) == [television()]


def test_a_damaged_header_is_read_beside_a_sound_one():
    wanted = [panel("DP-1"), b"\xff" + panel("DP-2")[1:]]
    assert find_edids("\nbut X sees:\n".join(map(FORMS["nvidia"], wanted))) == wanted


def test_an_override_ends_at_its_first_missing_block():
    lines = FORMS["inf"](television()).splitlines()
    assert find_edids("\n".join(lines[:3] + lines[4:])) == [television()[:256]]
    lines[3] = f"; {lines[3]}"
    assert find_edids("\n".join(lines)) == [television()[:256]]


@settings(max_examples=400)
@given(mutated(st.sampled_from([path.read_bytes() for path in sorted(SAMPLES.rglob("*.*"))])))
def test_any_damaged_dump(data):
    check_dump_reader(data)


def test_many_in_one_word_or_one_wrapped_stream():
    wanted = [edid(*[cta()] * (n % 20), number=n) for n in range(60)]
    digits = b"".join(wanted).hex()
    for text in (digits, textwrap.fill(digits, 4000), b"".join(wanted).hex(" ")):
        assert find_edids(text.encode()) == wanted


@pytest.mark.parametrize(
    ("form", "count"), [("binary", 20_000), ("base64", 15_000), ("Intel HEX 1", 500)]
)
def test_a_large_file_is_read_whole(form, count):
    base = edid()
    wanted = [seal(base[:12] + n.to_bytes(4) + base[16:127]) for n in range(count)]
    assert find_edids(FORMS.get(form, bytes)(b"".join(wanted))) == wanted

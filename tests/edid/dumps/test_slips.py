"""A dump that has lost or gained something gives the true EDID, or an error that names a line."""

import random
import re

import pytest

from edidd._edid.dumps.find import scan
from tests.edid.dumps.damage import slips
from tests.edid.dumps.forms import FORMS, annotated, rows
from tests.harness.edids import cta, edid, panel, television

PLAIN = rows(lambda _, row: row.hex(" "))
# Left out, since a slip there gives a proper dump of another EDID: words after the bytes pass for
# more of them; or numbers and escapes of several widths run together and make up for the loss.
AMBIGUOUS = {"prose", "repr", "decimals wrapped", "signed wrapped"}
BLOCK_ON_A_LINE = {"xxd -p -c128", "block on each line", "offset and block", "reg query"}
BLOCK_ON_A_LINE |= {"inf", "inf backwards"}
WRITERS = {"plain": PLAIN, "annotated": annotated} | {
    name: write
    for name, write in FORMS.items()
    if name not in AMBIGUOUS and not name.startswith("edid-decode")  # which reports on the bytes
}


def outcome(text):
    found = [*scan(text.encode())]
    edids = [one for one in found if isinstance(one, bytes)]
    return edids, [str(one) for one in found if not isinstance(one, bytes)]


@pytest.mark.parametrize("form", WRITERS)
def test_a_slip_never_gives_another_monitor(form):
    chance = random.Random(2)  # one slip in some hundreds adds up by chance and cannot be seen
    for data in (panel("eDP-1"), panel("DP-1"), television()):
        for kind, text in slips(WRITERS[form], data, chance):
            if kind.startswith("line") and (form in BLOCK_ON_A_LINE or "\n*\n" in text):
                continue
            edids, errors = outcome(text)
            if errors:
                assert re.match(r"line \d+: |no EDID found", errors[0]), kind
            else:
                assert edids == [data], kind


@pytest.mark.parametrize("offset", ["", "{:02x}: ", "[1.{}] drm: "])
@pytest.mark.parametrize("extra", [b"\x37", None], ids=["added", "doubled"])
def test_the_row_with_a_byte_too_many_is_named(offset, extra):
    data = edid(cta())
    lines = [f"{offset.format(at)}{data[at : at + 16].hex(' ')}" for at in range(0, 256, 16)]
    for at in range(1, 255, 3):
        number, start = at // 16, at - at % 16
        row = data[start:at] + (extra or data[at : at + 1]) + data[at : start + 16]
        damaged = [*lines[:number], offset.format(start) + row.hex(" "), *lines[number + 1 :]]
        edids, errors = outcome("\n".join(damaged))
        assert edids in ([], [data[:128]]), at
        assert errors[0].startswith(f"line {number + 1}: "), at


def test_a_lost_zero_is_noticed_although_the_sum_is_right():
    data = edid(cta())
    for after in (data, bytes(128)):
        base, error = [*scan(data[:200] + data[201:] + after)][:2]
        assert base == data[:128] and "lacks a byte" in str(error)


@pytest.mark.parametrize("form", ["plain", "xxd", "i2cdump", "xxd -i", "base64"])
def test_a_regular_dump_may_have_a_wrong_checksum_or_bytes_after_its_end(form):
    sound = panel("DP-1")
    wrong = sound[:-1] + bytes([sound[-1] ^ 1])
    for data, after in (
        (sound, b"\1"),
        (sound, bytes(range(40))),
        (wrong, b""),
        (wrong, bytes(128)),
    ):
        assert outcome(WRITERS[form](data + after)) == ([data], [])

"""A file that is read in sections gives what it would give whole."""

import io
import json

import pytest

from edidd._edid.decoder.framing import HEADER
from edidd._edid.dumps import sections as module
from edidd._edid.dumps.find import MAX_INPUT, scan
from edidd._edid.dumps.sections import sections
from tests.edid.dumps.forms import FORMS
from tests.harness.edids import edid, television


def as_bytes(dump):
    return dump.encode() if isinstance(dump, str) else dump


def plain(results):
    return [one if isinstance(one, bytes) else str(one) for one in results]


def unnumbered(results):
    """Only within a section does an escaped line break count as a line."""
    return [one if isinstance(one, bytes) else one.partition(": ")[2] for one in results]


def in_sections(data):
    return [plain(section.results) for section in sections(io.BytesIO(data))]


def collection(write, size):
    """Monitors of two lengths, among them twins and dumps that break off."""
    data, number = bytearray(), 0
    while len(data) < size:
        number += 1
        dump = as_bytes(write(television(number) if number % 3 else edid(number=number)))
        data += dump[: len(dump) // 5] if number % 17 == 0 else dump * (1 + (number % 7 == 0))
    return bytes(data)


@pytest.fixture
def small_sections(monkeypatch):
    monkeypatch.setattr(module, "_SECTION", 1 << 16)
    monkeypatch.setattr(module, "_OVERLAP", 1 << 15)


@pytest.mark.parametrize("form", FORMS)
def test_no_cut_changes_a_result(small_sections, form):
    data = collection(lambda one: f"{FORMS[form](one)}\n", 70_000)
    found = [one for results in in_sections(data) for one in results]
    assert unnumbered(found) == unnumbered(plain(scan(data)))


@pytest.mark.parametrize("write", [bytes, lambda one: f"{one.hex()}\n"], ids=["binary", "hex"])
def test_a_collection_is_not_held_whole_and_keeps_its_line_numbers(write):
    data = collection(write, 2_200_000)
    parts = in_sections(data)
    assert len(parts) == 3
    assert [one for results in parts for one in results] == plain(scan(data))


def test_a_log_with_few_edids_is_read_whole():
    log = f"{'nothing of note' * 100_000}\n".encode()
    data = log.join(f"{edid(number=number).hex()}\n".encode() for number in (1, 2, 3))
    assert in_sections(data) == [[edid(number=number) for number in (1, 2, 3)]]


def test_junk_ends_the_search_once():
    *_, last = [one for results in in_sections((HEADER + b"\1" * 24) * 100_000) for one in results]
    assert "the rest is not searched" in last


def test_a_collection_may_be_larger_than_any_other_input(desk):
    count = MAX_INPUT // 16_000 + 100
    lines = (f"{edid(number=number + 1).hex()}\n{'-' * 16_000}\n" for number in range(count))
    listed = desk.ctl("decode", "--json", "-", input="".join(lines)).splitlines()
    assert [json.loads(line)["serial_number"] for line in listed] == [*range(1, count + 1)]

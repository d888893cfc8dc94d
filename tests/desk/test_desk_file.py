"""The desk file: what it can say, and what is said of its faults."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edidd._desk.desk_file import DeskFileError, parse, write
from tests.harness.desk import REPOSITORY

START = 'version = 1\n[[monitor]]\nmatch = "a"\nprimary = true\n\n[[monitor]]\nmatch = "b"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: it needs `version = 1`"),
        ("# mine\nversion = 2", "2: version 2 needs a later edidd"),
        ("version = 1", "1: a desk needs a [[monitor]]"),
        ("version = 1\n[monitor]\nmatch = 'a'", "2: a desk needs a [[monitor]]"),
        ("version = 1\nscale = 2", "2: `scale` is unknown"),
        (START + "scale = ", "8: this is not valid TOML"),
        (START + "sclae = 2", "8: there is no key `sclae`"),
        (START + "scale = 0", "8: `scale` must be"),
        (START + "scale = nan", "8: `scale` must be"),
        (START + "rotate = 45", "8: `rotate` must be"),
        (START + "mode = '0x0'", "8: `mode` must be"),
        (START + "enabled = 'no'", "8: `enabled` must be"),
        (START + "position = [1.5, 0]", "8: `position` must be"),
        (START + "position = [0, 0]\nabove = 'a'", "9: `above` does not go with `position`"),
        (START + "primary = true", "8: another monitor is the primary"),
        (START + "[[monitor]]\nscale = 2", "8: this [[monitor]] needs a `match`"),
        (START + "# caf\udce9", "8: this is not UTF-8"),
    ],
)
def test_a_fault_has_its_line(text, message):
    with pytest.raises(DeskFileError) as error:
        parse(text.encode(errors="surrogateescape"), "f")
    assert str(error.value).startswith(f"f:{message}")


def test_the_manuals_desk_survives_windows_and_being_written():
    text = re.search(r"(?s)```toml\n(.*?)```", (REPOSITORY / "docs/docking.md").read_text())[1]
    entries = parse(text.encode(), "f")
    assert parse(text.replace("\n", "\r\n").encode("utf-8-sig"), "f") == entries
    again = parse(write(entries).encode(), "f")
    assert [one._replace(where="") for one in again] == [one._replace(where="") for one in entries]


@given(st.integers(0, len(START)), st.text("[]\"'=\n.1ax{}", max_size=4), st.integers(0, 12))
def test_any_damage_gives_a_desk_or_a_message(at, text, cut):
    try:
        assert parse((START[:at] + text + START[at + cut :]).encode(), "f")
    except DeskFileError as error:
        assert re.match(r"f:\d+: ", str(error))

import json
import resource
import signal
from pathlib import Path

import pytest

from edidd._service.tracker.history import History
from edidd._service.tracker.history_file import HistoryFile
from edidd._service.tracker.history_format import parse
from tests.harness.edids import cta, edid, patch, tile

from .rig import Rig

# Format 1, as released. Every later version must open this whole.
ENTRY = {"id": "DEL-A0B8-00000000", "label": "Desk 24", "edid": edid().hex(),
         "first_seen": 1000, "last_seen": 2000, "last_connector": "DP-9"}  # fmt: skip
VERSION_1 = json.dumps({"version": 1, "monitors": [ENTRY]})
# Written by the daemon of 1.0.0: twins, tiles, a name beyond ASCII, a failed read and 36 others.
RELEASED = Path(__file__).with_name("history-1.0.0.json").read_bytes()


def remembering(folder, limit=256):
    rig = Rig()
    history = History(
        rig.tracker, rig.runtime, HistoryFile(str(folder)), limit, lambda: 5000 + rig.runtime.time
    )
    rig.tracker.listeners.append(history.on_changes)
    return rig, history


def stored(folder):
    return json.loads((folder / "history.json").read_text())["monitors"]


def test_version_1_opens_and_is_carried_on(tmp_path):
    (tmp_path / "history.json").write_text(VERSION_1)
    rig, history = remembering(tmp_path)
    assert [vars(entry) for entry in history.entries()] == [ENTRY | {"edid": edid()}]
    rig.set("DP-1", edid=edid())
    rig.advance(100)
    rig.set("DP-1", "disconnected")
    assert stored(tmp_path)[0]["last_seen"] == 5000  # not yet: saving is off the hotplug path
    rig.advance(1)
    assert stored(tmp_path) == [ENTRY | {"last_seen": 5100, "last_connector": "DP-1"}]


def test_a_file_of_the_first_release_opens_whole(tmp_path):
    (tmp_path / "history.json").write_bytes(RELEASED)
    rig, history = remembering(tmp_path)
    written = json.loads(RELEASED)["monitors"]
    assert [vars(entry) | {"edid": entry.edid.hex()} for entry in history.entries()] == written[
        ::-1
    ]
    assert len(written) == 40
    rig.set("DP-1", edid=edid(number=77))
    history.close()
    assert stored(tmp_path)[:-1] == written
    assert [path.name for path in tmp_path.iterdir()] == ["history.json"]


def sightings(history):
    return sorted((entry.last_connector, entry.first_seen) for entry in history.entries())


def test_twins_keep_an_entry_each_but_a_monitor_that_moves_has_one(tmp_path):
    rig, history = remembering(tmp_path)
    rig.set("DP-1", edid=edid())
    rig.advance(10)
    rig.set("DP-2", edid=edid(), event=False)
    rig.set("DP-1", "disconnected")
    assert sightings(history) == [("DP-2", 5000)]
    rig.set("DP-3", edid=edid())
    assert sightings(history) == [("DP-2", 5000), ("DP-3", 5010)]
    history.close()

    rig, history = remembering(tmp_path)
    rig.set("DP-1", edid=edid(), event=False)
    rig.set("DP-3", edid=edid())
    assert sightings(history) == [("DP-1", 5000), ("DP-3", 5010)]


def test_twins_that_differ_in_their_bytes_go_by_those(tmp_path):
    rig, history = remembering(tmp_path)
    older, newer = edid(), patch(edid(), {0x10: 13})
    rig.set("DP-1", edid=older)
    rig.advance(10)
    rig.set("DP-2", edid=newer)
    for name in ("DP-1", "DP-2"):
        rig.set(name, "disconnected")
    rig.set("DP-2", edid=older)
    assert {entry.edid: entry.first_seen for entry in history.entries()} == {
        older: 5000,
        newer: 5010,
    }


def test_tiles_keep_an_entry_each_even_when_seen_one_at_a_time(tmp_path):
    rig, history = remembering(tmp_path)
    for column in (0, 1, 0, 1):
        rig.set("DP-1", edid=tile(column))
        rig.set("DP-1", "disconnected")
    assert [entry.edid for entry in history.entries()] == [tile(1), tile(0)]


def test_the_longest_absent_are_dropped(tmp_path):
    rig, history = remembering(tmp_path, limit=3)
    rig.set("eDP-1", edid=edid(number=99))
    for number in range(1, 6):
        rig.set("DP-1", edid=edid(number=number))
    assert {entry.id[-2:] for entry in history.entries()} == {"63", "04", "05"}


def test_huge_edids_are_bounded_in_bytes(tmp_path):
    rig, history = remembering(tmp_path)
    for number in range(40):
        rig.set("DP-1", edid=edid(*[cta()] * 255, number=number))
    assert len(history.entries()) == 32


@pytest.mark.parametrize(
    ("content", "trouble", "salvaged"),
    [
        (VERSION_1[:-20], "damaged", 0),
        (VERSION_1[:-1], "damaged", 1),
        (VERSION_1 + "\0" * 4096, "damaged", 1),
        ('{"id": ' * 100_000, "damaged", 0),
        (VERSION_1.replace('"version": 1', '"version": 3'), "newer", 1),
        ("[]", "damaged", 0),
        ("[" * 100_000, "damaged", 0),
        ('{"version": "1"}', "damaged", 0),
        (json.dumps({"version": 1, "monitors": [ENTRY, ENTRY | {"edid": "00"}, 7]}), "damaged", 1),
        ('{"version": 2, "things": []}', "newer", 0),
    ],
    ids=range(10),
)
def test_a_damaged_or_newer_file_is_kept_aside(tmp_path, content, trouble, salvaged):
    (tmp_path / f"history.json.{trouble}-1").write_text("an earlier one")
    (tmp_path / "history.json").write_text(content)
    rig, _ = remembering(tmp_path)
    rig.set("DP-1", edid=edid(number=1))
    rig.advance(1)
    assert (tmp_path / f"history.json.{trouble}-1").read_text() == "an earlier one"
    assert (tmp_path / f"history.json.{trouble}-2").read_text() == content
    assert len(stored(tmp_path)) == 1 + salvaged


def test_truncation_costs_only_what_is_cut_off():
    whole, _ = parse(RELEASED)
    for size in range(0, len(RELEASED) - 2, 97):
        assert parse(RELEASED[:size]) == (whole[: RELEASED[:size].count(b"}")], "damaged")


@pytest.mark.parametrize("byte", b'\0\xff"{}\\7')
def test_a_bad_byte_costs_one_entry_at_most(byte):
    whole = set(parse(RELEASED)[0])
    for offset in range(800):  # the head of the file, and its first two entries
        entries, _ = parse(RELEASED[:offset] + bytes([byte]) + RELEASED[offset + 1 :])
        assert len(whole.difference(entries)) <= 1, offset


def test_a_write_that_fails_half_way_loses_nothing(tmp_path):
    (tmp_path / "history.json").write_text(VERSION_1)
    rig, history = remembering(tmp_path)
    rig.set("DP-1", edid=edid(number=1))
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, usual[1]))
    try:
        rig.advance(10)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert [path.read_text() for path in tmp_path.iterdir()] == [VERSION_1]
    assert rig.runtime.timers == []
    history.close()
    assert len(stored(tmp_path)) == 2


def test_each_edid_of_a_port_outlives_the_daemon_with_its_longest_list(tmp_path):
    (tmp_path / "history.json").write_text(VERSION_1)
    rig, history = remembering(tmp_path)
    whole = edid(cta())
    for data, modes in ((whole, ("1x1", "1x1")), (whole, ("1x1",)), (whole[:128], ())):
        rig.set("DP-1", edid=data, modes=modes)
        rig.advance(10)
    history.close()
    assert [tuple(vars(one).values()) for one in remembering(tmp_path)[1].sightings()] == [
        ("DP-1", whole[:128], (), 5030),
        ("DP-1", whole, ("1x1", "1x1"), 5020),
        ("DP-9", edid(), (), 2000),
    ]


@pytest.mark.parametrize(("limit", "kept"), [(256, 64), (3, 3), (0, 0)])
def test_sightings_are_few_and_leave_out_overrides(limit, kept):
    rig = Rig()
    history = History(rig.tracker, rig.runtime, None, limit, is_overridden="DP-2".__eq__)
    rig.tracker.listeners.append(history.on_changes)
    for number in range(70):
        rig.set("DP-1", edid=edid(number=number))
    rig.set("DP-2", edid=edid())
    assert [one.connector for one in history.sightings()] == ["DP-1"] * kept

import json
import resource
import signal

import pytest

from edidd._tracker.history import History
from edidd._tracker.history_file import HistoryFile
from tests.harness.edids import cta, edid

from .rig import Rig

# Format 1, as released. Every later version must open this whole.
ENTRY = {"id": "DEL-A0B8-00000000", "label": "Desk 24", "edid": edid().hex(),
         "first_seen": 1000, "last_seen": 2000, "last_connector": "DP-9"}  # fmt: skip
VERSION_1 = json.dumps({"version": 1, "monitors": [ENTRY]})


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
        ("[]", "damaged", 0),
        ("[" * 100_000, "damaged", 0),
        ('{"version": "1"}', "damaged", 0),
        (json.dumps({"version": 1, "monitors": [ENTRY, ENTRY | {"edid": "00"}, 7]}), "damaged", 1),
        ('{"version": 2, "things": []}', "newer", 0),
    ],
    ids=range(6),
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

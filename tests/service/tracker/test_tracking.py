import pytest

from edidd._machine.sources.source import Look
from tests.harness.edids import edid, patch

from .rig import Rig

A, B = edid(number=1), edid(number=2)
ID_A, ID_B = "DEL-A0B8-00000001", "DEL-A0B8-00000002"


def with_a(**options):
    rig = Rig({"card0-DP-1": ("connected", A, ())}, **options)
    rig.advance(10)
    return rig


@pytest.mark.parametrize("early", [("connected", b""), ("disconnected", A), ("unknown", b"")])
def test_late_edid_or_status_needs_no_second_event(early):
    rig = Rig()
    rig.set("DP-1", *early)
    rig.advance(2.5)
    rig.set("DP-1", "connected", A, event=False)
    rig.advance(1.1)
    assert (rig.events, len(rig.setups)) == ([("added", "DP-1", ID_A)], 1)
    assert rig.runtime.timers == []


@pytest.mark.parametrize("bytes_", [b"", b"\xff" * 128, A[:50]])
def test_no_edid_is_published_when_the_reads_are_over_and_replaced_when_one_comes(bytes_):
    rig = Rig()
    rig.set("VGA-1", edid=bytes_)
    rig.advance(2.9)
    assert rig.events == []
    rig.advance(0.2)
    assert rig.events == [("added", "VGA-1", "NOEDID-VGA-1")]
    rig.set("VGA-1", edid=A)
    assert rig.events[1:] == [("removed", "VGA-1", "NOEDID-VGA-1"), ("added", "VGA-1", ID_A)]


def test_no_edid_at_start_is_published_at_once():
    assert Rig({"card0-VGA-1": ("connected", b"", ())}).seen["card0-VGA-1"].source == "none"


def test_a_status_that_comes_late_gets_its_own_wait_for_the_edid():
    rig = Rig()
    rig.set("DP-1", "disconnected")
    rig.advance(2)
    rig.set("DP-1", event=False)
    rig.advance(2)
    rig.set("DP-1", edid=A, event=False)
    rig.advance(5)
    assert rig.events == [("added", "DP-1", ID_A)]


def test_endless_events_do_not_hide_a_monitor_without_edid():
    rig = Rig()
    for _ in range(8):
        rig.set("VGA-1")
        rig.advance(1)
    assert rig.events == [("added", "VGA-1", "NOEDID-VGA-1")]


def test_an_edid_that_is_gone_for_a_moment_changes_nothing():
    rig = with_a()
    rig.set("DP-1")
    rig.advance(1)
    rig.set("DP-1", edid=A, event=False)
    rig.advance(10)
    assert (rig.events, rig.setups) == ([], [])


def test_a_lingering_edid_is_removed():
    rig = with_a()
    rig.set("DP-1", "disconnected", A)
    assert rig.events == [("removed", "DP-1", ID_A)]


def test_other_bytes_or_modes_without_a_disconnect():
    rig = with_a()
    rig.set("DP-1", edid=patch(A, {0x17: 100}))
    rig.set("DP-1", edid=patch(A, {0x17: 100}), modes=("1920x1080",))
    rig.set("DP-1", edid=B)
    assert [kind for kind, _, _ in rig.events] == ["changed", "changed", "removed", "added"]


def test_a_drop_out_is_signalled_but_is_no_new_setup():
    rig = with_a()
    rig.set("DP-1", "disconnected")
    rig.advance(0.3)
    rig.set("DP-1", edid=A)
    rig.advance(10)
    assert ([kind for kind, _, _ in rig.events], rig.setups) == (["removed", "added"], [])


def test_events_that_change_nothing_send_nothing():
    rig = with_a()
    rig.set("DP-1", edid=A + b"\xff" * 128)
    rig.advance(10)
    assert (rig.events, rig.setups) == ([], [])


def test_a_burst_settles_once_and_waits_for_a_late_edid():
    rig = Rig()
    rig.set("DP-1", edid=A)
    rig.set("DP-2")
    rig.advance(1)
    rig.set("DP-2", edid=B, event=False)
    rig.advance(10)
    assert (len(rig.events), len(rig.setups)) == (2, 1)


def test_an_endless_burst_is_announced_at_the_limit():
    rig = Rig()
    for number in range(21):
        assert len(rig.setups) == (number >= 20)
        rig.set("DP-1", edid=edid(number=number + 1))
        rig.advance(0.2)


@pytest.mark.parametrize("status", ["disconnected", None])
def test_grace_period(status):
    rig = with_a(grace_s=2)
    rig.set("DP-1", status)
    rig.advance(1.9)
    rig.set("DP-1", edid=A)
    rig.advance(10)
    assert rig.events == []
    rig.set("DP-1", status)
    rig.advance(2.1)
    assert rig.events == [("removed", "DP-1", ID_A)]
    assert ("card0-DP-1" in rig.tracker.outputs) == bool(status)


@pytest.mark.parametrize("grace_s", [0, 2])
def test_renumbered_mst_connector_keeps_the_setup_id(grace_s):
    rig = Rig(grace_s=grace_s)
    rig.set("DP-5", edid=A)
    rig.advance(5)
    rig.set("DP-5", None)
    rig.set("DP-7", edid=A)
    assert [(m.connector, m.has_twin) for m in rig.tracker.monitors()] == [("DP-7", False)]
    rig.advance(5)
    assert len(rig.setups) == 2 and rig.setups[0] == rig.setups[1]


def test_a_card_that_is_gone_leaves_no_thread():
    rig = with_a()
    rig.set("DP-1", None)
    rig.advance(4)
    assert (rig.tracker.outputs, rig.runtime.threads) == ({}, set())


def test_nothing_is_read_during_sleep_and_everything_after():
    rig = with_a()
    rig.reads.clear()
    rig.schedule.on_sleep(True)
    rig.set("DP-1", edid=B)
    assert rig.reads == []
    rig.schedule.on_sleep(False)
    rig.advance()
    assert rig.seen["card0-DP-1"].id == ID_B


def test_a_sleep_that_never_ends_is_given_up_on():
    rig = with_a()
    rig.schedule.on_sleep(True)
    rig.set("DP-1", edid=B)
    rig.advance(31)
    assert rig.seen["card0-DP-1"].id == ID_B


def test_rescans_are_coalesced_and_all_answered():
    rig, answers = with_a(), []
    rig.reads.clear()
    for _ in range(1000):
        rig.schedule.rescan(lambda: answers.append(1))
        rig.advance(0.001)
    rig.advance(5)
    assert len(answers) == 1000
    assert len(rig.reads) <= 6 and {look for _, look in rig.reads} == {Look.RESCAN}
    assert rig.runtime.timers == []

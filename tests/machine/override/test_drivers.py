"""Each driver gets only the writes that are safe on it. The fake kernel fails any other."""

import re
import shutil

import pytest

from edidd._machine import drivers
from edidd._machine.card.reader import CardError
from edidd._machine.override import listing
from edidd._machine.override.changes import Changes
from tests.harness.desk import REPOSITORY
from tests.harness.edids import displayid, edid, television, type_7

from .conftest import NEW, OTHER, REAL, assert_untouched, listed

FASTER = edid(displayid(type_7(2560, 1440, 120)), name="Real")


def forces(kernel):
    return [text for text in kernel.writes if text in ("on", "on-digital", "off")]


def replug_when_asked(kernel, name):
    def replug():
        kernel.on_pause = lambda: None
        kernel.replug(name)

    kernel.on_pause = replug


@pytest.fixture(
    params=["amdgpu, locked down", "unknown, locked down", "amdgpu MST", "i915 MST", "nouveau MST"]
)
def by_hand(request, kernel):
    """A kernel whose DP-3 takes an override only at a real replug."""
    driver = request.param.split()[0].rstrip(",").replace("unknown", "generic")
    kernel.add("DP-3", REAL, driver, mst="MST" in request.param)
    if "locked" in request.param:
        kernel.lock_down()
    yield kernel
    assert forces(kernel) == []


@pytest.mark.parametrize("force", ["on", "off"])
@pytest.mark.parametrize(("driver", "mst"), [("amdgpu", False), ("amdgpu", True), ("i915", True)])
def test_the_fake_fails_a_harmful_write(kernel, driver, mst, force):
    kernel.add("DP-3", REAL, driver, mst=mst)
    with pytest.raises(pytest.fail.Exception):
        kernel.force(kernel.ports()["DP-3"], force)


@pytest.mark.parametrize("name", ["DP-3", "eDP-1"])
@pytest.mark.parametrize("release", ["6.1.0", "6.12.1"])
def test_a_trial_on_amdgpu_reaches_the_desktop_and_is_undone_whole(kernel, override, name, release):
    kernel.boot_as(release)
    kernel.add(name, REAL, "amdgpu")
    seen = []
    said = override(
        "set", name, NEW, answer=lambda: seen.append(kernel.sockets[name].seen), status=1
    )
    assert seen == [NEW] and "has no override now" in said
    assert_untouched(kernel)


def test_a_monitor_that_stays_away_after_an_imitated_replug_is_reported(
    kernel, override, monkeypatch
):
    kernel.add("DP-3", REAL, "amdgpu")
    override("set", "DP-3", NEW, "--yes")
    trigger = kernel.trigger_hotplug
    with monkeypatch.context() as patch:
        patch.setattr(kernel, "trigger_hotplug", lambda port, plugged: trigger(port, plugged=False))
        assert "did not come back" in override("clear", "DP-3")
    assert override("clear", "DP-3") == "DP-3 has no override now.\n"
    assert_untouched(kernel)


def test_a_trial_around_a_replug(by_hand, override):
    kernel, seen = by_hand, []
    replug_when_asked(kernel, "DP-3")
    said = override(
        "set", "DP-3", NEW, answer=lambda: seen.append(kernel.sockets["DP-3"].seen), status=1
    )
    assert seen == [NEW]
    assert said.index("replug it a second time") < said.index("now appears as New")
    assert "still shows it on DP-3: unplug" in said and "has no override" not in said
    assert listed(override, "status") == [("lingering",)]
    kernel.replug("DP-3")
    assert listed(override, "status") == []
    assert_untouched(kernel)


def test_the_clock_starts_at_the_replug(by_hand, override, monkeypatch):
    now = [0.0]
    monkeypatch.setattr("time.monotonic", lambda: now[0])

    def dawdle():
        now[0] += 1
        assert Changes(by_hand).expire()  # the watchdog leaves it alone meanwhile
        if now[0] == 90:
            by_hand.replug("DP-3")

    def answer():
        assert [one.trial_s for one in listing.overrides(by_hand)] == [7]
        return True

    by_hand.on_pause = dawdle
    assert "It is kept" in override("set", "DP-3", NEW, "--trial", "7", answer=answer)
    assert by_hand.sockets["DP-3"].seen == NEW


def test_no_replug_no_override(by_hand, override):
    assert "no replug came" in override("set", "DP-3", NEW, answer=True, status=1)
    assert_untouched(by_hand)


def test_kept_and_cleared_by_hand(by_hand, override):
    said = override("set", "DP-3", NEW, "--yes", "--persist")
    assert "unchanged so far" in said and "kernel command line" in said
    by_hand.replug("DP-3")
    for _ in range(2):
        assert "still shows it" in override("clear", "DP-3")
    by_hand.replug("DP-3")
    assert override("clear", "DP-3") == "DP-3 has no override now.\n"
    assert_untouched(by_hand)


def test_a_dock_that_renames_the_connector_ends_the_trial(kernel, override):
    kernel.add("DP-3", REAL, "amdgpu", mst=True)

    def redock():
        kernel.on_pause = lambda: None
        shutil.rmtree(kernel.sockets.pop("DP-3").folder)
        kernel.add("DP-5", REAL, "amdgpu", mst=True, beside="DP-2")

    kernel.on_pause = redock
    assert "came back as DP-5" in override("set", "DP-3", NEW, answer=True, status=1)
    assert_untouched(kernel)


def test_a_stored_force_is_not_applied_to_what_is_now_a_docks_port(kernel, override):
    kernel.add("DP-3", driver="amdgpu")
    override("set", "DP-3", NEW, "--connect", "--yes", "--persist")
    shutil.rmtree(kernel.sockets["DP-3"].folder / "i2c-3")
    kernel.sockets["DP-3"].mst = True
    kernel.reboot()
    kernel.writes.clear()
    override("apply", status=1)
    override("clear", "--all")
    assert forces(kernel) == []


def test_a_port_that_may_be_a_docks_is_taken_for_one(kernel, override, monkeypatch):
    def asleep(_):
        raise CardError("card2 is asleep")

    kernel.add("DP-3", REAL, "nouveau")
    monkeypatch.setattr(kernel, "card_state", asleep)
    assert "cannot be ruled out" in override("set", "DP-3", NEW, "--yes")
    assert forces(kernel) == []


@pytest.mark.parametrize(
    "driver", ["unheard-of", "ast"], ids=["with no row", "known for other things"]
)
def test_an_unknown_driver_that_ignores_a_probe_is_never_forced(kernel, override, driver):
    kernel.add("DP-3", REAL, driver)
    assert "it should appear as New" in override("set", "DP-3", NEW, "--yes")
    override("clear", "DP-3")
    assert_untouched(kernel)


@pytest.mark.parametrize(
    ("driver", "release", "options", "reason"),
    [
        ("amdgpu", "6.1.0", {}, "edid/edidd/DP-3.bin video=DP-3:e"),
        ("amdgpu", "6.12.1", {"monitor": REAL}, "leave out --connect"),
        ("generic", "6.12.1", {"monitor": REAL}, "leave out --connect"),
        ("amdgpu", "6.12.1", {"mst": True}, "behind a dock"),
        ("i915", "6.12.1", {"mst": True}, "behind a dock"),
        ("evdi", "6.12.1", {}, "DisplayLink"),
    ],
)
def test_connect_is_refused(kernel, override, driver, release, options, reason):
    kernel.boot_as(release)
    kernel.add("DP-3", driver=driver, **options)
    assert reason in override("set", "DP-3", NEW, "--connect", "--yes", status=1)
    assert_untouched(kernel)


def test_the_port_that_a_dock_hangs_on_looks_empty_but_is_not_forced(kernel, override):
    kernel.add("DP-3", driver="amdgpu")
    kernel.add("DP-4", REAL, "amdgpu", mst=True, beside="DP-3")
    assert "undock" in override("set", "DP-3", NEW, "--connect", "--yes", status=1)
    override("set", "DP-3", NEW, "--yes")
    assert forces(kernel) == []


def test_amdgpu_keeps_a_forced_monitor_and_that_is_said(kernel, override):
    kernel.add("DP-3", driver="amdgpu")
    assert "no trial" in override("set", "DP-3", NEW, "--connect", status=1)
    for data in (NEW, OTHER):
        assert "log in again" in override("set", "DP-3", data, "--connect", "--yes")
        assert kernel.shows("DP-3") == data
        assert "still shows it on DP-3: reboot" in override("clear", "DP-3")
        assert kernel.sockets["DP-3"].force == "detect"


def test_amdgpu_is_not_probed_under_somebody_elses_force(kernel, override):
    kernel.add("DP-3", REAL, "amdgpu")
    kernel.put("proc/cmdline", "video=DP-3:e")
    assert "needs a reboot" in override("set", "DP-3", NEW, "--yes", status=1)
    assert not {"detect", "0", "1"} & {*kernel.writes}


def test_an_edid_that_amdgpu_would_cut_is_refused(kernel, override):
    kernel.add("DP-3", REAL, "amdgpu")
    assert "byte must be 3" in override("set", "DP-3", television(), "--yes", status=2)


@pytest.mark.parametrize(
    ("running", "doubt"),
    [
        (lambda modes: modes[0], "is running 1920x1080 @ 60.00 Hz, not the new 2560x1440 @ 120"),
        (lambda modes: None, "is not running any mode"),
        (lambda modes: max(modes, key=lambda mode: mode.width), None),
    ],
)
def test_a_trial_is_of_what_is_on_the_screen(kernel, override, capsys, running, doubt):
    kernel.running, before_asking = running, []
    override(
        "set",
        "DP-2",
        FASTER,
        answer=lambda: before_asking.append(capsys.readouterr().err),
        status=1,
    )
    assert doubt in before_asking[0] if doubt else "running" not in before_asking[0]


@pytest.mark.parametrize("driver", ["radeon", "nouveau"], ids=["with a bus", "without"])
def test_the_saved_original_is_of_this_monitor(kernel, override, driver):
    kernel.add("HDMI-A-2", REAL, driver)
    assert "original EDID is saved" in override("set", "HDMI-A-2", NEW, "--yes")
    kernel.replug("HDMI-A-2", OTHER)
    claimed = "original EDID is saved" in override("set", "HDMI-A-2", FASTER, "--yes")
    saved = (kernel.tree / "var/lib/edidd-override/HDMI-A-2-original.bin").read_bytes()
    assert (claimed, saved) == ((True, OTHER) if driver == "radeon" else (False, REAL))


def test_somebody_elses_override_is_not_saved_as_the_original(kernel, override):
    kernel.put("/sys/module/drm/parameters/edid_firmware", "DP-2:theirs.bin")
    kernel.put("lib/firmware/theirs.bin", OTHER)
    kernel.replug("DP-2")
    override("set", "DP-2", NEW, "--yes")
    assert (kernel.tree / "var/lib/edidd-override/DP-2-original.bin").read_bytes() == REAL


@pytest.mark.parametrize("driver", drivers.DRIVERS, ids=lambda driver: driver.names[0])
def test_each_fact_has_its_source_and_each_driver_is_in_the_manual(driver):
    facts = [fact for fact in driver if isinstance(fact, drivers.Fact)]
    assert all(bool(fact.source) == (fact.basis != "assumed") for fact in facts)
    page = (REPOSITORY / "docs/reference/overrides.md").read_text()
    has_row = re.search(rf"(?m)^\|[^|]* {driver.names[0]}\b", page)
    assert bool(has_row) == bool(driver.reads_edid.value)

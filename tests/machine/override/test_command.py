import os

import pytest

from edidd._machine.edid_firmware import PARAMETER
from tests.harness.edids import cta, displayid, edid, patch, seal, television, type_7

from .conftest import NEW, OTHER, REAL, assert_untouched, listed


@pytest.mark.parametrize("driver", ["radeon", "amdgpu", "i915", "nouveau", "generic"])
def test_set_over_set_and_clear_reach_the_desktop(kernel, override, driver):
    kernel.add("DP-3", REAL, driver)
    for data in (NEW, OTHER):
        override("set", "card2-dp-3", data, "--yes")
        assert kernel.sockets["DP-3"].seen == data
    ((original,),) = listed(override, "original")
    assert (kernel.tree / original).read_bytes() == REAL
    assert override("clear", "DP-3") == "DP-3 has no override now.\n"
    assert_untouched(kernel)


def test_a_confirmed_trial_stays_until_the_next_boot(kernel, override):
    assert "until the next boot" in override("set", "DP-2", NEW.hex().encode(), answer=True)
    assert listed(override, "status", "persist", "trial_s") == [("in-force", False, None)]
    kernel.reboot()
    override("apply")
    assert_untouched(kernel)


def test_a_declined_trial_stores_nothing(kernel, override):
    def decline():
        assert kernel.sockets["DP-2"].seen == NEW
        assert "on trial" in override("list")

    assert "unconfirmed" in override("set", "DP-2", NEW, "--persist", answer=decline, status=1)
    assert_untouched(kernel)


def test_a_declined_trial_goes_back_to_the_override_before(kernel, override):
    override("set", "DP-2", NEW, "--yes")
    override("set", "DP-2", OTHER, status=1)
    assert kernel.sockets["DP-2"].seen == NEW


def test_a_power_cut_in_a_trial_brings_back_the_stored_override(kernel, override):
    override("set", "DP-2", NEW, "--yes", "--persist")

    def power_cut():
        kernel.reboot()
        override("apply")
        return True

    override("set", "DP-2", OTHER, "--persist", answer=power_cut, status=1)
    assert kernel.sockets["DP-2"].seen == NEW


@pytest.mark.parametrize(
    ("second", "shown"), [(("clear", "DP-2"), REAL), (("set", "DP-2", OTHER, "--yes"), OTHER)]
)
@pytest.mark.parametrize("answer", [True, False])
def test_a_second_command_ends_a_trial(kernel, override, second, shown, answer):
    override("set", "DP-2", NEW, answer=lambda: override(*second) and answer, status=1)
    assert kernel.sockets["DP-2"].seen == shown


def test_trials_on_two_connectors_are_apart(kernel, override):
    def meanwhile():
        override("set", "HDMI-A-1", OTHER, "--connect", answer=True)

    override("set", "DP-2", NEW, answer=meanwhile, status=1)
    assert (kernel.shows("DP-2"), kernel.shows("HDMI-A-1")) == (REAL, OTHER)


def test_an_empty_port_is_a_monitor_at_each_boot(kernel, override):
    assert "--connect" in override("set", "HDMI-A-1", NEW, status=1)
    assert "is not enabled" in override("set", "HDMI-A-1", NEW, "--connect", "--yes", "--persist")
    kernel.reboot()
    assert listed(override, "status", "connect") == [("stored", True)]
    override("apply")
    assert kernel.shows("HDMI-A-1") == NEW
    kernel.writes.clear()
    override("apply")
    assert kernel.writes == []
    override("clear", "--all")
    assert_untouched(kernel)


def test_an_override_can_wait_for_a_monitor(kernel, override):
    assert "is empty" in override("set", "HDMI-A-1", NEW, "--yes")
    kernel.replug("HDMI-A-1", REAL)
    assert kernel.shows("HDMI-A-1") == NEW


def test_apply_fails_if_a_stored_file_has_gone(kernel, override):
    override("set", "DP-2", NEW, "--yes", "--persist")
    kernel.reboot()
    next(kernel.firmware.glob("edid/edidd/DP-2-*.bin")).unlink()
    assert "has lost its file" in override("apply", status=1)


def test_a_force_from_the_command_line_survives(kernel, override):
    kernel.put("proc/cmdline", "quiet video=HDMI-A-1:1920x1080@60e\n")
    override("set", "HDMI-A-1", NEW, "--yes")
    assert kernel.shows("HDMI-A-1") == NEW
    override("clear", "HDMI-A-1")
    assert kernel.sockets["HDMI-A-1"].force == "on"


def test_other_peoples_entries_are_outranked_and_kept(kernel, override):
    theirs = "DP-2:theirs.bin,DP-7:\x1b[2J,all.bin"
    kernel.put(PARAMETER, f"{theirs}\n")
    kernel.put("lib/firmware/theirs.bin", OTHER)
    override("set", "DP-2", NEW, "--yes")
    assert listed(override, "connector", "status", "ours") == [
        ("DP-2", "in-force", True),
        ("HDMI-A-1", "waiting", False),
        ("DP-2", "not-loaded", False),
        ("DP-7", "waiting", False),
    ]
    assert "\x1b" not in override("list")
    override("clear", "--all")
    assert (kernel.parameter, kernel.shows("DP-2")) == (theirs, OTHER)
    assert "somebody else's" in override("clear", "DP-2", status=1)


def test_dp_1_does_not_capture_a_dock_that_comes_later(kernel, override):
    kernel.add("DP-1", REAL)
    override("set", "DP-1", NEW, "--yes")
    kernel.add("DP-12", OTHER)
    kernel.replug("DP-12")
    assert kernel.shows("DP-12") == OTHER
    assert listed(override, "connector") == [("DP-1",)]
    override("clear", "DP-1")
    assert_untouched(kernel)


@pytest.mark.parametrize(
    ("name", "driver", "advice"),
    [
        ("Virtual-1", "bochs-drm", "hypervisor"),
        ("DP-3", "nvidia", "535"),
        ("DVI-I-1", "evdi", "DisplayLink"),
        ("Virtual-1", "unheard-of", "--yes --persist"),
        ("eDP-1", "i915", "--yes --persist"),
    ],
)
def test_a_driver_that_does_not_listen_is_left_as_it_was(kernel, override, name, driver, advice):
    kernel.add(name, REAL, driver)
    assert advice in override("set", name, NEW, "--yes", status=1)
    assert_untouched(kernel)


def test_an_added_mode_that_the_driver_drops_is_named(kernel, override):
    kernel.add("DP-3", edid(displayid(type_7(800, 600, 60))))
    added = edid(displayid(type_7(800, 600, 60), type_7(3840, 2160, 144)))
    assert "has dropped 3840x2160;" in override("set", "DP-3", added, "--yes")


def test_a_dark_screen_is_never_stored_unseen(kernel, override):
    kernel.accepts_modes = False
    assert "dark at each boot" in override("set", "DP-2", NEW, "--yes", "--persist", status=1)
    assert_untouched(kernel)
    assert "will be dark" in override("set", "DP-2", NEW, "--yes")


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (NEW + bytes(128), "384 bytes and declares 256"),
        (NEW[:128], "128 bytes and declares 256"),
        (NEW[:100], "only 100 bytes"),
        (REAL[:127] + bytes([REAL[127] ^ 1]), "checksum of block 0"),
        (edid(displayid()[:127] + b"\1"), "checksum of block 1"),
        (patch(REAL, {0x12: 2}), "version is 2"),
        (patch(REAL, {1: 0xFE}), "header"),
        (television(), "after 6.1"),
        (f"{REAL.hex()}\n\n{OTHER.hex()}\n".encode(), "2 EDIDs"),
        (b"", "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_the_kernel_would_refuse(kernel, override, data, reason):
    kernel.boot_as("6.1.0-50-amd64")
    assert reason in override("set", "DP-2", data, "--yes", status=2)
    assert kernel.writes == []


def test_files_that_the_kernel_takes(override):
    override("set", "DP-2", television(), "--yes")
    override("set", "DP-2", edid(cta()[:127] + b"\1"), "--yes")
    inner = edid(seal(displayid()[:126] + b"\1"))
    assert "drops the modes" in override("set", "DP-2", inner, "--yes")


@pytest.mark.parametrize(
    ("text", "trouble"), [("{", "damaged"), ('{"version": 2}', "newer"), ("[]", "damaged")]
)
def test_an_unreadable_store_is_kept_until_all_is_cleared(kernel, override, text, trouble):
    override("set", "DP-2", NEW, "--yes", "--persist")
    kernel.put("var/lib/edidd-override/overrides.json", text)
    assert trouble in override("set", "DP-2", OTHER, "--yes", status=2)
    assert trouble in override("apply", status=2)
    assert (kernel.tree / "var/lib/edidd-override/overrides.json").read_text() == text
    override("clear", "--all")
    assert_untouched(kernel)


def test_format_1_is_applied(kernel, override):
    stored = '{"version": 1, "overrides": {"DP-2": {"file": "edid/edidd/a.bin", "connect": false}}}'
    kernel.put("var/lib/edidd-override/overrides.json", stored)
    kernel.put("lib/firmware/edid/edidd/a.bin", NEW)
    override("apply")
    assert kernel.sockets["DP-2"].seen == NEW


def test_what_is_missing_is_named(kernel, override, monkeypatch):
    assert "there are: DP-2, HDMI-A-1" in override("set", "../DP-2", NEW, status=1)
    kernel.path(PARAMETER).unlink()
    assert "CONFIG_DRM_LOAD_EDID_FIRMWARE" in override("set", "DP-2", NEW, status=1)
    assert override("clear", "--all") == ""
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    assert "needs root" in override("clear", "--all", status=2)
    assert override("list") == "No EDID is overridden.\n"

"""`clear` works whatever the disk does, and breaks no later boot or kernel update."""

import errno
import json
import lzma
import os
import re
import subprocess

import pytest

from edidd._machine import edid_firmware, files
from edidd._machine.override.state import State

from .conftest import NEW, OTHER, REAL, assert_untouched, listed

STORE = "var/lib/edidd-override/overrides.json"


def refuse(monkeypatch, kernel, name, code, folders=("var", "lib")):
    usual = getattr(files, name)

    def attempt(path, *rest):
        if path.relative_to(kernel.tree).parts[0] in folders:
            raise OSError(code, os.strerror(code), str(path))
        usual(path, *rest)

    monkeypatch.setattr(files, name, attempt)


@pytest.mark.parametrize("full", [("var", "lib"), ("var", "lib", "run")])
def test_a_full_disk(kernel, override, monkeypatch, full):
    kernel.add("DP-3", REAL, "amdgpu")
    override("set", "DP-2", OTHER, "--yes", "--persist")
    override("set", "DP-3", NEW, "--yes", "--persist")
    override("set", "HDMI-A-1", NEW, "--yes", "--persist", "--connect")
    with monkeypatch.context() as patch:
        refuse(patch, kernel, "write_atomically", errno.ENOSPC, full)
        for name in ("DP-3", "HDMI-A-1"):
            override("clear", name, status=2 if "run" in full else 0)
    for _ in ("now", "after a reboot"):
        assert [socket.seen for socket in kernel.sockets.values()] == [OTHER, b"", REAL]
        kernel.reboot()
        override("apply", status=1)
    assert listed(override, "connector") == [("DP-2",)]
    assert "`edidctl override clear DP-3` forgets it" in State(kernel).faults()[0]
    override("clear", "--all")
    assert_untouched(kernel)


def test_a_read_only_disk(kernel, override, monkeypatch):
    override("set", "DP-2", NEW, "--yes", "--persist")
    for name in ("write_atomically", "remove"):
        refuse(monkeypatch, kernel, name, errno.EROFS)
    assert "may return at boot" in override("clear", "DP-2", status=2)
    assert kernel.sockets["DP-2"].seen == REAL


@pytest.mark.parametrize(("file", "status"), [(STORE, 2), ("run/edidd-override/overrides.json", 0)])
def test_a_damaged_file_is_reported_and_bars_no_clear(kernel, override, file, status):
    kernel.add("DP-3", REAL, "amdgpu")
    for name in ("DP-2", "DP-3"):
        override("set", name, NEW, "--yes", "--persist")
    assert State(kernel).faults() == []
    kernel.put(file, "{")
    assert f"{file} is damaged" in State(kernel).faults()[0]
    override("clear", "DP-3", status=status)
    kernel.replug("DP-2")
    assert (kernel.sockets["DP-2"].seen, kernel.sockets["DP-3"].seen) == (NEW, REAL)


def test_an_override_whose_file_was_deleted_is_still_undone(kernel, override):
    kernel.add("DP-3", REAL, "amdgpu")
    override("set", "DP-3", NEW, "--yes")
    next(kernel.firmware.glob("edid/edidd/DP-3-*")).unlink()
    override("clear", "DP-3")
    assert_untouched(kernel)


def test_a_force_that_release_1_1_made_in_this_boot_is_undone(kernel, override):
    override("set", "HDMI-A-1", NEW, "--yes", "--connect")
    path = kernel.tree / "run/edidd-override/overrides.json"
    state = json.loads(path.read_text())
    del state["overrides"]["HDMI-A-1"]["phantom"], state["overrides"]["HDMI-A-1"]["unplugged"]
    path.write_text(json.dumps(state))
    assert State(kernel).slots()["HDMI-A-1"].phantom
    override("clear", "--all")
    assert_untouched(kernel)


def required_files(kernel, config):
    """What dracut or mkinitcpio must find, after reading its settings in bash as they do."""
    script = '. "$0" && echo $install_items "${FILES[@]}"'
    return subprocess.check_output(["bash", "-c", script, kernel.tree / config], text=True).split()


@pytest.mark.parametrize(
    ("marker", "config"),
    [("etc/dracut.conf.d/x", "etc/dracut.conf.d/edid-eDP-1.conf"), ("etc/mkinitcpio.conf",) * 2],
)
def test_the_initramfs_lines_survive_a_later_set_and_clear(kernel, override, marker, config):
    kernel.add("eDP-1", REAL, "i915")
    kernel.put(marker, "")
    said = override("set", "eDP-1", NEW, "--yes", "--persist")
    line = re.search("echo .*", said)[0].replace("/usr/lib/", f"{kernel.tree}/lib/")
    subprocess.run(line.replace(">/etc", f">{kernel.tree}/etc"), shell=True, check=True)
    kernel.put("proc/cmdline", re.search(r"drm.edid_firmware=\S+", said)[0])
    assert "eDP-1.bin" in (kernel.tree / config).read_text()
    for words, at_boot in [
        (("apply",), NEW),
        (("set", "eDP-1", OTHER, "--yes", "--persist"), OTHER),
        (("clear", "eDP-1"), REAL),
    ]:
        said = override(*words, status=None)
        assert all(map(os.path.exists, required_files(kernel, config)))
        kernel.reboot()
        assert kernel.shows("eDP-1") == at_boot
    assert "on eDP-1: reboot" in said and "off the kernel command line" in said


def test_debians_lines_keep_other_peoples_entries(kernel, override):
    kernel.add("eDP-1", REAL, "i915")
    kernel.put("proc/cmdline", "ro drm.edid_firmware=eDP-1:old.bin,DP-9:theirs.bin\n")
    kernel.put("etc/initramfs-tools/modules", "")
    said = override("set", "eDP-1", NEW, "--yes", "--persist")
    assert "  drm.edid_firmware=eDP-1:edid/edidd/eDP-1.bin,DP-9:theirs.bin\n" in said
    assert "add_firmware edid/edidd/eDP-1.bin || true" in said


@pytest.mark.parametrize(
    ("config", "line"),
    [
        ("etc/dracut.conf.d/edid-DP-2.conf", 'install_items+=" {} "'),
        ("etc/mkinitcpio.conf", "FILES+=({})"),
    ],
)
def test_a_file_that_the_lines_of_release_1_1_need_is_emptied_not_removed(
    kernel, override, config, line
):
    override("set", "DP-2", NEW, "--yes", "--persist")
    ((file,),) = listed(override, "file")
    kernel.put(config, line.format(kernel.firmware / file))
    override("set", "DP-2", OTHER, "--yes", "--persist")
    assert config in override("clear", "DP-2")
    assert [os.path.getsize(path) for path in required_files(kernel, config)] == [0]


@pytest.mark.parametrize("suffix", [".xz", ".zst"])
def test_compressed_firmware_is_found(kernel, override, suffix):
    kernel.replug("DP-2", NEW)
    kernel.put(edid_firmware.PARAMETER, "DP-2:a.bin")
    pack = {
        ".xz": lzma.compress,
        ".zst": lambda data: subprocess.check_output(["zstd"], input=data),
    }
    for content, loaded in [
        (pack[suffix](NEW), True),
        (pack[suffix](OTHER), False),
        (b"junk", None),
    ]:
        kernel.put(f"lib/firmware/updates/a.bin{suffix}", content)
        found = edid_firmware.in_force("DP-2", kernel.root)
        assert (found.path.endswith(suffix), found.loaded) == (True, loaded)
    kernel.put("lib/firmware/a.bin", NEW)  # a plain file anywhere comes first
    assert edid_firmware.overriding_file("DP-2", kernel.root) == "a.bin"

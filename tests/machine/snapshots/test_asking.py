"""One probe with the kernel's log on, over a tree of files. The real thing is in tests/vm."""

import os
import signal
import subprocess
import sys

import pytest

from edidd._machine import sysfs
from edidd._machine.override.kernel import Kernel
from edidd._machine.snapshots.asking import SparedError, ask
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid
from tests.harness.waiting import wait_for

from .test_dumps import LINUX_6_12, PROBE

DEBUG, PORT = "sys/module/drm/parameters/debug", "sys/class/drm/card0-DP-1"
LOCKED = {"sys/kernel/security/lockdown": "none [integrity]"}
OVERRIDE = {"sys/module/drm/parameters/edid_firmware": "DP-1:a.bin", "lib/firmware/a.bin": edid()}


class Logging(Kernel):
    """A kernel that logs each probe if the setting has the bit, and that has `forced` DP-1."""

    def __init__(self, root, files=(), forced=0):
        super().__init__(str(root))
        self.forced, self.writes = forced, []
        tree = {DEBUG: "2\n", "dev/kmsg": LINUX_6_12.replace("CLOCK_HIGH", "STALE")}
        tree |= {f"{PORT}/status": "connected", f"{PORT}/edid": edid(), f"{PORT}/i2c-5/name": "aux"}
        for name, content in (tree | {"sys/kernel/debug/dri/0/name": ""} | dict(files)).items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(content if isinstance(content, bytes) else content.encode())

    def force(self, port, force):
        self.writes.append(force)
        if int(self.setting()) & 4:
            with open(self.path("/dev/kmsg"), "a") as log:
                log.write(
                    f"[CONNECTOR:95:DP-1] force updated from {self.forced} to 0 or reprobing\n"
                )
                log.write(PROBE + LINUX_6_12 + PROBE.replace("DP-1", "DP-2") + LINUX_6_12)

    def setting(self):
        return self.path(f"/{DEBUG}").read_text().strip()

    def ask(self):
        return [one.word for one in ask(self.ports()["DP-1"], self)]


@pytest.mark.parametrize("files", [{}, LOCKED, OVERRIDE])
def test_one_probe_gives_its_own_connectors_new_lines(tmp_path, files):
    kernel = Logging(tmp_path, files)
    assert (kernel.ask(), kernel.writes, kernel.setting()) == (["CLOCK_HIGH"], ["detect"], "2")


@pytest.mark.parametrize(
    ("files", "why"),
    [
        ({"sys/kernel/debug/dri/0/DP-1/force": "on"}, "is forced"),
        (LOCKED | {"proc/cmdline": "video=DP-1:e"}, "is forced"),
        (LOCKED | OVERRIDE, "may be forced"),
        (LOCKED | {f"{PORT}/edid": ""}, "may be forced"),
        (OVERRIDE | {"lib/firmware/a.bin": edid(number=2)}, "pending"),
        ({"sys/class/drm/card0/device/power/runtime_status": "suspended"}, "asleep"),
    ],
)
def test_what_is_spared(tmp_path, files, why):
    kernel = Logging(tmp_path, files)
    with pytest.raises(SparedError, match=why):
        kernel.ask()
    assert (kernel.writes, kernel.setting()) == ([], "2")


def test_a_force_that_only_the_log_shows_is_put_back(tmp_path):
    kernel = Logging(tmp_path, LOCKED, forced=2)
    assert (kernel.ask(), kernel.writes) == (["CLOCK_HIGH"], ["detect", "on"])


def test_the_setting_is_restored_after_a_failure(tmp_path):
    kernel = Logging(tmp_path)
    kernel.force = lambda port, force: sysfs.write_text(f"{port.folder}/gone", force)
    with pytest.raises(SparedError, match="No such file"):
        kernel.ask()
    assert kernel.setting() == "2"


def test_the_setting_is_restored_after_a_kill(tmp_path):
    kernel = Logging(tmp_path)
    program = f"""from {__name__} import *
kernel = Kernel({str(tmp_path)!r})
kernel.force = lambda *_: signal.pause()
ask(kernel.ports()["DP-1"], kernel)"""
    with subprocess.Popen(
        [sys.executable, "-c", program], cwd=REPOSITORY, start_new_session=True
    ) as asker:
        try:
            wait_for(lambda: kernel.setting() == "6")
        finally:
            os.killpg(asker.pid, signal.SIGKILL)
    wait_for(lambda: kernel.setting() == "2")

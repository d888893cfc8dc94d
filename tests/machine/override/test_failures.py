"""Wherever a command dies or a write fails, the connector ends in a state that was asked for."""

import contextlib
import errno
import os
import pty
import subprocess
import sys
import time
from itertools import count

import pytest

from edidd._machine.override import state
from edidd._machine.override.changes import Changes, Request
from tests.harness.desk import REPOSITORY
from tests.harness.kernel import Killed
from tests.harness.waiting import wait_for

from .conftest import NEW, OTHER, REAL

STORE = ("set", "DP-3", OTHER, "--yes", "--persist")
# What came before, the command, its exit status, and what the desktop may be left with.
CASES = {
    "trial": (None, ("set", "DP-3", NEW, "--persist"), 1, [REAL]),
    "trial over a stored one": (STORE, ("set", "DP-3", NEW, "--persist"), 1, [OTHER]),
    "trial on an empty port": (None, ("set", "HDMI-A-2", NEW, "--connect"), 1, [b""]),
    "no trial": (STORE, ("set", "DP-3", NEW, "--yes", "--persist"), 0, [OTHER, NEW]),
    "clear": (STORE, ("clear", "DP-3"), 0, [OTHER, REAL]),
}


def break_at(step, failure, kernel, patch):
    """Counts the writes to the kernel and the disk. After a kill, none has any effect."""
    steps = count()

    def breaking(write):
        def attempt(*arguments):
            now = next(steps)
            if now == step or (now > step and failure is Killed):
                raise failure(errno.EIO, "Input/output error")
            write(*arguments)

        return attempt

    patch.setattr(kernel, "write", breaking(kernel.write))
    patch.setattr(state, "write_file", breaking(state.write_file))
    return steps


@pytest.mark.parametrize("failure", [Killed, OSError])
@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("driver", ["radeon", "amdgpu", "generic"])
def test_at_every_step(kernel, override, watchdogs, monkeypatch, driver, case, failure):
    kernel.add("DP-3", REAL, driver)
    kernel.add("HDMI-A-2", driver="radeon" if driver == "amdgpu" else driver)
    before, words, status, allowed = CASES[case]
    socket = kernel.sockets[words[1]]
    for step in count():
        if before:
            override(*before)
        watchdogs.clear()
        with monkeypatch.context() as patch:
            steps = break_at(step, failure, kernel, patch)
            with contextlib.suppress(failure):
                override(*words, status=status if failure is Killed else None)
            finished = next(steps) <= step
        if watchdogs:
            with monkeypatch.context() as patch:
                patch.setattr(time, "monotonic", lambda: float("inf"))
                assert not Changes(kernel).expire()
        assert socket.force == "detect", step
        assert socket.seen == kernel.shows(words[1]), step
        assert socket.seen in allowed, step
        kernel.reboot()
        override("apply")
        assert socket.seen in allowed, step
        override("clear", "--all")
        assert (kernel.parameter, kernel.files_left()) == ("", [])
        if finished:
            break
    assert step > 8


def test_without_systemd_a_real_watchdog_ends_the_trial(kernel):
    changes = Changes(kernel)
    outcome = changes.begin(Request(port=kernel.ports()["DP-2"], data=NEW, on_trial=True))
    changes.extend_trial(outcome, 1)
    assert "DP-2:" in kernel.parameter
    wait_for(lambda: not kernel.files_left(), "the watchdog", timeout=60)
    assert kernel.parameter == ""
    assert (kernel.sockets["DP-2"].folder / "status").read_text() == "detect"


def ask(seconds, **options):
    code = f"""import time; from edidd._ctl.render.confirmation import confirmed
print(confirmed("Keep?", time.monotonic() + {seconds}, stdin_is_spent=False))"""
    return subprocess.Popen(
        [sys.executable, "-c", code], cwd=REPOSITORY, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "kept"), [("y\n", True), (" YES", True), ("\n", False), ("yo\n", False), ("", False)]
)
def test_answers_from_a_pipe(typed, kept):
    assert ask(60 if typed else 0.1, stdin=subprocess.PIPE).communicate(typed)[0] == f"{kept}\n"


def test_what_was_typed_before_the_question_is_no_answer():
    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"y\n")
    asking = ask(60, stdin=terminal)
    assert asking.stderr.read(5) == "Keep?"
    os.write(keyboard, b"n\n")
    assert asking.communicate()[0] == "False\n"
    os.close(keyboard)
    os.close(terminal)

"""Run your scripts now, and whenever the set of monitors changes."""

import contextlib
import os
import signal
import subprocess
import threading
from argparse import ArgumentParser, Namespace
from queue import SimpleQueue

import pydbus
from gi.repository import GLib

from ..._summary.desk import is_on_desk
from ..._summary.document import describe_setup
from ...client import Event
from .. import arguments
from ..following import follow
from ..status import NO_MATCH, complain
from ..subject import Subject

EXAMPLES = ("edidctl hooks --once",)
_LEFTOVERS = ("~", ".bak", ".orig", ".swp", ".disabled", ".dpkg-old", ".dpkg-dist", ".rpmsave")
_TIME_TO_EXIT_S = 1.0


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--dir", metavar="DIR", help="run the files in DIR, not ~/.config/edidd/hooks.d"
    )
    parser.add_argument(
        "--timeout",
        metavar="S",
        type=arguments.seconds,
        default=30.0,
        help="stop a hook after S seconds (default 30; 0 is no limit)",
    )
    arguments.add_switch(parser, "--once", "run them now and exit, with status 1 if one failed")
    arguments.add_session(parser)


def run(options: Namespace) -> int:
    home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    runner = _Runner(options.dir or os.path.join(home, "edidd", "hooks.d"), options.timeout)

    def on_event(event: Event) -> bool:
        if event.kind == "setup-changed":
            runner.setups.put(event)
        return options.once and event.kind == "setup-changed"

    thread = threading.Thread(target=runner.work, args=(options.once,), daemon=True)
    thread.start()
    try:
        if follow(options, on_event, existing=True):
            thread.join()
    finally:
        runner.stop()
    return NO_MATCH if options.once and runner.failed else 0


class _Runner:
    """One run at a time. Of the changes that come during a run, the last gets the next."""

    def __init__(self, folder: str, timeout_s: float) -> None:
        self.setups: SimpleQueue[Event] = SimpleQueue()
        self.failed = False
        self._folder, self._timeout_s = folder, timeout_s or None
        self._process: subprocess.Popen[bytes] | None = None
        self._stopped = False

    def work(self, once: bool) -> None:
        previous = ""
        while not (once and previous):
            setup = self.setups.get()
            while not self.setups.empty():
                setup = self.setups.get()
            described = [Subject.of(monitor).describe() for monitor in setup.monitors]
            document = describe_setup(setup.setup_id, described) + "\n"
            variables = _session_environment() | _variables(setup, previous)
            for path in self._hooks():
                if not self._stopped and (problem := self._run(path, document, variables)):
                    self.failed = True
                    complain(f"hook {path} {problem}")
            previous = setup.setup_id

    def stop(self) -> None:
        self._stopped = True
        if self._process:
            _kill(self._process)

    def _hooks(self) -> list[str]:
        try:
            names = sorted(os.listdir(self._folder))
        except OSError as error:
            complain(f"no hooks to run: {self._folder}: {error.strerror}")
            return []
        wanted = [name for name in names if name[0] not in ".#" and not name.endswith(_LEFTOVERS)]
        hooks = []
        for path in filter(os.path.isfile, (os.path.join(self._folder, name) for name in wanted)):
            if os.access(path, os.X_OK):
                hooks.append(path)
            else:
                complain(f"skipping {path}, which is not executable")
        return hooks

    def _run(self, path: str, document: str, variables: dict[str, str]) -> str | None:
        """What went wrong, if anything."""
        try:
            # A file, because a pipe would block on a hook that does not read it.
            with open(os.memfd_create("monitors"), "w+") as stdin:
                stdin.write(document)
                stdin.seek(0)
                process = self._process = subprocess.Popen(
                    [path], stdin=stdin, env=variables, start_new_session=True
                )
            status = process.wait(self._timeout_s)
        except OSError as error:
            return f"cannot be run: {error.strerror} (check its #! line and its line endings)"
        except subprocess.TimeoutExpired:
            _kill(process)
            return f"timed out after {self._timeout_s:g} s and was stopped"
        finally:
            self._process = None
        return f"failed with status {status}" if status else None


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With whatever it has started."""
    for number in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, PermissionError, subprocess.TimeoutExpired):
            os.killpg(process.pid, number)
            process.wait(_TIME_TO_EXIT_S)


def _session_environment() -> dict[str, str]:
    """A user unit starts before the compositor, which tells systemd its DISPLAY only later."""
    environment = dict(os.environ)
    if environment.get("MANAGERPID") == str(os.getppid()):
        with contextlib.suppress(GLib.Error):
            systemd = pydbus.SessionBus().get(".systemd1")
            environment.update(line.split("=", 1) for line in systemd.Environment)
    return environment


def _variables(setup: Event, previous: str) -> dict[str, str]:
    desk = [monitor for monitor in setup.monitors if is_on_desk(monitor)]
    return {
        "EDIDD_SETUP_ID": setup.setup_id,
        "EDIDD_PREVIOUS_SETUP_ID": previous,
        "EDIDD_REASON": "change" if previous else "start",
        "EDIDD_COUNT": str(len(desk)),
        "EDIDD_EXTERNAL_COUNT": str(sum(not monitor.builtin for monitor in desk)),
        "EDIDD_CONNECTORS": " ".join(monitor.connector or "" for monitor in desk),
        "EDIDD_IDS": " ".join(monitor.id for monitor in desk),
    }

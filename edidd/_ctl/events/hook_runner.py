"""Running the executables in a folder, one after another, each with a time limit."""

import contextlib
import os
import signal
import subprocess

from edidd._client.notice import Notice
from edidd._edid.summary.desk import is_on_desk

from ..status import complain
from .lifetime import session_environment

_LEFTOVERS = ("~", ".bak", ".orig", ".swp", ".disabled", ".dpkg-old", ".dpkg-dist", ".rpmsave")
_TIME_TO_EXIT_S = 1.0


class HookRunner:
    def __init__(self, folder: str, timeout_s: float) -> None:
        self.failed = False
        self._folder, self._timeout_s = folder, timeout_s or None
        self._process: subprocess.Popen[bytes] | None = None
        self._stopped = False

    def run_all(self, document: str, variables: dict[str, str]) -> None:
        environment = session_environment() | variables
        for path in self._hooks():
            if not self._stopped and (problem := self._run(path, document, environment)):
                self.failed = True
                complain(f"hook {path} {problem}")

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
        """Run one hook, and return what went wrong, if anything."""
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
        if status < 0:
            return f"was killed by signal {-status} ({signal.strsignal(-status)})"
        return f"failed with status {status}" if status else None


def _kill(process: subprocess.Popen[bytes]) -> None:
    """Stop a hook, and every process that it has started."""
    for number in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, PermissionError, subprocess.TimeoutExpired):
            os.killpg(process.pid, number)
            process.wait(_TIME_TO_EXIT_S)


def hook_variables(notice: Notice, cause: str, previous: str) -> dict[str, str]:
    """What a script is told. `previous` is the setup id of the run before, if there was one."""
    desk = [monitor for monitor in notice.monitors if is_on_desk(monitor)]
    return {
        "EDIDD_REASON": cause if previous else "start",
        "EDIDD_SETUP_ID": notice.setup_id,
        "EDIDD_PREVIOUS_SETUP_ID": previous,
        "EDIDD_COUNT": str(len(desk)),
        "EDIDD_EXTERNAL_COUNT": str(sum(not monitor.builtin for monitor in desk)),
        "EDIDD_CONNECTORS": " ".join(monitor.connector or "" for monitor in desk),
        "EDIDD_IDS": " ".join(monitor.id for monitor in desk),
        "EDIDD_LID": notice.lid,
    }

"""The real daemon on a private bus, with no configuration and a history of its own."""

import contextlib
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Self

from . import Document
from .connection import Connection
from .deadline import STARTING_DEADLINE_S, UnreachableError
from .private_bus import PrivateBus

_POLL_S = 0.01


class PrivateService:
    """Runs the bus and the daemon for the length of a `with` block. Their files go in `folder`."""

    def __init__(self, folder: Path, *options: str | Path) -> None:
        self._folder, self._options = folder, options
        self._log = folder / "edidd.log"

    def __enter__(self) -> Self:
        with contextlib.ExitStack() as stack:
            bus = PrivateBus(self._folder)
            stack.callback(bus.stop)
            self.environment = os.environ | {"DBUS_SYSTEM_BUS_ADDRESS": bus.address}
            self._connection = Connection(address=bus.address)
            stack.callback(self._connection.close)
            self._daemon = stack.enter_context(self._start_daemon())
            stack.callback(self._daemon.kill)
            self.wait_until(lambda _setup: True, "start")
            self._started = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._started.close()

    def wait_until(self, holds: Callable[[Document], bool], deed: str) -> None:
        """Wait until this holds of the daemon's setup. Raises RuntimeError, with the daemon's log."""
        deadline = time.monotonic() + STARTING_DEADLINE_S
        while self._daemon.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(UnreachableError):
                if holds(self._connection.describe()[1]):
                    return
            time.sleep(_POLL_S)
        raise RuntimeError(f"edidd did not {deed}. Its log:\n{self._log.read_text()}")

    def _start_daemon(self) -> subprocess.Popen[bytes]:
        own_files = "--config", os.devnull, "--state-dir", str(self._folder)
        # The caller may have found edidd by a path that its test runner added.
        search_path = os.pathsep.join(map(os.path.abspath, sys.path))
        with self._log.open("w") as log:
            return subprocess.Popen(
                [sys.executable, "-P", "-m", "edidd", *own_files, *self._options],
                env=self.environment | {"PYTHONPATH": search_path},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,  # Ctrl-C is for the caller, who ends the block
            )

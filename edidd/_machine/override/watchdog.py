"""Starting the process that undoes a change whose command has died. `__main__` is its code."""

import contextlib
import subprocess
import sys
from pathlib import Path

from .kernel import Kernel

_ABOVE_PACKAGE = Path(__file__).resolve().parents[3]
_SYSTEMD_RUN = (
    *("systemd-run", "--quiet", "--collect", "--service-type=exec"),
    "--description=Undo an EDID override that is not confirmed",
    "--property=Restart=on-failure",
    "--property=RestartForceExitStatus=SIGTERM SIGHUP SIGINT",
    f"--working-directory={_ABOVE_PACKAGE}",
)


def start(kernel: Kernel) -> None:
    """Starts it as a system service, which outlives the login, or else in a session of its own."""
    command = [sys.executable, "-E", "-s", "-m", "edidd._machine.override", kernel.root]
    if kernel.has_systemd():
        with contextlib.suppress(OSError, subprocess.SubprocessError):
            subprocess.run([*_SYSTEMD_RUN, *command], capture_output=True, check=True, timeout=60)
            return
    subprocess.Popen(
        command,
        cwd=_ABOVE_PACKAGE,
        start_new_session=True,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )

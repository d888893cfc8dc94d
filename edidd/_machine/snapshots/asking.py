"""Having the kernel log its reasons for dropping modes, during one probe. This needs root."""

import contextlib
import fcntl
import os
import re
import subprocess
from collections.abc import Iterator

from .. import edid_firmware, sysfs
from ..override import listing
from ..override.kernel import Force, Kernel
from ..sysfs import Port
from .kernel_log import rejections
from .snapshot import Rejection

_DEBUG = "/sys/module/drm/parameters/debug"
_LOG = "/dev/kmsg"
_MODESETTING = 0x4  # DRM_UT_KMS
_RECORD_SIZE = 8192
_FORCES: dict[str, Force] = {"2": "on", "3": "on-digital"}  # enum drm_connector_force
# It waits for its input to close, which happens however this process ends.
_GUARD = 'trap "" HUP INT QUIT TERM; read -r _; echo "$1" >"$2"'


class SparedError(Exception):
    """The kernel was not asked. The message says why, as in "card1 is asleep"."""


def ask(port: Port, kernel: Kernel) -> tuple[Rejection, ...]:
    """Probes a connector and returns what the kernel refused. Raises SparedError."""
    if why := _why_spare(port, kernel):
        raise SparedError(why)
    try:
        with open(kernel.path(_LOG), "rb", buffering=0) as log, _debugging(kernel):
            os.set_blocking(log.fileno(), False)
            log.seek(0, os.SEEK_END)
            kernel.force(port, "detect")
            said = "".join(_messages(log.fileno()))
            _restore_force(port, kernel, said)
    except OSError as error:
        raise SparedError(f"{error.filename or _LOG} cannot be used: {error.strerror}") from None
    if f":{port.name}]" not in said:
        raise SparedError("it logged nothing of the probe")
    return tuple(one.rejection for one in rejections(said) if one.connector == port.name)


def _why_spare(port: Port, kernel: Kernel) -> str | None:
    """A probe wakes the GPU, clears a force, and loads whichever EDID is due."""
    if sysfs.is_suspended(port.card, kernel.root):
        return f"{port.card} is asleep, and a probe would wake it"
    if kernel.force_of(port) != "detect":
        return f"{port.name} is forced on, and a probe would undo that"
    override = edid_firmware.in_force(port.name, kernel.root)
    if edid_firmware.lingers(port.name, kernel.root) or (override and override.loaded is False):
        return f"an override for {port.name} is pending, and a probe might change the screen"
    if not kernel.is_locked_down() and kernel.path("/sys/kernel/debug/dri").is_dir():
        return None
    # Only debugfs shows a force. A forced port has an override or no EDID, or loses nothing.
    unforced = (one.connector for one in listing.overrides(kernel) if one.ours and not one.connect)
    if not port.edid() or (override and port.name not in unforced):
        return f"{port.name} may be forced on, which cannot be seen here, and a probe would undo it"
    return None


def _restore_force(port: Port, kernel: Kernel, said: str) -> None:
    """Puts back a force that could not be seen beforehand, and that the probe's log gives away."""
    cleared = re.search(rf":{re.escape(port.name)}\] force updated from ([23]) ", said)
    if cleared and not kernel.may_be_mst(port):  # where forcing can crash the kernel
        kernel.force(port, _FORCES[cleared[1]])


@contextlib.contextmanager
def _debugging(kernel: Kernel) -> Iterator[None]:
    """Turns the log on. A process of its own turns it back, even if this one is killed."""
    path = str(kernel.path(_DEBUG))
    with open(path) as setting:
        fcntl.flock(setting, fcntl.LOCK_EX)  # or a second asker would restore the first one's value
        before = setting.read().strip()
        with subprocess.Popen(
            ["/bin/sh", "-c", _GUARD, "edidctl", before, path],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            pass_fds=[setting.fileno()],
            start_new_session=True,
        ):
            kernel.write(path, str(int(before, 0) | _MODESETTING))
            yield


def _messages(descriptor: int) -> Iterator[str]:
    """The log's new records, up to its end."""
    while True:
        try:
            record = os.read(descriptor, _RECORD_SIZE)
        except BrokenPipeError:  # some were overwritten, and the next read goes on after them
            continue
        except BlockingIOError:
            return
        if not record:
            return
        yield record.decode("ascii", "replace")

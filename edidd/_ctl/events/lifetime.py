"""A follower's life: there is one of each kind, and it ends with the session that started it."""

import contextlib
import fcntl
import hashlib
import os
import signal
from argparse import Namespace
from functools import partial

from edidd._client.deadline import DEADLINE_S
from edidd._desk.session import display_server
from edidd._desk.store import config_folder
from edidd._service.bus.names import PROPERTIES

from ..status import complain

_LOGIND = "org.freedesktop.login1"


def take_charge(options: Namespace, command: str, *work: object) -> bool:
    """Ties this process to its session. False, with a message, if a copy does that `work` already."""
    bus = "DBUS_SESSION_BUS_ADDRESS" if options.session else "DBUS_SYSTEM_BUS_ADDRESS"
    key = hashlib.sha256(ascii((command, os.environ.get(bus), *work)).encode()).hexdigest()[:16]
    folder = os.environ.get("XDG_RUNTIME_DIR") or config_folder()
    try:
        os.makedirs(folder, exist_ok=True)
        lock = os.open(os.path.join(folder, f".edidd-{key}.lock"), os.O_RDWR | os.O_CREAT, 0o600)
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)  # held until the process ends
    except BlockingIOError:
        complain(f"`edidctl {command}` is running already, so this copy has nothing to do")
        return False
    except OSError:
        pass  # doing the work twice is better than not doing it
    if not _is_unit() and (process := display_server() or _session_leader()):
        _end_with(process)
    return True


def _is_unit() -> bool:
    """Whether systemd started this very process, and so will end it."""
    return os.environ.get("SYSTEMD_EXEC_PID") == str(os.getpid())


def session_environment() -> dict[str, str]:
    """The session's variables. A user unit asks systemd, which learns DISPLAY after it starts."""
    import pydbus
    from gi.repository import GLib

    environment = dict(os.environ)
    if environment.get("MANAGERPID") == str(os.getppid()):
        with contextlib.suppress(GLib.Error):
            systemd = pydbus.SessionBus().get(".systemd1", timeout=DEADLINE_S)
            lines = systemd.Get(
                "org.freedesktop.systemd1.Manager", "Environment", timeout=DEADLINE_S
            )
            environment.update(line.split("=", 1) for line in lines)
    return environment


def _session_leader() -> int | None:
    """The process that holds a text or ssh login open. logind keeps a session until we too leave."""
    import dbus.bus

    if not (session := os.environ.get("XDG_SESSION_ID")):
        return None
    try:
        with contextlib.closing(dbus.bus.BusConnection(dbus.bus.BUS_SYSTEM)) as bus:
            call = partial(bus.call_blocking, _LOGIND, timeout=DEADLINE_S)
            path = call(
                "/org/freedesktop/login1", f"{_LOGIND}.Manager", "GetSession", "s", [session]
            )
            return int(call(path, PROPERTIES, "Get", "ss", [f"{_LOGIND}.Session", "Leader"]))
    except dbus.DBusException:
        return None


def _end_with(process: int) -> None:
    from gi.repository import GLib

    from edidd._machine.glib_watches import watch_descriptor

    with contextlib.suppress(OSError):  # it has gone, or Linux is older than 5.3
        ended = os.pidfd_open(process)
        watch_descriptor(ended, GLib.IOCondition.IN, lambda *_: signal.raise_signal(signal.SIGTERM))

"""Finding the user's graphical session, and the process that serves it."""

import contextlib
import glob
import os
import re
import socket
import struct
from collections.abc import Sequence
from typing import Any

from .programs import DEADLINE_S, DesktopError

X_SOCKETS = "/tmp/.X11-unix"
# Where each variable's socket is in the runtime folder, with * for its value or a part of that.
SOCKETS = {
    "WAYLAND_DISPLAY": "wayland-*",
    "SWAYSOCK": "sway-ipc.*.sock",
    "NIRI_SOCKET": "niri.*.sock",
    "HYPRLAND_INSTANCE_SIGNATURE": "hypr/*/.socket.sock",
}
_CREDENTIALS = struct.Struct("3i")  # struct ucred: process, user and group


def server_of(variable: str) -> int | None:
    """The process that listens where the variable leads, if any does."""
    value, runtime = os.environ.get(variable, ""), os.environ.get("XDG_RUNTIME_DIR", "/")
    if variable == "DISPLAY":
        local = re.match(r":(\d+)", value)
        return _listener(f"{X_SOCKETS}/X{local[1]}") if local else None
    if variable == "HYPRLAND_INSTANCE_SIGNATURE" and value:
        value = SOCKETS[variable].replace("*", value)
    return _listener(os.path.join(runtime, value)) if value else None


def display_server() -> int | None:
    """The process of the compositor or X server that the environment names."""
    return next(filter(None, map(server_of, (*SOCKETS, "DISPLAY"))), None)


def find_compositor() -> None:
    """Sets the variables that are missing or out of date, from the sockets of a running compositor.

    sway and its like do not tell systemd of them, and an ssh login has none.
    """
    if not (runtime := os.environ.get("XDG_RUNTIME_DIR")):
        return
    server = display_server()
    for variable, pattern in SOCKETS.items():
        if server_of(variable):
            continue
        for path in sorted(glob.glob(pattern, root_dir=runtime)):
            found = _listener(os.path.join(runtime, path))
            if found and found == (server := server or found):
                is_hyprland = variable == "HYPRLAND_INSTANCE_SIGNATURE"
                value = path.split("/")[1] if is_hyprland else os.path.join(runtime, path)
                os.environ[variable] = value
                break


def _listener(path: str) -> int | None:
    with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(DEADLINE_S)
        connection.connect(path)
        peer = connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, _CREDENTIALS.size)
        return int(_CREDENTIALS.unpack(peer)[0])
    return None


def call_session(
    name: str,
    member: str,
    signature: str = "",
    arguments: Sequence[object] = (),
    deadline_s: float = DEADLINE_S,
) -> Any:
    """Calls a service of the session bus whose object and interface have its name."""
    import dbus.bus

    if not (address := os.environ.get("DBUS_SESSION_BUS_ADDRESS")):
        raise DesktopError("there is no session bus")
    method = name, f"/{name.replace('.', '/')}", name, member, signature
    try:
        with contextlib.closing(dbus.bus.BusConnection(address)) as bus:
            bus.set_exit_on_disconnect(False)
            return bus.call_blocking(*method, arguments, timeout=deadline_s)
    except dbus.DBusException as error:
        raise DesktopError(error.get_dbus_message()) from None


def is_on_session_bus(name: str) -> bool:
    try:
        return bool(call_session("org.freedesktop.DBus", "NameHasOwner", "s", [name]))
    except DesktopError:
        return False

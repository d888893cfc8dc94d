"""Single calls to the daemon. Through dbus-python, which spares `get` loading GLib and GIO."""

import json
import threading
import time

from edidd._client import Document
from edidd._client.deadline import DEADLINE_S, STARTING_DEADLINE_S, NoAnswerError
from edidd._service.bus import names

from ..status import BAD_INPUT, NO_MATCH, CommandError, as_text, unreachable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from dbus.bus import BusConnection

_STANDARD = "org.freedesktop.DBus.Error."
_GONE = f"{_STANDARD}UnknownInterface", f"{_STANDARD}UnknownObject"


class Daemon:
    """A connection to the daemon, on which every failure is a CommandError."""

    def __init__(self, session: bool) -> None:
        self._bus, is_running = _connect(session)
        self._deadline_s = DEADLINE_S if is_running else STARTING_DEADLINE_S

    def call(self, interface: str, member: str, *strings: str, path: str = names.ROOT) -> "Any":
        from dbus import DBusException

        method = names.NAME, path, interface, member, "s" * len(strings)
        began = time.monotonic()
        try:
            return self._bus.call_blocking(*method, strings, self._deadline_s, byte_arrays=True)
        except DBusException as error:
            name, message = error.get_dbus_name(), error.get_dbus_message()
            if name in (names.NOT_FOUND, names.AMBIGUOUS):
                raise CommandError(NO_MATCH, message) from None
            if name in _GONE:
                raise CommandError(NO_MATCH, "the monitor has just been unplugged") from None
            # NoReply also stands for a daemon that has died during the call.
            if name == f"{_STANDARD}NoReply" and time.monotonic() - began > self._deadline_s / 2:
                raise unreachable(NoAnswerError("the daemon", self._deadline_s)) from None
            raise unreachable(message) from None

    def describe(self, query: str) -> Document:
        """The JSON of the one monitor that matches."""
        if len(query) > names.MAX_QUERY:
            raise CommandError(BAD_INPUT, f"a query has at most {names.MAX_QUERY} characters")
        path = self.call(names.MANAGER, "FindMonitor", as_text(query))
        document: Document = json.loads(self.call(names.MONITOR, "Describe", path=path))
        return document

    def properties(self) -> dict[str, object]:
        """The Manager's properties. An older daemon has fewer."""
        return dict(self.call(names.PROPERTIES, "GetAll", names.MANAGER))

    def describe_setup(self) -> Document:
        """The JSON of the whole setup: `setup_id`, `lid` and `monitors`."""
        setup: Document = json.loads(self.call(names.MANAGER, "Describe"))
        return setup


def _connect(session: bool) -> "tuple[BusConnection, bool]":
    """Connect to the bus, and say whether the daemon is on it.

    This runs in a thread, because libdbus waits for a stopped bus for ever.
    """
    from dbus import DBusException
    from dbus.bus import BUS_SESSION, BUS_SYSTEM, BusConnection

    outcome: list[tuple[BusConnection, bool] | CommandError] = []

    def attempt() -> None:
        try:
            bus = BusConnection(BUS_SESSION if session else BUS_SYSTEM)
            bus.set_exit_on_disconnect(False)
            outcome.append((bus, bus.name_has_owner(names.NAME)))
        except DBusException as error:
            outcome.append(unreachable(error.get_dbus_message()))

    thread = threading.Thread(target=attempt, daemon=True)
    thread.start()
    thread.join(DEADLINE_S)
    if not outcome:
        raise unreachable(NoAnswerError("the bus", DEADLINE_S))
    if isinstance(outcome[0], CommandError):
        raise outcome[0]
    return outcome[0]

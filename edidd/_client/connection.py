"""A connection of its own on the GLib loop, on which every call has a deadline."""

import json
import math
import threading
from collections.abc import Callable
from typing import Any

from gi.repository import Gio, GLib
from pydbus.bus import Bus

from edidd._service.bus import names

from . import Document
from .deadline import DEADLINE_S, STARTING_DEADLINE_S, NoAnswerError, UnreachableError

BUS_GONE = "the bus has gone away"
_BUS = "org.freedesktop.DBus"
_AS_BUS_CLIENT = (
    Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
)


class Connection:
    """Its callbacks come from the GLib context that was its thread's default when it was made."""

    def __init__(
        self, *, session: bool = False, address: str = "", patience_s: float = math.inf
    ) -> None:
        """Connect to the system bus, the session bus, or the one at `address`.

        `patience_s` shortens the deadlines, for a caller that has one of its own.
        """
        self._patience_s = patience_s
        self._loop = GLib.MainLoop(GLib.MainContext.get_thread_default())
        self._closed = False
        self.address, connection = _connect(session, address, min(DEADLINE_S, patience_s))
        self.bus = Bus(connection)
        self.bus.con.connect("closed", lambda *_: self._loop.quit())

    def describe(self) -> tuple[str, Document]:
        """The daemon's unique name on the bus, and its description of the whole setup."""
        reply = self.ask("Describe")
        return reply.get_sender(), json.loads(reply.get_body()[0])

    def ask(self, member: str) -> Gio.DBusMessage:
        """Call a method of the Manager that takes no arguments, and return the reply."""
        question = Gio.DBusMessage.new_method_call(
            _BUS, "/org/freedesktop/DBus", _BUS, "NameHasOwner"
        )
        question.set_body(GLib.Variant("(s)", (names.NAME,)))
        (is_running,) = self._call(question, "the bus", DEADLINE_S).get_body()
        call = Gio.DBusMessage.new_method_call(names.NAME, names.ROOT, names.MANAGER, member)
        return self._call(call, "the daemon", DEADLINE_S if is_running else STARTING_DEADLINE_S)

    def _call(self, call: Gio.DBusMessage, whom: str, deadline_s: float) -> Gio.DBusMessage:
        deadline_s = min(deadline_s, self._patience_s)
        try:
            reply, _serial = self.bus.con.send_message_with_reply_sync(
                call, Gio.DBusSendMessageFlags.NONE, round(deadline_s * 1000), None
            )
            reply.to_gerror()
        except GLib.Error as error:
            if error.matches(Gio.io_error_quark(), Gio.IOErrorEnum.TIMED_OUT):
                raise NoAnswerError(whom, deadline_s) from None
            raise UnreachableError(error.message.split(": ", 1)[-1]) from None
        return reply

    def describe_later(self, owner: str, callback: Callable[[Document | None], None]) -> None:
        """Ask one daemon for its setup. The answer comes in order with its signals, or is None."""

        def on_reply(connection: Any, result: Any) -> None:
            try:
                setup = json.loads(connection.call_finish(result)[0])
            except GLib.Error:
                setup = None
            callback(setup)

        method = owner, names.ROOT, names.MANAGER, "Describe"
        flags, deadline_ms = Gio.DBusCallFlags.NONE, round(DEADLINE_S * 1000)
        self.bus.con.call(*method, None, None, flags, deadline_ms, None, on_reply)

    def call_soon(self, callback: Callable[[], None]) -> None:
        """Call back from the loop, ahead of any signal that is waiting."""
        source = GLib.idle_source_new()
        source.set_priority(GLib.PRIORITY_HIGH)
        source.set_callback(lambda *_: callback())  # an older PyGObject passes a None
        source.attach(self._loop.get_context())

    def run(self) -> None:
        if not self.bus.con.is_closed():
            self._loop.run()
        if not self._closed:
            raise UnreachableError(BUS_GONE)

    def close(self) -> None:
        self._closed = True
        self._loop.quit()
        if not self.bus.con.is_closed():
            self.bus.con.close_sync(None)


def _connect(session: bool, address: str, deadline_s: float) -> tuple[str, Gio.DBusConnection]:
    give_up = Gio.Cancellable()
    timer = threading.Timer(deadline_s, give_up.cancel)
    timer.start()
    try:
        kind = Gio.BusType.SESSION if session else Gio.BusType.SYSTEM
        address = address or Gio.dbus_address_get_for_bus_sync(kind, give_up)
        return address, Gio.DBusConnection.new_for_address_sync(
            address, _AS_BUS_CLIENT, None, give_up
        )
    except GLib.Error as error:
        if give_up.is_cancelled():
            raise NoAnswerError("the bus", deadline_s) from None
        raise UnreachableError(error.message) from None
    finally:
        timer.cancel()

"""Ask the running service which monitors are attached, and hear when that changes.

client = Client()
for monitor in client.monitors():
    print(monitor.connector, monitor.label)
client.subscribe(lambda event: print(event.kind, event.monitor))
client.run()
"""

from collections.abc import Callable
from typing import Any, Self

import pydbus
from gi.repository import Gio, GLib

from ._bus import names
from ._client.mirror import monitors_from
from ._client.subscription import Event, Subscription
from ._summary.model import Monitor
from ._summary.query import AmbiguousError, NotFoundError, find_one

__all__ = ["AmbiguousError", "Client", "Event", "NotFoundError", "UnreachableError"]


class UnreachableError(ConnectionError):
    """There is no bus, or edidd is not on it."""


class Client:
    """A connection of its own to the system bus, or to the session bus."""

    def __init__(self, *, session: bool = False) -> None:
        kind = Gio.BusType.SESSION if session else Gio.BusType.SYSTEM
        self._loop = GLib.MainLoop()
        self._closed = False
        try:
            self._bus = pydbus.connect(Gio.dbus_address_get_for_bus_sync(kind, None))
        except GLib.Error as error:
            raise UnreachableError(error.message) from None
        self._bus.con.connect("closed", lambda *_: self._loop.quit())

    def monitors(self) -> list[Monitor]:
        """The attached monitors, in connector order."""
        return monitors_from(self._objects())

    def find(self, query: str) -> Monitor:
        """By connector, id, description, or part of the label or serial.

        Raises NotFoundError or AmbiguousError.
        """
        return find_one(query, self.monitors())

    def setup_id(self) -> str:
        """The fingerprint of the attached monitors."""
        return str(self._ask(lambda root: root.SetupId))

    def subscribe(
        self, callback: Callable[[Event], object], *, existing: bool = False
    ) -> Callable[[], None]:
        """Call back on each change, from the GLib main loop. Returns a function that stops it.

        With `existing`, each monitor that is already there is first reported as added, and then
        comes a setup-changed. If the daemon restarts, what changed meanwhile is reported.
        """
        return Subscription(self._bus, callback, self._objects(), existing).cancel

    def run(self) -> None:
        """Run the main loop until `close`, for programs without one.

        Raises UnreachableError if the bus goes away.
        """
        if not self._bus.con.is_closed():
            self._loop.run()
        if not self._closed:
            raise UnreachableError("the bus has gone away")

    def close(self) -> None:
        self._closed = True
        self._loop.quit()
        if not self._bus.con.is_closed():
            self._bus.con.close_sync(None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _objects(self) -> Any:
        return self._ask(lambda root: root.GetManagedObjects())

    def _ask(self, question: Callable[[Any], Any]) -> Any:
        try:
            return question(self._bus.get(names.NAME, names.ROOT))
        except GLib.Error as error:
            raise UnreachableError(error.message.split(": ", 1)[-1]) from None

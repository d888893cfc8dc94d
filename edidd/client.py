"""Ask the running service which monitors are attached, and hear when that changes.

client = Client()
for monitor in client.monitors():
    print(monitor.connector, monitor.label)
client.subscribe(lambda event: print(event.kind, event.monitor))
client.run()
"""

import sys
import threading
import warnings
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Self

from edidd._client.connection import Connection
from edidd._client.deadline import UnreachableError
from edidd._client.from_json import monitor_from
from edidd._client.notice import Notice
from edidd._client.remembered import RememberedMonitor, remembered_from
from edidd._client.subscription import Subscription
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.query import AmbiguousError, NotFoundError, find_one
from edidd._edid.vocabulary import EventKind

if TYPE_CHECKING:
    from edidd._client.stream import Stream

_LOOP_PATIENCE_S = 1.0  # for a GLib loop to show that it runs beside asyncio's

__all__ = [
    "AmbiguousError",
    "Client",
    "Event",
    "NotFoundError",
    "RememberedMonitor",
    "UnreachableError",
]


@dataclass(frozen=True, kw_only=True)
class Event:
    """A change among the attached monitors. `setup_id` and `monitors` are the state afterwards.

    A setup-changed has no `monitor`.
    """

    kind: EventKind
    monitor: Monitor | None
    setup_id: str
    monitors: tuple[Monitor, ...]


class Client:
    """Asks the service, over a connection of its own to the system bus or the session bus.

    A call raises UnreachableError if the daemon is not there, or is silent for ten seconds.
    """

    def __init__(self, *, session: bool = False) -> None:
        self._connection = Connection(session=session)
        self._streams: weakref.WeakSet[Stream[Event]] = weakref.WeakSet()

    def monitors(self) -> list[Monitor]:
        """The attached monitors, in connector order."""
        _, setup = self._connection.describe()
        return [monitor_from(document) for document in setup["monitors"]]

    def find(self, query: str) -> Monitor:
        """The attached monitor with this connector, id or description, or part of the label or serial.

        Raises NotFoundError or AmbiguousError.
        """
        return find_one(query, self.monitors())

    def history(self) -> list[RememberedMonitor]:
        """The monitors that have been seen, the most recent first; none if the history is off."""
        entries = self._connection.ask("ListHistory").get_body()[0]
        return [remembered_from(entry) for entry in entries]

    def setup_id(self) -> str:
        """The fingerprint of the attached monitors."""
        _, setup = self._connection.describe()
        return str(setup["setup_id"])

    def subscribe(
        self, callback: Callable[[Event], object], *, existing: bool = False
    ) -> Callable[[], None]:
        """Call back on each change, from the GLib main loop. Returns a function that stops it.

        With `existing`, each monitor that is already there is first reported as added, and then
        comes a setup-changed. If the daemon restarts, what changed meanwhile is reported.
        """
        cancel = _subscribe(self._connection, callback, existing=existing)
        _warn_if_only_asyncio_runs(self._connection)
        return cancel

    def events(self, existing: bool = False) -> "Stream[Event]":
        """The events that `subscribe` reports, from now on, as an asynchronous iterator for asyncio.

        It ends with `close`, and raises UnreachableError if the bus goes away.
        """
        from edidd._client.stream import Stream  # asyncio is slow to load

        stream = Stream[Event](self._connection.address, partial(_subscribe, existing=existing))
        self._streams.add(stream)
        return stream

    def run(self) -> None:
        """Run the main loop until `close`, for programs without one.

        Raises UnreachableError if the bus goes away.
        """
        self._connection.run()

    def close(self) -> None:
        for stream in list(self._streams):
            stream.close()
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _subscribe(
    connection: Connection, callback: Callable[[Event], object], *, existing: bool
) -> Callable[[], None]:
    def on_notice(notice: Notice) -> None:
        if notice.kind != "lid":
            event = Event(
                kind=notice.kind,
                monitor=notice.about.monitor if notice.about else None,
                setup_id=notice.setup_id,
                monitors=notice.monitors,
            )
            callback(event)

    return Subscription(connection, on_notice, existing=existing).cancel


def _warn_if_only_asyncio_runs(connection: Connection) -> None:
    """Warn a caller under asyncio whose callbacks will never come, as no GLib loop is running."""
    try:
        loop = sys.modules["asyncio"].get_running_loop()
    except (KeyError, RuntimeError):
        return
    served = threading.Event()

    def check() -> None:
        if not served.is_set():
            advice = "Client.subscribe needs a GLib main loop; under asyncio, use Client.events"
            warnings.warn(advice, RuntimeWarning, stacklevel=1)

    connection.call_soon(served.set)
    loop.call_later(_LOOP_PATIENCE_S, check)

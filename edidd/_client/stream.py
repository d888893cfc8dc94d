"""A subscription as an asynchronous iterator: a GLib loop in a thread of its own feeds asyncio."""

import asyncio
import contextlib
import threading
import weakref
from collections import deque
from collections.abc import AsyncIterator, Callable, Iterator
from functools import partial
from typing import Generic, TypeVar

from gi.repository import GLib

from .connection import BUS_GONE, Connection
from .deadline import UnreachableError

T = TypeVar("T")
_Cancel = Callable[[], None]


class Stream(AsyncIterator[T]):
    """What `subscribe` calls back with on the bus at `address`, in order and with none lost.

    It is no generator, because a generator ends for good when one wait for it times out.
    """

    def __init__(
        self, address: str, subscribe: Callable[[Connection, Callable[[T], None]], _Cancel]
    ) -> None:
        self._mailbox = _Mailbox[T]()
        context = GLib.MainContext()
        with _as_default(context):
            connection = Connection(address=address)
            self._disconnect = weakref.finalize(self, connection.close)
            self._disconnect.atexit = False  # the thread is best left asleep while Python ends
            cancel = subscribe(connection, self._mailbox.put)
        # The thread must not hold this object, or it would never be finalized.
        serve = partial(_serve, context, connection, cancel, self._mailbox.end)
        threading.Thread(target=serve, name="edidd events", daemon=True).start()

    async def __anext__(self) -> T:
        await self._mailbox.wait()
        if not self._disconnect.alive:
            raise StopAsyncIteration
        if not self._mailbox.items:
            raise UnreachableError(BUS_GONE)
        return self._mailbox.items.popleft()

    def close(self) -> None:
        self._disconnect()

    async def aclose(self) -> None:
        self.close()


class _Mailbox(Generic[T]):
    """A queue that a thread fills, and for which tasks of any asyncio loop can wait."""

    def __init__(self) -> None:
        self.items: deque[T] = deque()
        self._ended = False
        self._waiters: dict[asyncio.Event, asyncio.AbstractEventLoop] = {}

    def put(self, item: T) -> None:
        self.items.append(item)
        self._wake()

    def end(self) -> None:
        self._ended = True
        self._wake()

    async def wait(self) -> None:
        """Return once there is an item, or none will come."""
        news = asyncio.Event()
        self._waiters[news] = asyncio.get_running_loop()
        try:
            while not (self.items or self._ended):
                await news.wait()
                news.clear()
        finally:
            del self._waiters[news]

    def _wake(self) -> None:
        for news, loop in self._waiters.copy().items():
            with contextlib.suppress(RuntimeError):  # the loop has been closed
                loop.call_soon_threadsafe(news.set)


def _serve(
    context: GLib.MainContext, connection: Connection, cancel: _Cancel, on_end: Callable[[], None]
) -> None:
    with _as_default(context), contextlib.suppress(UnreachableError):
        try:
            connection.run()
        finally:
            on_end()
            cancel()


@contextlib.contextmanager
def _as_default(context: GLib.MainContext) -> Iterator[None]:
    """Make this the context from which calls and subscriptions that begin meanwhile call back."""
    context.push_thread_default()
    try:
        yield
    finally:
        context.pop_thread_default()

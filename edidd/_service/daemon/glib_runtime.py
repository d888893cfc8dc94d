"""The tracker's timers and threads, on the GLib loop."""

import os
import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from math import ceil
from queue import SimpleQueue
from typing import TypeVar

from gi.repository import GLib

from edidd._machine.glib_watches import watch_descriptor

from ..tracker.runtime import Cancel

T = TypeVar("T")
_Task = Callable[[], Callable[[], None]]  # runs in a thread, and gives what is then run on the loop
_Queue = SimpleQueue[_Task | None]
_NEVER = -1


class GLibRuntime:
    """Runs timers and threads. Idle threads sleep, and a stuck one does not keep the process alive.

    One lasting GLib source serves all timers and results, because Debian 12's PyGObject leaks
    about 100 bytes for each `timeout_add` or `idle_add`.
    """

    def __init__(self) -> None:
        self._queues: dict[str, _Queue] = {}
        self._results: deque[Callable[[], None]] = deque()
        self._timers: dict[Callable[[], None], float] = {}  # when each is due
        self._doorbell = os.eventfd(0, os.EFD_CLOEXEC)
        source_id = watch_descriptor(self._doorbell, GLib.IOCondition.IN, self._dispatch)
        self._source = GLib.MainContext.default().find_source_by_id(source_id)

    def now(self) -> float:
        return time.monotonic()  # GLib's clock too

    def call_later(self, seconds: float, callback: Callable[[], None]) -> Cancel:
        timer = partial(callback)  # a key of its own, even for a callback that is used twice
        self._timers[timer] = self.now() + seconds
        self._set_alarm()
        return partial(self._remove, timer)

    def run_in_thread(self, name: str, job: Callable[[], T], done: Callable[[T], None]) -> None:
        if name not in self._queues:
            queue = self._queues[name] = SimpleQueue()
            threading.Thread(target=self._work, args=(queue,), name=name, daemon=True).start()
        self._queues[name].put(lambda: partial(done, job()))

    def end_thread(self, name: str) -> None:
        self._queues.pop(name).put(None)

    def _work(self, queue: _Queue) -> None:
        while task := queue.get():
            self._results.append(task())
            os.eventfd_write(self._doorbell, 1)

    def _dispatch(self, _descriptor: int, condition: int) -> bool:
        if condition:
            for _ in range(os.eventfd_read(self._doorbell)):
                self._results.popleft()()
        timer = min(self._timers, key=self._timers.__getitem__, default=None)
        if timer and self._timers[timer] <= self.now():
            self._remove(timer)
            timer()
        return True

    def _remove(self, timer: Callable[[], None]) -> None:
        del self._timers[timer]
        self._set_alarm()

    def _set_alarm(self) -> None:
        due = ceil(min(self._timers.values()) * 1e6) if self._timers else _NEVER
        self._source.set_ready_time(due)

"""The tracker's timers and threads, on the GLib loop."""

import threading
import time
from collections.abc import Callable
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from gi.repository import GLib

from .._tracker.runtime import Cancel

T = TypeVar("T")
_Queue = SimpleQueue[tuple[Callable[[], Any], Callable[[Any], None]] | None]


class GLibRuntime:
    """An idle thread sleeps on its queue, and one that is stuck does not keep the process alive."""

    def __init__(self) -> None:
        self._queues: dict[str, _Queue] = {}

    def now(self) -> float:
        return time.monotonic()

    def call_later(self, seconds: float, callback: Callable[[], None]) -> Cancel:
        return partial(GLib.source_remove, GLib.timeout_add(round(seconds * 1000), callback))

    def run_in_thread(self, name: str, job: Callable[[], T], done: Callable[[T], None]) -> None:
        if name not in self._queues:
            queue = self._queues[name] = SimpleQueue()
            threading.Thread(target=_work, args=(queue,), name=name, daemon=True).start()
        self._queues[name].put((job, done))

    def end_thread(self, name: str) -> None:
        self._queues.pop(name).put(None)


def _work(queue: _Queue) -> None:
    while task := queue.get():
        job, done = task
        GLib.idle_add(done, job(), priority=GLib.PRIORITY_DEFAULT)

"""What the tracker needs of its surroundings. The daemon has GLib's, the tests their own."""

from collections.abc import Callable
from typing import Protocol, TypeVar

T = TypeVar("T")
Cancel = Callable[[], None]


class Runtime(Protocol):
    def now(self) -> float:
        """The time in seconds, on a monotonic clock."""

    def call_later(self, seconds: float, callback: Callable[[], None]) -> Cancel: ...

    def run_in_thread(self, name: str, job: Callable[[], T], done: Callable[[T], None]) -> None:
        """Run `job` in the thread of this name, after its others, and then `done` on the loop."""

    def end_thread(self, name: str) -> None: ...


class Timer:
    """A timer that can be set again, which replaces what it was set for."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._cancel: Cancel | None = None

    @property
    def running(self) -> bool:
        return self._cancel is not None

    def start(self, seconds: float, callback: Callable[[], None]) -> None:
        def ring() -> None:
            self._cancel = None
            callback()

        self.stop()
        self._cancel = self._runtime.call_later(seconds, ring)

    def stop(self) -> None:
        if self._cancel:
            self._cancel()
        self._cancel = None

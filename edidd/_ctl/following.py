"""The loop of the commands that follow events: `watch`, `wait` and `hooks`."""

import signal
import sys
from argparse import Namespace
from collections.abc import Callable

from gi.repository import GLib

from ..client import Client, Event, UnreachableError
from .status import unreachable


def follow(
    options: Namespace,
    handle: Callable[[Event], bool | None],
    *,
    existing: bool,
    timeout_s: float | None = None,
    needs_reader: bool = False,
) -> bool:
    """Until `handle` returns true, which is then the result, or the time is up, or SIGTERM."""
    outcome: list[Exception | bool] = []

    def finish(result: Exception | bool) -> None:
        outcome.append(result)
        cancel()
        client.close()

    def on_event(event: Event) -> None:
        try:
            if handle(event):
                finish(True)
        except OSError as error:  # GLib would print it and go on
            finish(error)

    try:
        client = Client(session=options.session)
        cancel = client.subscribe(on_event, existing=existing)
        GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, signal.SIGTERM, finish, False)
        if timeout_s is not None:
            GLib.timeout_add(round(timeout_s * 1000), finish, False)
        if needs_reader:  # so that `watch | head -1` ends without waiting for another event
            closed = GLib.IOCondition.ERR
            GLib.unix_fd_add_full(
                0, sys.stdout.fileno(), closed, lambda *_: finish(BrokenPipeError())
            )
        client.run()
    except UnreachableError as error:
        raise unreachable(error) from None
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    return outcome[0]

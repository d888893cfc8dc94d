"""The loop of the commands that follow events: `watch`, `wait`, `hooks` and `desk follow`."""

import math
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable

from edidd._client.deadline import UnreachableError
from edidd._client.notice import Notice

from ..monitors.redaction import notice_as_asked
from ..status import unreachable

_LEAST_PATIENCE_S = 2.0  # so that a timeout of 0 still gets one answer


def follow(
    options: Namespace,
    handle: Callable[[Notice], bool | None],
    *,
    existing: bool,
    timeout_s: float | None = None,
    needs_reader: bool = False,
) -> bool:
    """Pass each notice to `handle` until it returns true, and say whether it did.

    The timeout and SIGTERM also end the loop.
    """
    from gi.repository import GLib

    from edidd._client.connection import Connection
    from edidd._client.subscription import Subscription
    from edidd._machine.glib_watches import watch_descriptor, watch_signal

    began = time.monotonic()
    outcome: list[Exception | bool] = []

    def finish(result: Exception | bool) -> None:
        outcome.append(result)
        subscription.cancel()
        connection.close()

    def on_notice(notice: Notice) -> None:
        try:
            if handle(notice_as_asked(notice, options)):
                finish(True)
        except OSError as error:  # GLib would print it and go on
            finish(error)

    patience_s = math.inf if timeout_s is None else max(timeout_s, _LEAST_PATIENCE_S)
    try:
        connection = Connection(session=options.session, patience_s=patience_s)
        subscription = Subscription(connection, on_notice, existing=existing)
        watch_signal(signal.SIGTERM, lambda: finish(False))
        if timeout_s is not None:
            left_s = max(began + timeout_s - time.monotonic(), 0)
            GLib.timeout_add(round(left_s * 1000), finish, False)
        if needs_reader:  # so that `watch | head -1` ends without waiting for another event
            closed = GLib.IOCondition.ERR
            watch_descriptor(sys.stdout.fileno(), closed, lambda *_: finish(BrokenPipeError()))
        connection.run()
    except UnreachableError as error:
        raise unreachable(error) from None
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    return outcome[0]

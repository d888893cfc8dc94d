"""`edidctl watch` and `wait`, and the loop that they share with `hooks`."""

import signal
import sys
from argparse import Namespace
from collections.abc import Callable

from gi.repository import GLib

from .._summary.document import to_json
from .._summary.query import matching
from ..client import Client, Event, UnreachableError
from .overview import mode_text
from .status import NO_MATCH, CommandError, unreachable
from .subject import Subject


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


def run_watch(options: Namespace) -> None:
    render = _json_line if options.json else _plain_line
    follow(
        options, lambda event: print(render(event), flush=True), existing=False, needs_reader=True
    )


def _plain_line(event: Event) -> str:
    if monitor := event.monitor:
        mode = mode_text(monitor.preferred_mode)
        return f"{event.kind} {monitor.connector} {monitor.id} {monitor.label}, {mode}"
    return " ".join([event.kind, event.setup_id, *(m.connector or "" for m in event.monitors)])


def _json_line(event: Event) -> str:
    monitor = event.monitor
    head = {
        "event": event.kind,
        "connector": monitor and monitor.connector,
        "id": monitor and monitor.id,
        "setup_id": event.setup_id,
        "connectors": [one.connector for one in event.monitors],
    }
    return (
        f'{to_json(head)[:-1]},"monitor":{Subject.of(monitor).describe() if monitor else "null"}}}'
    )


def run_wait(options: Namespace) -> None:
    seen_all = False

    def is_over(event: Event) -> bool:
        nonlocal seen_all
        seen_all |= event.kind == "setup-changed"
        found = matching(options.query, event.monitors)
        over = seen_all and bool(found) != options.gone
        if over and found:
            print(found[0].connector)
        return over

    if not follow(options, is_over, existing=True, timeout_s=options.timeout):
        state = "is still attached" if options.gone else "has not appeared"
        raise CommandError(NO_MATCH, f"gave up waiting: {options.query!r} {state}")

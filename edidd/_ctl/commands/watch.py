"""Print a line for each event: added, removed, changed, and setup-changed once all is calm."""

from argparse import ArgumentParser, Namespace

from ..._summary.document import to_json
from ...client import Event
from .. import arguments
from ..following import follow
from ..render.overview import mode_text
from ..subject import Subject

EXAMPLES = ("edidctl watch", "edidctl watch --json | jq --unbuffered -r .event")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_json(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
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

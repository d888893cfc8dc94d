"""Print a line for each event, until stopped.

The events are added, removed and changed for one monitor, and setup-changed once a burst of
them is over. After a restart of the daemon, what changed meanwhile is printed.
"""

from argparse import ArgumentParser, Namespace

from edidd._client.notice import Notice
from edidd._edid.modes.spelling import mode_text
from edidd._edid.summary.document import to_json

from .. import arguments
from ..events.loop import follow

EXAMPLES = ("edidctl watch", "edidctl watch --existing --json | jq --unbuffered -r .event")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_switch(parser, "--existing", "first report the attached monitors, as added")
    arguments.add(parser, "--json", "--redact", "--session")


def run(options: Namespace) -> None:
    def on_notice(notice: Notice) -> None:
        if notice.kind != "lid":
            print(_line(notice, options), flush=True)

    follow(options, on_notice, existing=options.existing, needs_reader=True)


def _line(notice: Notice, options: Namespace) -> str:
    monitor = notice.about and notice.about.monitor
    connectors = [one.connector or "" for one in notice.monitors]
    if options.json:
        event = {
            "event": notice.kind,
            "connector": monitor and monitor.connector,
            "id": monitor and monitor.id,
            "setup_id": notice.setup_id,
            "connectors": connectors,
            "monitor": notice.about and notice.about.document,
        }
        return to_json(event)
    if monitor:
        mode = mode_text(monitor.preferred_mode)
        return f"{notice.kind} {monitor.connector} {monitor.id} {monitor.label}, {mode}"
    return " ".join([notice.kind, notice.setup_id, *connectors])

"""Describe a monitor: what it is, what it can do, and what the desktops call it."""

from argparse import ArgumentParser, Namespace

from edidd._edid.connector_names import connector_type
from edidd._edid.summary.model import Monitor
from edidd._machine.card.reader import CardError, CardReader

from .. import arguments
from ..monitors.selection import candidates, pick
from ..render.description import description, print_descriptions
from ..status import NO_MATCH, NONE_ATTACHED, CommandError

EXAMPLES = ("edidctl show", "edidctl show DP-1 --verbose")


def add_arguments(parser: ArgumentParser) -> None:
    text = f"{arguments.QUERY_HELP}; by default, all"
    parser.add_argument("query", metavar="QUERY", nargs="?", help=text)
    arguments.add(parser, "--json", "--verbose", "--redact", "--history", "--session")


def run(options: Namespace) -> None:
    monitors = candidates(options)
    if options.query is not None:
        monitors = [pick(options.query, monitors)]
    if not monitors:
        raise CommandError(NO_MATCH, "the history is empty" if options.history else NONE_ATTACHED)
    cards = CardReader()
    descriptions = [
        description(one, options, None if options.json else _mst_path(one.monitor, cards))
        for one in monitors
    ]
    print_descriptions(descriptions, options)


def _mst_path(monitor: Monitor, cards: CardReader) -> str | None:
    """The monitor's place behind a dock. The card is opened only if the port looks like a dock's."""
    if connector_type(monitor.connector or "") != "DP" or monitor.i2c_bus:
        return None
    try:
        return cards.state_of(monitor).mst_path
    except CardError:
        return None

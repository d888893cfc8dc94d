"""Print one value of a monitor's JSON, bare, for a script."""

import json
from argparse import ArgumentParser, Namespace

from .. import arguments
from ..daemon import Daemon
from ..documents import bare, look_up

EXAMPLES = ("edidctl get DP-1 label", "edidctl get U2720Q preferred_mode.width")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_query(parser)
    parser.add_argument("key", metavar="KEY", help="a JSON key, such as preferred_mode.width")
    arguments.add_history(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    if options.history:
        from ..selection import select_one

        described = select_one(options).describe()
    else:
        described = Daemon(options.session).describe(options.query)
    print(bare(look_up(json.loads(described), options.key), "\n"))

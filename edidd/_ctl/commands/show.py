"""Describe a monitor: what it is, what it can do, and what the desktops call it."""

from argparse import ArgumentParser, Namespace

from .. import arguments
from ..render.description import description, print_descriptions
from ..selection import candidates, pick
from ..status import NO_MATCH, NONE_ATTACHED, CommandError

EXAMPLES = ("edidctl show", "edidctl show DP-1 --verbose")


def add_arguments(parser: ArgumentParser) -> None:
    text = f"{arguments.QUERY_HELP}; by default, all"
    parser.add_argument("query", metavar="QUERY", nargs="?", help=text)
    arguments.add_json(parser)
    arguments.add_verbose(parser)
    arguments.add_redact(parser)
    arguments.add_history(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    subjects = candidates(options)
    if options.query is not None:
        subjects = [pick(options.query, subjects)]
    if not subjects:
        raise CommandError(NO_MATCH, "the history is empty" if options.history else NONE_ATTACHED)
    print_descriptions((description(subject, options) for subject in subjects), options)

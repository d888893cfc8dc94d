"""List the monitors that have been seen, the most recent first."""

from argparse import ArgumentParser, Namespace

from .. import arguments
from ..render.terminal import print_table
from ..selection import remembered
from ..status import complain
from ..subject import Subject

EXAMPLES = ("edidctl history",)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_json(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    subjects = remembered(options.session)
    if options.json:
        print(f'{{"monitors":[{",".join(map(Subject.describe, subjects))}]}}')
    elif subjects:
        rows = [
            (seen["last_seen"], seen["first_seen"], seen["last_connector"], m.label, m.id)
            for m, _, seen in subjects
        ]
        print_table(("LAST SEEN", "FIRST SEEN", "CONNECTOR", "MONITOR", "ID"), rows)
    else:
        complain("the history is empty, or turned off")

"""List the monitors that have been seen, the most recent first. Times are in UTC.

With --history, `show`, `get`, `dump`, `export`, `edit` and `diff` reach these monitors too.
"""

from argparse import ArgumentParser, Namespace

from .. import arguments
from ..monitors.selection import remembered
from ..render.inventory import Inventory
from ..render.listing import remembered_columns
from ..render.table import table
from ..status import complain

EXAMPLES = ("edidctl history", "edidctl history --csv --columns last_seen,label,serial")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "--json", "--columns", "--csv", "--redact", "--session")


def run(options: Namespace) -> None:
    as_inventory = arguments.wants_inventory(options)
    monitors = remembered(options)
    if options.json:
        print(f'{{"monitors":[{",".join(one.describe() for one in monitors)}]}}')
    elif as_inventory:
        inventory = Inventory(options, ("host", "first_seen", "last_seen", "last_connector"))
        inventory.print([inventory.row(one.document()) for one in monitors])
    elif monitors:
        print(*table(remembered_columns([one.document() for one in monitors])), sep="\n")
    else:
        complain("the history is empty, or turned off")

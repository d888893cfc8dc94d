"""List the attached monitors.

UP TO is the top refresh rate at the native resolution. A twin has the same id as another
monitor, so that only the connector tells them apart. On a narrow terminal the least useful
columns are left out; into a pipe or a file, none is.
"""

import json
from argparse import ArgumentParser, Namespace

from edidd._client import Document
from edidd._edid.vocabulary import CAPABILITIES

from .. import arguments
from ..monitors.as_json import setup_json
from ..render.key_lookup import bare, look_up
from ..render.listing import attached_columns
from ..render.table import table
from ..status import BAD_INPUT, NO_MATCH, NONE_ATTACHED, CommandError, complain

EXAMPLES = (
    "edidctl list --external --get connector",
    "edidctl list --csv --columns host,label,serial,diagonal_inches",
)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_switch(parser, "--builtin", "only built-in panels")
    arguments.add_switch(parser, "--external", "only external monitors")
    parser.add_argument(
        "--capability",
        metavar="WORD",
        action="append",
        type=str.lower,
        choices=CAPABILITIES,
        default=[],
        help=f"only monitors that have it; may be repeated: {', '.join(CAPABILITIES)}",
    )
    parser.add_argument(
        "--get",
        metavar="KEY",
        action="append",
        help="print this value, a line for each monitor; if repeated, with tabs between",
    )
    arguments.add(parser, "--json", "--columns", "--csv", "--redact", "--session")


def run(options: Namespace) -> int:
    if options.builtin and options.external:
        raise CommandError(BAD_INPUT, "--builtin and --external exclude each other")
    as_inventory = arguments.wants_inventory(options, "get")
    setup = setup_json(options)
    listed = [monitor for monitor in setup["monitors"] if _passes(monitor, options)]
    filtered = options.builtin or options.external or options.capability
    if options.json:
        print(json.dumps({**setup, "monitors": listed}, separators=(",", ":")))
    elif as_inventory:
        from ..render.inventory import Inventory

        inventory = Inventory(options, ("host", "time", "connector"))
        inventory.print([inventory.row(monitor) for monitor in listed])
    elif options.get:
        for monitor in listed:
            print(*(bare(look_up(monitor, key), " ") for key in options.get), sep="\t")
    elif listed:
        print(*table(attached_columns(listed)), sep="\n")
    else:
        complain("no monitor passes the filter" if filtered else NONE_ATTACHED)
    return NO_MATCH if filtered and not listed else 0


def _passes(monitor: Document, options: Namespace) -> bool:
    wrong_place = options.external if monitor["builtin"] else options.builtin
    return not wrong_place and set(options.capability) <= set(monitor["capabilities"])

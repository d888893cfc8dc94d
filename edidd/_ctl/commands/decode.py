"""Describe the EDIDs in files: binaries, hex dumps or logs. This needs no daemon."""

from argparse import ArgumentParser, Namespace
from functools import partial

from .. import arguments
from ..monitors.input_files import Inputs
from ..render.description import description, print_descriptions
from ..render.inventory import Inventory

EXAMPLES = (
    "xrandr --props | edidctl decode -",
    "edidctl decode --csv --columns file,label,max_refresh_hz *.bin",
)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "FILE", "--verbose", "--json", "--columns", "--csv", "--redact")


def run(options: Namespace) -> int:
    inputs = Inputs(options)
    if arguments.wants_inventory(options, "verbose"):
        inventory = Inventory(options, ("file",))
        inventory.print(inputs.map(lambda one: inventory.row(one.document())))
    else:
        print_descriptions(inputs.map(partial(description, options=options)), options)
    return inputs.status

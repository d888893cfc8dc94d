"""Write a monitor's EDID: as binary into a file or a pipe, and as hex on a terminal."""

import sys
from argparse import ArgumentParser, Namespace

from edidd._edid.summary.document import to_json

from .. import arguments
from ..monitors.selection import noting_override, select_one
from ..render.details import hex_lines
from ..status import NO_MATCH, CommandError

EXAMPLES = ("edidctl dump DP-1 >monitor.bin", "edidctl dump DP-1 --hex --redact")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "QUERY")
    arguments.add_switch(parser, "--hex", "write hex, wherever it goes")
    arguments.add(parser, "--json", "--redact", "--history", "--session")


def run(options: Namespace) -> None:
    monitor = noting_override(select_one(options)).monitor
    if not monitor.edid:
        raise CommandError(
            NO_MATCH, f"{monitor.connector} has no EDID; `edidctl doctor` may say why"
        )
    if options.json:
        print(to_json({"id": monitor.id, "connector": monitor.connector, "edid": monitor.edid}))
    elif options.hex or sys.stdout.isatty():
        print(*hex_lines(monitor.edid), sep="\n")
    else:
        sys.stdout.buffer.write(monitor.edid)

"""Write a monitor's EDID: as binary into a file or a pipe, and as hex on a terminal."""

from argparse import ArgumentParser, Namespace

from edidd._edid.summary.document import to_json

from .. import arguments, edid_output
from ..monitors.selection import noting_override, select_one
from ..status import NO_MATCH, CommandError

EXAMPLES = ("edidctl dump DP-1 >monitor.bin", "edidctl dump DP-1 --format annotated --redact")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "QUERY")
    edid_output.add_form(parser, "binary, or hex on a terminal")
    arguments.add(parser, "--json", "--redact", "--history", "--session")


def run(options: Namespace) -> None:
    monitor = noting_override(select_one(options)).monitor
    if not monitor.edid:
        raise CommandError(
            NO_MATCH, f"{monitor.connector} has no EDID; `edidctl doctor` may say why"
        )
    if options.json:
        print(to_json({"id": monitor.id, "connector": monitor.connector, "edid": monitor.edid}))
    else:
        edid_output.print_edid(monitor.edid, options.format)

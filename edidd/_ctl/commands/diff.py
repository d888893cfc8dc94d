"""Say what differs between two EDIDs: first what it means, then where it is in the bytes.

Each of A and B is a file, or else an attached monitor. The exit status is 0 if the two EDIDs have
the same bytes, 1 if they differ, and 2 if one cannot be found. The form of a file does not count,
nor does what follows its EDID.
"""

import os
from argparse import ArgumentParser, Namespace

from edidd._edid.comparing import by_bytes, by_meaning
from edidd._edid.decoder.edid import Edid
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._edid.summary.monitor import summarize

from .. import arguments
from ..monitors.input_files import read_one
from ..monitors.selection import file_or_query
from ..render.differences import difference_lines, place_lines
from ..render.terminal import BOLD, paint
from ..status import BAD_INPUT, NO_MATCH, CommandError, as_text

EXAMPLES = ("edidctl diff DP-1 HDMI-A-1", "edidctl diff original.bin edited.bin")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("a", metavar="A", help=arguments.SOURCE_HELP)
    parser.add_argument("b", metavar="B", help="the same, to compare it with")
    arguments.add_json(parser)
    arguments.add_switch(parser, "--redact", "remove serial numbers before comparing")
    arguments.add_history(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> int:
    if options.a == options.b == "-":
        raise CommandError(BAD_INPUT, "only one of the two can be standard input")
    edid_a, edid_b = _read(options.a, options), _read(options.b, options)
    a, b = summarize(edid_a), summarize(edid_b)
    differences, places = by_meaning(a, b), by_bytes(edid_a, edid_b)
    same = edid_a.data == edid_b.data
    if options.json:
        sides = {"a": {"source": options.a, "id": a.id}, "b": {"source": options.b, "id": b.id}}
        found = {"same": same, "differences": differences, "places": places}
        print(to_json({"schema": SCHEMA, **sides, **found}))
    elif same:
        print(f"The two EDIDs are the same{' once redacted' * options.redact}.")
    else:
        print(f"A: {as_text(options.a)} ({a.label})\nB: {as_text(options.b)} ({b.label})")
        meaning = [*difference_lines(differences)] or ["No key of the monitor differs."]
        print("\n" + paint("Meaning, from A to B", BOLD), *meaning, sep="\n  ")
        print("\n" + paint("Bytes", BOLD), *place_lines(places), sep="\n  ")
    return 0 if same else NO_MATCH


def _read(source: str, options: Namespace) -> Edid:
    is_file = source == "-" or os.path.lexists(source)  # also beside a remembered monitor
    try:
        subject = read_one(source) if is_file else file_or_query(source, options)
    except CommandError as error:
        if error.status != NO_MATCH:
            raise
        raise CommandError(BAD_INPUT, str(error)) from None  # 1 would say that they differ
    edid = subject.redacted_if(options.redact).edid
    if edid is None:
        raise CommandError(BAD_INPUT, f"{subject.monitor.connector} has no EDID")
    return edid

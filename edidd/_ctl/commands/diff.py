"""Say what differs between two EDIDs: first what it means, then where it is in the bytes.

Each of A and B is a file, or else an attached monitor. The exit status is 0 if the two EDIDs have
the same bytes, 1 if they differ, and 2 if one cannot be found. The form of a file does not count,
nor does anything else in it: of a log or of JSON, only the embedded bytes are compared.
"""

from argparse import ArgumentParser, Namespace
from typing import NamedTuple

from edidd._edid.comparing import by_bytes, diff
from edidd._edid.decoder.edid import Edid
from edidd._edid.summary.document import SCHEMA, to_json

from .. import arguments
from ..monitors.input_files import read_one
from ..monitors.loaded import LoadedMonitor
from ..monitors.redaction import without_serials
from ..monitors.selection import file_or_query, names_file
from ..render.differences import difference_lines, place_lines
from ..render.terminal import BOLD, paint
from ..status import BAD_INPUT, NO_MATCH, CommandError, as_text

EXAMPLES = ("edidctl diff DP-1 HDMI-A-1", "edidctl diff original.bin edited.bin")


class _Side(NamedTuple):
    source: str
    loaded: LoadedMonitor
    edid: Edid

    def as_json(self) -> dict[str, object]:
        loaded = self.loaded
        return {"source": self.source, "id": loaded.monitor.id, "embedded": loaded.is_embedded}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("a", metavar="A", help=arguments.SOURCE_HELP)
    parser.add_argument("b", metavar="B", help="the same, to compare it with")
    arguments.add(parser, "--json", "--redact", "--history", "--session")


def run(options: Namespace) -> int:
    if options.a == options.b == "-":
        raise CommandError(BAD_INPUT, "only one of the two can be standard input")
    a, b = _read(options.a, options), _read(options.b, options)
    differences, places = diff(a.edid.data, b.edid.data), by_bytes(a.edid, b.edid)
    same = a.edid.data == b.edid.data
    if options.json:
        found = {"same": same, "differences": differences, "places": places}
        print(to_json({"schema": SCHEMA, "a": a.as_json(), "b": b.as_json(), **found}))
        return 0 if same else NO_MATCH
    if same:
        print(f"The two EDIDs are the same{' once redacted' * options.redact}.")
    else:
        for letter, side in (("A", a), ("B", b)):
            print(f"{letter}: {as_text(side.source)} ({side.loaded.monitor.label})")
        meaning = [*difference_lines(differences)] or ["No key of the monitor differs."]
        print("\n" + paint("Meaning, from A to B", BOLD), *meaning, sep="\n  ")
        print("\n" + paint("Bytes", BOLD), *place_lines(places), sep="\n  ")
    if files := " and ".join(as_text(side.source) for side in (a, b) if side.loaded.is_embedded):
        print(f"Only the EDID bytes embedded in {files} were compared, not what surrounds them.")
    return 0 if same else NO_MATCH


def _read(source: str, options: Namespace) -> _Side:
    read = read_one if names_file(source) else file_or_query  # a file counts with --history too
    try:
        loaded = read(source, options)
    except CommandError as error:
        if error.status != NO_MATCH:
            raise
        raise CommandError(BAD_INPUT, str(error)) from None  # 1 would say that they differ
    if loaded.edid is None:
        raise CommandError(BAD_INPUT, f"{loaded.monitor.connector} has no EDID")
    return _Side(loaded.file or without_serials(source, [loaded]), loaded, loaded.edid)

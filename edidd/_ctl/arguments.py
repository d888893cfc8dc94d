"""The arguments that several commands have.

Completions go by the metavar: QUERY, CONNECTOR, KEY, FILE, DIR, or SOURCE for a file or a query.
"""

from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace

from .status import BAD_INPUT, CommandError

QUERY_HELP = "a connector, id or description, or part of a label or serial"
SOURCE_HELP = "a file with an EDID (- for standard input), or else an attached monitor"
SESSION_HELP = "talk to an edidd on the session bus"
_MAX_SECONDS = 4_000_000  # GLib counts milliseconds in 32 bits


def seconds(text: str) -> float:
    try:
        if 0 <= float(text) < _MAX_SECONDS:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds from 0 to {_MAX_SECONDS}")


def add_switch(parser: ArgumentParser, flag: str, text: str) -> None:
    parser.add_argument(flag, action="store_true", help=text)


def add_query(parser: ArgumentParser) -> None:
    parser.add_argument("query", metavar="QUERY", help=QUERY_HELP)


def add_files(parser: ArgumentParser) -> None:
    text = "a binary EDID, or any text with one; - for standard input"
    parser.add_argument("files", metavar="FILE", nargs="+", help=text)


def add_json(parser: ArgumentParser) -> None:
    add_switch(parser, "--json", "print JSON")


def add_verbose(parser: ArgumentParser) -> None:
    add_switch(parser, "--verbose", "also print every mode, block and fault")


def add_redact(parser: ArgumentParser) -> None:
    add_switch(parser, "--redact", "remove serial numbers, for a bug report")


def add_history(parser: ArgumentParser) -> None:
    add_switch(parser, "--history", "look among the remembered monitors")


def add_session(parser: ArgumentParser) -> None:
    """For every command that may ask the daemon. The flag can also come before the command."""
    parser.add_argument("--session", action="store_true", default=SUPPRESS, help=SESSION_HELP)


def add_forms(parser: ArgumentParser) -> None:
    """For the commands that list monitors: --json, or else --columns and --csv."""
    add_json(parser)
    parser.add_argument(
        "--columns",
        metavar="KEY,...",
        type=_keys,
        action="extend",
        help="a table of these JSON keys; host and time are columns too",
    )
    add_switch(parser, "--csv", "write CSV with a header row, for a spreadsheet")


def wants_inventory(options: Namespace, *rivals: str) -> bool:
    """Whether --columns or --csv is given, which none of the `rivals` may be then."""
    wanted = bool(options.columns or options.csv)
    for rival in ("json", *rivals):
        if wanted and getattr(options, rival):
            raise CommandError(BAD_INPUT, f"--{rival} does not go with --columns or --csv")
    return wanted


def _keys(text: str) -> list[str]:
    if keys := text.replace(",", " ").split():
        return keys
    raise ArgumentTypeError("it needs a key or more, such as connector,id")

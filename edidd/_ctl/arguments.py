"""The arguments that several commands have.

Completions go by the metavar: QUERY, CONNECTOR, KEY, FILE, DIR, or SOURCE for a file or a query.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from .status import BAD_INPUT, CommandError

QUERY_HELP = "a connector, id or description, or part of a label or serial"
SOURCE_HELP = "a file with an EDID (- for standard input), or else an attached monitor"
_FILE_HELP = "a binary EDID, or any text with one; - for standard input"
_SWITCHES = {
    "--json": "print JSON",
    "--csv": "write CSV with a header row, for a spreadsheet",
    "--verbose": "also print every mode, block and fault",
    "--redact": "remove serial numbers, for a bug report",
    "--history": "look among the remembered monitors",
    "--session": "talk to an edidd on the session bus",  # it may also come before the command
}
_MAX_SECONDS = 4_000_000  # GLib counts milliseconds in 32 bits


def seconds(text: str) -> float:
    try:
        if 0 <= float(text) < _MAX_SECONDS:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds from 0 to {_MAX_SECONDS}")


def _keys(text: str) -> list[str]:
    if keys := text.replace(",", " ").split():
        return keys
    raise ArgumentTypeError("it needs a key or more, such as connector,id")


def add_switch(parser: ArgumentParser, flag: str, text: str) -> None:
    parser.add_argument(flag, action="store_true", help=text)


def add(parser: ArgumentParser, *names: str) -> None:
    """Add shared arguments: QUERY, FILE, --columns, or any of the switches above."""
    for name in names:
        if name == "QUERY":
            parser.add_argument("query", metavar=name, help=QUERY_HELP)
        elif name == "FILE":
            parser.add_argument("files", metavar=name, nargs="+", help=_FILE_HELP)
        elif name == "--columns":
            text = "a table of these JSON keys; host and time are columns too"
            parser.add_argument(name, metavar="KEY,...", type=_keys, action="extend", help=text)
        else:
            add_switch(parser, name, _SWITCHES[name])


def wants_inventory(options: Namespace, *rivals: str) -> bool:
    """Whether --columns or --csv is given, which none of the `rivals` may be then."""
    wanted = bool(options.columns or options.csv)
    for rival in ("json", *rivals):
        if wanted and getattr(options, rival):
            raise CommandError(BAD_INPUT, f"--{rival} does not go with --columns or --csv")
    return wanted

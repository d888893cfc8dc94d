"""The command line. The manual page and the completions are made from it."""

import argparse
from importlib import import_module
from types import ModuleType

from edidd import __version__

from .arguments import add
from .commands import COMMANDS

DESCRIPTION = "Ask edidd which monitors are attached, and decode, check and edit EDIDs."
STATUSES = "0 fine, 1 no match or a failed check, 2 bad input, 3 no daemon"
_EPILOG = f"""\
With no command, edidctl lists the monitors. `edidctl COMMAND --help` has examples.
Exit status: {STATUSES}."""


def command_module(name: str) -> ModuleType:
    return import_module(f"{__package__}.commands.{name}")


def command_parser(name: str) -> argparse.ArgumentParser:
    module = command_module(name)
    parser = argparse.ArgumentParser(
        prog=f"edidctl {name}",
        description=module.__doc__,
        epilog="\n  ".join(["examples:", *module.EXAMPLES]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    module.add_arguments(parser)
    return parser


def _main_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="edidctl",
        description=DESCRIPTION,
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"edidctl {__version__}")
    add(parser, "--session")
    choices = parser.add_subparsers(metavar="COMMAND", title="commands")
    for name, summary in COMMANDS.items():
        choices.add_parser(name, help=summary)
    return parser


def parse(arguments: list[str]) -> argparse.Namespace:
    """The options of a command line. Only its command is loaded; with none, that is `list`."""
    start = next((n for n, word in enumerate(arguments) if word != "--session"), len(arguments))
    name, *words = arguments[start:] or ["list"]
    if name not in COMMANDS:
        _refuse(name)
    parser = command_parser(name)
    options = argparse.Namespace(command=name, session=start > 0, history=False, redact=False)
    options, rest = parser.parse_known_args(words, options)
    # argparse ends a list of names at the first option, as in `export sway --history a b`.
    if rest:
        key = next((key for key in ("queries", "files") if key in options), None)
        if key is None or any(word.startswith("-") and word != "-" for word in rest):
            parser.error(f"unrecognized arguments: {' '.join(rest)}")
        setattr(options, key, [*getattr(options, key), *rest])
    return options


def _refuse(word: str) -> None:
    """Answer a first word that is no command, with the help, the version or an error, and exit."""
    from difflib import get_close_matches

    parser = _main_parser()
    if word.startswith("-"):
        parser.parse_known_args([word])
        parser.error(f"{word!r} must follow a command, as in `edidctl list --json`")
    nearest = get_close_matches(word.lower(), COMMANDS, n=1)
    advice = f"did you mean {nearest[0]}?" if nearest else "`edidctl --help` lists them"
    parser.error(f"there is no command {word!r}; {advice}")

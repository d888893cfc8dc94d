"""edidctl's commands as its own parsers define them, for the manual page and the completions."""

import argparse
from typing import NamedTuple

from edidd._ctl.parser import command_parser


class Slot(NamedTuple):
    """A flag or a positional argument. `takes` is its metavar, and empty for a plain switch."""

    flags: tuple[str, ...]
    takes: str
    choices: tuple[str, ...]
    repeats: bool
    help: str


def slots(command: str) -> list[Slot]:
    return _slots(command_parser(command))


def _slots(parser: argparse.ArgumentParser) -> list[Slot]:
    found = []
    for action in parser._actions:
        if action.dest == "help" or action.help == argparse.SUPPRESS:
            continue
        takes = "" if action.nargs == 0 else str(action.metavar or action.dest.upper())
        choices, repeats = tuple(map(str, action.choices or ())), action.nargs in ("*", "+")
        text = (action.help or "").replace("%%", "%")
        found.append(Slot(tuple(action.option_strings), takes, choices, repeats, text))
        if isinstance(action, argparse._SubParsersAction):
            # The verbs' own arguments follow, each once: a verb may have fewer than another.
            inner = [slot for verb in action.choices.values() for slot in _slots(verb)]
            found += {slot.flags or slot.takes: slot for slot in inner}.values()
    return found

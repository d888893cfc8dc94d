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
    """A command's flags and arguments with those of its verbs, each once."""
    parser = command_parser(command)
    inner = [slot for verb in verbs(parser) for slot in own_slots(verb)]
    return [*own_slots(parser), *{slot.flags or slot.takes: slot for slot in inner}.values()]


def verbs(parser: argparse.ArgumentParser) -> list[argparse.ArgumentParser]:
    """The parsers of a command's verbs, such as `override set`."""
    groups = [one for one in parser._actions if isinstance(one, argparse._SubParsersAction)]
    return [verb for group in groups for verb in group.choices.values()]


def own_slots(parser: argparse.ArgumentParser) -> list[Slot]:
    return [
        Slot(
            flags=tuple(action.option_strings),
            takes="" if action.nargs == 0 else str(action.metavar or action.dest.upper()),
            choices=tuple(map(str, action.choices or ())),
            repeats=action.nargs in ("*", "+"),
            help=(action.help or "").replace("%%", "%"),
        )
        for action in parser._actions
        if action.dest != "help"
    ]

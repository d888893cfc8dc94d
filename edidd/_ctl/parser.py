"""The command line. The manual page and the completions are made from it."""

import argparse
from collections.abc import Sequence

from .. import __version__

FORMATS = ("kanshi", "sway", "hyprland", "niri", "xorg", "xrandr", "shell", "svg")
CAPABILITIES = (
    *("hdr", "hdr10plus", "hdr-dynamic", "dolby-vision", "bt2020", "vrr", "audio", "allm", "dsc"),
    *("ycbcr420", "tiled", "non-desktop"),
)
Argument = tuple[str, dict[str, object]]


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) < 4e6:  # GLib counts milliseconds in 32 bits
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds from 0 to 4000000")


def _flag(name: str, text: str) -> Argument:
    return name, {"action": "store_true", "help": text}


def _value(name: str, metavar: str, text: str, **more: object) -> Argument:
    return name, {"metavar": metavar, "help": text, **more}


_QUERY_HELP = "a connector, id or description, or part of a label or serial"
_QUERY = _value("query", "QUERY", _QUERY_HELP)
_FILES = _value("files", "FILE", "a binary EDID or any text with one; - for stdin", nargs="+")
_JSON = _flag("--json", "print JSON")
_REDACT = _flag("--redact", "remove serial numbers, for a bug report")
_HISTORY = _flag("--history", "look among the remembered monitors")
_VERBOSE = _flag("--verbose", "print every mode and every block")
_SESSION_HELP = "talk to an edidd on the session bus"

# name: module, summary, arguments. The module's function has the command's name after "run_".
COMMANDS: dict[str, tuple[str, str, list[Argument]]] = {
    "list": ("monitors", "list the attached monitors", [
        _JSON,
        _flag("--builtin", "only built-in panels"),
        _flag("--external", "only external monitors"),
        _value("--capability", "WORD", "only monitors with this capability; may be repeated",
               action="append", choices=CAPABILITIES, default=[]),
        _value("--get", "KEY", "print this value of each monitor, one to a line"),
    ]),
    "show": ("monitors", "describe a monitor", [
        _value("query", "QUERY", f"{_QUERY_HELP}; by default, all", nargs="?"),
        _JSON, _VERBOSE, _REDACT, _HISTORY,
    ]),
    "get": ("get", "print one bare value", [
        _QUERY, _value("key", "KEY", "a JSON key, such as preferred_mode.width"), _HISTORY,
    ]),
    "dump": ("monitors", "write a monitor's EDID: binary, or hex on a terminal", [
        _QUERY, _flag("--hex", "write hex, wherever it goes"), _JSON, _REDACT, _HISTORY,
    ]),
    "watch": ("events", "print a line for each event", [_JSON]),
    "wait": ("events", "wait until a monitor is attached, and print its connector", [
        _QUERY,
        _flag("--gone", "wait until it is not attached"),
        _value("--timeout", "S", "give up after S seconds, with status 1", type=_seconds),
    ]),
    "hooks": ("hooks", "run your scripts now and whenever the setup changes", [
        _value("--dir", "DIR", "run the files in DIR, not ~/.config/edidd/hooks.d"),
        _value("--timeout", "S", "stop a hook after S seconds (30)", type=_seconds, default=30.0),
        _flag("--once", "run them now and exit, with status 1 if one failed"),
    ]),
    "export": ("export.command", "write a display configuration, or a picture", [
        _value("format", "FORMAT", ", ".join(FORMATS), choices=FORMATS),
        _value("queries", "QUERY", "the monitors, left to right; by default, all",
               nargs="*", default=[]),
        _flag("--fastest", "use the fastest mode at native size, not the preferred mode"),
        _HISTORY,
    ]),
    "history": ("monitors", "list the monitors that have been seen", [_JSON]),
    "rescan": ("monitors", "make the daemon read the kernel's connectors again", []),
    "doctor": ("doctor", "say why a monitor is missing or has no EDID", []),
    "decode": ("offline", "describe the EDIDs in files; needs no daemon", [
        _FILES, _JSON, _VERBOSE, _REDACT,
    ]),
    "check": ("offline", "list the faults of the EDIDs in files; needs no daemon", [_FILES, _JSON]),
}  # fmt: skip


def build_parser(commands: Sequence[str] = tuple(COMMANDS)) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="edidctl",
        description="Ask edidd which monitors are attached, and decode EDIDs.",
        epilog="Exit status: 0 fine, 1 no match or a failed check, 2 bad input, 3 no daemon.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"edidctl {__version__}")
    parser.add_argument("--session", action="store_true", help=_SESSION_HELP)
    parser.set_defaults(command=None)
    choices = parser.add_subparsers(metavar="COMMAND", prog="edidctl")
    for name in commands:
        module, summary, arguments = COMMANDS[name]
        command = choices.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.set_defaults(command=name)
        for argument, settings in arguments:
            command.add_argument(argument, **settings)  # type: ignore[arg-type]
        if module != "offline":
            command.add_argument(
                "--session", action="store_true", default=argparse.SUPPRESS, help=_SESSION_HELP
            )
    return parser


def parse(arguments: list[str]) -> argparse.Namespace:
    """Builds only the command that is named, if one is. With none, the command is `list`."""
    if not set(arguments) - {"--session"}:
        arguments = [*arguments, "list"]
    parser = build_parser(arguments[:1] if arguments[0] in COMMANDS else tuple(COMMANDS))
    options, rest = parser.parse_known_args(arguments)
    # argparse ends a list of names at the first option, as in `export sway --history a b`.
    if rest:
        key = next((key for key in ("queries", "files") if key in options), None)
        if key is None or any(word.startswith("-") and word != "-" for word in rest):
            parser.error(f"unrecognized arguments: {' '.join(rest)}")
        setattr(options, key, [*getattr(options, key), *rest])
    return options

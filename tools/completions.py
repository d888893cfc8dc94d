"""Completions for bash, zsh and fish, from edidctl's command table.

Monitors are offered by connector and id. Labels are not: a shell could act on their characters.
"""

from typing import NamedTuple

from edidd._ctl.keys import all_keys
from edidd._ctl.parser import COMMANDS


class Slot(NamedTuple):
    """A flag or a positional argument. `takes` is its metavar, and empty for a plain switch."""

    flag: str
    takes: str
    words: str
    repeats: bool
    help: str


def _slots(command: str) -> list[Slot]:
    module, _, arguments = COMMANDS[command]
    slots = []
    for name, settings in arguments:
        takes, choices = str(settings.get("metavar", "")), settings.get("choices")
        words = all_keys() if takes == "KEY" else choices if isinstance(choices, tuple) else ()
        flag, repeats = name if name.startswith("-") else "", settings.get("nargs") in ("*", "+")
        slots.append(Slot(flag, takes, " ".join(words), repeats, str(settings["help"])))
    session = Slot("--session", "", "", False, "use the session bus")
    return slots if module == "offline" else [*slots, session]


def _positionals(command: str) -> list[Slot]:
    return [slot for slot in _slots(command) if not slot.flag]


def _flags(command: str) -> list[Slot]:
    return [slot for slot in _slots(command) if slot.flag]


_MONITORS = "{ edidctl list --get connector; edidctl list --get id; } 2>/dev/null"


def bash() -> str:
    def offer(slot: Slot) -> str:
        if slot.takes in ("FILE", "DIR"):
            return "compopt -o default 2>/dev/null"
        return f"words=$({_MONITORS})" if slot.takes == "QUERY" else f"words='{slot.words}'"

    valued = sorted({slot.flag for name in COMMANDS for slot in _flags(name) if slot.takes})
    cases = [":-*) words='--help --session --version' ;;", f":*) words='{' '.join(COMMANDS)}' ;;"]
    for name in COMMANDS:
        cases += [f"{name}:*:{s.flag}) {offer(s)} ;;" for s in _flags(name) if s.takes]
        cases.append(f"{name}:-*) words='{' '.join(s.flag for s in _flags(name))}' ;;")
        for n, slot in enumerate(_positionals(name)):
            cases.append(f"{name}:{'*' if slot.repeats else f'{n}:*'}) {offer(slot)} ;;")
    body = "\n    ".join(cases)
    return f"""\
# bash completion for edidctl
_edidctl() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} command='' position=0 words='' word previous=''
    for word in "${{COMP_WORDS[@]:1:COMP_CWORD-1}}"; do
        case $previous:$word in
        *:-* | {" | ".join(f"{flag}:*" for flag in valued)}) ;;
        *) if [[ $command ]]; then position=$((position + 1)); else command=$word; fi ;;
        esac
        previous=$word
    done
    [[ $current == -* ]] && position=-
    case $command:$position:$previous in
    {body}
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -F _edidctl edidctl
"""


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "'\\''") + "'"


def zsh() -> str:
    def spec(slot: Slot) -> str:
        actions = {"FILE": "_files", "DIR": "_files -/", "QUERY": "_edidctl_monitors"}
        value = f":{slot.takes}:{actions.get(slot.takes, f'({slot.words})')}" if slot.takes else ""
        return _quoted(
            f"{slot.flag}[{slot.help}]{value}" if slot.flag else "*" * slot.repeats + value
        )

    commands = " ".join(_quoted(f"{name}:{summary}") for name, (_, summary, _) in COMMANDS.items())
    cases = [f"{name}) _arguments {' '.join(map(spec, _slots(name)))} ;;" for name in COMMANDS]
    body = "\n    ".join(cases)
    return f"""\
#compdef edidctl
_edidctl_monitors() {{
    compadd -- ${{(f)"$({_MONITORS})"}}
}}

local context state state_descr line
local -A opt_args
local -a commands=({commands})
_arguments --help --session --version '1:command:->command' '*::argument:->argument'
case $state in
command) _describe command commands ;;
argument)
    case $words[1] in
    {body}
    esac ;;
esac
"""


def fish() -> str:
    def offer(slot: Slot) -> str:
        if slot.takes in ("FILE", "DIR"):
            return "-F"
        return "-a '(__edidctl_monitors)'" if slot.takes == "QUERY" else f"-a '{slot.words}'"

    lines = [
        "# fish completion for edidctl",
        "function __edidctl_monitors",
        "    for key in connector id; edidctl list --get $key 2>/dev/null; end",
        "end",
        "function __edidctl_position",
        "    math (count (string match -v -- '-*' (commandline -opc))) - 2",
        "end",
        "complete -c edidctl -f",
    ]
    for name, (_, summary, _) in COMMANDS.items():
        lines.append(
            f"complete -c edidctl -n __fish_use_subcommand -a {name} -d {_quoted(summary)}"
        )
        start = f"complete -c edidctl -n '__fish_seen_subcommand_from {name}"
        for slot in _flags(name):
            value = f" -r {offer(slot)}" if slot.takes else ""
            lines.append(f"{start}' -l {slot.flag[2:]}{value} -d {_quoted(slot.help)}")
        for n, slot in enumerate(_positionals(name)):
            test = f"test (__edidctl_position) {'-ge' if slot.repeats else '-eq'} {n}"
            lines.append(f"{start}; and {test}' {offer(slot)}")
    return "\n".join(lines) + "\n"

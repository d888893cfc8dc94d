"""Completions for bash, zsh and fish, from edidctl's command table.

Monitors are offered by connector and id. Labels are not: a shell could act on their characters.
"""

from edidd._ctl.commands import COMMANDS
from edidd._ctl.render.known_keys import all_keys
from edidd._edid.encoder.dropping import KINDS
from edidd._edid.encoder.settings import SETTINGS

from .command_line import Slot, slots

_SOURCES = ("SOURCE", "A", "B")  # a file or a monitor
_ASSIGNMENT = "KEY=VALUE"  # no space may follow its key
_PATHS = ("FILE", "DIR", *_SOURCES)
_MONITORS = "{ edidctl list --get connector; edidctl list --get id; } 2>/dev/null"


def _positionals(command: str) -> list[Slot]:
    return [slot for slot in slots(command) if not slot.flags]


def _flags(command: str) -> list[tuple[str, Slot]]:
    return [(flag, slot) for slot in slots(command) for flag in slot.flags]


def _words(slot: Slot) -> str:
    if slot.takes == _ASSIGNMENT:
        return " ".join(
            f"{key}={it}" for key, one in SETTINGS.items() for it in one.choices or [""]
        )
    if slot.takes == "KIND":
        return " ".join(KINDS)
    return " ".join(all_keys() if slot.takes.startswith("KEY") else slot.choices)


def _names_monitor(slot: Slot) -> bool:
    return slot.takes in ("QUERY", "CONNECTOR", *_SOURCES)


def bash() -> str:
    def offer(slot: Slot) -> str:
        words = f"words=$({_MONITORS})" if _names_monitor(slot) else f"words='{_words(slot)}'"
        if slot.takes == _ASSIGNMENT:
            return f"compopt -o nospace 2>/dev/null; {words}"
        return f"compopt -o default 2>/dev/null; {words}" if slot.takes in _PATHS else words

    valued = sorted({flag for name in COMMANDS for flag, slot in _flags(name) if slot.takes})
    cases = [":-*) words='--help --session --version' ;;", f":*) words='{' '.join(COMMANDS)}' ;;"]
    for name in COMMANDS:
        cases += [f"{name}:*:{flag}) {offer(s)} ;;" for flag, s in _flags(name) if s.takes]
        cases.append(f"{name}:-*) words='{' '.join(flag for flag, _ in _flags(name))}' ;;")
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
        actions = {"FILE": "_files", "DIR": "_files -/"} | dict.fromkeys(
            _SOURCES, "_edidctl_sources"
        )
        action = "_edidctl_monitors" if _names_monitor(slot) else f"({_words(slot)})"
        actions[_ASSIGNMENT] = f'{{compadd -S "" -- {_words(slot)}}}'
        value = f":{slot.takes}:{actions.get(slot.takes, action)}" if slot.takes else ""
        if not slot.flags:
            return _quoted("*" * slot.repeats + value)
        text = slot.help.replace("[", "(").replace("]", ")")
        return " ".join(_quoted(f"*{flag}[{text}]{value}") for flag in slot.flags)

    commands = " ".join(_quoted(f"{name}:{summary}") for name, summary in COMMANDS.items())
    cases = [f"{name}) _arguments {' '.join(map(spec, slots(name)))} ;;" for name in COMMANDS]
    body = "\n    ".join(cases)
    return f"""\
#compdef edidctl
_edidctl_monitors() {{
    compadd -- ${{(f)"$({_MONITORS})"}}
}}
_edidctl_sources() {{
    _edidctl_monitors; _files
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
        words = "-a '(__edidctl_monitors)'" if _names_monitor(slot) else f"-a '{_words(slot)}'"
        return f"-F {words}" if slot.takes in _PATHS else words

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
    for name, summary in COMMANDS.items():
        lines.append(
            f"complete -c edidctl -n __fish_use_subcommand -a {name} -d {_quoted(summary)}"
        )
        start = f"complete -c edidctl -n '__fish_seen_subcommand_from {name}"
        for flag, slot in _flags(name):
            option = f"-l {flag[2:]}" if flag.startswith("--") else f"-s {flag[1:]}"
            value = f" -r {offer(slot)}" if slot.takes else ""
            lines.append(f"{start}' {option}{value} -d {_quoted(slot.help)}")
        for n, slot in enumerate(_positionals(name)):
            test = f"test (__edidctl_position) {'-ge' if slot.repeats else '-eq'} {n}"
            lines.append(f"{start}; and {test}' {offer(slot)}")
    return "\n".join(lines) + "\n"

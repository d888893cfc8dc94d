"""Adding an edit or an override to a finding, but only one that can work on that machine."""

import shlex
from collections.abc import Callable
from typing import NamedTuple

from edidd import edit
from edidd._edid.decoder.faults import EdidError

from .finding import Finding
from .situation import Situation

_PLACEHOLDER = "CONNECTOR"
OWN_COPY = "saved.bin"  # an EDID that the user has to get hold of


class Edit(NamedTuple):
    """Some arguments of `edidctl edit`, and what they do."""

    arguments: tuple[str, ...]
    change: Callable[[bytes], bytes]


REPAIR = Edit(("--repair",), edit.repair)


def valued(flag: str, change: Callable[[bytes, str], bytes], value: str) -> Edit:
    return Edit((flag, value), lambda data: change(data, value))


def edited(situation: Situation, *edits: Edit) -> bytes | None:
    """The EDID after some edits; None if one fails, or if they change nothing."""
    data = before = situation.monitor.edid or b""
    try:
        for one in edits:
            data = one.change(data)
    except (edit.EditError, EdidError):
        return None
    return data if data != before else None


def with_edit(finding: Finding, situation: Situation, lead: str, *edits: Edit) -> Finding:
    """The finding with these edits as its cure, if they work. `lead` says what they are for."""
    if not edited(situation, *edits):
        return finding
    arguments = tuple(word for one in edits for word in one.arguments)
    command = f"edidctl edit {connector(situation)} {shlex.join(arguments)} -o edited.bin"
    cured = with_override(finding, situation, lead, "edited.bin", command)
    return cured._replace(edit=arguments) if cured.commands else cured


def with_override(
    finding: Finding, situation: Situation, lead: str, file: str, *preparations: str
) -> Finding:
    """The finding with the commands that make a file and put it in force, if the driver takes one."""
    driver, name = situation.driver, connector(situation)
    if driver.reads_edid.value == "never":
        refusal = (
            f"{situation.snapshot.driver} ignores EDID overrides: {driver.override_advice.value}."
        )
        return _advised(finding, refusal)
    notes, commands = [], [*preparations]
    if situation.linux and situation.linux < driver.overrides_from.value:
        notes.append(f"an override does not work on this kernel: {driver.override_advice.value}")
    elif situation.is_builtin and driver.keeps_panel_edid.value:
        notes.append("it takes a reboot, and so has no trial")
        commands.append(f"sudo edidctl override set {name} {file} --yes --persist")
    else:
        commands.append(f"sudo edidctl override set {name} {file}")
    if name == _PLACEHOLDER and commands:
        notes.append(f"{_PLACEHOLDER} is its name in `edidctl list`")
    aside = f" ({'; '.join(notes)})" if notes else ""
    advised = _advised(finding, f"{lead}{aside}{':' if commands else '.'}")
    return advised._replace(commands=tuple(commands))


def needs_copy(finding: Finding) -> bool:
    return any(OWN_COPY in command for command in finding.commands)


def connector(situation: Situation) -> str:
    """The connector in a command. X's name for it may be the kernel's name for another."""
    return _PLACEHOLDER if situation.is_from_x else shlex.quote(situation.snapshot.connector)


def _advised(finding: Finding, more: str) -> Finding:
    return finding._replace(advice=f"{finding.advice} {more}".lstrip())

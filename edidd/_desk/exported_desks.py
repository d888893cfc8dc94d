"""Desks that are an export or a script, saved as desks/SETUP_ID."""

import os
import re
import shlex
import subprocess
from collections.abc import Mapping
from functools import partial

from .desktops import Step, line_steps
from .programs import CHANGE_DEADLINE_S, DesktopError
from .store import Saved

RUNNING = (
    "EDIDD_DESK_SCRIPT"  # set for a script, so that a `desk apply` in it does not run it again
)
_FIRST_LINES = {
    "configuration": r"profile |output .*\{$|Section ",  # kanshi, niri and Xorg
    "sway": r"output ",
    "hyprland-lua": r"hl\.monitor\(",
    "hyprland": r"monitor = ",
    "command": r"(wlr-randr|kscreen-doctor|xrandr) ",
}
_TURNS_OFF = re.compile(r"\bdisable\b|disabled = true|--off\b")


def _kind(text: str) -> str:
    first = next((line for line in text.split("\n") if not re.match("#|--|//|$", line)), "")
    return next((kind for kind, start in _FIRST_LINES.items() if re.match(start, first)), "script")


def is_script(desk: Saved) -> bool:
    return _kind(desk.export or "") == "script"


def may_turn_off(desk: Saved) -> bool:
    """False for an export that is silent on the monitors that it leaves out."""
    return is_script(desk) or bool(_TURNS_OFF.search(desk.export or ""))


def steps_of(desk: Saved, variables: Mapping[str, str]) -> list[Step]:
    """How to apply it. A script gets the `variables` of a hook. Raises DesktopError."""
    kind = _kind(desk.export or "")
    if kind == "configuration":
        raise DesktopError(f"{desk.path} belongs in its program's own configuration")
    if kind in ("command", "script"):
        return [Step(shlex.join(["sh", desk.path]), partial(_run_script, desk.path, variables))]
    lines = line_steps(kind, desk.export or "")
    return [Step(step.text, partial(_at, f"{desk.path}:{n}", step)) for n, step in lines]


def _at(where: str, step: Step) -> None:
    try:
        step.do()
    except DesktopError as error:
        raise DesktopError(f"{where}: {error}") from None


def _run_script(path: str, variables: Mapping[str, str]) -> None:
    """Its output is not captured, since it may leave a program running that keeps a pipe open."""
    environment = {**variables, **os.environ, RUNNING: "1"}
    try:
        status = subprocess.call(
            ["sh", path], stdin=subprocess.DEVNULL, env=environment, timeout=CHANGE_DEADLINE_S
        )
    except subprocess.TimeoutExpired:
        raise DesktopError(f"{path} was stopped after {CHANGE_DEADLINE_S} s") from None
    if status:
        raise DesktopError(f"{path} failed; any words of its own are above")

"""Running the programs of the user's session."""

import json
import os
import subprocess
from typing import Any

DEADLINE_S = 5
CHANGE_DEADLINE_S = 30  # setting modes takes seconds
_SESSION_VARIABLES = ("WAYLAND_DISPLAY", "SWAYSOCK", "HYPRLAND_INSTANCE_SIGNATURE", "NIRI_SOCKET")


class DesktopError(Exception):
    """A desktop cannot be reached, or refuses. The message has its own words."""


def in_graphical_session() -> bool:
    """Whether this runs in a desktop on this machine. A DISPLAY from ssh starts with a host."""
    return (
        any(map(os.environ.get, _SESSION_VARIABLES))
        or os.environ.get("DISPLAY", "").startswith(":")
        or os.environ.get("XDG_SESSION_TYPE") in ("wayland", "x11")
    )


def run(*command: str, deadline_s: float = DEADLINE_S) -> str:
    """What the command prints. Raises DesktopError."""
    try:
        result = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=deadline_s, check=False
        )
    except OSError as error:
        raise DesktopError(f"{command[0]} cannot be run: {error.strerror}") from None
    except subprocess.TimeoutExpired:
        raise DesktopError(f"{command[0]} has not answered within {deadline_s:g} s") from None
    printed = result.stdout.decode(errors="replace")
    if result.returncode:
        words = _complaint(printed, result.stderr.decode(errors="replace"))
        raise DesktopError(f"{command[0]}: {words or 'it failed, and did not say why'}")
    return printed


def _complaint(printed: str, errors: str) -> str:
    """A failed program's words, on one line. swaymsg has them in JSON."""
    try:
        return "; ".join(reply["error"] for reply in json.loads(printed) if "error" in reply)
    except (ValueError, TypeError):
        return " ".join((errors.strip() or printed).split())


def ask(*command: str, if_set: str = "PATH") -> str:
    """What the command prints, or nothing. `if_set` is the variable that leads to its server."""
    try:
        return run(*command) if os.environ.get(if_set) else ""
    except DesktopError:
        return ""


def ask_for_outputs(*command: str, if_set: str) -> dict[str, dict[str, Any]]:
    """A compositor's JSON list or dictionary of outputs, by their connectors."""
    try:
        answer = json.loads(ask(*command, if_set=if_set), strict=False)
        outputs = answer.values() if isinstance(answer, dict) else answer
        return {output["name"]: output for output in outputs}
    except (ValueError, TypeError, KeyError):
        return {}

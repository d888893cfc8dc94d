"""Asking the programs of the user's session. One that is absent, stuck or odd has no answer."""

import json
import os
import subprocess
from functools import cache
from typing import Any

DEADLINE_S = 5
_SESSION_VARIABLES = ("WAYLAND_DISPLAY", "SWAYSOCK", "HYPRLAND_INSTANCE_SIGNATURE", "NIRI_SOCKET")


def in_graphical_session() -> bool:
    """Whether this runs in a desktop on this machine. A DISPLAY from ssh starts with a host."""
    return (
        any(map(os.environ.get, _SESSION_VARIABLES))
        or os.environ.get("DISPLAY", "").startswith(":")
        or os.environ.get("XDG_SESSION_TYPE") in ("wayland", "x11")
    )


@cache
def ask(*command: str, if_set: str = "PATH") -> str:
    """What the command prints. `if_set` is the variable by which it finds its server."""
    if not os.environ.get(if_set):
        return ""
    try:
        result = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=DEADLINE_S, check=True
        )
    except (OSError, subprocess.SubprocessError):
        return ""
    return result.stdout.decode(errors="replace")


def ask_for_outputs(*command: str, if_set: str) -> dict[str, dict[str, Any]]:
    """A compositor's JSON list or dictionary of outputs, by their connectors."""
    try:
        answer = json.loads(ask(*command, if_set=if_set), strict=False)
        outputs = answer.values() if isinstance(answer, dict) else answer
        return {output["name"]: output for output in outputs}
    except (ValueError, TypeError, KeyError):
        return {}

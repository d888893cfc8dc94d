"""What a connector's name says, such as HDMI-A-1."""

import re

_BUILTIN_TYPES = ("eDP", "LVDS", "DSI", "DPI", "SPI")
_NUMBER = re.compile(r"(\d+)")


def connector_type(name: str) -> str:
    return name.rpartition("-")[0] or name


def is_builtin(name: str) -> bool:
    return connector_type(name) in _BUILTIN_TYPES


def natural_order(name: str) -> list[str]:
    """A sort key that puts DP-2 before DP-10."""
    return [part.zfill(8) if part.isdigit() else part for part in _NUMBER.split(name)]

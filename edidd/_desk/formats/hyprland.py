"""Hyprland's monitor rules, in Lua and in the syntax of the older hyprland.conf."""

import json
from collections.abc import Iterator

from .. import desktop_names
from ..layout import Desk, Screen
from ..output_names import Name, Naming
from ..programs import ask_for_outputs


def write_lua(desk: Desk) -> Iterator[str]:
    def on(screen: Screen, x: int, y: int) -> str:
        mode = screen.mode_name or "preferred"
        turn = f", transform = {screen.rotation // 90}" if screen.rotation else ""
        place = f'position = "{x}x{y}", scale = {screen.scale:g}{turn}'
        return f'mode = "{mode}", {place}, disabled = false'

    for name, settings in _naming(unquotable="").outputs(desk, on, "disabled = true"):
        output = json.dumps(_selector(name), ensure_ascii=False)  # printable text is quoted alike
        yield f"-- {name.comment}"
        yield f"hl.monitor({{ output = {output}, {settings} }})"


def write_conf(desk: Desk) -> Iterator[str]:
    def on(screen: Screen, x: int, y: int) -> str:
        turn = f", transform, {screen.rotation // 90}" if screen.rotation else ""
        return f"{screen.mode_name or 'preferred'}, {x}x{y}, {screen.scale:g}{turn}"

    for name, settings in _naming(unquotable="#$\\{};,").outputs(desk, on, "disable"):
        yield f"# {name.comment}"
        yield f"monitor = {_selector(name)}, {settings}"


def _naming(unquotable: str) -> Naming:
    """Hyprland's way with names, in which the start of a description is a match."""
    command = "hyprctl", "-j", "monitors", "all"
    outputs = ask_for_outputs(*command, if_set="HYPRLAND_INSTANCE_SIGNATURE")
    reported = {
        connector: str(output.get("description", "")).removesuffix(f" ({connector})")
        for connector, output in outputs.items()
    }
    return Naming(reported, desktop_names.hyprland, unquotable, also_matches=str.startswith)


def _selector(name: Name) -> str:
    return name.text if name.is_connector else f"desc:{name.text}"

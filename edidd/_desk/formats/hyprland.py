"""Hyprland's monitor rules, in Lua and in the syntax of the older hyprland.conf."""

import json
from collections.abc import Iterator

from .. import desktop_names
from ..layout import Desk, Screen
from ..modes import size_and_rate
from ..naming import Name, Naming
from ..programs import ask_for_outputs


def write_lua(desk: Desk) -> Iterator[str]:
    naming = _naming(unquotable="")
    for screen, x, y in desk.placed():
        settings = f'mode = "{_mode(screen)}", position = "{x}x{y}", scale = {screen.scale:g}'
        if screen.rotation:
            settings += f", transform = {screen.rotation // 90}"
        yield from _lua_rule(naming.name(screen.monitor, desk), f"{settings}, disabled = false")
    for monitor in desk.off:
        yield from _lua_rule(naming.name(monitor, desk), "disabled = true")


def write_conf(desk: Desk) -> Iterator[str]:
    naming = _naming(unquotable="#$\\{};,")
    for screen, x, y in desk.placed():
        settings = f"{_mode(screen)}, {x}x{y}, {screen.scale:g}"
        if screen.rotation:
            settings += f", transform, {screen.rotation // 90}"
        yield from _conf_rule(naming.name(screen.monitor, desk), settings)
    for monitor in desk.off:
        yield from _conf_rule(naming.name(monitor, desk), "disable")


def _naming(unquotable: str) -> Naming:
    """Hyprland matches the start of a description."""
    command = "hyprctl", "-j", "monitors", "all"
    outputs = ask_for_outputs(*command, if_set="HYPRLAND_INSTANCE_SIGNATURE")
    reported = {
        connector: str(output.get("description", "")).removesuffix(f" ({connector})")
        for connector, output in outputs.items()
    }
    return Naming(reported, desktop_names.hyprland, unquotable, also_matches=str.startswith)


def _lua_rule(name: Name, settings: str) -> Iterator[str]:
    output = json.dumps(_selector(name), ensure_ascii=False)  # printable text is quoted alike
    yield f"-- {name.comment}"
    yield f"hl.monitor({{ output = {output}, {settings} }})"


def _conf_rule(name: Name, settings: str) -> Iterator[str]:
    yield f"# {name.comment}"
    yield f"monitor = {_selector(name)}, {settings}"


def _selector(name: Name) -> str:
    return name.text if name.is_connector else f"desc:{name.text}"


def _mode(screen: Screen) -> str:
    return size_and_rate(screen.mode) if screen.mode else "preferred"

"""Hyprland's monitor rules, in Lua and in the syntax of the older hyprland.conf."""

import json
from collections.abc import Iterator

from .. import desktop_names
from ..layout import Desk, Screen
from ..output_names import Name, Naming
from ..programs import ask_for_outputs


def write_lua(desk: Desk) -> Iterator[str]:
    naming = _naming(unquotable="")

    def on(screen: Screen, x: int, y: int) -> str:
        mode = screen.mode_name or "preferred"
        place = f'position = "{x}x{y}", scale = {screen.scale:g}'
        more = _extras(desk, screen, naming, reset=desk.is_exact)  # a rule adds to the last one
        rest = "".join(f", {key} = {_lua(value)}" for key, value in more.items())
        return f'mode = "{mode}", {place}{rest}, disabled = false'

    for name, settings in naming.outputs(desk, on, "disabled = true"):
        yield f"-- {name.comment}"
        yield f"hl.monitor({{ output = {_lua(_selector(name))}, {settings} }})"


def write_conf(desk: Desk) -> Iterator[str]:
    naming = _naming(unquotable="#$\\{};,")

    def on(screen: Screen, x: int, y: int) -> str:
        more = "".join(f", {key}, {value}" for key, value in _extras(desk, screen, naming).items())
        return f"{screen.mode_name or 'preferred'}, {x}x{y}, {screen.scale:g}{more}"

    for name, settings in naming.outputs(desk, on, "disable"):
        yield f"# {name.comment}"
        yield f"monitor = {_selector(name)}, {settings}"


def _extras(
    desk: Desk, screen: Screen, naming: Naming, *, reset: bool = False
) -> dict[str, str | int]:
    extras: dict[str, str | int] = {"transform": 0, "mirror": ""} if reset else {}
    if screen.rotation:
        extras["transform"] = screen.rotation // 90
    if screen.mirror:
        extras["mirror"] = _selector(naming.name(screen.mirror, desk))
    if screen.vrr is not None:
        extras["vrr"] = int(screen.vrr)
    return extras


def _lua(value: str | int) -> str:
    return json.dumps(value, ensure_ascii=False)  # JSON writes printable text as Lua does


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

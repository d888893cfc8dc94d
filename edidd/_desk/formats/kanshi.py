"""A profile for kanshi, which applies one only if it names every output and every mode exists."""

from collections.abc import Iterator
from functools import partial

from .. import wlroots
from ..layout import Desk, Screen
from ..output_names import Naming, make_model_serial
from ..programs import ask_for_outputs


def write(desk: Desk) -> Iterator[str]:
    # Old versions have no escapes and match any part of a name. Newer ones take patterns.
    naming = Naming(_reported(), wlroots.predicted_name, '"\\*?[', also_matches=str.__contains__)
    subset = ["only", *(screen.connector for screen in desk.screens)] if desk.off else []
    yield f"profile {'-'.join(['desk', desk.setup_id, *subset])} {{"
    for name, settings in naming.outputs(desk, partial(_settings, desk), "disable"):
        yield f"\t# {name.comment}"
        yield f'\toutput "{name.text}" {settings}'
    yield "}"


def _settings(desk: Desk, screen: Screen, x: int, y: int) -> str:
    settings = wlroots.settings(desk, screen, x, y, "position")
    if screen.vrr is not None:
        settings.append(("adaptive_sync", "on" if screen.vrr else "off"))
    return " ".join(["enable", *map(" ".join, settings)])


def _reported() -> dict[str, str]:
    """The names that kanshi sees, from sway or, under another compositor, from wlr-randr."""
    return wlroots.reported_by_sway() or make_model_serial(
        ask_for_outputs("wlr-randr", "--json", if_set="WAYLAND_DISPLAY")
    )

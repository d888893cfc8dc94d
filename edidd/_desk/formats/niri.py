"""niri's `output` sections, in KDL."""

import json
from collections.abc import Iterator

from .. import desktop_names
from ..layout import Desk
from ..modes import size_and_rate
from ..naming import Name, Naming, make_model_serial
from ..programs import ask_for_outputs


def write(desk: Desk) -> Iterator[str]:
    """niri turns a rotated panel by itself."""
    outputs = ask_for_outputs("niri", "msg", "--json", "outputs", if_set="NIRI_SOCKET")
    naming = Naming(make_model_serial(outputs), desktop_names.niri)
    for screen, x, y in desk.placed():
        mode = [f'mode "{size_and_rate(screen.mode)}"'] if screen.mode else []
        settings = [*mode, f"scale {screen.scale}", f"position x={x} y={y}"]
        yield from _section(naming.name(screen.monitor, desk), settings)
    for monitor in desk.off:
        yield from _section(naming.name(monitor, desk), ["off"])


def _section(name: Name, settings: list[str]) -> Iterator[str]:
    yield f"// {name.comment}"
    yield f"output {json.dumps(name.text, ensure_ascii=False)} {{"  # KDL quotes as JSON does
    for setting in settings:
        yield f"    {setting}"
    yield "}"

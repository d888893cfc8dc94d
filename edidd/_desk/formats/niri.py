"""niri's `output` sections, in KDL."""

import json
from collections.abc import Iterator

from .. import desktop_names
from ..layout import Desk, Screen
from ..output_names import Naming, make_model_serial
from ..programs import ask_for_outputs


def write(desk: Desk) -> Iterator[str]:
    """A section for each output. niri turns a rotated panel by itself."""
    outputs = ask_for_outputs("niri", "msg", "--json", "outputs", if_set="NIRI_SOCKET")
    naming = Naming(make_model_serial(outputs), desktop_names.niri)
    for name, settings in naming.outputs(desk, _settings, ["off"]):
        yield f"// {name.comment}"
        yield f"output {json.dumps(name.text, ensure_ascii=False)} {{"  # KDL quotes as JSON does
        yield from (f"    {setting}" for setting in settings)
        yield "}"


def _settings(screen: Screen, x: int, y: int) -> list[str]:
    mode = [f'mode "{screen.mode_name}"'] if screen.mode else []
    turn = [f'transform "{screen.rotate}"'] if screen.rotate else []
    vrr = ["variable-refresh-rate"] if screen.vrr else []
    return [*mode, f"scale {screen.scale}", *turn, f"position x={x} y={y}", *vrr]


def commands(desk: Desk) -> Iterator[list[str]]:
    """The same for a running niri, which takes one setting at a time."""
    for screen, x, y in desk.placed():
        settings = [
            ["mode", screen.mode_name or "auto"],
            ["scale", f"{screen.scale:g}"],
            ["transform", str(screen.rotate or "normal")],
            ["position", "set", "--", str(x), str(y)],
            *([] if screen.vrr is None else [["vrr", "on" if screen.vrr else "off"]]),
            ["on"],
        ]
        yield from (["niri", "msg", "output", screen.connector, *one] for one in settings)
    yield from (["niri", "msg", "output", one.connector or "", "off"] for one in desk.off)

"""niri's outputs, as its crate niri-ipc defines `Output`."""

import json
from collections.abc import Sequence

from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from ..layout import Output
from ..programs import run

_TRANSFORMS = ("Normal", "90", "180", "270", "Flipped", "Flipped90", "Flipped180", "Flipped270")


def read(_monitors: Sequence[Monitor]) -> dict[str, Output]:
    outputs = {}
    for name, one in json.loads(run("niri", "msg", "--json", "outputs")).items():
        modes = [by_rate(m["width"], m["height"], m["refresh_rate"] / 1000) for m in one["modes"]]
        output = Output(dict.fromkeys(modes, ""))
        if (logical := one["logical"]) and one["current_mode"] is not None:
            output = output._replace(
                mode=modes[one["current_mode"]],
                position=(logical["x"], logical["y"]),
                scale=logical["scale"],
                transform=_TRANSFORMS.index(logical["transform"]),
                vrr=one.get("vrr_enabled"),
            )
        outputs[name] = output
    return outputs

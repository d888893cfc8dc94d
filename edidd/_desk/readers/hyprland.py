"""Hyprland's monitors, from hyprctl's `getMonitorData`."""

import json
from collections.abc import Sequence

from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from ..choosing import parse_mode
from ..layout import Output
from ..programs import run


def read(_monitors: Sequence[Monitor]) -> dict[str, Output]:
    every = json.loads(run("hyprctl", "-j", "monitors", "all"), strict=False)
    lit = json.loads(run("hyprctl", "-j", "monitors"), strict=False)
    # Some versions have "disabled" the wrong way round, which shows in the list of those that are on.
    means_on = bool(lit) and all(one.get("disabled") for one in lit)
    names = {str(one[key]): one["name"] for one in every for key in ("id", "name")}
    outputs = {}
    for one in every:
        modes = filter(None, map(parse_mode, one.get("availableModes", ())))
        output = Output(dict.fromkeys(modes, ""))
        if one.get("disabled", False) == means_on:
            output = output._replace(
                mode=by_rate(one["width"], one["height"], one["refreshRate"]),
                position=(one["x"], one["y"]),
                scale=one["scale"],
                transform=one["transform"],
                vrr=one.get("vrr"),
                mirror=names.get(one.get("mirrorOf")),
            )
        outputs[one["name"]] = output
    return outputs

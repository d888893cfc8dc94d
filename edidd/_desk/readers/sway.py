"""sway's outputs, from `ipc_json_describe_output`."""

import json
from collections.abc import Mapping, Sequence

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from ..layout import Output
from ..programs import run

# In Wayland's order. sway counts clockwise.
_TRANSFORMS = ("normal", "270", "180", "90", "flipped", "flipped-270", "flipped-180", "flipped-90")


def read(_monitors: Sequence[Monitor]) -> dict[str, Output]:
    outputs = {}
    for one in json.loads(run("swaymsg", "-rt", "get_outputs"), strict=False):
        if one.get("non_desktop"):
            continue
        output = Output(dict.fromkeys(map(_mode, one["modes"]), ""))
        if one["active"]:
            output = output._replace(
                mode=_mode(one["current_mode"]),
                position=(one["rect"]["x"], one["rect"]["y"]),
                scale=one["scale"],
                transform=_TRANSFORMS.index(one["transform"]),
                vrr=one.get("adaptive_sync_status") == "enabled",
            )
        outputs[one["name"]] = output
    return outputs


def _mode(mode: Mapping[str, int]) -> Timing:
    return by_rate(mode["width"], mode["height"], mode["refresh"] / 1000)

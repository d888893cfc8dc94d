"""KDE Plasma's outputs, from libkscreen's `ConfigSerializer`."""

import json
from collections.abc import Sequence

from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from ..layout import Output, mirrored_by_place
from ..programs import CHANGE_DEADLINE_S, run


def read(_monitors: Sequence[Monitor]) -> dict[str, Output]:
    report = json.loads(run("kscreen-doctor", "-j", deadline_s=CHANGE_DEADLINE_S))["outputs"]
    names, outputs = {one["id"]: one["name"] for one in report}, {}
    for one in report:
        modes = {
            mode["id"]: by_rate(mode["size"]["width"], mode["size"]["height"], mode["refreshRate"])
            for mode in one["modes"]
        }
        output = Output({mode: name for name, mode in reversed(modes.items())})
        if one["enabled"]:
            output = output._replace(
                mode=modes[one["currentModeId"]],
                position=(one["pos"]["x"], one["pos"]["y"]),
                scale=one["scale"],
                transform=one["rotation"].bit_length() - 1,  # it has a bit for each of Wayland's
                primary=one.get("priority") == 1 or bool(one.get("primary")),
                vrr=bool(one["vrrPolicy"]) if "vrrPolicy" in one else None,  # 0 is "never"
                mirror=names.get(one.get("replicationSource") or None),
            )
        if one["connected"]:
            outputs[one["name"]] = output
    return mirrored_by_place(outputs)

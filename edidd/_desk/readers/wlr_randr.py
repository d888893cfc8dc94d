"""The outputs of any compositor that wlr-randr serves, from its text: 0.2 has no JSON."""

import re
from collections.abc import Sequence

from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from ..layout import Output
from ..programs import run

_OUTPUT = re.compile(r'(?m)^(\S+) ".*\n((?: .*\n)*)')
_MODE = re.compile(r"(?m)^    (\d+)x(\d+) px(?:, ([\d.]+) Hz)?(.*)")
_FIELD = re.compile(r"(?m)^  ([\w ]+): (.*)")
_TRANSFORMS = ("normal", "90", "180", "270", "flipped", "flipped-90", "flipped-180", "flipped-270")


def read(_monitors: Sequence[Monitor]) -> dict[str, Output]:
    return {name: _output(text) for name, text in _OUTPUT.findall(run("wlr-randr"))}


def _output(text: str) -> Output:
    fields = dict(_FIELD.findall(text))
    marks = [
        (by_rate(width, height, round(float(rate or 0), 3)), mark)
        for width, height, rate, mark in _MODE.findall(text)
    ]
    output = Output({mode: "" for mode, _ in marks if mode.width})
    if fields["Enabled"] != "yes":
        return output
    x, y = fields["Position"].split(",")
    return output._replace(
        mode=next((mode for mode, mark in marks if "current" in mark), None),
        position=(int(x), int(y)),
        scale=float(fields["Scale"]),
        transform=_TRANSFORMS.index(fields["Transform"]),
        vrr=fields["Adaptive Sync"] == "enabled" if "Adaptive Sync" in fields else None,
    )

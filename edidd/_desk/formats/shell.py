"""Variables for a POSIX shell to `eval`."""

import shlex
from collections.abc import Iterator

from ..layout import Desk


def write(desk: Desk) -> Iterator[str]:
    yield f"EDIDD_SETUP_ID={desk.setup_id}"
    yield f"EDIDD_COUNT={len(desk.screens)}"
    for index, (screen, x, y) in enumerate(desk.placed()):
        monitor, mode = screen.monitor, screen.mode
        values = {
            "CONNECTOR": screen.connector,
            "ID": monitor.id,
            "LABEL": monitor.label,
            "DESCRIPTION": monitor.description,
            "BUILTIN": int(monitor.builtin),
            "WIDTH": mode.width if mode else "",
            "HEIGHT": mode.height if mode else "",
            "REFRESH": f"{mode.refresh_hz:.3f}" if mode and mode.refresh_hz else "",
            "DPI": monitor.dpi or "",
            "SCALE": f"{screen.scale:g}",
            "X": x,
            "Y": y,
            "ROTATE": screen.rotate,
            "PRIMARY": int(screen.primary),
            "VRR": "" if screen.vrr is None else int(screen.vrr),
            "MIRROR": screen.mirror.connector if screen.mirror else "",
            "CAPABILITIES": " ".join(monitor.capabilities),
        }
        for name, value in values.items():
            yield f"EDIDD_{index}_{name}={shlex.quote(str(value))}"

"""What the tests of exports share."""

import tomllib

from .edids import edid, text, timing

HOSTILE = [
    'a"; exec b',
    "$(touch x)",
    "`touch x`",
    "a#b,c;d",
    "it's {",
    "\x1b[2J\\",
    "*?[",
    "]]--\\\n",
    "<b>&\xe9",
]


def settings(export):
    """The lines of an export, without comments and indentation."""
    lines = [line.strip() for line in export.splitlines()]
    return [line for line in lines if not line.startswith(("#", "//", "-- "))]


def plug_hostile(desk):
    """Plug in monitors with hostile names, on DP-1 and up, and one without an EDID."""
    for number, name in enumerate(HOSTILE, 1):
        desk.plug(f"DP-{number}", edid(name=name, serial=name))
    desk.plug("VGA-1", b"")


def write_desk(desk, name, *monitors):
    """Saves a desk by hand. Each monitor is its lines of TOML, with "; " between."""
    path = desk.folder / f"config/edidd/desks/{name}.toml"
    path.parent.mkdir(parents=True, exist_ok=True)
    tables = "".join(f"[[monitor]]\n{one}\n".replace("; ", "\n") for one in monitors)
    path.write_text(f"version = 1\n{tables}")
    return path


def saved(desk, name):
    """The [[monitor]] tables of a saved desk."""
    return tomllib.loads((desk.folder / f"config/edidd/desks/{name}.toml").read_text())["monitor"]


def monitor(width, height, dpi, name="Desk"):
    """The EDID of a monitor with one mode, at 60 Hz."""
    mm = round(width / dpi * 25.4), round(height / dpi * 25.4)
    descriptors = [timing(width, height, mm=mm), text(0xFC, name)]
    return edid(descriptors=descriptors, cm=(mm[0] // 10, mm[1] // 10), product=width + dpi)

"""The output of `xrandr --props` and `xrandr --verbose`."""

import re
from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing, from_modeline
from edidd._edid.modes.modelines import by_rate

from .. import drivers
from .outputs import DECIMAL, NUMBER, Output, port_type, sections

_OUTPUT = re.compile(
    r"^ *(?P<name>[A-Za-z][-\w.]{0,40}) (?P<status>connected|disconnected|unknown connection)"
    rf"(?: primary)?(?P<place> {NUMBER}x{NUMBER}[-+]\S+)?(?= *$| +\(| +\d| +(?:left|right|inverted))",
    re.MULTILINE,
)
_PROPERTY = re.compile(r"^ *([A-Za-z_][-\w ]{0,40}):(.*)", re.MULTILINE)
_RATE = re.compile(rf"({DECIMAL})( ?\*)?")
_ROW = re.compile(
    rf"^ *({NUMBER})x({NUMBER})(i?)(\S*+)( ++{NUMBER}\.\d[\d. *+]*+)$",
    re.MULTILINE,
)
_FIGURES = rf"\s+({NUMBER})\s+start\s+({NUMBER})\s+end\s+({NUMBER})\s+total\s+({NUMBER})"
_LONG_MODE = re.compile(
    rf"^ *(\S++) +\(0x[0-9a-f]+\) +({DECIMAL})MHz([^:]{{0,120}}?)"
    rf"h: width{_FIGURES}[^:]{{0,80}}?v: height{_FIGURES}",
    re.MULTILINE,
)
_NESTED = re.compile(r"(.*\d)[-.]\d+")  # a name with another's before its own number


def read(text: str) -> Iterator[Output]:
    found = sections(_OUTPUT, text)
    names = {heading["name"] for heading, _ in found}
    # Some outputs give their driver away, and so that of the others on the first GPU.
    of_first_gpu = (body for heading, body in found if not _NESTED.fullmatch(heading["name"]))
    known = {drivers.by_properties(_properties(body)) for body in of_first_gpu} - {""}
    has_second_gpu = any(_NESTED.fullmatch(name) and port_type(name) != "DP" for name in names)
    for heading, body in found:
        if heading["status"] == "disconnected":
            continue
        name, nested = heading["name"], _NESTED.fullmatch(heading["name"])
        output = _output(name, body, is_on=bool(heading["place"]))
        # The modesetting driver's DP-1-1 is on a second GPU, or behind a dock on DP-1.
        is_docked = nested and port_type(name) == "DP" and nested[1] in names
        if nested and is_docked and not (has_second_gpu and re.fullmatch(r"DP-\d+", nested[1])):
            output.properties["PATH"] = f"mst:{name}"
        if len(known) == 1 and not nested:
            output.driver = output.driver or min(known)
        if heading["status"] == "connected" or output.edid:
            yield output


def _properties(text: str) -> dict[str, str]:
    return {key: value.strip() for key, value in _PROPERTY.findall(text)}


def _output(name: str, body: str, *, is_on: bool) -> Output:
    rows, long_modes = list(_rows(body)), list(_long_modes(body))
    ends = (found.start() for one in (_ROW, _LONG_MODE) if (found := one.search(body)))
    head = body[: min(ends, default=None)]  # whatever follows the modes is not xrandr's
    told = _properties(head)
    output = Output(name, "xrandr", properties=told, driver=drivers.by_properties(told))
    output.connector_id = told.get("CONNECTOR_ID")
    # Xwayland passes on no EDID, and EDID_DATA is from when X read only the first block.
    is_xwayland = name.startswith("XWAYLAND") or "RANDR Emulation" in told
    output.shows_whole_edid = bool(told) and not (is_xwayland or "EDID_DATA" in told)
    output.take_edid(head)
    # Below a table, long modes are those that belong to no output.
    for timing, is_current, is_added in rows or long_modes:
        if is_current:
            output.current_mode = timing
        if is_current or not is_added:
            output.modes.append(timing)
    output.shows_current_mode = bool(output.current_mode) or not is_on
    output.shows_all_modes = output.shows_current_mode
    if told.get("SignalFormat") == "TMDS" and port_type(name) == "DP":  # NVIDIA's passive adapter
        told["subconnector"] = "HDMI"
    if told.get("ConnectorType") == "Panel" and port_type(name) == "DP":
        output.port_type = "eDP"
    return output


def _rows(body: str) -> Iterator[tuple[Timing, bool, bool]]:
    """Each mode of the table, whether it is in use, and whether the user has added it."""
    for width, height, scan, suffix, rates in (row.groups() for row in _ROW.finditer(body)):
        for rate, star in _RATE.findall(rates):
            timing = by_rate(int(width), int(height), float(rate), interlaced=bool(scan))
            yield timing, bool(star), suffix.startswith("_")


def _long_modes(body: str) -> Iterator[tuple[Timing, bool, bool]]:
    """The same, from the three lines that --verbose gives each mode."""
    for name, clock_mhz, flags, *edges in _LONG_MODE.findall(body):
        if "DoubleScan" not in flags:
            positive = "+HSync" in flags, "+VSync" in flags
            clock_khz = round(1000 * float(clock_mhz))
            timing = from_modeline(clock_khz, [*map(int, edges)], positive, "Interlace" in flags)
            yield timing, "*current" in flags, "_" in name

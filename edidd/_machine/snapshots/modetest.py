"""The output of libdrm's `modetest`: its connectors, and its encoders and CRTCs if they are there."""

import re
from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing, from_modeline
from edidd._edid.modes.modelines import by_rate

from ..card.state import eotf_of
from .outputs import DECIMAL, NUMBER, Output, sections

_TABLE = re.compile(r"^ *(Encoders|Connectors|CRTCs|Planes|Frame buffers): *$", re.MULTILINE)
_CONNECTOR = re.compile(
    rf"^ *(?P<id>{NUMBER}) +(?P<encoder>{NUMBER}) +(?P<status>connected|disconnected|unknown) +"
    rf"(?P<name>\S{{1,40}})\s+{NUMBER}x{NUMBER}\s+(?P<count>{NUMBER})",
    re.MULTILINE,
)
_ENCODER = re.compile(rf"^ *({NUMBER}) +({NUMBER}) +\S+ +0x", re.MULTILINE)
_CRTC = re.compile(rf"^ *({NUMBER}) +{NUMBER} +\({NUMBER},{NUMBER}\)", re.MULTILINE)
# Older versions print no index, a whole rate, and no clock.
_MODE = re.compile(
    rf"\b{NUMBER}x{NUMBER}(?P<scan>i?)\S*+ +(?P<rate>{DECIMAL})(?P<edges>(?:\s+{NUMBER}){{8}})"
    rf"(?:\s+(?P<clock>{NUMBER}))?\s+flags:(?P<flags>[^;#]{{0,120}})"
)
_PROPERTY = re.compile(rf"^ *{NUMBER} ([A-Za-z_][-\w ]{{0,40}}): *$", re.MULTILINE)
_VALUE = re.compile(r"value:(?: *(-?\d+) *$|((?:\s+[0-9a-f]{2,32}\b)*))", re.MULTILINE)
_DRIVER = re.compile(
    r"trying to open device '([-\w]+)'\.\.\. ?(?:done|success)|on driver `([-\w]+)`"
    r"|\bmodetest\b[^\n]{0,80}? -M ?([-\w]+)"
)


def read(text: str) -> Iterator[Output]:
    tables = {heading[1]: body for heading, body in sections(_TABLE, text)}
    crtc_ids = dict(_ENCODER.findall(tables.get("Encoders", "")))
    crtcs = {heading[1]: body for heading, body in sections(_CRTC, tables.get("CRTCs", ""))}
    named = [(found.start(), found[found.lastindex or 0]) for found in _DRIVER.finditer(text)]
    for heading, rest in sections(_CONNECTOR, text):
        if heading["status"] == "disconnected" or heading["name"].lower().startswith("writeback"):
            continue
        output = _output(heading, _TABLE.split(rest, maxsplit=1)[0])
        output.driver = next((name for at, name in reversed(named) if at < heading.start()), "")
        crtc_id = crtc_ids.get(heading["encoder"]) or output.properties.get("CRTC_ID", "")
        if crtc := crtcs.get(crtc_id):
            output.current_mode = next(_modes(crtc), None)
            output.properties |= _properties(crtc)
        output.shows_current_mode = bool(crtc) or heading["encoder"] == "0"
        if heading["status"] == "connected" or output.edid:
            yield output


def _output(heading: re.Match[str], body: str) -> Output:
    told = _properties(body)
    output = Output(heading["name"], "modetest", connector_id=heading["id"], properties=told)
    output.modes = list(_modes(body))
    output.shows_all_modes = len(output.modes) >= int(heading["count"])
    output.shows_whole_edid = "EDID" in told
    output.take_edid(
        next((text for name, text in sections(_PROPERTY, body) if name[1] == "EDID"), "")
    )
    output.eotf = eotf_of(_blob(told.get("HDR_OUTPUT_METADATA", "")))
    told["PATH"] = _blob(told.get("PATH", "")).partition(b"\0")[0].decode("ascii", "replace")
    return output


def _modes(text: str) -> Iterator[Timing]:
    for mode in _MODE.finditer(text):
        edges, flags = [*map(int, mode["edges"].split())], mode["flags"]
        interlaced = bool(mode["scan"]) or "interlace" in flags
        if mode["clock"]:
            positive = "phsync" in flags, "pvsync" in flags
            yield from_modeline(int(mode["clock"]), edges, positive, interlaced)
        else:
            yield by_rate(edges[0], edges[4], float(mode["rate"]), interlaced=interlaced)


def _properties(text: str) -> dict[str, str]:
    """Each property's number, its enum's word, or its blob's hex digits."""
    told = {}
    for heading, body in sections(_PROPERTY, text):
        if value := _VALUE.search(body):
            enums = re.search(r"enums:([^:]*)", body)
            words = re.findall(r" *([^=\n]{1,40})=(\d+)", enums[1]) if enums else []
            named = {number: word for word, number in words}
            told[heading[1]] = named.get(value[1], value[1]) or "".join(value[2].split())
    return told


def _blob(digits: str) -> bytes:
    return bytes.fromhex("".join(re.findall("[0-9a-f]{2}", digits)))

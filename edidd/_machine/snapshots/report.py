"""Reading `doctor --report`: its snapshots, or in a report from before those, its prose."""

import re
from collections.abc import Iterator
from dataclasses import replace

from edidd._edid.connector_names import connector_type
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.modelines import by_rate
from edidd._edid.modes.spelling import SIZE_PATTERN

from .. import drivers, edid_firmware
from ..card.state import Eotf
from ..sources.source import BOOT_FRAMEBUFFERS
from . import stored
from .outputs import DECIMAL, NUMBER, Output, sections
from .snapshot import DumpError, Snapshot

_STORED = re.compile(rf"^ *Snapshot, format ({NUMBER}):", re.MULTILINE)
_CARD = re.compile(r"^ *Card card\d+: driver ([-\w]+)", re.MULTILINE)
_CONNECTOR = re.compile(r"^ *Connector card\d+-(\S+): (\w+)", re.MULTILINE)
_LINE = re.compile(r"^ *([A-Za-z_][\w ]{0,40}): (.*)", re.MULTILINE)
_OVERRIDE = r"{}: An override is (in force|set) \(drm\.edid_firmware=(\S+)\), (but its file)?"
_NAMES = {"vrr_enabled": "VRR_ENABLED", "link_good": "link-status", "mst_path": "PATH"}
_LINK = {"1": "Good", "0": "Bad"}


def read(text: str) -> list[Snapshot]:
    """The snapshots of a report; none if the text is no report. Raises DumpError."""
    if found := sections(_STORED, text):
        return [_stored(int(version[1]), body) for version, body in found]
    return list(_from_prose(text)) if "Kernel modes:" in text else []


def _stored(version: int, body: str) -> Snapshot:
    if version > stored.VERSION:
        raise DumpError(f"this report has format {version}, which takes a newer edidd")
    try:
        return stored.from_text(" ".join(body.split()))
    except ValueError as error:
        raise DumpError(
            f"a snapshot in this report is damaged ({error}); attach it whole"
        ) from None


def _from_prose(text: str) -> Iterator[Snapshot]:
    linux = re.search(r"^ *Linux (\S+) on ", text, re.MULTILINE)
    options = re.search(r"Kernel options for displays: (.*)", text)
    cards = [(card[1], body) for card, body in sections(_CARD, text)] or [("", text)]
    for driver, card in cards:
        problem = re.search(r"Only sysfs was read, because (.*)\.", card)
        for connector, body in sections(_CONNECTOR, card):
            name, status = connector.groups()
            snapshot = _connector(name, body)
            if status in ("connected", "simulated") or snapshot.edid:
                yield replace(
                    snapshot,
                    origin="simulated" if status == "simulated" else "machine",
                    driver="" if driver == "unknown" else driver,
                    linux=linux[1] if linux else "",
                    options=drivers.display_options(options[1] if options else ""),
                    placeholder=driver in BOOT_FRAMEBUFFERS,
                    override=_override(name, text),
                    card_problem=problem[1] if problem else "the report has only what sysfs tells",
                    unprobed=status == "unknown",
                )


def _connector(name: str, body: str) -> Snapshot:
    lines = {key: value.strip() for key, value in _LINE.findall(body)}
    words = {"True": "1", "False": "0"}
    told = {_NAMES.get(key, key): words.get(value, value) for key, value in lines.items()}
    told["link-status"] = _LINK.get(told.get("link-status", ""), "")
    if told.get("takes_hdr_metadata") == "1":
        told["HDR_OUTPUT_METADATA"] = ""
    output = Output(name, "machine", connector_type(name), properties=told)
    output.modes = list(_modes(lines.get("Kernel modes with rates", "")))
    output.current_mode = next(_modes(lines.get("Current mode", "")), None)
    output.eotf = next((one for one in Eotf if one == lines.get("eotf")), None)
    from_kernel, _, over_i2c = body.partition("(read over i2c)")
    output.take_edid(from_kernel)
    kernel_edid_size = len(output.edid)
    output.take_edid(over_i2c)
    snapshot = output.snapshot()
    return replace(
        snapshot,
        kernel_edid_size=kernel_edid_size if over_i2c else None,
        sizes=tuple(size[0] for size in re.finditer(SIZE_PATTERN, lines.get("Kernel modes", ""))),
        state=snapshot.state if "Current mode" in lines else None,
    )


def _modes(text: str) -> Iterator[Timing]:
    """The modes in "3840x2160 at 60 and 30 Hz; 1920x1080 at 60 Hz", or in "1920x1080@60.00"."""
    for size, rates in sections(re.compile(SIZE_PATTERN), text):
        for rate in re.findall(DECIMAL, rates):
            yield by_rate(int(size[1]), int(size[2]), float(rate), interlaced=bool(size[3]))


def _override(name: str, text: str) -> edid_firmware.InForce | None:
    """The override that the report's findings tell of."""
    said = re.search(_OVERRIDE.format(rf"\b{re.escape(name)}").replace(" ", r"\s+"), text)
    if not (said and (entries := edid_firmware.parse(said[2]))):
        return None
    path = None if said[3] else entries[0].file
    return edid_firmware.InForce(name, said[2], path, entries[0].ours, said[1] != "set")

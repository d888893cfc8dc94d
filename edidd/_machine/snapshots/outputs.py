"""What the readers of dumps share: an output as it is read, and the snapshot that it becomes."""

import re
from dataclasses import dataclass, field

from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.dumps.find import find_edids

from ..card.state import ConnectorState, Eotf, orientation_of
from .snapshot import Origin, Rejection, Snapshot

NUMBER = r"\d{1,9}"
DECIMAL = rf"{NUMBER}(?:\.{NUMBER})?"
_HEADER = re.compile(r"(?:ff ?){4}", re.IGNORECASE)  # what is left even of a damaged one
# The kernel's type for each way that X's drivers start an output's name. The first that fits counts.
_PORT_TYPES = {
    "displayport": "DP",
    "dpi": "DPI",
    "dp": "DP",
    "edp": "eDP",
    "hdmi": "HDMI-A",
    "dvi-i": "DVI-I",
    "dvi": "DVI-D",
    "vga": "VGA",
    "crt": "VGA",
    "lvds": "LVDS",
    "dsi": "DSI",
    "spi": "SPI",
    "virtual": "Virtual",
    "composite": "Composite",
    "tv": "TV",
    "s-video": "SVIDEO",
    "svideo": "SVIDEO",
    "component": "Component",
}


@dataclass
class Output:
    """A connected output of a dump. `properties` go by the kernel's names, and are all text."""

    name: str
    origin: Origin
    port_type: str = ""  # if its name does not tell
    driver: str = ""
    connector_id: str | None = None
    edid: bytes = b""
    shows_whole_edid: bool = True
    modes: list[Timing] = field(default_factory=list)
    shows_all_modes: bool = True
    current_mode: Timing | None = None
    shows_current_mode: bool = True
    properties: dict[str, str] = field(default_factory=dict)
    eotf: Eotf | None = None
    rejections: list[Rejection] = field(default_factory=list)

    def take_edid(self, text: str) -> None:
        """Takes the last EDID in a text. One that is there but mangled counts as not shown."""
        if _HEADER.search(text):
            try:
                self.edid = find_edids(text)[-1]
            except EdidError:
                self.shows_whole_edid = False

    def snapshot(self) -> Snapshot:
        told = self.properties
        flags = {name: value == "1" for name, value in told.items() if value in ("0", "1")}
        depth = told.get("max bpc", "")
        state = ConnectorState(
            name=self.name,
            modes=tuple(self.modes),
            current_mode=self.current_mode,
            vrr_capable=flags.get("vrr_capable"),
            vrr_enabled=flags.get("VRR_ENABLED"),
            takes_hdr_metadata="HDR_OUTPUT_METADATA" in told,
            eotf=self.eotf,
            colorspace=told.get("Colorspace"),
            max_bpc=int(depth) if re.fullmatch(NUMBER, depth) else None,
            link_good={"Good": True, "Bad": False}.get(told.get("link-status", "")),
            subconnector=told.get("subconnector"),
            orientation=orientation_of(told.get("panel orientation")),
            mst_path=told.get("PATH") or None,
        )
        return Snapshot(
            connector=self.name,
            port_type=self.port_type or port_type(self.name),
            origin=self.origin,
            driver=self.driver,
            edid=self.edid,
            shows_whole_edid=self.shows_whole_edid,
            state=state,
            shows_all_modes=self.shows_all_modes,
            shows_current_mode=self.shows_current_mode,
            rejections=tuple(self.rejections),
        )


def port_type(name: str) -> str:
    """The kernel's type of an output such as DisplayPort-0 or HDMI2; empty if it is not known."""
    return next((kind for start, kind in _PORT_TYPES.items() if name.lower().startswith(start)), "")


def sections(heading: re.Pattern[str], text: str) -> list[tuple[re.Match[str], str]]:
    """Each heading, with the text up to the next."""
    found = list(heading.finditer(text))
    ends = [*(one.start() for one in found[1:]), len(text)]
    return [(one, text[one.end() : end]) for one, end in zip(found, ends, strict=False)]

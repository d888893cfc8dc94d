"""A connector as its card reports it."""

from enum import StrEnum

from edidd._edid.decoder.record import Record
from edidd._edid.decoder.timings.timing import Timing

_EOTF_OFFSET = 4  # in struct hdr_output_metadata


class Orientation(StrEnum):
    """How a built-in panel is mounted, in the kernel's words."""

    NORMAL = "Normal"
    UPSIDE_DOWN = "Upside Down"
    LEFT_SIDE_UP = "Left Side Up"
    RIGHT_SIDE_UP = "Right Side Up"


class Eotf(StrEnum):
    """The transfer functions, in the order of their codes in CTA-861's HDR InfoFrame."""

    SDR = "sdr"
    HDR = "hdr"
    PQ = "pq"
    HLG = "hlg"


class ConnectorState(Record):
    """A connector's modes and properties. None is a property that the driver does not offer."""

    name: str
    modes: tuple[Timing, ...]  # in the kernel's order, which puts its preferred mode first
    current_mode: Timing | None  # None while the output is off
    vrr_capable: bool | None
    vrr_enabled: bool | None
    takes_hdr_metadata: bool  # whether the driver can send HDR on this connector at all
    eotf: Eotf | None  # what the compositor asked for; None if it sends no HDR metadata
    colorspace: str | None  # such as "Default" or "BT2020_RGB"
    max_bpc: int | None  # a ceiling that was asked for, not the depth in use
    link_good: bool | None  # False after a link failure, which may have cost modes
    subconnector: str | None  # the far side of an adapter, such as "HDMI"; "Native" for none
    orientation: Orientation | None
    mst_path: str | None  # such as "mst:DP-1-8": port 8 of the hub on DP-1


def orientation_of(word: str | None) -> Orientation | None:
    return next((one for one in Orientation if one == word), None)


def eotf_of(metadata: bytes) -> Eotf | None:
    """The transfer function in a value of the property HDR_OUTPUT_METADATA."""
    if len(metadata) <= _EOTF_OFFSET:
        return None
    return dict(enumerate(Eotf)).get(metadata[_EOTF_OFFSET])

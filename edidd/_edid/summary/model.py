"""The monitor table, defined once. JSON keys and bus properties follow from these fields.

An `Annotated` type gives the bus signature where it is not the default one for the Python type.
"""

from typing import Annotated

from ..decoder.cta.audio_format import AudioFormat
from ..decoder.faults import Diagnostic
from ..decoder.fields import Point
from ..decoder.record import Record
from ..decoder.timings.timing import Timing
from ..vocabulary import Capability, EdidSource, ModeSource, VrrSource

Byte = Annotated[int, "y"]
Short = Annotated[int, "q"]


class Mode(Timing):
    """A timing, and the kinds of list that name it."""

    preferred: bool
    sources: tuple[ModeSource, ...]

    def __hash__(self) -> int:
        return hash((self.pixel_clock_khz, self.refresh_hz, self.preferred, self.sources))


def make_mode(timing: Timing, sources: tuple[ModeSource, ...], *, preferred: bool) -> Mode:
    values = vars(timing).copy()
    values.update(preferred=preferred, sources=sources)
    return Mode(**values)


class Identity(Record):
    """Which monitor this is, and the mode that it asks for."""

    id: str
    vendor_id: str | None = None
    vendor: str | None = None
    product_code: Short | None = None
    serial_number: int | None = None
    name: str | None = None
    serial: str | None = None
    label: str
    description: str
    preferred_mode: Annotated[Timing, "(uud)"] | None = None


class Color(Record):
    """The colours. Coverage is the share of that gamut, 0 to 1, in the CIE 1976 diagram."""

    gamma: float | None
    red: Point
    green: Point
    blue: Point
    white: Point
    srgb_default: bool
    colorimetry: tuple[str, ...]
    srgb_coverage: float | None
    p3_coverage: float | None


class RangeLimits(Record):
    """The signals that the monitor accepts."""

    min_v_hz: int
    max_v_hz: int
    min_h_khz: int | None
    max_h_khz: int | None
    max_pixel_clock_mhz: float | None


class Hdr(Record):
    """The transfer functions that the monitor takes, and its luminances in cd/m²."""

    eotfs: tuple[str, ...]
    max_luminance: float | None
    max_frame_average_luminance: float | None
    min_luminance: float | None


class Vrr(Record):
    """A range of variable refresh, as one part of the EDID advertises it."""

    source: VrrSource
    min_hz: int
    max_hz: int


class Hdmi(Record):
    """What the HDMI block and the HDMI Forum's say together."""

    physical_address: str | None
    max_tmds_mhz: int | None
    max_frl_gbps: int | None
    deep_color_bits: tuple[int, ...]
    features: tuple[str, ...]


class Tile(Record):
    """This input's place in a display that has several. Its tiles share `group`."""

    columns: int
    rows: int
    column: int
    row: int
    width: int
    height: int
    group: str


class Panel(Record):
    """What a laptop panel says about itself. `feature_bytes` are Dell's bytes 71h to 7Ah."""

    part_number: str
    dell_part_number: str | None = None
    revision: int | None = None
    lvds_channels: int | None = None
    self_test: bool | None = None
    backlight_steps: tuple[int, ...] = ()
    feature_bytes: dict[str, int] | None = None

    def __hash__(self) -> int:
        return hash(self.part_number)


class Monitor(Identity):
    """All that is known about a monitor. None, or an empty tuple, is an absent value."""

    preferred_mode: Annotated[Mode, "(uud)"] | None = None
    model_id: str | None = None
    has_serial: bool = False
    week: Byte | None = None
    year: Short | None = None
    is_model_year: bool = False
    edid_version: str | None = None
    edid: bytes | None = None
    digital: bool | None = None
    bits_per_color: Byte | None = None
    width_mm: int | None = None
    height_mm: int | None = None
    diagonal_inches: float | None = None
    dpi: float | None = None
    native_resolution: tuple[int, int] | None = None
    max_resolution: tuple[int, int] | None = None
    max_refresh_hz: float | None = None
    modes: tuple[Annotated[Mode, "(uudb)"], ...] = ()
    capabilities: tuple[Capability, ...] = ()
    color: Color | None = None
    range_limits: RangeLimits | None = None
    hdr: Hdr | None = None
    vrr: tuple[Vrr, ...] = ()
    audio: tuple[AudioFormat, ...] = ()
    hdmi: Hdmi | None = None
    tile: Tile | None = None
    panel: Panel | None = None
    diagnostics: tuple[Diagnostic, ...] = ()
    # LIVE_KEYS: known only while the monitor is attached.
    connector: str | None = None
    sys_name: str | None = None
    builtin: bool = False
    placeholder: bool = False
    source: EdidSource | None = None
    has_twin: bool = False
    kernel_modes: tuple[str, ...] = ()
    i2c_bus: str | None = None
    backlight: str | None = None


CONNECTOR_KEYS = ("kernel_modes", "i2c_bus", "backlight")  # on the bus, only Connector has these
LIVE_KEYS = (
    "connector",
    "sys_name",
    "builtin",
    "placeholder",
    "source",
    "has_twin",
    *CONNECTOR_KEYS,
)

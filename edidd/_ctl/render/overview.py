"""A monitor's essentials, on one screen."""

from collections.abc import Iterable, Iterator

from edidd._desk.desktop_names import all_names
from edidd._edid.decoder.cta.audio_format import AudioFormat
from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.modes.spelling import inches_text, millimetres_text, mode_text, size_text
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.serials import has_serial

from ..status import as_text
from .harmless_faults import fault_codes
from .terminal import BOLD, DIM, paint
from .words import counted

Row = tuple[str, object]  # left out if the value is empty
_SIZES_SHOWN = 3


def overview(
    monitor: Monitor,
    before: Iterable[Row] = (),
    *,
    desktops: bool = False,
    mst_path: str | None = None,
) -> Iterator[str]:
    yield paint(monitor.label, BOLD)
    rows = [
        *before,
        *_identity(monitor, mst_path),
        *_picture(monitor),
        *_features(monitor),
        *_machine(monitor),
        *_faults(monitor),
    ]
    if desktops:
        rows += [(name, as_text(text)) for name, text in all_names(monitor).items() if text]
    for name, value in rows:
        if value:
            yield f"  {paint(name.ljust(13), DIM)}{value}"


def _joined(*pieces: object, separator: str = ", ") -> str:
    """Join the pieces that are not empty. Callers write each as `value and f"... {value}"`."""
    return separator.join(str(piece) for piece in pieces if piece)


def _identity(m: Monitor, mst_path: str | None) -> Iterator[Row]:
    twin = m.has_twin and "another monitor has the same id"
    yield "Connector", m.connector and _joined(m.connector, m.builtin and "built in", twin)
    yield "Dock port", mst_path and as_text(mst_path)
    yield "Id", m.id
    if m.edid:
        yield "Product", f"{m.vendor} ({m.vendor_id}), code {m.product_code:04X}"
        yield "Serial", _serial(m)
        made = _joined(m.week and f"week {m.week}", m.year, separator=" of ")
        yield ("Model year" if m.is_model_year else "Made"), made
        signal = "digital" if m.digital else "analog"
        size = counted(len(m.edid) // BLOCK_SIZE, "block")
        yield "EDID", _joined(m.edid_version, size, signal, m.source and f"from {m.source}")


def _serial(m: Monitor) -> str:
    if not m.has_serial:
        return "none, only a filler" if m.serial or m.serial_number else "none"
    text = has_serial(m.serial, None) and m.serial
    number = has_serial(None, m.serial_number) and f"number {m.serial_number}"
    return _joined(text, number) or "removed"


def _picture(m: Monitor) -> Iterator[Row]:
    size = millimetres_text(m.width_mm, m.height_mm)
    yield "Size", _joined(size, inches_text(m.diagonal_inches), m.dpi and f"{m.dpi:.0f} dpi")
    if m.preferred_mode:
        others = len(m.modes) > 1 and f"one of {len(m.modes)} modes"
        yield "Preferred", _joined(mode_text(m.preferred_mode), others)
    if m.native_resolution:
        fastest = m.max_refresh_hz and f"up to {m.max_refresh_hz:.2f} Hz"
        yield "Native", _joined(size_text(*m.native_resolution), fastest)
    if m.max_resolution and m.max_resolution != m.native_resolution:
        yield "Largest mode", size_text(*m.max_resolution)
    if color := m.color:
        yield "Colour", _joined(
            m.bits_per_color and f"{m.bits_per_color} bits",
            color.gamma and f"gamma {color.gamma}",
            color.srgb_coverage and f"{color.srgb_coverage:.0%} of sRGB",
            color.p3_coverage and f"{color.p3_coverage:.0%} of P3",
        )  # fmt: skip


def _features(m: Monitor) -> Iterator[Row]:
    yield "Capabilities", _joined(*m.capabilities)
    if hdr := m.hdr:
        yield "HDR", _joined(*hdr.eotfs, hdr.max_luminance and f"{hdr.max_luminance:.0f} cd/m2")
    yield "VRR", _joined(*(f"{one.min_hz}-{one.max_hz} Hz ({one.source})" for one in m.vrr))
    yield "Audio", _joined(*(_audio(one) for one in m.audio))
    if hdmi := m.hdmi:
        yield "HDMI", _joined(
            hdmi.physical_address and f"address {hdmi.physical_address}",
            hdmi.max_tmds_mhz and f"TMDS {hdmi.max_tmds_mhz} MHz",
            hdmi.max_frl_gbps and f"FRL {hdmi.max_frl_gbps} Gbit/s",
        )  # fmt: skip
    if tile := m.tile:
        place = f"column {tile.column + 1} of {tile.columns}, row {tile.row + 1} of {tile.rows}"
        yield "Tile", f"{place}, {size_text(tile.width, tile.height)}"
    if panel := m.panel:
        yield "Panel", _joined(
            panel.part_number,
            panel.dell_part_number and f"Dell part {panel.dell_part_number}",
            panel.revision is not None and f"revision {panel.revision:02X}h",
        )  # fmt: skip


def _audio(one: AudioFormat) -> str:
    return f"{one.format} ({counted(one.channels, 'channel')})" if one.channels else one.format


def _machine(m: Monitor) -> Iterator[Row]:
    if sizes := list(dict.fromkeys(m.kernel_modes)):
        listed = ", ".join(sizes[:_SIZES_SHOWN])
        more = len(sizes) - _SIZES_SHOWN
        yield "Kernel modes", f"{listed} and {counted(more, 'more size')}" if more > 0 else listed
    yield "i2c bus", m.i2c_bus
    yield "Backlight", m.backlight


def _faults(m: Monitor) -> Iterator[Row]:
    if codes := fault_codes(m, harmless=False):
        yield "Faults", f"may matter: {codes}"
    if codes := fault_codes(m, harmless=True):
        yield "Quirks", f"harmless: {codes}"

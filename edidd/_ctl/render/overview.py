"""A monitor's essentials, on one screen."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ..._decoder.timings.timing import Timing
from ..._summary.model import Monitor
from .. import identifiers
from .terminal import BOLD, DIM, paint
from .words import size_and_rate

Row = tuple[str, object]  # left out if the value is empty


def mode_text(mode: Timing | None) -> str:
    return size_and_rate(mode.width, mode.height, mode.interlaced, mode.refresh_hz) if mode else "-"


def diagonal(monitor: Monitor) -> str | None:
    return f'{monitor.diagonal_inches:.1f}"' if monitor.diagonal_inches else None


def overview(
    monitor: Monitor, before: Iterable[Row] = (), *, desktops: bool = False
) -> Iterator[str]:
    yield paint(monitor.label, BOLD)
    rows = [*before, *_identity(monitor), *_picture(monitor), *_features(monitor)]
    for name, value in [*rows, *_desktops(monitor)] if desktops else rows:
        if value:
            yield f"  {paint(name.ljust(13), DIM)}{value}"


def _joined(*pieces: object, separator: str = ", ") -> str:
    """Those that are there: each is written as `value and f"... {value}"`."""
    return separator.join(str(piece) for piece in pieces if piece)


def _identity(m: Monitor) -> Iterator[Row]:
    twin = m.has_twin and "another monitor has the same id"
    yield "Connector", m.connector and _joined(m.connector, m.builtin and "built in", twin)
    yield "Id", m.id
    if m.edid:
        yield "Product", f"{m.vendor} ({m.vendor_id}), code {m.product_code:04X}"
        yield "Serial", _joined(m.serial, m.serial_number and f"number {m.serial_number}")
        made = _joined(m.week and f"week {m.week}", m.year, separator=" of ")
        yield ("Model year" if m.is_model_year else "Made"), made
        signal = "digital" if m.digital else "analog"
        blocks = len(m.edid) // 128
        size = f"{blocks} block{'s' * (blocks > 1)}"
        yield "EDID", _joined(m.edid_version, size, signal, m.source and f"from {m.source}")


def _picture(m: Monitor) -> Iterator[Row]:
    size = m.width_mm and f"{m.width_mm} x {m.height_mm} mm"
    yield "Size", _joined(size, diagonal(m), m.dpi and f"{m.dpi:.0f} dpi")
    yield (
        "Preferred",
        m.preferred_mode and f"{mode_text(m.preferred_mode)}, of {len(m.modes)} mode(s)",
    )
    if m.native_resolution:
        fastest = m.max_refresh_hz and f"up to {m.max_refresh_hz:.2f} Hz"
        yield "Native", _joined("{}x{}".format(*m.native_resolution), fastest)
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
    yield "Audio", _joined(*(_joined(one.format, one.channels, separator=" ") for one in m.audio))
    if hdmi := m.hdmi:
        yield "HDMI", _joined(
            hdmi.physical_address and f"address {hdmi.physical_address}",
            hdmi.max_tmds_mhz and f"TMDS {hdmi.max_tmds_mhz} MHz",
            hdmi.max_frl_gbps and f"FRL {hdmi.max_frl_gbps} Gbit/s",
        )  # fmt: skip
    if tile := m.tile:
        place = f"column {tile.column + 1} of {tile.columns}, row {tile.row + 1} of {tile.rows}"
        yield "Tile", f"{place}, {tile.width}x{tile.height}"
    if panel := m.panel:
        yield "Panel", _joined(
            panel.part_number,
            panel.dell_part_number and f"Dell part {panel.dell_part_number}",
            panel.revision is not None and f"revision {panel.revision:02X}h",
        )  # fmt: skip
    faults = Counter(one.code for one in m.diagnostics)
    yield "Faults", _joined(*(f"{code} ({n})" if n > 1 else code for code, n in faults.items()))


def _desktops(m: Monitor) -> Iterator[Row]:
    yield "sway, kanshi", identifiers.sway(m)
    yield "GNOME", "vendor {}, product {}, serial {}".format(*identifiers.gnome(m))
    kde = identifiers.kde(m)
    yield "KDE", kde and "{}, hash {}".format(*kde)
    yield "colord", identifiers.colord(m)

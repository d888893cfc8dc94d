"""A picture of the desk: the monitors to scale, and their gamuts on the CIE 1931 diagram."""

import textwrap
from collections.abc import Iterable, Iterator
from html import escape

from edidd._edid.decoder.fields import Point
from edidd._edid.modes.spelling import inches_text, millimetres_text, mode_text
from edidd._edid.summary.color import BT2020, P3, SRGB

from ..geometry import Area
from ..layout import Desk, Screen, tiles_of, turned

_MARGIN, _GAP, _CARD, _DIAGRAM, _LINE = 32, 24, 240, 220, 18  # pixels
_TALLEST = 260
_INK, _FAINT = "#1c2430", "#66707d"
_COLORS = ("#1f6feb", "#d1495b", "#2a9d6f", "#b5740a", "#8250df", "#0b8793")
_REFERENCES = (("sRGB", SRGB, "none"), ("P3", P3, "5 3"), ("BT.2020", BT2020, "1.5 3"))
# The CIE 1931 2° observer's spectral colours, from 380 to 700 nm.
_LOCUS = (
    (0.1741, 0.0050), (0.1644, 0.0109), (0.1566, 0.0177), (0.1440, 0.0297), (0.1241, 0.0578),
    (0.1096, 0.0868), (0.0913, 0.1327), (0.0687, 0.2007), (0.0454, 0.2950), (0.0235, 0.4127),
    (0.0082, 0.5384), (0.0039, 0.6548), (0.0139, 0.7502), (0.0389, 0.8120), (0.0743, 0.8338),
    (0.1142, 0.8262), (0.1547, 0.8059), (0.2296, 0.7543), (0.3016, 0.6923), (0.3731, 0.6245),
    (0.4441, 0.5547), (0.5125, 0.4866), (0.5752, 0.4242), (0.6270, 0.3725), (0.6658, 0.3340),
    (0.6915, 0.3083), (0.7190, 0.2809), (0.7347, 0.2653),
)  # fmt: skip


def write(desk: Desk) -> Iterator[str]:
    screens = [s for s in desk.screens if tiles_of(s.monitor, desk.present)[0] is s.monitor]
    areas = _areas_mm(desk._replace(screens=screens))
    depth = max(area.y + area.height for area in areas)
    per_mm = min(_TALLEST / depth, 0.75)
    columns = [_CARD if desk.is_exact else max(area.width * per_mm, _CARD) for area in areas]
    notes = [_notes(screen, desk.is_exact) for screen in screens]
    desk_y = 64 + per_mm * depth
    diagram_y = desk_y + 44 + _LINE * max(map(len, notes))
    breadth = per_mm * max(area.x + area.width for area in areas)
    width = round(max(2 * _MARGIN + max(sum(columns) + _GAP * (len(columns) - 1), breadth), 460))
    height = round(diagram_y + _DIAGRAM + 64)

    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="DejaVu Sans, sans-serif" font-size="12">'
    )
    yield f'<rect width="{width}" height="{height}" fill="#fff"/>'
    yield _text(_MARGIN, 36, f"Setup {desk.setup_id}, to scale", _FAINT)
    x = float(_MARGIN)
    for n, screen in enumerate(screens):
        color = _COLORS[n % len(_COLORS)]
        left, top, across, down = (mm * per_mm for mm in areas[n])
        corner = (_MARGIN + left, 64 + top + down) if desk.is_exact else (x, desk_y)
        yield from _outline(screen, *corner, across, down, color)
        yield _text(
            x, desk_y + 26, screen.monitor.label, color, 'font-size="15" font-weight="bold"'
        )
        for row, note in enumerate(notes[n]):
            yield _text(x, desk_y + 46 + _LINE * row, note, _INK)
        yield from _diagram(screen, x, diagram_y, color)
        x += columns[n] + _GAP
    yield from _legend(height - 24)
    yield "</svg>"


def _areas_mm(desk: Desk) -> list[Area]:
    """Where the screens stand. Each that mirrors another gets a place of its own."""
    apart = desk._replace(screens=[screen._replace(mirror=None) for screen in desk.screens])
    return [Area(x, y, *_size_mm(screen)) for screen, x, y in apart.placed(_size_mm, tight=True)]


def _size_mm(screen: Screen) -> tuple[int, int]:
    """The screen's size or, if that is unknown, its mode's at 96 dpi."""
    monitor, mode = screen.monitor, screen.mode
    if monitor.width_mm and monitor.height_mm:
        return turned((monitor.width_mm, monitor.height_mm), screen.rotation)
    width, height = (round(max(pixels, 64) * 25.4 / 96) for pixels in screen.size)
    return (width, height) if mode else (300, 200)


def _notes(screen: Screen, with_settings: bool) -> list[str]:
    monitor, color = screen.monitor, screen.monitor.color
    size = millimetres_text(monitor.width_mm, monitor.height_mm) or "size unknown"
    notes = [mode_text(screen.mode), f"{size}, {monitor.dpi:.0f} dpi" if monitor.dpi else size]
    if with_settings:
        mirror = screen.mirror and f"mirrors {screen.mirror.connector}"
        words = (
            f"scale {screen.scale:g}",
            screen.primary and "primary",
            screen.vrr and "VRR",
            mirror,
        )
        notes.append(", ".join(word for word in words if word))
    if color and color.srgb_coverage is not None and color.p3_coverage is not None:
        notes.append(f"{color.srgb_coverage:.0%} of sRGB, {color.p3_coverage:.0%} of P3")
    return notes + textwrap.wrap(", ".join(monitor.capabilities), 34, break_on_hyphens=False)


def _text(x: float, y: float, text: str, color: str, more: str = "") -> str:
    ascii_only = escape(text).encode("ascii", "xmlcharrefreplace").decode()
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{color}" {more}>{ascii_only}</text>'


def _outline(
    screen: Screen, x: float, bottom: float, width: float, height: float, color: str
) -> Iterator[str]:
    inches = inches_text(screen.monitor.diagonal_inches)
    yield (
        f'<rect x="{x:.1f}" y="{bottom - height:.1f}" width="{width:.1f}" height="{height:.1f}"'
        f' rx="4" fill="{color}" fill-opacity="0.12" stroke="{color}" stroke-width="2"'
        f' stroke-dasharray="{"none" if inches else "6 4"}"/>'
    )
    caption = f"{screen.connector}, {inches}" if inches else screen.connector
    centred = 'font-size="14" text-anchor="middle"'
    yield _text(x + width / 2, bottom - height / 2 + 5, caption, _INK, centred)


def _diagram(screen: Screen, left: float, top: float, color: str) -> Iterator[str]:
    unit = _DIAGRAM / 0.9

    def polygon(points: Iterable[Point], style: str) -> str:
        corners = " ".join(
            f"{left + x * unit:.1f},{top + _DIAGRAM - y * unit:.1f}" for x, y in points
        )
        return f'<polygon points="{corners}" stroke-linejoin="round" {style}/>'

    yield polygon(((0, 0), (0.8, 0), (0.8, 0.9), (0, 0.9)), 'fill="none" stroke="#dde1e6"')
    yield polygon(_LOCUS, 'fill="#f1f3f5" stroke="#b4bcc6"')
    yield _text(left + 0.8 * unit - 6, top + 16, "CIE 1931 x, y", _FAINT, 'text-anchor="end"')
    for _, gamut, dashes in _REFERENCES:
        yield polygon(gamut, f'fill="none" stroke="{_INK}" stroke-dasharray="{dashes}"')
    own = screen.monitor.color
    if own and own.srgb_coverage is not None:
        style = f'fill="{color}" fill-opacity="0.25" stroke="{color}" stroke-width="2"'
        yield polygon((own.red, own.green, own.blue), style)
        x, y = left + own.white[0] * unit, top + _DIAGRAM - own.white[1] * unit
        yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="#fff" stroke="{color}"/>'


def _legend(y: float) -> Iterator[str]:
    for n, (name, _, dashes) in enumerate(_REFERENCES):
        x = _MARGIN + 100 * n
        yield f'<path d="M{x} {y - 4}h28" stroke="{_INK}" stroke-dasharray="{dashes}"/>'
        yield _text(x + 36, y, name, _INK)

"""Colour and HDR."""

from functools import lru_cache

from edidd import parts

from ..decoder.edid import Edid
from ..decoder.fields import Point
from .model import Color, Hdr

Gamut = tuple[Point, Point, Point]

SRGB: Gamut = (0.640, 0.330), (0.300, 0.600), (0.150, 0.060)
P3: Gamut = (0.680, 0.320), (0.265, 0.690), (0.150, 0.060)
BT2020: Gamut = (0.708, 0.292), (0.170, 0.797), (0.131, 0.046)


def find_color(edid: Edid) -> Color:
    base = edid.base
    words = [word for part in edid.find(parts.Colorimetry) for word in part.colorimetry]
    if any(space == "bt2020" for space, _ in _color_pairs(edid)):
        words.append("bt2020-rgb")
    gamut = base.red, base.green, base.blue
    return Color(
        gamma=base.gamma,
        red=base.red,
        green=base.green,
        blue=base.blue,
        white=base.white,
        srgb_default=base.features.srgb_default,
        colorimetry=tuple(dict.fromkeys(words)),
        srgb_coverage=coverage(gamut, SRGB),
        p3_coverage=coverage(gamut, P3),
    )


def find_hdr(edid: Edid) -> Hdr | None:
    for static in edid.find(parts.HdrStatic):
        return Hdr(
            eotfs=static.eotfs,
            max_luminance=static.max_luminance,
            max_frame_average_luminance=static.max_frame_average_luminance,
            min_luminance=static.min_luminance,
        )
    eotfs = [eotf for _, eotf in _color_pairs(edid) if eotf in ("pq", "hlg")]
    if not eotfs:
        return None
    panel = next(iter(edid.find(parts.DisplayParameters)), None)
    return Hdr(
        eotfs=("sdr", *dict.fromkeys(eotfs)),
        max_luminance=panel.peak_luminance if panel else None,
        max_frame_average_luminance=panel.full_frame_luminance if panel else None,
        min_luminance=panel.min_luminance if panel else None,
    )


def _color_pairs(edid: Edid) -> list[tuple[str | None, str | None]]:
    features = edid.find(parts.InterfaceFeatures)
    return [(pair.color_space, pair.eotf) for part in features for pair in part.color_pairs]


@lru_cache(maxsize=64)
def coverage(gamut: Gamut, reference: Gamut) -> float | None:
    """The share of `reference` inside `gamut`; None if the primaries are not plausible."""
    red, green, blue = gamut
    if not (red[0] > 0.4 and green[1] > 0.4 and 0 < blue[0] < 0.3 and blue[1] < 0.3):
        return None
    corners, target = _uniform(gamut), _uniform(reference)
    inside = target
    for n in range(3):
        inside = _clip(inside, corners[n - 1], corners[n])
    return round(_area(inside) / _area(target), 3)


def _uniform(gamut: Gamut) -> list[Point]:
    """From CIE 1931 x, y to CIE 1976 u', v'."""
    return [(4 * x / (12 * y - 2 * x + 3), 9 * y / (12 * y - 2 * x + 3)) for x, y in gamut]


def _clip(polygon: list[Point], start: Point, end: Point) -> list[Point]:
    """The part of a convex polygon to the left of a line."""
    run, rise = end[0] - start[0], end[1] - start[1]
    sides = [run * (y - start[1]) - rise * (x - start[0]) for x, y in polygon]
    kept = []
    for n, (x, y) in enumerate(polygon):
        if (sides[n] >= 0) != (sides[n - 1] >= 0):
            share = sides[n] / (sides[n] - sides[n - 1])
            kept.append((x + share * (polygon[n - 1][0] - x), y + share * (polygon[n - 1][1] - y)))
        if sides[n] >= 0:
            kept.append((x, y))
    return kept


def _area(polygon: list[Point]) -> float:
    twice = sum([polygon[n - 1][0] * y - x * polygon[n - 1][1] for n, (x, y) in enumerate(polygon)])
    return abs(twice) / 2

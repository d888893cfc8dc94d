"""Rectangles that keep their neighbours when their sizes change."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple, TypeVar

from edidd._edid.modes.matching import Size

Side = Literal["left_of", "right_of", "above", "below"]
K = TypeVar("K")
_ROUNDING = 2  # desktops round a scaled size differently, so so small a gap or overlap is none


class Area(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def size(self) -> Size:
        return self.width, self.height

    def gaps(self, other: "Area") -> tuple[int, int]:
        """The distance to another across and down, which is negative where they overlap."""
        return (
            max(other.x - self.x - self.width, self.x - other.x - other.width),
            max(other.y - self.y - self.height, self.y - other.y - other.height),
        )

    def overlaps(self, other: "Area") -> bool:
        return max(self.gaps(other)) < 0

    def moved(self, side: Side, anchor: "Area", gap: int = 0) -> "Area":
        """This area, slid along one axis to that side of the anchor."""
        match side:
            case "left_of":
                return self._replace(x=anchor.x - gap - self.width)
            case "right_of":
                return self._replace(x=anchor.x + anchor.width + gap)
            case "above":
                return self._replace(y=anchor.y - gap - self.height)
            case "below":
                return self._replace(y=anchor.y + anchor.height + gap)


def beside(size: Size, side: Side, anchor: Area, others: Iterable[Area] = ()) -> Area:
    """An area at that side of the anchor and level with it, beyond any others in the way."""
    return _clear_of(Area(anchor.x, anchor.y, *size).moved(side, anchor), side, [*others])


def at_right(size: Size, areas: Iterable[Area]) -> Area:
    """An area to the right of all these."""
    last = max(areas, key=lambda one: (one.x + one.width, -one.y), default=Area(0, 0, 0, 0))
    return beside(size, "right_of", last)


def from_corner(areas: Mapping[K, Area], x: int = 0, y: int = 0) -> dict[K, Area]:
    """The same arrangement, with its left and top edges there."""
    left, top = _corner(areas.values())
    return {k: one._replace(x=one.x - left + x, y=one.y - top + y) for k, one in areas.items()}


def resize(before: Mapping[K, Area], sizes: Mapping[K, Size], *, tight: bool) -> dict[K, Area]:
    """The arrangement with new sizes, in which each area stays beside its nearest neighbour.

    A `tight` one has no gaps or overlaps, and starts at 0,0. Otherwise those that were there stay.
    """
    if not tight and all(area.size == sizes[key] for key, area in before.items()):
        return dict(before)
    waiting = sorted(before, key=before.__getitem__)
    after = {key: Area(0, 0, *sizes[key]) for key in waiting[:1]}
    while pairs := [(near, key) for key in waiting if key not in after for near in after]:
        near, key = min(pairs, key=lambda pair: _distance(before[pair[0]], before[pair[1]]))
        area, side = _follow(before[key], before[near], sizes[key], after[near], tight)
        apart = [after[one] for one in after if tight or not _intrudes(before[one], before[key])]
        after[key] = _clear_of(area, side, apart)
    return from_corner(after, *((0, 0) if tight else _corner(before.values())))


def _corner(areas: Iterable[Area]) -> tuple[int, int]:
    every = [*areas] or [Area(0, 0, 0, 0)]
    return min(one.x for one in every), min(one.y for one in every)


def _intrudes(one: Area, other: Area) -> bool:
    return max(one.gaps(other)) < -_ROUNDING


def _distance(one: Area, other: Area) -> tuple[int, int]:
    """A sort key: nearest first, and then the longest shared edge."""
    gaps = one.gaps(other)
    return max(*gaps, _ROUNDING), min(gaps)


def _follow(
    old: Area, old_anchor: Area, size: Size, anchor: Area, tight: bool
) -> tuple[Area, Side]:
    """An area that lies to the new anchor as the old one did to the old, and on which side."""
    across, down = old.gaps(old_anchor)
    x = _offset(old.x - old_anchor.x, (old.width, size[0]), (old_anchor.width, anchor.width))
    y = _offset(old.y - old_anchor.y, (old.height, size[1]), (old_anchor.height, anchor.height))
    side: Side
    if across >= down or old[:2] == old_anchor[:2]:
        side, gap = "left_of" if old.x < old_anchor.x else "right_of", across
    else:
        side, gap = "above" if old.y < old_anchor.y else "below", down
    area = Area(anchor.x + x, anchor.y + y, *size)
    if _intrudes(old, old_anchor) and not tight:
        return area, side
    return area.moved(side, anchor, 0 if tight or gap <= _ROUNDING else gap), side


def _offset(offset: int, lengths: tuple[int, int], anchor_lengths: tuple[int, int]) -> int:
    """How far along its anchor's edge an area starts. Aligned ends and centres stay aligned."""
    (old, new), (old_anchor, anchor) = lengths, anchor_lengths
    if not -old < offset < old_anchor:  # they shared no edge
        return 0
    if offset == 0 or (old, old_anchor) == (new, anchor):
        return offset
    for share in (1, 0.5):
        if abs(offset - (old_anchor - old) * share) <= _ROUNDING:
            return round((anchor - new) * share)
    return int(offset * (anchor / old_anchor if offset > 0 else new / old))


def _clear_of(area: Area, side: Side, others: list[Area]) -> Area:
    while in_the_way := next(filter(area.overlaps, others), None):
        area = area.moved(side, in_the_way)
    return area

"""Tables that fit the terminal. Into a pipe or a file, nothing is left out."""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .terminal import BOLD, paint, terminal_width

_GAP = "  "
_CUT = "..."


class Column(NamedTuple):
    """A heading and its cells. Short of room, cells are cut to `least_width`, and then columns go.

    They go in rising order of `drop_order`; one without it always stays.
    """

    heading: str
    cells: Sequence[str]
    drop_order: int | None = None
    least_width: int | None = None

    @property
    def full_width(self) -> int:
        return max(map(len, (self.heading, *self.cells)))

    @property
    def narrowest(self) -> int:
        return min(self.full_width, self.least_width or self.full_width)


def table(columns: Sequence[Column]) -> Iterator[str]:
    room = terminal_width() if sys.stdout.isatty() else sys.maxsize
    kept = _that_fit(columns, room)
    widths = _widths(kept, room)
    yield paint(_line([column.heading for column in kept], widths), BOLD)
    for row in zip(*(column.cells for column in kept), strict=True):
        yield _line(row, widths)


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _that_fit(columns: Sequence[Column], room: int) -> list[Column]:
    kept = list(columns)
    droppable = [column for column in columns if column.drop_order is not None]
    for column in sorted(droppable, key=lambda column: column.drop_order or 0):
        if _total([one.narrowest for one in kept]) > room:
            kept.remove(column)
    return kept


def _widths(columns: Sequence[Column], room: int) -> list[int]:
    """The width of each column, with what must be cut taken from the right."""
    widths = [column.full_width for column in columns]
    for index, column in reversed(list(enumerate(columns))):
        excess = max(_total(widths) - room, 0)
        widths[index] = max(widths[index] - excess, column.narrowest)
    return widths


def _line(cells: Sequence[str], widths: Sequence[int]) -> str:
    return _GAP.join(map(_cell, cells, widths)).rstrip()


def _cell(text: str, width: int) -> str:
    return text.ljust(width) if len(text) <= width else text[: width - len(_CUT)] + _CUT

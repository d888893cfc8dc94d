"""The one form that every kind of timing is decoded to."""

from ...modes.spelling import size_name
from ..record import Record


class Timing(Record):
    """A complete video timing.

    When interlaced, `height` is the whole frame, while `refresh_hz` and the vertical porches are
    those of one field. A border lies on both sides of the picture and is in neither porch.
    """

    width: int
    height: int
    refresh_hz: float
    interlaced: bool
    pixel_clock_khz: int
    h_front: int
    h_sync: int
    h_back: int
    v_front: int
    v_sync: int
    v_back: int
    hsync_positive: bool
    vsync_positive: bool
    h_border: int
    v_border: int

    @property
    def h_total(self) -> int:
        return self.width + self.h_front + self.h_sync + self.h_back + 2 * self.h_border

    def __hash__(self) -> int:
        """A quick hash from two fields, since each mode of a monitor is looked up by it."""
        return hash((self.pixel_clock_khz, self.refresh_hz))

    def __str__(self) -> str:
        return f"{size_name(self)}@{self.refresh_hz:.2f}"


def make_timing(
    clock_khz: int,
    horizontal: tuple[int, int, int, int],
    vertical: tuple[int, int, int, int],
    positive: tuple[bool, bool],
    *,
    interlaced: bool = False,
    half_line: bool = True,
    borders: tuple[int, int] = (0, 0),
) -> Timing:
    """A timing from (active, front porch, sync, back porch) in each direction."""
    width, h_front, h_sync, h_back = horizontal
    height, v_front, v_sync, v_back = vertical
    lines: float = height + v_front + v_sync + v_back + 2 * borders[1]
    if interlaced:
        lines += (half_line - height) / 2
    pixels = (width + h_front + h_sync + h_back + 2 * borders[0]) * lines
    return Timing(
        width=width,
        height=height,
        refresh_hz=round(clock_khz * 1000 / pixels, 6) if pixels > 0 else 0.0,
        interlaced=interlaced,
        pixel_clock_khz=clock_khz,
        h_front=h_front,
        h_sync=h_sync,
        h_back=h_back,
        v_front=v_front,
        v_sync=v_sync,
        v_back=v_back,
        hsync_positive=positive[0],
        vsync_positive=positive[1],
        h_border=borders[0],
        v_border=borders[1],
    )


def from_modeline(
    clock_khz: int, edges: list[int], positive: tuple[bool, bool], interlaced: bool
) -> Timing:
    """A timing from where the picture ends, the sync starts and ends, and the total, both ways."""
    width, h_start, h_end, h_total, height, v_start, v_end, v_total = edges
    fields = 2 if interlaced else 1  # a modeline counts a frame's lines, a Timing one field's
    v_front, v_sync = (v_start - height) // fields, (v_end - v_start) // fields
    horizontal = width, h_start - width, h_end - h_start, h_total - h_end
    vertical = height, v_front, v_sync, (v_total - height) // fields - v_front - v_sync
    half_line = bool(v_total % 2)
    return make_timing(
        clock_khz, horizontal, vertical, positive, interlaced=interlaced, half_line=half_line
    )

"""The 18-byte detailed timing descriptor (E-EDID 3.10.2)."""

from functools import lru_cache
from struct import Struct

from ..fields import bit
from ..parts import Part
from ..timings.timing import Timing, make_timing

_LAYOUT = Struct("<H13B")  # without the three bytes of the picture's size
_STEREO = (
    *(None, None, "field-sequential-right", "interleaved-right-even"),
    *("field-sequential-left", "interleaved-left-even", "interleaved-4-way", "side-by-side"),
)
_SYNC = ("analog-composite", "bipolar-analog-composite", "digital-composite", "digital-separate")


class DetailedTiming(Part):
    """A whole timing, with the size of its picture and its kind of sync.

    `serrations` is None for separate syncs, and `sync_on_all_colors` for digital ones.
    """

    kind: str = "detailed-timing"
    timing: Timing
    width_mm: int
    height_mm: int
    stereo: str | None
    sync: str
    serrations: bool | None
    sync_on_all_colors: bool | None

    def timings(self) -> tuple[Timing]:
        return (self.timing,)


def read_timing(data: bytes) -> Timing:
    return _timing(data[:12] + data[15:])


@lru_cache(maxsize=256)  # monitors of every size share a few timings
def _timing(data: bytes) -> Timing:
    (clock, width, h_blank, h_high, height, v_blank, v_high, h_front, h_sync, v_low, high,
     h_border, v_border, signal) = _LAYOUT.unpack(data)  # fmt: skip
    width |= h_high >> 4 << 8
    height |= v_high >> 4 << 8
    h_front |= high >> 6 << 8
    h_sync |= (high & 0x30) << 4
    v_front = v_low >> 4 | (high & 0x0C) << 2
    v_sync = v_low & 0x0F | (high & 0x03) << 4
    # Monitors count the borders into the blanking, as DMT does, although 3.12 says otherwise.
    h_back = (h_blank | (h_high & 0x0F) << 8) - h_front - h_sync - 2 * h_border
    v_back = (v_blank | (v_high & 0x0F) << 8) - v_front - v_sync - 2 * v_border
    interlaced = signal > 0x7F
    vertical = (height << interlaced, v_front, v_sync, v_back)
    return make_timing(
        clock * 10,
        (width, h_front, h_sync, h_back),
        vertical,
        (signal & 0x12 == 0x12, signal & 0x1C == 0x1C),
        interlaced=interlaced,
        half_line=vertical != (1080, 23, 5, 57),  # VIC 39 alone has two equal fields
        borders=(h_border, v_border),
    )


def parse_detailed(data: bytes, offset: int) -> DetailedTiming:
    signal = data[17]
    sync = signal >> 3 & 3
    return DetailedTiming(
        offset=offset,
        raw=data,
        timing=read_timing(data),
        width_mm=data[12] | data[14] >> 4 << 8,
        height_mm=data[13] | (data[14] & 0x0F) << 8,
        stereo=_STEREO[signal >> 4 & 6 | signal & 1],
        sync=_SYNC[sync],
        serrations=bit(signal, 2) if sync < 3 else None,
        sync_on_all_colors=bit(signal, 1) if sync < 2 else None,
    )

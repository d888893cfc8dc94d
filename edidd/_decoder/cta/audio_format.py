"""One audio format. It stands apart from the readers because the monitor table has it too."""

from ..record import Record


class AudioFormat(Record):
    """A short audio descriptor. `channels` is None for the formats that do not state it."""

    format: str
    channels: int | None
    rates_hz: tuple[int, ...]
    sample_bits: tuple[int, ...]
    max_bitrate_kbps: int | None

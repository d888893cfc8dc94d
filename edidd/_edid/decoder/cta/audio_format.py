"""One audio format. It stands apart from the readers because the monitor table has it too."""

from ..record import Record


class AudioFormat(Record):
    """A short audio descriptor (CTA-861-H 7.5.2).

    `channels` is None for the formats that do not state it. `features` are what the monitor
    decodes on top of the format: atmos, atmos-acmod28 or dts-x.
    """

    format: str
    channels: int | None
    rates_hz: tuple[int, ...]
    sample_bits: tuple[int, ...]
    max_bitrate_kbps: int | None
    features: tuple[str, ...] = ()

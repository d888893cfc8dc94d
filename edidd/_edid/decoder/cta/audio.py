"""CTA-861 data blocks about audio formats and speakers."""

from ..fields import bit, bits, choice, flags, little
from ..parts import Origin, Part, chunks
from ..record import Record
from .audio_format import AudioFormat

_FORMATS = (
    *(None, "lpcm", "ac3", "mpeg1", "mp3", "mpeg2", "aac-lc", "dts", "atrac", "one-bit"),
    *("eac3", "dts-hd", "mat", "dst", "wma-pro"),
)
_EXTENDED_FORMATS = (
    *(None, "he-aac", "he-aac-v2", "mpeg-surround", "mpeg4-he-aac", "mpeg4-he-aac-v2"),
    *("mpeg4-aac-lc", "dra", "mpeg4-he-aac-surround", None, "mpeg4-aac-lc-surround"),
    *("mpeg-h", "ac4", "lpcm-3d", "auro-cx", "mpeg-d-usac"),
)
# By bit of a descriptor's last byte. In E-AC-3, Dolby calls Atmos "joint object coding".
_FEATURES: dict[str, tuple[str | None, ...]] = {
    "eac3": ("atmos", "atmos-acmod28"),
    "mat": ("atmos",),
    "dts-hd": (None, "dts-x"),
}
_RATES_HZ = (32000, 44100, 48000, 88200, 96000, 176400, 192000)
_SPEAKERS = (
    *("FL/FR", "LFE1", "FC", "BL/BR", "BC", "FLc/FRc", "RLC/RRC", "FLw/FRw"),
    *("TpFL/TpFR", "TpC", "TpFC", "LS/RS", "LFE2", "TpBC", "SiL/SiR", "TpSiL/TpSiR"),
    *("TpBL/TpBR", "BtFC", "BtFL/BtFR", "TpLS/TpRS"),
)
# The speaker allocation block calls the rear pair of 5.1 "surround", and that of 7.1 "back".
_ALLOCATED_SPEAKERS = (*_SPEAKERS[:3], "LS/RS", *_SPEAKERS[4:6], "BL/BR", *_SPEAKERS[7:])
_3D_SPEAKERS = (*_SPEAKERS[:6], None, *_SPEAKERS[7:], "LSd/RSd")


class Audio(Part):
    """The audio formats that the monitor takes (CTA-861-H 7.5.2)."""

    kind: str = "audio"
    formats: tuple[AudioFormat, ...]


class Speakers(Part):
    """The speakers that are present (CTA-861-H 7.5.3)."""

    kind: str = "speakers"
    speakers: tuple[str, ...]


class RoomConfiguration(Part):
    """The number and the kinds of speakers in the room (CTA-861-H 7.5.15)."""

    kind: str = "room-configuration"
    speaker_count: int | None
    speakers: tuple[str, ...]


class SpeakerLocation(Record):
    """One speaker. `position` is x, y and z, in units of the room's largest distance along each."""

    channel: int
    speaker_id: int
    active: bool
    position: tuple[float, ...]


class SpeakerLocations(Part):
    """Where each speaker stands (CTA-861-H 7.5.16)."""

    kind: str = "speaker-locations"
    locations: tuple[SpeakerLocation, ...]


class HdmiAudio(Part):
    """Multi-stream and 3D audio (HDMI 2.0)."""

    kind: str = "hdmi-audio"
    max_streams: int
    formats: tuple[AudioFormat, ...]
    speakers: tuple[str, ...]


def _format(data: bytes) -> AudioFormat:
    code = bits(data[0], 6, 3)
    known = choice(data[2] >> 3, _EXTENDED_FORMATS) if code == 15 else _FORMATS[code]
    name = known or "reserved"
    channels: int | None = bits(data[0], 2, 0) + 1
    if name == "lpcm-3d":
        channels = (bits(data[0], 2, 0) | data[0] >> 7 << 3 | data[1] >> 7 << 4) + 1
    elif name in ("mpeg-h", "ac4", "auro-cx"):
        channels = None
    return AudioFormat(
        format=name,
        channels=channels,
        rates_hz=flags(data[1], _RATES_HZ),
        sample_bits=flags(data[2], (16, 20, 24)) if name in ("lpcm", "lpcm-3d") else (),
        max_bitrate_kbps=data[2] * 8 if 2 <= code <= 8 else None,
        features=flags(data[2], _FEATURES.get(name, ())),
    )


def parse_audio(data: bytes, at: Origin) -> Audio:
    return Audio(**at, formats=tuple(map(_format, chunks(data, 3))))


def parse_speakers(data: bytes, at: Origin) -> Speakers:
    speakers = flags(little(data[:3]), _ALLOCATED_SPEAKERS)
    return Speakers(**at, speakers=tuple(dict.fromkeys(speakers)))  # two bits mean LS/RS


def parse_room_configuration(data: bytes, at: Origin) -> RoomConfiguration:
    return RoomConfiguration(
        **at,
        speaker_count=bits(data[0], 4, 0) + 1 if bit(data[0], 6) else None,
        speakers=flags(little(data[1:4]), _SPEAKERS),
    )


def parse_speaker_locations(data: bytes, at: Origin) -> SpeakerLocations:
    locations = []
    while len(data) >= 2:
        size = 5 if bit(data[0], 6) and len(data) >= 5 else 2
        location = SpeakerLocation(
            channel=bits(data[0], 4, 0),
            speaker_id=bits(data[1], 4, 0),
            active=bit(data[0], 5),
            position=tuple(((byte ^ 0x80) - 0x80) / 64 for byte in data[2:size]),
        )
        locations.append(location)
        data = data[size:]
    return SpeakerLocations(**at, locations=tuple(locations))


def parse_hdmi_audio(data: bytes, at: Origin) -> HdmiAudio:
    count, descriptors = bits(data[1], 2, 0), chunks(data[2:], 4)
    formats = [
        AudioFormat(
            format=choice(bits(one[0], 3, 0), _FORMATS) or "reserved",
            channels=bits(one[1], 4, 0) + 1,
            rates_hz=flags(one[2], _RATES_HZ),
            sample_bits=flags(one[3], (16, 20, 24)) if bits(one[0], 3, 0) == 1 else (),
            max_bitrate_kbps=None,
        )
        for one in descriptors[:count]
    ]
    allocation = descriptors[count] if 0 < count < len(descriptors) else b""
    return HdmiAudio(
        **at,
        max_streams=bits(data[0], 1, 0) + 1,
        formats=tuple(formats),
        speakers=flags(little(allocation[:3]), _3D_SPEAKERS),
    )

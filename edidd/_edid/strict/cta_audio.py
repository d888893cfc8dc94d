"""CTA-861's rules for audio."""

from collections.abc import Iterator

from edidd.parts import (
    Audio,
    DolbyAudio,
    HdmiAudio,
    Part,
    RoomConfiguration,
    SpeakerLocations,
    Speakers,
)

from ..decoder.edid import Edid
from ..decoder.fields import bit, bits
from ..decoder.parts import chunks
from .cta import first_block
from .rule import Breach, Rules, located

RULES = Rules()

_ABOUT_AUDIO = (Audio, Speakers, HdmiAudio, RoomConfiguration, SpeakerLocations, DolbyAudio)
_OBSOLETE = ("he-aac", "he-aac-v2", "mpeg-surround")


@RULES.add("cta-basic-audio", "CTA-861 7.3.3")
def _basic_audio(edid: Edid) -> Iterator[Breach]:
    """Audio needs CTA-861's flag, which a DisplayID section does not have."""
    first = first_block(edid)
    has_audio = any(isinstance(part, _ABOUT_AUDIO) for part in edid.find(Part))
    if first and has_audio and not first.basic_audio:
        yield Breach(first.index, 3, "audio is described, but the flag for basic audio is not set")


@RULES.add("cta-audio-format", "CTA-861 7.5.2")
def _audio_format(edid: Edid) -> Iterator[Breach]:
    for block, part in located(edid, Audio):
        for n, (one, raw) in enumerate(zip(part.formats, chunks(part.raw[1:], 3), strict=False)):
            offset = part.offset + 1 + 3 * n
            if one.format == "reserved" or one.format in _OBSOLETE:
                yield Breach(block, offset, "the code of an audio format is reserved or obsolete")
            elif _has_reserved_bits(one.format, raw):
                yield Breach(block, offset, f"reserved bits of the {one.format} format are set")


def _has_reserved_bits(name: str, raw: bytes) -> bool:
    if name in ("lpcm", "wma-pro") and bits(raw[2], 7, 3):
        return True
    return name != "lpcm-3d" and bit(raw[1], 7)  # there, it is part of the channel count


@RULES.add("cta-speaker-locations", "CTA-861 7.5")
def _speaker_locations(edid: Edid) -> Iterator[Breach]:
    lists = [part.locations for part in edid.find(SpeakerLocations)]
    active = [one.channel for locations in lists for one in locations if one.active]
    for block, room in located(edid, RoomConfiguration):
        promises_locations = bit(room.raw[2], 5)
        if promises_locations != bool(lists):
            message = "the room's flag for speaker locations disagrees with the blocks present"
            yield Breach(block, room.offset + 2, message)
        elif lists and not room.speaker_count == len(active) == len(set(active)):
            message = "the located speakers do not have one channel each of those counted"
            yield Breach(block, room.offset + 2, message)

"""What a source may send: colour encodings, HDR and audio."""

from math import inf, log2, sqrt

from edidd.parts import (
    Audio,
    Colorimetry,
    DisplayIdTimings,
    DisplayParameters,
    FormatDescriptors,
    FormulaTimings,
    HdmiForum,
    HdmiVendor,
    HdrStatic,
    InterfaceFeatures,
    Part,
    Speakers,
    TimingCodes,
)

from ..decoder.cta.collection import tag_of
from ..decoder.cta.color import luminance
from ..decoder.framing import CTA_TAG
from ..decoder.parts import chunks
from ..modes.positions import entries
from ..summary.model import Hdr
from . import cta, placement
from .displayid_basics import HAS_AUDIO
from .draft import COLOR_BITS, FEATURES, REVISION, Draft
from .errors import EditError
from .striking import options_at

_YCBCR420_TAGS = (0x10E, 0x10F)
# Audio, speakers, a vendor's audio, HDMI audio, the room and the speakers' places.
_AUDIO_TAGS = (cta.AUDIO, cta.SPEAKERS, 0x111, 0x112, 0x113, 0x114)
_INTERFACE_1, _PARAMETERS_1 = 0x0F, 0x01  # the tags of DisplayID 1
EOTF_BITS = {"sdr": 0x01, "hdr-gamma": 0x02, "pq": 0x04, "hlg": 0x08}
BT2020_RGB = cta.data_block(cta.COLORIMETRY, b"\x80\0")
# Linear PCM in up to 8 channels, at 32 to 192 kHz and 16 to 24 bits; and speakers for 7.1.
_PCM, _SPEAKERS_7_1 = b"\x0f\x7f\x07", 0x4F
_PCM_BLOCK = cta.data_block(cta.AUDIO, _PCM)
_SPEAKERS_BLOCK = cta.data_block(cta.SPEAKERS, bytes([_SPEAKERS_7_1, 0, 0]))
PCM_AUDIO = _PCM_BLOCK + _SPEAKERS_BLOCK
_LONGEST_DATA_BLOCK = 32


def _drop_data_blocks(draft: Draft, tags: tuple[int, ...]) -> None:
    for place in reversed(draft.find(Part)):
        if place.is_cta_data_block and tag_of(place.part.raw) in tags:
            place.remove()


def _clear_support(draft: Draft, mask: int) -> None:
    for block in draft.extensions(CTA_TAG):
        block[cta.SUPPORT] &= ~mask


def rgb_only(draft: Draft) -> None:
    _clear_support(draft, cta.YCBCR)
    if draft.monitor.digital and draft.base[REVISION] >= 4:
        draft.base[FEATURES] &= ~COLOR_BITS
    _drop_data_blocks(draft, _YCBCR420_TAGS)
    for place in draft.find(Part):
        match part := place.part:
            case HdmiVendor():
                place.clear_bits(6, 0x08)  # deep colour in 4:4:4
            case HdmiForum():
                place.clear_bits(7, 0x07)  # deep colour in 4:2:0
                place.clear_bits(11, 0x40)  # compressed 4:2:0
            case FormatDescriptors():
                place.clear_bits(1, 0x80)
            case TimingCodes(ycbcr420=True):
                place.clear_bits(2 if place.is_cta_data_block else 1, 0x20)
            case InterfaceFeatures(raw=raw) if raw[0] == _INTERFACE_1:
                place.write(6, bytes(2))
            case InterfaceFeatures():
                place.write(4, bytes(4))  # three sets of depths, and the least rate for 4:2:0
            case DisplayIdTimings() | FormulaTimings():
                for index in [n for n, entry in enumerate(entries(part)) if entry.ycbcr420]:
                    place.clear_bits(options_at(part, index), 0x80)


def add_audio(draft: Draft) -> None:
    """Offer PCM beside the formats that are there, with the speakers that its channels need."""
    lists = [one for one in draft.find(Audio) if len(one.part.raw) % len(_PCM) == 1]
    if not any(_PCM in chunks(one.part.raw[1:], len(_PCM)) for one in lists):
        first = next((one for one in lists if one.block[0] == CTA_TAG), None)
        if (
            first
            and len(first.part.raw) + len(_PCM) <= _LONGEST_DATA_BLOCK
            and placement.make_room(draft, first.block, len(_PCM))
        ):
            first.replace(first.part.raw + _PCM)
        else:
            placement.add_data_block(draft, _PCM_BLOCK)
    for speakers in draft.find(Speakers):
        speakers.set_bits(1, _SPEAKERS_7_1, _SPEAKERS_7_1)
    if not draft.find(Speakers):
        placement.add_data_block(draft, _SPEAKERS_BLOCK)
    for block in draft.extensions(CTA_TAG):
        block[cta.SUPPORT] |= cta.BASIC_AUDIO
    for parameters in draft.find(DisplayParameters):
        if parameters.part.raw[0] == _PARAMETERS_1:
            parameters.set_bits(11, HAS_AUDIO, HAS_AUDIO)


def remove_audio(draft: Draft) -> None:
    """Withdraw audio. The HDMI block stays: without it, the display would count as DVI."""
    _clear_support(draft, cta.BASIC_AUDIO)
    _drop_data_blocks(draft, _AUDIO_TAGS)
    for interface in draft.find(InterfaceFeatures):
        if interface.part.audio_rates_hz:
            interface.clear_bits(8, 0xE0)
    for parameters in draft.find(DisplayParameters):
        if parameters.part.raw[0] == _PARAMETERS_1:
            parameters.clear_bits(11, HAS_AUDIO)


def hdr_to_cta(draft: Draft) -> None:
    hdr, color = draft.monitor.hdr, draft.monitor.color
    if hdr is None:
        raise EditError("the EDID has no HDR data to copy")
    # DisplayID 2 may say it in blocks of its own, which have to be translated.
    bt2020 = BT2020_RGB if color and "bt2020-rgb" in color.colorimetry else None
    for kind, translated in ((Colorimetry, bt2020), (HdrStatic, hdr_static(hdr))):
        places = draft.find(kind)
        raw = cta.with_length(places[0].part.raw) if places else translated
        if raw and not any(place.block[0] == CTA_TAG for place in places):
            placement.add_data_block(draft, raw)


def hdr_static(hdr: Hdr) -> bytes:
    payload = [sum(EOTF_BITS[eotf] for eotf in hdr.eotfs), 0x01]  # static metadata type 1
    if peak_code := luminance_code(hdr.max_luminance):
        payload += [peak_code, luminance_code(hdr.max_frame_average_luminance)]
        if hdr.min_luminance is not None:
            payload.append(black_code(hdr.min_luminance, peak_code))
    return cta.data_block(cta.HDR_STATIC, bytes(payload))


def luminance_code(nits: float | None) -> int:
    return min(max(round(32 * log2(nits / 50)), 1), 255) if nits else 0


def black_code(nits: float, peak_code: int) -> int:
    return min(round(255 * sqrt(100 * nits / (luminance(peak_code) or inf))), 255)

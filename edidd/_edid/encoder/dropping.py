"""Taking out every block or part of a kind, and what cannot stand without it."""

from difflib import get_close_matches

from edidd import parts
from edidd.parts import (
    Block,
    CvtCodes,
    EstablishedTimings,
    InterfaceFeatures,
    Part,
    StandardTimings,
)

from ..decoder.base.descriptors import BASE_OFFSETS, SIZE
from ..decoder.edid import RAW_KINDS, Edid
from ..decoder.framing import BLOCK_SIZE, CTA_TAG, DISPLAYID_TAG
from . import capability_edits
from .draft import CONTINUOUS, DUMMY, FEATURES, VIDEO_INPUT, Draft, Place
from .errors import EditError
from .version import DVI, HDMI_A

_CLASSES = [one for one in vars(parts).values() if isinstance(one, type)]
_NAMED = {getattr(one, "kind", "") for one in _CLASSES if issubclass(one, Block | Part)}
_NEEDED = {"base": "every EDID has a base block", "dummy": "a dummy is what a dropped part leaves"}
KINDS = tuple(sorted({*_NAMED, *RAW_KINDS} - {"", *_NEEDED}))

_DEPENDENTS = {
    "hdmi": ("hdmi-forum", "hdmi-audio"),
    "hdr-static": ("hdr-dynamic", "hdr10plus", "dolby-vision"),
    "video": ("ycbcr420-map",),
    "room-configuration": ("speaker-locations",),
    "panel-part-numbers": ("panel-settings", "panel-features"),
}
_VTB_TAG, _VTB_FIRST = 0x10, 5
_VTB_DESCRIPTORS, _VTB_CVT_CODES, _VTB_STANDARD_CODES = 2, 3, 4  # where it counts them
_HDMI_B = 3
_PAIRS_AT, _PQ_PAIR, _MORE_PAIRS_AT = 9, 0x40, 11  # of DisplayID 2's interface features
_HDR_EOTFS = (8, 9)  # PQ and HLG


def check_kind(kind: str) -> None:
    if kind in _NEEDED:
        raise EditError(f"{kind} cannot be dropped: {_NEEDED[kind]}")
    if kind not in KINDS:
        guesses = [one for one in KINDS if kind and kind in one] or get_close_matches(kind, KINDS)
        advice = f"did you mean {' or '.join(guesses[:3])}?" if guesses else ", ".join(KINDS)
        raise EditError(f"there is no kind {kind!r}; {'the kinds are ' * (not guesses)}{advice}")


def has(edid: Edid, kind: str) -> bool:
    """Whether there is anything of that kind to drop."""
    in_blocks = any(block.kind == kind for block in edid.extensions)
    return in_blocks or not all(_is_emptied(part, edid) for part in edid.find(kind))


def _is_emptied(part: Part, edid: Edid) -> bool:
    """Whether it is one of the two lists that the base block always has, with nothing in it."""
    is_fixed = any(part is one for one in edid.base.parts[:2])
    return is_fixed and isinstance(part, EstablishedTimings | StandardTimings) and not part.formats


def drop(draft: Draft, kind: str) -> None:
    kinds = (kind, *_DEPENDENTS.get(kind, ()))
    for place in reversed(draft.find(Part)):
        if place.part.kind in kinds:
            _remove(place)
    draft.remove_blocks([one.index for one in draft.decode().extensions if one.kind == kind])
    match kind:
        case "audio":
            capability_edits.remove_audio(draft)
        case "hdr-static":
            for features in reversed(draft.find(InterfaceFeatures)):
                _withdraw_hdr(features)
        case "range-limits":  # without which no other timings can be promised (E-EDID 3.6.4)
            draft.base[FEATURES] &= ~CONTINUOUS
        case "hdmi" | "cta-861":
            signal = draft.decode().base.digital_input
            if signal and signal.interface and draft.base[VIDEO_INPUT] & 0x0F in (HDMI_A, _HDMI_B):
                draft.base[VIDEO_INPUT] = draft.base[VIDEO_INPUT] & 0xF0 | DVI


def _remove(place: Place[Part]) -> None:
    part, block = place.part, place.block
    if place.in_base and part.offset in BASE_OFFSETS:
        place.write(0, DUMMY)
    elif place.in_base:
        place.write(0, (b"\1" if isinstance(part, StandardTimings) else b"\0") * len(part.raw))
    elif block[0] in (CTA_TAG, DISPLAYID_TAG):
        place.remove()
    else:
        rest = block[: part.offset] + block[part.offset + len(part.raw) : -1]
        block[:] = rest.ljust(BLOCK_SIZE, b"\0")
        if block[0] == _VTB_TAG and part.offset < _VTB_FIRST + SIZE * block[_VTB_DESCRIPTORS]:
            block[_VTB_DESCRIPTORS] -= 1
        elif block[0] == _VTB_TAG:
            block[_VTB_CVT_CODES if isinstance(part, CvtCodes) else _VTB_STANDARD_CODES] = 0


def _withdraw_hdr(place: Place[InterfaceFeatures]) -> None:
    """Take PQ and HLG from DisplayID 2's pairs of a colour space and a transfer function."""
    if not any(pair.eotf in ("pq", "hlg") for pair in place.part.color_pairs):
        return
    raw = bytearray(place.part.raw)
    stop = _MORE_PAIRS_AT + 1 + (raw[_MORE_PAIRS_AT] & 0x07)
    kept = [code for code in raw[_MORE_PAIRS_AT + 1 : stop] if code & 0x0F not in _HDR_EOTFS]
    raw[_PAIRS_AT] &= ~_PQ_PAIR
    raw[_MORE_PAIRS_AT:stop] = [len(kept), *kept]
    place.replace(bytes(raw))

"""What tells one monitor from another: its name, its serial and its size."""

from struct import pack
from zlib import crc32

from edidd.parts import (
    DetailedTiming,
    DisplayParameters,
    HdmiVendor,
    NameText,
    NativeResolution,
    Product,
    SerialText,
    StringTable,
    Text,
    TileTopology,
)

from ..decoder.base.descriptors import NAME, SERIAL
from ..decoder.displayid.section import HEADER_SIZE
from ..decoder.framing import DISPLAYID_TAG
from ..decoder.localized_strings import string_spans
from ..modes.matching import Size
from ..modes.spelling import size_text
from ..summary.size import LEAST_MM
from . import slots
from .draft import DUMMY, Draft
from .errors import EditError
from .field_edits import set_serial_number
from .references import hdmi_video_offset
from .timing_bytes import size_bytes

_TEXT_LENGTH = 13
_SIZE_CM_AT, _PRODUCT_NAME_AT = 0x15, 14
_MODEL_STRING, _SERIAL_STRING = 1, 2  # of a localized string table
_PARAMETERS_2 = 0x21
MILLIMETRES = range(LEAST_MM, 2550 + 1)


def text_descriptor(tag: int, text: str) -> bytes:
    what = "name" if tag == NAME else "serial"
    if not 0 < len(text) <= _TEXT_LENGTH:
        raise EditError(
            f"a {what} has 1 to {_TEXT_LENGTH} characters, and {text!r} has {len(text)}"
        )
    if not (text.isascii() and text.isprintable()) or text != text.strip():
        raise EditError(f"a {what} is printable ASCII with no space at either end, unlike {text!r}")
    field = (text + "\n").ljust(_TEXT_LENGTH)[:_TEXT_LENGTH]
    return bytes([0, 0, 0, tag, 0]) + field.encode()


def _set_text(draft: Draft, kind: type[Text], tag: int, text: str) -> None:
    raw = text_descriptor(tag, text)
    places = draft.find(kind)
    for place in reversed(places):
        if place.block[0] == DISPLAYID_TAG:
            place.replace(place.part.raw[:HEADER_SIZE] + text.encode())
        else:  # a second one in the base block goes on with the old text
            place.write(0, DUMMY if place.in_base and place is not places[0] else raw)
    if not any(place.in_base for place in places):
        slots.add_descriptor(draft, raw)


def _set_localized(draft: Draft, which: int, text: str) -> None:
    for place in reversed(draft.find(StringTable)):
        raw, start, block = place.part.raw, place.part.offset, place.block
        span = string_spans(raw)[which]
        if not raw[span] or span.stop > len(raw):
            continue
        string = text.encode(place.part.encoding or "ascii")
        table = raw[1 : span.start - 1] + bytes([len(string)]) + string + raw[span.stop :]
        body = (
            block[:start] + bytes([len(table)]) + table + block[start + len(raw) : -1].rstrip(b"\0")
        )
        if len(body) >= len(block):
            raise EditError("the block of localized strings is full")
        block[:] = body.ljust(len(block), b"\0")


def set_name(draft: Draft, name: str) -> None:
    _set_text(draft, NameText, NAME, name)
    _set_localized(draft, _MODEL_STRING, name)
    for place in reversed(draft.find(Product)):
        if place.part.name:
            place.replace(place.part.raw[:_PRODUCT_NAME_AT] + bytes([len(name)]) + name.encode())


def set_serial(draft: Draft, serial: str) -> None:
    """Set the serial text and number alike, since desktops differ in which they use."""
    set_serial_text(draft, serial)
    is_number = serial.isdecimal() and int(serial) < 1 << 32
    set_serial_number(draft, int(serial) if is_number else crc32(serial.encode()))


def set_serial_text(draft: Draft, serial: str) -> None:
    _set_text(draft, SerialText, SERIAL, serial)
    _set_localized(draft, _SERIAL_STRING, serial)


def tidy_redacted(draft: Draft) -> None:
    """Mend what redaction leaves: no standard allows an empty serial, or a tile's of 0."""
    for place in reversed(draft.find(SerialText)):
        if place.block[0] == DISPLAYID_TAG:
            place.remove()
        else:
            place.write(0, DUMMY)
    for tile in draft.find(TileTopology):
        tile.write(21, pack("<I", 1))


def set_size(draft: Draft, size_mm: Size) -> None:
    if not all(side in MILLIMETRES for side in size_mm):
        span = f"{MILLIMETRES[0]} to {MILLIMETRES[-1]}"
        raise EditError(f"a screen measures {span} mm each way, not {size_text(*size_mm)}")
    draft.base[_SIZE_CM_AT : _SIZE_CM_AT + 2] = bytes([(side + 5) // 10 for side in size_mm])
    tenths = pack("<2H", *[10 * side for side in size_mm])
    for detailed in draft.find(DetailedTiming):
        detailed.write(12, size_bytes(size_mm))
    for parameters in draft.find(DisplayParameters):
        parameters.write(HEADER_SIZE, tenths)
        if parameters.part.raw[0] == _PARAMETERS_2:
            parameters.clear_bits(1, 0x80)  # which would mean whole millimetres
    for native in draft.find(NativeResolution):
        if native.part.width_mm is not None:
            native.write(4, tenths)
    for vendor in draft.find(HdmiVendor):
        # HDMI may call the base block's size a mere aspect ratio (1), or in units of 5 cm (3).
        video = hdmi_video_offset(vendor.part.raw)
        if video is not None and vendor.part.raw[video] & 0x08:
            vendor.set_bits(video, 0x18, 0x10)

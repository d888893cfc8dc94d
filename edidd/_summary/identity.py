"""Ids, names and the preferred mode, read without decoding the rest where that is possible."""

import re

from .._decoder.base.block import read_product
from .._decoder.base.descriptors import BASE_OFFSETS, NAME, SERIAL, SIZE, STRING
from .._decoder.base.detailed import read_timing
from .._decoder.edid import decode
from .._decoder.fields import cut, text
from .._decoder.framing import BLOCK_SIZE, DISPLAYID_TAG, trim
from .._decoder.timings.timing import Timing
from .model import Identity
from .modes import is_usable, list_modes
from .panel import find_panel
from .vendors import pnp_name, vendor_name

_NOT_IN_ID = re.compile("[^A-Za-z0-9]")
_NOT_ASCII_TEXT = re.compile("[^ -~]")


def identify(data: bytes) -> Identity:
    """The identity and preferred mode alone, several times faster than a whole summary.

    Raises EdidError if there is no recognisable base block.
    """
    data = trim(data)
    if data[0x36:0x38] != b"\0\0" and DISPLAYID_TAG not in data[BLOCK_SIZE::BLOCK_SIZE]:
        first = read_timing(data[0x36 : 0x36 + SIZE])
        if is_usable(first):
            return read_identity(data, first)
    return read_identity(data, list_modes(decode(data))[1])


def text_fields(data: bytes) -> dict[int, list[bytes]]:
    """The base block's text descriptors by tag, cut but not trimmed."""
    fields: dict[int, list[bytes]] = {NAME: [], SERIAL: [], STRING: []}
    for offset in BASE_OFFSETS:
        if data[offset + 3] in fields and not (data[offset] or data[offset + 1]):
            fields[data[offset + 3]].append(cut(data[offset + 5 : offset + SIZE]))
    return fields


def read_identity(data: bytes, preferred: Timing | None) -> Identity:
    vendor_id, product_code, serial_number = read_product(data)
    fields = text_fields(data)
    name, serial = _first_text(fields[NAME]), _first_text(fields[SERIAL])
    vendor = vendor_name(vendor_id)
    panel = None if name else find_panel(data, fields[STRING])
    model, unit = _model_and_serial(fields, product_code, serial_number)
    # Users store ids: this form never changes.
    numbers = f"{vendor_id}-{product_code:04X}-{serial_number:08X}"
    return Identity(
        id=f"{numbers}-{_NOT_IN_ID.sub('_', serial)}" if serial else numbers,
        vendor_id=vendor_id,
        vendor=vendor,
        product_code=product_code,
        serial_number=serial_number or None,
        name=name,
        serial=serial,
        label=name or (panel.part_number if panel else f"{vendor} {product_code:04X}"),
        description=f"{pnp_name(vendor_id) or vendor_id} {model} {unit or 'Unknown'}",
        preferred_mode=preferred,
    )


def wayland_model_and_serial(data: bytes) -> tuple[str, str | None]:
    """As libdisplay-info gives them to compositors."""
    return _model_and_serial(text_fields(data), *read_product(data)[1:])


def _model_and_serial(
    fields: dict[int, list[bytes]], product_code: int, serial_number: int
) -> tuple[str, str | None]:
    model = _first_escaped(fields[NAME]) or f"0x{product_code:04X}"
    number = f"0x{serial_number:08X}" if serial_number else None
    return model, _first_escaped(fields[SERIAL]) or number


def _first_text(fields: list[bytes]) -> str | None:
    return next(filter(None, map(text, fields)), None)


def _first_escaped(fields: list[bytes]) -> str:
    field = next(filter(None, fields), b"").decode("latin-1")
    return _NOT_ASCII_TEXT.sub(lambda found: f"\\x{ord(found[0]):02x}", field)

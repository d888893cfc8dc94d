"""Which monitor this is: its id and its names."""

import re

from edidd import parts

from ..decoder.base.block import read_product
from ..decoder.base.descriptors import BASE_OFFSETS, NAME, SERIAL, SIZE, STRING
from ..decoder.edid import Edid, decode, decode_base
from ..decoder.fields import cut
from ..decoder.framing import BLOCK_SIZE, DISPLAYID_TAG, trim
from ..decoder.timings.timing import Timing
from .listings import Lister
from .mode_list import preferred_timing
from .model import Identity
from .panel import find_panel
from .vendors import pnp_name, vendor_name

_NOT_IN_ID = re.compile("[^A-Za-z0-9]")
_NOT_ASCII_TEXT = re.compile("[^ -~]")


def identify(data: bytes) -> Identity:
    """The identity and preferred mode alone, by the rules of `summarize` and in less time.

    Raises EdidError if there is no recognisable base block.
    """
    data = trim(data)
    # The names are all in the base block, and only DisplayID can overrule the timing that it prefers.
    if DISPLAYID_TAG not in data[::BLOCK_SIZE]:
        base_alone = decode_base(data)
        for preferred in Lister(base_alone).flagged_preferred():
            return read_identity(base_alone, preferred)
    edid = decode(data)
    return read_identity(edid, preferred_timing(edid))


def read_identity(edid: Edid, preferred: Timing | None) -> Identity:
    base = edid.base
    name, serial = _first_text(base, parts.NameText), _first_text(base, parts.SerialText)
    vendor = vendor_name(base.vendor_id)
    panel = None if name else find_panel(edid)
    model, unit = wayland_model_and_serial(edid.data)
    # Users store ids: this form never changes.
    numbers = f"{model_id(base)}-{base.serial_number or 0:08X}"
    return Identity(
        id=f"{numbers}-{_NOT_IN_ID.sub('_', serial)}" if serial else numbers,
        vendor_id=base.vendor_id,
        vendor=vendor,
        product_code=base.product_code,
        serial_number=base.serial_number,
        name=name,
        serial=serial,
        label=_whole_name(base)
        or (panel.part_number if panel else f"{vendor} {base.product_code:04X}"),
        description=f"{pnp_name(base.vendor_id) or base.vendor_id} {model} {unit or 'Unknown'}",
        preferred_mode=preferred,
    )


def model_id(base: parts.BaseBlock) -> str:
    return f"{base.vendor_id}-{base.product_code:04X}"


def _first_text(base: parts.BaseBlock, kind: type[parts.Text]) -> str | None:
    return next((part.text for part in base.parts if isinstance(part, kind) and part.text), None)


def _whole_name(base: parts.BaseBlock) -> str:
    """The name from all its descriptors, joined in mid-word where one of them is full."""
    whole, runs_on = "", False
    for part in base.parts:
        if isinstance(part, parts.NameText) and part.text and part.text != whole:
            field = cut(part.raw[5:])
            gap = "" if not whole or (runs_on and not field.startswith(b" ")) else " "
            whole += gap + part.text
            runs_on = len(field) == SIZE - 5 and not field.endswith(b" ")
    return whole


def wayland_model_and_serial(data: bytes) -> tuple[str, str | None]:
    """The model and the serial as libdisplay-info gives them to compositors."""
    _, product_code, serial_number = read_product(data)
    fields = text_fields(data)
    model = _first_escaped(fields[NAME]) or f"0x{product_code:04X}"
    number = f"0x{serial_number:08X}" if serial_number else None
    return model, _first_escaped(fields[SERIAL]) or number


def text_fields(data: bytes) -> dict[int, list[bytes]]:
    """The base block's text descriptors by tag, cut but not trimmed."""
    fields: dict[int, list[bytes]] = {NAME: [], SERIAL: [], STRING: []}
    for offset in BASE_OFFSETS:
        if data[offset + 3] in fields and not (data[offset] or data[offset + 1]):
            fields[data[offset + 3]].append(cut(data[offset + 5 : offset + SIZE]))
    return fields


def _first_escaped(fields: list[bytes]) -> str:
    field = next(filter(None, fields), b"").decode("latin-1")
    return _NOT_ASCII_TEXT.sub(lambda found: f"\\x{ord(found[0]):02x}", field)

"""The first DisplayID section of an EDID: the data blocks that it must have beside timings."""

from struct import pack

from edidd.parts import CtaBlock, HdmiVendor, NativeResolution

from ..decoder.edid import Edid
from ..modes.matching import Size
from . import displayid

_VERSION_1_3, _STANDALONE_DISPLAY = 0x13, 3
_PRODUCT, _PARAMETERS, _INTERFACE = 0x00, 0x01, 0x0F
# The kind of interface in the high four bits, and its number of links in the low ones.
_ANALOG, _HDMI, _PROPRIETARY = 0x00, 0x71, 0xB1
_INTERFACES = {"dvi": 0x41, "hdmi-a": _HDMI, "hdmi-b": 0x82, "mddi": 0x91, "displayport": 0xA4}
HAS_AUDIO = 0x80  # of the parameters' features


def first_section(edid: Edid, size_mm: Size) -> bytearray:
    """A section that repeats what the other blocks say, in version 1.3, which most readers know."""
    block = displayid.new_block(_VERSION_1_3, _STANDALONE_DISPLAY)
    displayid.append(block, displayid.data_block(_PRODUCT, _product(edid)))
    displayid.append(block, parameters_block(edid, size_mm))
    displayid.append(block, displayid.data_block(_INTERFACE, _interface(edid)))
    return block


def parameters_block(edid: Edid, size_mm: Size) -> bytes:
    return displayid.data_block(_PARAMETERS, _parameters(edid, size_mm))


def _product(edid: Edid) -> bytes:
    base = edid.base
    week = 0xFF if base.is_model_year else base.week or 0
    numbers = base.product_code, base.serial_number or 0, week, max(base.year - 2000, 0)
    return base.vendor_id.encode() + pack("<HIBB", *numbers) + b"\0"  # and a name of no length


def _parameters(edid: Edid, size_mm: Size) -> bytes:
    """The display parameters. The native resolution is left at 0 by 0, which states none."""
    size = _tenths_of_mm(edid, size_mm)
    features = HAS_AUDIO * any(block.basic_audio for block in edid.find(CtaBlock))
    aspect = min(round(100 * max(size) / min(size)) - 100, 0xFF) if all(size) else 0
    depth = _bits_per_color(edid) - 1
    gamma = edid.data[0x17]
    return pack("<4H4B", *size, 0, 0, features, gamma, aspect, depth << 4 | depth)


def _tenths_of_mm(edid: Edid, size_mm: Size) -> Size:
    """The size to state: none, if another block would contradict it."""
    width, height = size_mm
    width_cm, height_cm = edid.base.width_cm or 0, edid.base.height_cm or 0
    agrees = abs(width - 10 * width_cm) < 10 and abs(height - 10 * height_cm) < 10
    stated = {(part.width_mm, part.height_mm) for part in edid.find(NativeResolution)}
    return (10 * width, 10 * height) if agrees and stated <= {size_mm, (None, None)} else (0, 0)


def _interface(edid: Edid) -> bytes:
    signal = edid.base.digital_input
    if signal is None:
        kind = _ANALOG
    elif edid.find(HdmiVendor):
        kind = _HDMI
    else:
        kind = _INTERFACES.get(signal.interface or "", _PROPRIETARY)
    rgb_depths = (1 << _bits_per_color(edid) // 2 - 2) - 1  # a bit for each of 6, 8, 10 and on
    ycbcr444 = rgb_depths * any(block.ycbcr444 for block in edid.find(CtaBlock))
    ycbcr422 = rgb_depths * any(block.ycbcr422 for block in edid.find(CtaBlock)) >> 1  # from 8
    return bytes([kind, 0, rgb_depths, ycbcr444, ycbcr422]).ljust(10, b"\0")


def _bits_per_color(edid: Edid) -> int:
    signal = edid.base.digital_input
    return (signal.bits_per_color if signal else None) or 8

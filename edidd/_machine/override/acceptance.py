"""Whether the kernel would load a file whole, by the strictest version of `drm_edid_valid`."""

from edidd._edid.decoder.framing import BLOCK_SIZE, CTA_TAG, HEADER, checksum, declared_size
from edidd._edid.decoder.parts import chunks

from ..drivers import Driver, Version

_VERSION, _EXTENSION_COUNT = 0x12, 0x7E
_LAST_WITHOUT_EEODB = (6, 1)  # its loader goes by byte 7Eh alone


def refusal(data: bytes, linux: Version, driver: Driver) -> str | None:
    """Why that Linux and driver would not take these bytes as they are, or None."""
    if damage := _damage(data):
        return f"{damage}; `edidctl edit --repair` may mend it into another file"
    counted = (1 + data[_EXTENSION_COUNT]) * BLOCK_SIZE
    cure = "`edidctl edit --drop extension-override` writes the true count there"
    if len(data) > counted and linux <= _LAST_WITHOUT_EEODB:
        return (
            "it counts its blocks in an HDMI Forum data block, which needs a Linux after 6.1;"
            f" this one reads byte 126, and {cure}"
        )
    if len(data) > counted and driver.cuts_edid.value:
        return (
            f"{driver.names[0]} keeps only the {counted // BLOCK_SIZE} blocks that byte 126 counts;"
            f" that byte must be {len(data) // BLOCK_SIZE - 1}, and {cure}"
        )
    return None


def _damage(data: bytes) -> str | None:
    if len(data) < BLOCK_SIZE:
        return f"it has only {len(data)} bytes"
    if not data.startswith(HEADER):
        return "it does not start with the EDID header"
    if data[_VERSION] != 1:
        return f"its version is {data[_VERSION]}, not 1"
    if len(data) != declared_size(data):
        return f"it has {len(data)} bytes and declares {declared_size(data)}"
    for index, block in enumerate(chunks(data, BLOCK_SIZE)):
        if checksum(block) and block[0] != CTA_TAG:  # the kernel forgives a CTA block
            return f"the checksum of block {index} is wrong"
    return None

"""Where an EDID starts and how long it is. It loads no records, which `edidctl list` is spared."""

from .cta.collection import EXTENSION_OVERRIDE, FIRST, payload_of, tag_of, walk

BLOCK_SIZE = 128
MAX_SIZE = 256 * BLOCK_SIZE
HEADER = b"\0\xff\xff\xff\xff\xff\xff\0"
CTA_TAG, DISPLAYID_TAG = 0x02, 0x70
_DESCRIPTORS_AT = 0x36
_IDLE_BUS = b"\xff" * (BLOCK_SIZE - _DESCRIPTORS_AT)


class EdidError(ValueError):
    """The input holds no recognisable EDID base block."""


def starts_edid(data: bytes) -> bool:
    """Whether it has the header or, as the kernel accepts, six of its bytes and version 1."""
    if data.startswith(HEADER):
        return True
    matching = sum(got == wanted for got, wanted in zip(data, HEADER, strict=False))
    return matching >= 6 and data[0x12:0x13] == b"\x01"


def has_base_block(data: bytes) -> bool:
    """Whether it opens with a whole, usable base block, so that `trim` would accept it."""
    return len(data) >= BLOCK_SIZE and starts_edid(data) and not is_failed_read(data)


def is_failed_read(data: bytes) -> bool:
    """Whether the monitor stopped answering before its descriptors: an idle bus reads FFh."""
    return data.startswith(_IDLE_BUS, _DESCRIPTORS_AT)


def overriding_count(data: bytes) -> int | None:
    """The number of extensions by the HDMI Forum override that opens block 1, if there is one."""
    block = data[BLOCK_SIZE : 2 * BLOCK_SIZE]
    if len(block) <= FIRST or block[0] != CTA_TAG or block[1] < 3:
        return None
    first = next(walk(block, FIRST, block[2]), None)
    if first is None or tag_of(first.raw) != EXTENSION_OVERRIDE:
        return None
    return next(iter(payload_of(first.raw)), None)


def declared_size(data: bytes) -> int:
    """The length in bytes by byte 7Eh, or by the HDMI Forum override."""
    count = data[0x7E]
    if count:
        count = max(count, overriding_count(data) or 0)
    return (1 + count) * BLOCK_SIZE


def trim(data: bytes) -> bytes:
    """The declared blocks that are there whole. Raises EdidError if there is no base block."""
    data = bytes(data[:MAX_SIZE])
    if len(data) < BLOCK_SIZE:
        raise EdidError(f"only {len(data)} bytes, and an EDID has at least {BLOCK_SIZE}")
    if not starts_edid(data):
        raise EdidError(f"no EDID header: the data starts with {data[:8].hex(' ')}")
    if is_failed_read(data):
        raise EdidError("a failed read: there is a header, but FFh bytes where the EDID should be")
    return data[: min(declared_size(data), len(data) - len(data) % BLOCK_SIZE)]


def checksum(data: bytes) -> int:
    """The byte that makes `data` sum to zero; so 0 for a sound block."""
    return -sum(data) % 256

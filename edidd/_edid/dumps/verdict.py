"""Judges whether some bytes are a monitor's, or come of misreading a file.

A bad checksum alone does not tell, because real monitors have them. But a misreading adds or drops
bytes, which moves every later field and leaves a total that is no whole number of blocks.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..decoder.faults import EdidError
from ..decoder.framing import (
    BLOCK_SIZE,
    CTA_TAG,
    DISPLAYID_TAG,
    HEADER,
    MAX_SIZE,
    checksum,
    declared_size,
    is_failed_read,
    starts_edid,
    trim,
)
from ..decoder.parts import chunks

# How much each sign speaks for a misreading. One real monitor in 200 has an odd field.
_ODD_FIELD, _UNEVEN, _WRONG_KIND, _BAD_CHECKSUM, _OVERFULL = 2, 5, 6, 6, 7
_TOLERATED = 6  # for all the blocks that fail their checksums

_IDENTITY_END, _VERSION, _DESCRIPTORS, _DESCRIPTOR_SIZE, _COUNT = 0x12, 0x12, 0x36, 18, 0x7E
_USUAL_EXTENSIONS = 7
_THIN_BORDER = 16  # pixels
_EXTENSION_TAGS = {CTA_TAG, 0x10, 0x40, 0x50, 0x60, DISPLAYID_TAG, 0xF0, 0xFF}  # E-EDID 2.2.4
_ROW = 16  # bytes; fewer after the last whole block may be stray numbers


class _Sign(NamedTuple):
    weight: int
    reason: str


Ending = Literal["even", "uneven", "overfull"]  # of the dump, against the end of a block
_ENDING_SIGNS: dict[Ending, list[_Sign]] = {
    "even": [],
    "uneven": [_Sign(_UNEVEN, "the dump does not end where a block does")],
    "overfull": [_Sign(_OVERFULL, "the dump has a few bytes too many")],
}


class Verdict(NamedTuple):
    edid: bytes  # the blocks that can be believed, if any
    problem: str = ""  # why the rest cannot
    doubts: tuple[int, ...] = ()  # about each of those blocks
    is_even: bool = False

    @property
    def is_certain(self) -> bool:
        """Whether no other reading could be better."""
        is_whole = bool(self.edid) and len(self.edid) == declared_size(self.edid)
        return is_whole and self.is_even and not any(self.doubts)

    @property
    def merit(self) -> tuple[int, ...]:
        """A rank, higher for the likelier reading. Block 0 counts most, as it gives the length."""
        if not self.edid:
            return ()
        sound = sum(doubt < _BAD_CHECKSUM for doubt in self.doubts)
        return -self.doubts[0], sound, len(self.doubts), self.is_even, -sum(self.doubts)

    def results(self) -> Iterator[bytes | EdidError]:
        if self.edid:
            yield self.edid
        if self.problem:
            yield EdidError(self.problem)


def ending_of(size: int) -> Ending:
    return "uneven" if size % BLOCK_SIZE else "even"


def judge(data: bytes, ending: Ending) -> Verdict:
    """Decide how much can be believed of the EDID that `data` starts with."""
    if len(data) < BLOCK_SIZE:
        return Verdict(b"", f"an EDID breaks off after {len(data)} bytes of {BLOCK_SIZE}")
    if is_failed_read(data):
        return Verdict(
            b"",
            "a failed read, not a monitor: the bytes turn to FFh after the header; "
            "check the cable and read the EDID again",
        )
    try:
        edid = _first_edid(data)
    except EdidError as error:
        return Verdict(b"", str(error))
    return _weigh(edid, data, _ENDING_SIGNS[ending])


def is_hopeless(base: bytes) -> bool:
    """Whether a base block is refused whatever follows it."""
    if not starts_edid(base):
        return True
    return checksum(base) != 0 and _weight(_base_signs(base)) > _TOLERATED


def opens_extension(data: bytes) -> bool:
    """Whether a row looks like the first of a CTA-861 or DisplayID block."""
    if len(data) < 2:
        return False
    tag, version = data[:2]
    return (tag == CTA_TAG and 1 <= version <= 3) or (
        tag == DISPLAYID_TAG and version >> 4 in (1, 2)
    )


def _weigh(edid: bytes, data: bytes, ending: list[_Sign]) -> Verdict:
    doubts: list[int] = []
    against, first_bad = [*ending], None  # what speaks against the blocks with bad checksums
    for number, block in enumerate(chunks(edid, BLOCK_SIZE)):
        signs = _extension_signs(block) if number else _base_signs(block)
        if checksum(block):
            against = signs + against
            first_bad = number if first_bad is None else first_bad
            if _weight(against) > _TOLERATED:  # a slip moves all that follows it
                what = f"block {first_bad} of the EDID" if first_bad else "the EDID"
                problem = f"{what} could not be read: its checksum fails, {_reasons(against)}"
                return Verdict(edid[: first_bad * BLOCK_SIZE], problem, tuple(doubts[:first_bad]))
        elif not number and ending and _weight(signs) > _TOLERATED:  # one in 256 adds up by chance
            return Verdict(b"", f"the EDID could not be read: {_reasons(signs + ending)}")
        doubts.append(_weight(signs) + (_BAD_CHECKSUM if checksum(block) else 0))
    return Verdict(edid, _cut_extension(edid, data), tuple(doubts), is_even=not ending)


def _first_edid(data: bytes) -> bytes:
    """Cut out the first EDID. If it lacks blocks, it ends where another EDID starts."""
    edid = trim(data[:MAX_SIZE])
    for start in range(BLOCK_SIZE, len(edid), BLOCK_SIZE):
        # A copy of block 0 is different: that is a small EEPROM wrapping around.
        if edid.startswith(HEADER, start) and not edid.startswith(edid[:_IDENTITY_END], start):
            return edid[:start]
    return edid


def _base_signs(block: bytes) -> list[_Sign]:
    signs = []
    version, revision = block[_VERSION : _VERSION + 2]
    if version != 1:
        signs.append(_Sign(_WRONG_KIND, f"its version would be {version}.{revision}"))
    for number, start in enumerate(range(_DESCRIPTORS, _COUNT, _DESCRIPTOR_SIZE), 1):
        descriptor = block[start : start + _DESCRIPTOR_SIZE]
        is_unused = number > 1 and not any(descriptor)
        if not (_is_timing(descriptor) or _is_display_descriptor(descriptor) or is_unused):
            signs.append(_Sign(_ODD_FIELD, f"descriptor {number} makes no sense"))
    if block[_COUNT] > _USUAL_EXTENSIONS:
        signs.append(_Sign(_ODD_FIELD, f"it would have {block[_COUNT]} extension blocks"))
    return signs


def _is_timing(descriptor: bytes) -> bool:
    """Whether it is a likely timing: modest blanking and borders, 10-1000 Hz (E-EDID 3.10.2)."""
    clock_hz = int.from_bytes(descriptor[:2], "little") * 10_000
    pixels = 1
    for active, blanking, high in (descriptor[2:5], descriptor[5:8]):
        active, blanking = active | high >> 4 << 8, blanking | (high & 0xF) << 8
        if not 0 < blanking < active:
            return False
        pixels *= active + blanking
    return 10 <= clock_hz / pixels <= 1000 and max(descriptor[15:17]) <= _THIN_BORDER


def _is_display_descriptor(descriptor: bytes) -> bool:
    """Whether it opens with three zeros and a tag that is not reserved (E-EDID 3.10.3)."""
    return descriptor.startswith(b"\0\0\0") and any(descriptor) and not 0x10 < descriptor[3] < 0xF7


def _extension_signs(block: bytes) -> list[_Sign]:
    if block[0] == CTA_TAG:
        return [] if _is_cta(block) else [_Sign(_ODD_FIELD, "its data blocks do not add up")]
    if block[0] in _EXTENSION_TAGS or block.startswith(HEADER) or not any(block):
        return []
    return [_Sign(_WRONG_KIND, f"no extension has the tag {block[0]:02X}h")]


def _is_cta(block: bytes) -> bool:
    """Whether the data blocks end where the timings are said to start."""
    position, timings = 4, block[2]
    while position < min(timings, BLOCK_SIZE):
        position += 1 + (block[position] & 0x1F)
    return opens_extension(block) and timings in (0, position)


def _cut_extension(edid: bytes, data: bytes) -> str:
    """Describe a last block that breaks off. A wholly missing one may be the monitor's fault."""
    rest = data[len(edid) :]
    is_block = len(rest) >= (_ROW if opens_extension(rest) else BLOCK_SIZE // 2)
    if is_block and len(rest) < BLOCK_SIZE and len(edid) < declared_size(edid):
        number = len(edid) // BLOCK_SIZE
        return f"block {number} of the EDID breaks off after {len(rest)} bytes of {BLOCK_SIZE}"
    return ""


def _reasons(signs: list[_Sign]) -> str:
    """Put the first and the last sign into words, with advice."""
    reasons = " and ".join(dict.fromkeys([signs[0].reason, signs[-1].reason]))
    return f"{reasons}; look for lost or added bytes, or use the binary file"


def _weight(signs: list[_Sign]) -> int:
    return sum(sign.weight for sign in signs)

"""Judges whether some bytes are a monitor's, or come of misreading a file.

A bad checksum alone does not tell, because real monitors have them. But a misreading adds or drops
bytes, which moves every later field and leaves a total that is no whole number of blocks.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..decoder.cta.collection import FIRST, walk
from ..decoder.faults import EdidError
from ..decoder.framing import (
    BLOCK_SIZE,
    CTA_TAG,
    DISPLAYID_TAG,
    HEADER,
    checksum,
    declared_size,
    has_base_block,
    is_failed_read,
    trim,
)
from ..decoder.parts import chunks

# How much each sign speaks for a misreading. One real monitor in 200 has an odd field.
_ODD_FIELD, _UNEVEN, _WRONG_KIND, _BAD_CHECKSUM, _SLIPPED = 2, 5, 6, 6, 7
_TOLERATED = 6  # for all the blocks that fail their checksums

_IDENTITY_END, _VERSION, _DESCRIPTORS, _DESCRIPTOR_SIZE, _COUNT = 0x12, 0x12, 0x36, 18, 0x7E
_USUAL_EXTENSIONS = 7
_THIN_BORDER = 16  # pixels
_EXTENSION_TAGS = {CTA_TAG, 0x10, 0x40, 0x50, 0x60, DISPLAYID_TAG, 0xF0, 0xFF}  # E-EDID 2.2.4
_ROW = 16  # bytes; fewer after the last whole block may be stray numbers
FEW = 2 * _ROW  # bytes that any dump may have lost or gained by a slip
_ADVICE = "look for lost or added bytes, or use the binary file"


class _Sign(NamedTuple):
    weight: int
    reason: str


_ONE_SHORT = _Sign(_SLIPPED, "the dump lacks a byte")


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
        ending = 2 if self.problem else self.is_even  # to overlook a damaged block is no merit
        return -self.doubts[0], sound, len(self.doubts), ending, -sum(self.doubts)


def size_of(data: bytes) -> int:
    """The length of the EDID that `data` starts with. If it lacks blocks, another may follow."""
    size = BLOCK_SIZE
    while size + BLOCK_SIZE <= len(data) and goes_on(data, size):
        size += BLOCK_SIZE
    return size


def goes_on(data: bytes | bytearray, size: int) -> bool:
    """Whether the EDID declares more than `size` bytes, and no other starts there."""
    # A copy of block 0 is different: that is a small EEPROM wrapping around.
    is_other = data.startswith(HEADER, size) and not data.startswith(
        data[size : size + _IDENTITY_END]
    )
    return size < declared_size(bytes(data[: 2 * BLOCK_SIZE])) and not is_other


def surplus_of(data: bytes, size: int) -> bytes:
    """The bytes between the EDID's end and the next header."""
    return data[size:].partition(HEADER)[0]


def ending_of(surplus: int, slip: int) -> list[_Sign]:
    """Weigh a dump's end. To miss a block's end by up to `slip` bytes shows lost or added ones."""
    over, short = surplus % BLOCK_SIZE, -surplus % BLOCK_SIZE
    if short == 1 <= slip:
        return [_ONE_SHORT]
    if 0 < min(over, short) <= slip:
        wrong = "has a few bytes too many" if over < short else "lacks a few bytes"
        return [_Sign(_SLIPPED, f"the dump {wrong}")]
    return [_Sign(_UNEVEN, "the dump does not end where a block does")] if over else []


def judge(data: bytes, ending: list[_Sign]) -> Verdict:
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
        edid = trim(data[: size_of(data)])
    except EdidError as error:
        return Verdict(b"", str(error))
    return _weigh(edid, data, [_ONE_SHORT] if data.startswith(HEADER, len(edid) - 1) else ending)


def refusal(edid: bytes, doubts: Sequence[int], reason: str) -> Verdict:
    """Keep as many blocks as there are `doubts`, and say why the next cannot be read."""
    what = f"block {len(doubts)} of the EDID" if doubts else "the EDID"
    problem = f"{what} could not be read: {reason}; {_ADVICE}"
    return Verdict(edid[: len(doubts) * BLOCK_SIZE], problem, tuple(doubts))


def is_sound(data: bytes) -> bool:
    """Whether every block has the right checksum."""
    return not any(map(checksum, chunks(data, BLOCK_SIZE)))


def sole_edid(data: bytes) -> bytes:
    """The EDID, if the data is whole copies of one that needs no judgement; else no bytes."""
    if not has_base_block(data):
        return b""
    size = declared_size(data)
    edid = data[:size]
    is_all = data == edid * (len(data) // size)
    return edid if is_all and edid.rfind(HEADER) == 0 and is_sound(edid) else b""


def is_hopeless(data: bytearray, size: int) -> bool:
    """Whether the first few blocks, of `size` bytes, are refused whatever follows them."""
    blocks = bytes(data[:size]) if size <= _USUAL_EXTENSIONS * BLOCK_SIZE else b""
    return not is_sound(blocks) and bool(judge(blocks, []).problem)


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
    blocks = [*chunks(edid, BLOCK_SIZE)]
    for number, block in enumerate(blocks):
        signs = _extension_signs(block) if number else _base_signs(block)
        # A lost zero leaves the sum as it was, if the byte that moves up is a zero too.
        if checksum(block) or (_ONE_SHORT in ending and block is blocks[-1] and not block[-1]):
            against = signs + against
            first_bad = number if first_bad is None else first_bad
            if _weight(against) > _TOLERATED:  # a slip moves all that follows it
                return refusal(edid, doubts[:first_bad], f"its checksum fails, {_reasons(against)}")
        elif not number and ending and _weight(signs) > _TOLERATED:  # one in 256 adds up by chance
            return refusal(edid, (), _reasons(signs + ending))
        doubts.append(_weight(signs) + (_BAD_CHECKSUM if checksum(block) else 0))
    return Verdict(edid, _cut_extension(edid, data), tuple(doubts), is_even=not ending)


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
    end = max((one.stop for one in walk(block, FIRST, block[2])), default=FIRST)
    return opens_extension(block) and block[2] in (0, end)


def _cut_extension(edid: bytes, data: bytes) -> str:
    """Describe a last block that breaks off. A wholly missing one may be the monitor's fault."""
    rest = data[len(edid) :]
    is_block = len(rest) >= (_ROW if opens_extension(rest) else BLOCK_SIZE // 2)
    if is_block and len(rest) < BLOCK_SIZE and len(edid) < declared_size(edid):
        number = len(edid) // BLOCK_SIZE
        return f"block {number} of the EDID breaks off after {len(rest)} bytes of {BLOCK_SIZE}"
    return ""


def _reasons(signs: list[_Sign]) -> str:
    """Put the first and the last sign into words."""
    return " and ".join(dict.fromkeys([signs[0].reason, signs[-1].reason]))


def _weight(signs: list[_Sign]) -> int:
    return sum(sign.weight for sign in signs)

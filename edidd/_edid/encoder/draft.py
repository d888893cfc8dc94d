"""An EDID while it is being edited."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from edidd.parts import ExtensionOverride, Part

from ..decoder.edid import Edid, decode
from ..decoder.framing import BLOCK_SIZE, CTA_TAG, DISPLAYID_TAG, HEADER, checksum
from ..decoder.parts import chunks
from ..summary.model import Monitor
from . import cta, displayid
from .errors import EditError

# Bytes of the base block.
VERSION, REVISION, VIDEO_INPUT, FEATURES, EXTENSION_COUNT = 0x12, 0x13, 0x14, 0x18, 0x7E
DIGITAL = 0x80  # of VIDEO_INPUT
CONTINUOUS, FIRST_IS_NATIVE, RGB_COLOR, COLOR_BITS = 0x01, 0x02, 0x08, 0x18  # of FEATURES
DUMMY = b"\0\0\0\x10".ljust(18, b"\0")

_BLOCK_MAP = 0xF0
_MAX_BLOCKS = 128  # as many as one block map lists
_FAILED_READ = b"\xff" * BLOCK_SIZE

P = TypeVar("P", bound=Part, covariant=True)


@dataclass(frozen=True)
class Place(Generic[P]):
    """A decoded part, and the bytes of the block that it is in."""

    block: bytearray
    part: P

    @property
    def in_base(self) -> bool:
        return self.block.startswith(HEADER)

    @property
    def is_cta_data_block(self) -> bool:
        """Whether it is a CTA-861 data block, in that extension or nested in a DisplayID one."""
        if self.block[0] == DISPLAYID_TAG:
            return displayid.collection_around(self.block, self.part.offset) is not None
        return self.block[0] == CTA_TAG and self.part.offset < cta.collection_end(self.block)

    def write(self, at: int, data: bytes) -> None:
        """Overwrite bytes of the part, as far as it reaches."""
        data = data[: max(len(self.part.raw) - at, 0)]
        start = self.part.offset + at
        self.block[start : start + len(data)] = data

    def set_bits(self, at: int, mask: int, value: int) -> None:
        if at < len(self.part.raw):
            self.write(at, bytes([self.block[self.part.offset + at] & ~mask | value & mask]))

    def clear_bits(self, at: int, mask: int) -> None:
        self.set_bits(at, mask, 0)

    def replace(self, raw: bytes) -> None:
        """Exchange a data block for one of any length. Later places in the block go stale."""
        if raw != self.part.raw:
            self._splice((cta if self.is_cta_data_block else displayid).with_length(raw))

    def remove(self) -> None:
        """Take the part out of its extension. Later places in the block go stale."""
        self._splice(b"")

    def _splice(self, raw: bytes) -> None:
        start, stop = self.part.offset, self.part.offset + len(self.part.raw)
        if self.block[0] == CTA_TAG:
            cta.splice(self.block, start, stop, raw, in_collection=self.is_cta_data_block)
        else:
            displayid.splice(self.block, start, stop, raw)


class Draft:
    """The blocks, always framed so that Linux takes them. `monitor` is the summary before."""

    def __init__(self, edid: Edid, monitor: Monitor) -> None:
        self.monitor, self._decoded = monitor, edid
        self.blocks = [bytearray(raw) for raw in chunks(edid.data, BLOCK_SIZE)]
        self.blocks = [block for block in self.blocks if block != _FAILED_READ]
        self.base = self.blocks[0]
        self.base[: len(HEADER)] = HEADER
        self.base[VERSION] = 1
        self.mend_counts()

    def to_bytes(self) -> bytes:
        for block in self.extensions(DISPLAYID_TAG):
            displayid.seal(block)
        return b"".join(
            [block[:-1] + bytes([checksum(bytes(block[:-1]))]) for block in self.blocks]
        )

    def decode(self) -> Edid:
        if (data := self.to_bytes()) != self._decoded.data:
            self._decoded = decode(data)
        return self._decoded

    def extensions(self, tag: int) -> list[bytearray]:
        return [block for block in self.blocks[1:] if block[0] == tag]

    def find(self, wanted: type[P]) -> list[Place[P]]:
        """The parts of a class in address order. Go through them backwards to change lengths."""
        return [
            Place(raw, part)
            for raw, block in zip(self.blocks, self.decode().blocks, strict=True)
            for part in block.parts
            if isinstance(part, wanted)
        ]

    def append(self, block: bytearray) -> bytearray:
        if len(self.blocks) + 2 > _MAX_BLOCKS:
            raise EditError("the EDID has no room for another block")
        self.blocks.append(block)
        self._recount()
        return block

    def remove_blocks(self, indices: list[int]) -> None:
        """Take extensions out, and with them a block map that is no longer needed."""
        if not indices:
            return
        self.blocks = [block for index, block in enumerate(self.blocks) if index not in indices]
        if len(self.blocks) <= 3:
            self.blocks = [block for block in self.blocks if block[0] != _BLOCK_MAP]
        self._write_count()

    def mend_counts(self) -> None:
        declared = {one.extension_count for one in self.decode().find(ExtensionOverride)}
        if declared | {self.base[EXTENSION_COUNT]} != {len(self.blocks) - 1}:
            self._recount()

    def update_block_map(self) -> None:
        if self.blocks[1:] and self.blocks[1][0] == _BLOCK_MAP:
            tags = bytes([block[0] for block in self.blocks[2:_MAX_BLOCKS]])
            self.blocks[1][1:-1] = tags.ljust(BLOCK_SIZE - 2, b"\0")

    def _recount(self) -> None:
        needs_map = self.base[REVISION] == 3 and 2 < len(self.blocks) < _MAX_BLOCKS
        if needs_map and self.blocks[1][0] != _BLOCK_MAP:
            self.blocks.insert(1, bytearray([_BLOCK_MAP]).ljust(BLOCK_SIZE, b"\0"))
        self._write_count()

    def _write_count(self) -> None:
        """Count the blocks in the base block alone: Linux 6.1 refuses the HDMI Forum's count."""
        self.update_block_map()
        self.base[EXTENSION_COUNT] = len(self.blocks) - 1
        for place in reversed(self.find(ExtensionOverride)):
            place.remove()

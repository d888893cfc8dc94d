"""A whole EDID: block 0, then each extension by its tag."""

from typing import Any

from .base.block import BaseBlock, find_range_limits, parse_base
from .base.range_limits import RangeDescriptor
from .conformity import check_base, check_block_maps, check_parts
from .cta.block import parse_cta
from .display_information import parse_display_information
from .displayid.block import parse_displayid
from .faults import Diagnostic, Faults
from .framing import BLOCK_SIZE, checksum, declared_size, trim
from .localized_strings import parse_localized_strings
from .parts import Block, Part, chunks
from .record import Record
from .vtb import parse_vtb

_UNINTERPRETED = {0x60: "dpvl", 0xFF: "manufacturer"}


class BlockMap(Block):
    """The tags of the blocks that follow (E-EDID 2.2.3)."""

    kind: str = "block-map"
    tags: tuple[int, ...]


class RawBlock(Block):
    """Of kind dpvl, manufacturer or unknown."""

    tag: int
    raw: bytes


class Edid(Record):
    """The faithful decode: what the bytes say, right or wrong."""

    data: bytes
    base: BaseBlock
    extensions: tuple[Block, ...]
    diagnostics: tuple[Diagnostic, ...]
    _parts_by_kind: dict[str, list[Part]]

    def __hash__(self) -> int:
        return hash(self.data)

    def __repr__(self) -> str:
        return f"Edid(blocks={self.blocks!r}, diagnostics={self.diagnostics!r})"

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (self.base, *self.extensions)

    def find(self, kind: str) -> list[Any]:
        """Every descriptor or data block of a kind, such as "hdr-static", in address order."""
        return list(self._parts_by_kind.get(kind, ()))


def decode(data: bytes) -> Edid:
    """Decode the bytes of an EDID, ignoring any beyond its declared blocks.

    Raises EdidError if there is no recognisable base block. Every other fault is a diagnostic.
    """
    data = trim(data)
    faults = Faults()
    limits = find_range_limits(data)
    base = parse_base(data[:BLOCK_SIZE], limits, faults)
    check_base(data, base, limits, faults)
    blocks: list[Block] = []
    for faults.block, raw in enumerate(chunks(data, BLOCK_SIZE)):
        block = _extension(raw, base.revision, limits, faults) if blocks else base
        vars(block).update(index=faults.block, checksum_ok=not checksum(raw))
        if not block.checksum_ok:
            message = f"the checksum is {raw[-1]:02X}h and should be {checksum(raw[:-1]):02X}h"
            faults.add("checksum", 0x7F, message)
        check_parts(block, limits, faults)
        blocks.append(block)

    faults.block = 0
    if (declared := declared_size(data) // BLOCK_SIZE) > len(blocks):
        faults.add("missing-block", 0x7E, f"{declared} blocks are declared, {len(blocks)} present")
    check_block_maps(data, faults)
    parts_by_kind: dict[str, list[Part]] = {}
    for block in blocks:
        for part in block.parts:
            parts_by_kind.setdefault(part.kind, []).append(part)
    return Edid(
        data=data,
        base=base,
        extensions=tuple(blocks[1:]),
        diagnostics=tuple(sorted(faults.found, key=lambda fault: (fault.block, fault.offset))),
        _parts_by_kind=parts_by_kind,
    )


def _extension(raw: bytes, revision: int, limits: RangeDescriptor | None, faults: Faults) -> Block:
    match tag := raw[0]:
        case 0x02:
            return parse_cta(raw, revision, limits, faults)
        case 0x10:
            return parse_vtb(raw, revision, limits, faults)
        case 0x40:
            return parse_display_information(raw)
        case 0x50:
            return parse_localized_strings(raw, faults)
        case 0x70:
            return parse_displayid(raw, faults)
        case 0xF0:
            return BlockMap(tags=tuple(raw[1:-1].rstrip(b"\0")))
    if tag not in _UNINTERPRETED:
        faults.add("unknown-extension", 0, f"no standard has the extension tag {tag:02X}h")
    return RawBlock(kind=_UNINTERPRETED.get(tag, "unknown"), tag=tag, raw=raw)

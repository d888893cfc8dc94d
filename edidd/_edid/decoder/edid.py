"""A whole EDID: block 0, then each extension by its tag."""

from collections.abc import Sequence
from typing import TypeVar, overload

from .base.block import BaseBlock, find_range_limits, parse_base
from .base.timing_codes import Basis
from .conformity import check_base, check_block_maps, check_parts, check_size
from .cta.block import parse_cta
from .display_information import parse_display_information
from .displayid.block import parse_displayid
from .faults import Diagnostic, Faults
from .framing import BLOCK_SIZE, checksum, declared_size, trim
from .localized_strings import parse_localized_strings
from .parts import Block, Part, Position, chunks
from .record import Record
from .vtb import parse_vtb

Found = TypeVar("Found", bound=Block | Part)

_UNINTERPRETED = {0x60: "dpvl", 0xFF: "manufacturer"}
RAW_KINDS = (*_UNINTERPRETED.values(), "unknown")


class BlockMap(Block):
    """The tags of the blocks that follow (E-EDID 2.2.3)."""

    kind: str = "block-map"
    tags: tuple[int, ...]


class RawBlock(Block):
    """An extension that is kept as bytes. Its kind is dpvl, manufacturer or unknown."""

    tag: int
    raw: bytes


class Edid(Record):
    """A decoded EDID: what the bytes say, right or wrong."""

    data: bytes
    base: BaseBlock
    extensions: tuple[Block, ...]
    diagnostics: tuple[Diagnostic, ...]
    _classes: frozenset[type]  # of its blocks and parts, so that most searches end at once

    def __repr__(self) -> str:
        return f"Edid(blocks={self.blocks!r}, diagnostics={self.diagnostics!r})"

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (self.base, *self.extensions)

    @overload
    def find(self, kind: type[Found]) -> list[Found]: ...

    @overload
    def find(self, kind: str) -> list[Part]: ...

    def find(self, kind: type[Found] | str) -> Sequence[Block | Part]:
        """Every block or part of a class in `edidd.parts`, in address order.

        Parts can also be asked for by their `kind`, such as "hdr-static".
        """
        if isinstance(kind, str):
            return [part for part in self.find(Part) if part.kind == kind]
        if kind not in self._classes:
            return []
        blocks = self.blocks
        if issubclass(kind, Block):
            return [block for block in blocks if isinstance(block, kind)]
        return [part for block in blocks for part in block.parts if isinstance(part, kind)]


def decode(data: bytes) -> Edid:
    """Decode the bytes of an EDID, ignoring any beyond its declared blocks.

    Raises EdidError if there is no recognisable base block. Every other fault is a diagnostic.
    """
    data = trim(data)
    faults = Faults()
    basis = basis_of(data)
    limits = basis.limits
    base = parse_base(data[:BLOCK_SIZE], _position(0, data[:BLOCK_SIZE]), basis, faults)
    check_base(data, base, limits, faults)
    blocks: list[Block] = []
    for index, raw in enumerate(chunks(data, BLOCK_SIZE)):
        faults.block = index
        block: Block = base
        if index:
            block = _extension(raw, _position(index, raw), basis, faults)
        if not block.checksum_ok:
            message = f"the checksum is {raw[-1]:02X}h and should be {checksum(raw[:-1]):02X}h"
            faults.add("checksum", 0x7F, message)
        check_parts(block, limits, faults)
        blocks.append(block)

    faults.block = 0
    check_size(blocks, base, faults)
    if (declared := declared_size(data) // BLOCK_SIZE) > len(blocks):
        faults.add("missing-block", 0x7E, f"{declared} blocks are declared, {len(blocks)} present")
    check_block_maps(data, faults)
    return Edid(
        data=data,
        base=base,
        extensions=tuple(blocks[1:]),
        diagnostics=tuple(sorted(faults.found, key=lambda fault: (fault.block, fault.offset))),
        _classes=_classes(blocks),
    )


def decode_base(data: bytes) -> Edid:
    """Decode the base block of a trimmed EDID as if it were all, and disregard its faults."""
    raw = data[:BLOCK_SIZE]
    base = parse_base(raw, _position(0, raw), basis_of(raw), Faults())
    return Edid(data=raw, base=base, extensions=(), diagnostics=(), _classes=_classes([base]))


def basis_of(data: bytes) -> Basis:
    return Basis(revision=data[0x13], limits=find_range_limits(data))


def decode_block(raw: bytes, index: int, basis: Basis) -> Block:
    """Decode one block by itself, and disregard its faults."""
    return (_extension if index else parse_base)(raw, _position(index, raw), basis, Faults())


def _classes(blocks: list[Block]) -> frozenset[type]:
    exact = {type(one) for block in blocks for one in (block, *block.parts)}
    return frozenset().union(*[cls.__mro__ for cls in exact])


def _position(index: int, raw: bytes) -> Position:
    return Position(index=index, checksum_ok=not checksum(raw))


def _extension(raw: bytes, at: Position, basis: Basis, faults: Faults) -> Block:
    match tag := raw[0]:
        case 0x02:
            return parse_cta(raw, at, basis, faults)
        case 0x10:
            return parse_vtb(raw, at, basis, faults)
        case 0x40:
            return parse_display_information(raw, at)
        case 0x50:
            return parse_localized_strings(raw, at, faults)
        case 0x70:
            return parse_displayid(raw, at, faults)
        case 0xF0:
            return BlockMap(**at, tags=tuple(raw[1:-1].rstrip(b"\0")))
    if tag not in _UNINTERPRETED:
        faults.add("unknown-extension", 0, f"no standard has the extension tag {tag:02X}h")
    return RawBlock(**at, kind=_UNINTERPRETED.get(tag, "unknown"), tag=tag, raw=raw)

"""The video timing block extension (VESA VTB-EXT)."""

from .base.descriptors import SIZE, parse_descriptor
from .base.timing_codes import Basis, parse_cvt_codes, parse_standard
from .faults import Faults
from .parts import Block, Origin, Position

_FIRST, _END = 5, 127


class VtbBlock(Block):
    kind: str = "vtb"
    version: int


def parse_vtb(block: bytes, at: Position, basis: Basis, faults: Faults) -> VtbBlock:
    cvt_at = _FIRST + SIZE * block[2]
    standard_at = cvt_at + 3 * block[3]
    end = standard_at + 2 * block[4]
    if end > _END:
        faults.add("extension-length", 2, "the timings counted do not fit the block")
    parts = [
        parse_descriptor(block, offset, basis, faults)
        for offset in range(_FIRST, min(cvt_at, _END - SIZE + 1), SIZE)
    ]
    if codes := block[cvt_at : min(standard_at, _END)]:
        parts.append(parse_cvt_codes(codes, Origin(offset=cvt_at, raw=codes)))
    if codes := block[standard_at : min(end, _END)]:
        origin = Origin(offset=standard_at, raw=codes)
        parts.append(parse_standard(codes, origin, basis))
    return VtbBlock(**at, version=block[1], parts=tuple(parts))

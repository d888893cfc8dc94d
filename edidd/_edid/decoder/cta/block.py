"""The CTA-861 extension block: a header, data blocks, then 18-byte descriptors."""

from ..base.descriptors import SIZE, parse_descriptor
from ..base.timing_codes import Basis
from ..faults import Faults
from ..fields import bit
from ..parts import Block, Opaque, Part, Position
from .collection import END, FIRST
from .data_blocks import parse_data_blocks


class CtaBlock(Block):
    """A CTA-861 extension. The EDID's first `native_timings` detailed timings are native."""

    kind: str = "cta-861"
    revision: int
    underscans: bool
    basic_audio: bool
    ycbcr444: bool
    ycbcr422: bool
    native_timings: int


def parse_cta(block: bytes, at: Position, basis: Basis, faults: Faults) -> CtaBlock:
    revision, offset = block[1], block[2]
    parts: list[Part] = []
    if FIRST <= offset <= END:
        if revision >= 3:
            parts = parse_data_blocks(block, FIRST, offset, faults)
        elif offset > FIRST:
            parts = [Opaque(offset=FIRST, raw=block[FIRST:offset], name="reserved bytes")]
        while offset + SIZE <= END and any(block[offset : offset + SIZE]):
            parts.append(parse_descriptor(block, offset, basis, faults))
            offset += SIZE
    else:
        if offset:
            faults.add("cta-offset", 2, f"the detailed timings cannot start at byte {offset}")
        offset = FIRST
    if any(rest := block[offset:END]):
        faults.add("cta-padding", offset, "the padding is not zero")
        parts.append(Opaque(offset=offset, raw=rest, name="padding"))

    support = block[3] if revision >= 2 else 0
    return CtaBlock(
        **at,
        revision=revision,
        underscans=bit(support, 7),
        basic_audio=bit(support, 6),
        ycbcr444=bit(support, 5),
        ycbcr422=bit(support, 4),
        native_timings=support & 0x0F,
        parts=tuple(parts),
    )

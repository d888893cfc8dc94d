"""What blocks are made of: descriptors and data blocks, here both called parts."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from .faults import Faults
from .record import Record
from .timings.timing import Timing


class Part(Record):
    """`kind` says what it is, `offset` where it starts in its block, `raw` all of its bytes."""

    kind: str
    offset: int = 0
    raw: bytes = b""

    def timings(self) -> Iterable[Timing | None]:
        """The timings that this part lists; None stands for a code that no table has."""
        return ()


class Opaque(Part):
    """A part that is named but not interpreted: reserved, private or too short."""

    kind: str = "opaque"
    name: str


class Block(Record):
    """One 128-byte block."""

    kind: str
    index: int = 0
    checksum_ok: bool = True
    parts: tuple[Part, ...] = ()


P = TypeVar("P", bound=Part)
Parser = tuple[int, Callable[[bytes], Part]]  # the least payload length, and its reader


def placed(part: P, offset: int, raw: bytes) -> P:
    """Finish a new part with its origin, which the readers of payloads then need not know."""
    state = vars(part)
    state["offset"], state["raw"] = offset, raw
    return part


def parse_payload(parser: Parser, payload: bytes, offset: int, faults: Faults, code: str) -> Part:
    """Run a reader, unless the payload is too short for it: that is the fault `code`."""
    least, parse = parser
    if len(payload) >= least:
        return parse(payload)
    faults.add(code, offset, f"a data block has {len(payload)} bytes where {least} are needed")
    return Opaque(name="truncated data block")


def named(name: str) -> Parser:
    return 0, lambda _: Opaque(name=name)


def chunks(data: bytes, size: int) -> list[bytes]:
    """The whole records of `size` bytes in `data`."""
    return [data[start : start + size] for start in range(0, len(data) - size + 1, size)]

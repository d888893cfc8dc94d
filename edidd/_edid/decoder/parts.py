"""What blocks are made of: descriptors and data blocks, here both called parts."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypedDict

from .faults import Faults
from .record import Record
from .timings.timing import Timing


class Part(Record):
    """A descriptor or a data block: its `kind`, its `offset` in its block, and its `raw` bytes."""

    kind: str
    offset: int
    raw: bytes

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
    index: int
    checksum_ok: bool
    parts: tuple[Part, ...] = ()


class Origin(TypedDict):
    """Where a part was found. A reader passes it on: `HdrStatic(**at, ...)`."""

    offset: int
    raw: bytes


class Position(TypedDict):
    """The fields that every block has, for its reader to pass on likewise."""

    index: int
    checksum_ok: bool


Reader = Callable[[bytes, Origin], Part]
Parser = tuple[int, Reader]  # the least payload length, and its reader


def parse_payload(parser: Parser, payload: bytes, at: Origin, faults: Faults, code: str) -> Part:
    """Run a reader, unless the payload is too short for it: that is the fault `code`."""
    least, reader = parser
    if len(payload) >= least:
        return _read(reader, payload, at["offset"], at["raw"])
    message = f"a data block has {len(payload)} bytes where {least} are needed"
    faults.add(code, at["offset"], message)
    return Opaque(**at, name="truncated data block")


@lru_cache(maxsize=256)  # makers copy their data blocks from model to model
def _read(reader: Reader, payload: bytes, offset: int, raw: bytes) -> Part:
    return reader(payload, Origin(offset=offset, raw=raw))


def named(name: str) -> Parser:
    return 0, lambda _, at: Opaque(**at, name=name)


def chunks(data: bytes, size: int) -> list[bytes]:
    """The whole records of `size` bytes in `data`."""
    return [data[start : start + size] for start in range(0, len(data) - size + 1, size)]

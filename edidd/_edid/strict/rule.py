"""What a rule is, and the look-ups that rules share."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from edidd.parts import Block, Part

from ..decoder.edid import Edid
from ..decoder.framing import BLOCK_SIZE

P = TypeVar("P", bound=Part)


class Breach(NamedTuple):
    """Where and how a rule is broken. `offset` counts bytes from the start of `block`."""

    block: int
    offset: int
    message: str


Finder = Callable[[Edid], Iterator[Breach]]


class Rule(NamedTuple):
    """One check. It is silent about a part for which the decoder reports the code `unless`."""

    code: str
    section: str
    find: Finder
    unless: str | None


class Rules(list[Rule]):
    """The rules of one module. Codes are stable."""

    def add(self, code: str, section: str, unless: str | None = None) -> Callable[[Finder], Finder]:
        def register(find: Finder) -> Finder:
            self.append(Rule(code, section, find, unless))
            return find

        return register


def located(edid: Edid, kind: type[P]) -> list[tuple[int, P]]:
    """Every part of a class, after the number of its block."""
    return [
        (block.index, part)
        for block in edid.blocks
        for part in block.parts
        if isinstance(part, kind)
    ]


def block_bytes(edid: Edid, block: Block) -> bytes:
    return edid.data[block.index * BLOCK_SIZE : (block.index + 1) * BLOCK_SIZE]

"""Which bytes of an EDID make up each field, and what they mean.

The decoder says where each part is, but not where its fields are. That is found by asking it:
a byte bears on those fields that change when the byte does. So no layout is written twice.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from .decoder.base.timing_codes import Basis
from .decoder.displayid.block import DisplayIdBlock
from .decoder.displayid.section import section_end
from .decoder.edid import Edid, RawBlock, basis_of, decode_block
from .decoder.framing import BLOCK_SIZE
from .decoder.parts import Block, Opaque, Part, chunks
from .decoder.record import Record

# The fields that are not parts: first offset, and length (E-EDID 3.1, CTA-861 7.5, DisplayID 2).
FIXED_FIELDS = {
    "base": {
        "header": (0x00, 8),
        "vendor": (0x08, 2),
        "product-code": (0x0A, 2),
        "serial-number": (0x0C, 4),
        "date": (0x10, 2),
        "version": (0x12, 2),
        "video-input": (0x14, 1),
        "size": (0x15, 2),
        "gamma": (0x17, 1),
        "features": (0x18, 1),
        "chromaticity": (0x19, 10),
        "extension-count": (0x7E, 1),
    },
    "cta-861": {"revision": (1, 1), "timings-offset": (2, 1), "features": (3, 1)},
    "displayid": {
        "version": (1, 1),
        "section-length": (2, 1),
        "use": (3, 1),
        "extension-count": (4, 1),
    },
}
_NO_FIELDS = ("raw", "offset", "index", "checksum_ok", "parts")
_EVERY_BIT, _ONE_BIT = 0xFF, 0x01
_CHECKSUM = BLOCK_SIZE - 1

Path = tuple[str | int, ...]  # the names and indices that lead from a block or part to a value
_KIND: Path = ("kind",)


class Field(NamedTuple):
    """Some bytes, and the values that they bear on. Bytes that bear on none have a `role`."""

    offset: int  # in the whole EDID
    raw: bytes
    values: dict[Path, object]
    role: str


class Section(NamedTuple):
    """A part, or a run of a block's own fields."""

    block: Block
    part: Part | None
    fields: list[Field]


def sections(edid: Edid) -> Iterator[Section]:
    """Every byte of the EDID once, in order."""
    basis = basis_of(edid.data)
    for block, raw in zip(edid.blocks, chunks(edid.data, BLOCK_SIZE), strict=True):
        yield from _Survey(block, raw, basis).sections()


class _Survey:
    """Finds the fields of one block."""

    def __init__(self, block: Block, raw: bytes, basis: Basis) -> None:
        self._block, self._raw, self._basis = block, raw, basis
        self._parts = {part.offset + n: part for part in block.parts for n in range(len(part.raw))}
        self._roles = {0: "tag"}
        for name, (start, length) in FIXED_FIELDS.get(block.kind, {}).items():
            self._roles |= dict.fromkeys(range(start, start + length), name)
        if isinstance(block, DisplayIdBlock):
            self._roles[section_end(raw)] = "section-checksum"
        self._roles[_CHECKSUM] = "checksum"

    def sections(self) -> Iterator[Section]:
        for part, offsets in groupby(range(BLOCK_SIZE), self._parts.get):
            fields = []
            for (values, role), run in groupby(offsets, self._meaning):
                start, *rest = run
                raw = self._raw[start : start + 1 + len(rest)]
                fields.append(Field(self._block.index * BLOCK_SIZE + start, raw, values, role))
            yield Section(self._block, part, fields)

    def _meaning(self, at: int) -> tuple[dict[Path, object], str]:
        """The values that a byte bears on, or else its role."""
        part, role = self._parts.get(at), self._roles.get(at, "")
        if isinstance(part, Opaque) or (isinstance(self._block, RawBlock) and not role):
            return {}, "not-interpreted"
        if part is None and (role in ("tag", "checksum") or (not role and self._block.parts)):
            return {}, role or ("header" if self._raw[at] else "padding")
        values = self._probe(at, _EVERY_BIT, part)
        if not values or _KIND in values or any(map(_is_list, values.values())):
            values = _refined(values, self._probe(at, _ONE_BIT, part))
        if _KIND in values:
            return {}, "header"
        return values, "" if values else role or "unused"

    def _probe(self, at: int, mask: int, part: Part | None) -> dict[Path, object]:
        raw = self._raw[:at] + bytes([self._raw[at] ^ mask]) + self._raw[at + 1 :]
        block = decode_block(raw, self._block.index, self._basis)
        if part is None:
            return dict(_changed(self._block, block, ()))
        other = next((one for one in block.parts if one.offset == part.offset), None)
        if type(other) is not type(part) or len(other.raw) != len(part.raw):
            return {_KIND: part.kind}
        return dict(_changed(part, other, ()))


def _is_list(value: object) -> bool:
    return isinstance(value, tuple) and not any(isinstance(one, float) for one in value)


def _refined(coarse: dict[Path, object], fine: dict[Path, object]) -> dict[Path, object]:
    """Join two probes. Changing every bit finds every field, but may upset a list or a part."""
    if _KIND in coarse:
        return fine or coarse
    if any(_is_in_list(path) and not _is_list(value) for path, value in fine.items()):
        both = (fine | coarse).items()
        return {path: value for path, value in both if _is_in_list(path) or not _is_list(value)}
    return coarse or fine


def _is_in_list(path: Path) -> bool:
    return any(isinstance(step, int) for step in path)


def _changed(old: object, new: object, path: Path) -> Iterator[tuple[Path, object]]:
    """The old values that differ from the new: the innermost that can be told apart."""
    if isinstance(old, Record) and type(old) is type(new):
        others = vars(new)
        for name, value in vars(old).items():
            if name not in _NO_FIELDS and value != others[name]:
                yield from _changed(value, others[name], (*path, name))
    elif isinstance(old, tuple) and isinstance(new, tuple) and _is_list(old):
        indices = [n for n, one in enumerate(old) if (one,) != new[n : n + 1]]
        if len(old) == len(new) and len(indices) == 1 and not isinstance(old[0], str):
            yield from _changed(old[indices[0]], new[indices[0]], (*path, indices[0]))
        elif new and new == old[: len(new)] and isinstance(new[0], int):  # the list's length
            yield path, old
        else:  # flags, of which these are the byte's own
            yield path, tuple([one for one in old if one not in new])
    else:
        yield path, old

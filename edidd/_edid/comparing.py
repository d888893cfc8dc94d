"""What differs between two EDIDs: in what they mean, and in which bytes."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import fields
from itertools import groupby, zip_longest
from typing import NamedTuple

from .decoder.edid import Edid, decode
from .decoder.faults import Diagnostic
from .decoder.framing import BLOCK_SIZE
from .decoder.parts import Block, Part
from .decoder.record import Record
from .decoder.timings.timing import Timing
from .layout import FIXED_FIELDS
from .summary.model import Monitor
from .summary.monitor import summarize

_SETS = ("modes", "capabilities", "vrr", "audio", "diagnostics")  # their order means nothing
_BYTES = ("edid", "raw", "offset")  # a `Place` tells of these


class Difference(Record):
    """A JSON key, dotted if nested, and its value on each side.

    Where the value is a set, such as `modes`, a side has only the members that the other lacks.
    """

    key: str
    a: object
    b: object
    is_set: bool = False


class Span(Record):
    """Some bytes of a block."""

    offset: int
    raw: bytes


class Place(Record):
    """A field, part or block that differs, or has moved. A side that lacks it is None."""

    block: int
    name: str
    a: Span | None
    b: Span | None
    differences: tuple[Difference, ...] = ()


class _Piece(NamedTuple):
    name: str
    span: Span
    part: Part | None = None


def diff(a: bytes, b: bytes) -> list[Difference]:
    """The keys of the monitor that differ between two EDIDs; empty if they mean the same.

    Raises EdidError if either has no usable base block.
    """
    return by_meaning(summarize(decode(a)), summarize(decode(b)))


def by_meaning(a: Monitor, b: Monitor) -> list[Difference]:
    """The keys that differ between two monitors, live keys such as `connector` included."""
    return list(_differences(a, b))


def _differences(a: Record, b: Record, prefix: str = "") -> Iterator[Difference]:
    for field in fields(a):
        one, other = getattr(a, field.name), getattr(b, field.name)
        key = prefix + field.name
        if key in _BYTES or _essence(one) == _essence(other):
            continue
        if key in _SETS and isinstance(a, Monitor):
            only_a, only_b = _lacking(one, other), _lacking(other, one)
            if only_a or only_b:
                yield Difference(key=key, a=only_a, b=only_b, is_set=True)
        elif isinstance(one, Record) and type(one) is type(other) and not isinstance(one, Timing):
            yield from _differences(one, other, f"{key}.")
        elif isinstance(one, dict) and isinstance(other, dict):
            for name in one | other:
                if one.get(name) != other.get(name):
                    yield Difference(key=f"{key}.{name}", a=one.get(name), b=other.get(name))
        else:
            yield Difference(key=key, a=one, b=other)


def _essence(value: Hashable) -> Hashable:
    """What counts when a value is compared: not which list names a mode, nor where a fault is."""
    if isinstance(value, Timing):
        return tuple(getattr(value, field.name) for field in fields(Timing))
    if isinstance(value, Diagnostic):
        return value.code, value.message
    return value


def _lacking(members: Sequence[Hashable], others: Sequence[Hashable]) -> tuple[Hashable, ...]:
    known = set(map(_essence, others))
    return tuple(member for member in members if _essence(member) not in known)


def by_bytes(a: Edid, b: Edid) -> list[Place]:
    """Where the bytes of two EDIDs differ: at least one place for each block that does."""
    places = []
    for index, (block_a, block_b) in enumerate(zip_longest(a.blocks, b.blocks)):
        raw_a, raw_b = (edid.data[index * BLOCK_SIZE :][:BLOCK_SIZE] for edid in (a, b))
        if raw_a == raw_b:
            continue
        if block_a and block_b and block_a.kind == block_b.kind:
            places += _in_block(block_a, raw_a, block_b, raw_b)
            continue
        if block_a:
            whole = Span(offset=0, raw=raw_a)
            places.append(Place(block=index, name=f"{block_a.kind} block", a=whole, b=None))
        if block_b:
            whole = Span(offset=0, raw=raw_b)
            places.append(Place(block=index, name=f"{block_b.kind} block", a=None, b=whole))
    return places


def _in_block(block_a: Block, raw_a: bytes, block_b: Block, raw_b: bytes) -> list[Place]:
    """The places that differ in two blocks of one kind.

    Moves and the checksum follow from any change, so they count only if there is no other.
    """
    pieces_a, pieces_b = _pieces(block_a, raw_a), _pieces(block_b, raw_b)

    def place(one: _Piece | None, other: _Piece | None) -> Place:
        differences: tuple[Difference, ...] = ()
        if one and other and one.part and other.part and type(one.part) is type(other.part):
            differences = tuple(_differences(one.part, other.part))
        return Place(
            block=block_a.index,
            name=next(piece.name for piece in (one, other) if piece),
            a=one.span if one else None,
            b=other.span if other else None,
            differences=differences,
        )

    def plain(name: str, start: int, length: int) -> Place:
        return place(_piece(name, raw_a, start, length), _piece(name, raw_b, start, length))

    changed, moved = [], []
    for one, other in _pairs(pieces_a, pieces_b):
        if not (one and other and one.span.raw == other.span.raw):
            changed.append(place(one, other))
        elif one.span.offset != other.span.offset:
            moved.append(place(one, other))
    stray = [plain("other bytes", *run) for run in _runs(raw_a, raw_b, pieces_a + pieces_b)]
    return (changed or moved) + stray or [plain("checksum", BLOCK_SIZE - 1, 1)]


def _piece(name: str, raw: bytes, start: int, length: int, part: Part | None = None) -> _Piece:
    return _Piece(name, Span(offset=start, raw=raw[start : start + length]), part)


def _pieces(block: Block, raw: bytes) -> list[_Piece]:
    fixed = FIXED_FIELDS.get(block.kind, {})
    pieces = [_piece(name, raw, *extent) for name, extent in fixed.items()]
    pieces += [_piece(part.kind, raw, part.offset, len(part.raw), part) for part in block.parts]
    return sorted(pieces, key=lambda piece: piece.span.offset)


def _pairs(a: list[_Piece], b: list[_Piece]) -> Iterator[tuple[_Piece | None, _Piece | None]]:
    """Pair the pieces of two blocks: first those with the same bytes, then those of one name."""
    left: dict[str, list[_Piece]] = defaultdict(list)
    for piece in b:
        left[piece.name].append(piece)
    unpaired = []
    for piece in a:
        twin = next((one for one in left[piece.name] if one.span.raw == piece.span.raw), None)
        if twin:
            left[piece.name].remove(twin)
            yield piece, twin
        else:
            unpaired.append(piece)
    for piece in unpaired:
        yield piece, left[piece.name].pop(0) if left[piece.name] else None
    yield from ((None, piece) for pieces in left.values() for piece in pieces)


def _runs(a: bytes, b: bytes, pieces: list[_Piece]) -> Iterator[tuple[int, int]]:
    """The start and length of each run of differing bytes that belong to no piece."""
    covered = {span.offset + n for _, span, _ in pieces for n in range(len(span.raw))}
    offsets = range(BLOCK_SIZE - 1)
    for differs, run in groupby(offsets, lambda n: a[n] != b[n] and n not in covered):
        if differs:
            start, *rest = run
            yield start, 1 + len(rest)

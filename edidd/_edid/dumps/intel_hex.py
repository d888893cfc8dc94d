"""Reads Intel HEX, as EEPROM programmers and `objcopy` write it.

A record is a colon and these bytes: a length, an address of two, a type, the data and a checksum.
"""

import re
from collections.abc import Iterator

from ..decoder.faults import EdidError
from ..decoder.framing import checksum, declared_size
from .binary import split
from .matches import Found, Piece
from .verdict import is_sound

RECORD = re.compile(r":([0-9a-f]{6}0[0-5](?:[0-9a-f]{2}){1,257})(?![0-9a-z])")
_DATA, _END = 0, 1
_ADDRESS_SHIFTS = {2: 4, 4: 16}  # the types that give the upper part of later addresses
_UNREADABLE = "the EDID could not be read: an Intel HEX record"
_MAX_GAP = 2000  # characters from one record to the end of the next


def in_records(first: re.Match[str]) -> Iterator[Found]:
    """Yield the EDIDs in the memory that this record and the following ones describe."""
    memory, end, damage = read_memory(first)
    stretches = [*_stretches(memory)]
    for number, (stretch, last) in enumerate(stretches, 1):
        for result in split(stretch):
            edid = result if isinstance(result, bytes) else b""
            is_whole = bool(edid) and len(edid) == declared_size(edid)
            # People edit the data by hand, and mend only the EDID's own checksums.
            if damage is not None and not (is_whole and is_sound(edid)):
                yield Found(EdidError(f"{_UNREADABLE} is damaged"), damage, end, end)
            elif edid and not is_whole and number < len(stretches):
                yield Found(EdidError(f"{_UNREADABLE} is missing after this one"), last, end, end)
            else:
                yield Found(result, first.start() if edid else last, end, end)
    yield Found(b"", first.start(), end, end)


def read_memory(first: re.Match[str]) -> tuple[dict[int, Piece], int, int | None]:
    """Return the data by address, where the records end, and where the first damaged one is."""
    memory: dict[int, Piece] = {}
    base, end, damage = 0, first.start(), None
    found: re.Match[str] | None = first
    while found:
        record = bytes.fromhex(found[1])
        address, kind, data = base + int.from_bytes(record[1:3]), record[3], record[4:-1]
        if found is first and abs(len(data) - record[0]) > 1:
            break  # just a colon before some hex
        is_twice = kind == _DATA and address in memory
        if damage is None and (checksum(record) or len(data) != record[0] or is_twice):
            damage = found.start()
        end = found.end()
        if kind == _DATA:
            memory[address] = Piece(data, *found.span(1))
        elif kind in _ADDRESS_SHIFTS:
            base = int.from_bytes(data) << _ADDRESS_SHIFTS[kind]
        found = None if kind == _END else RECORD.search(first.string, end, end + _MAX_GAP)
    return dict(sorted(memory.items())), end, damage


def _stretches(memory: dict[int, Piece]) -> Iterator[tuple[bytes, int]]:
    """Yield each part of the memory that has no holes, with the place of its last record."""
    stretch = bytearray()
    for address, piece in memory.items():
        stretch += piece.data
        if not piece.data or address + len(piece.data) not in memory:
            yield bytes(stretch), piece.start
            stretch.clear()

"""Reads Intel HEX, as EEPROM programmers and `objcopy` write it.

A record is a colon and these bytes: a length, an address of two, a type, the data and a checksum.
"""

import re
from collections.abc import Iterator
from itertools import islice

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, checksum
from .binary import split
from .matches import Found

RECORD = re.compile(r":([0-9a-f]{6}0[0-5](?:[0-9a-f]{2}){1,256})(?![0-9a-z])")
_DATA, _END = 0, 1
_ADDRESS_SHIFTS = {2: 4, 4: 16}  # the types that give the upper part of later addresses
_FRAME = 5  # the bytes of a record that are not data
_MAX_RECORDS = 1 << 16  # in one go; the search then goes on with the next
_MAX_GAP = 2000  # characters from one record to the end of the next


def in_records(first: re.Match[str]) -> Iterator[Found]:
    """Yield the EDIDs in the memory that this record and the following ones describe."""
    memory: dict[int, bytes] = {}
    base, end, is_damaged = 0, first.start(), False
    for record, record_end in islice(_records(first), _MAX_RECORDS):
        address, kind, data = base + int.from_bytes(record[1:3]), record[3], record[4:-1]
        end = record_end
        is_damaged |= checksum(record) != 0
        if kind == _DATA:
            memory[address] = data
        elif kind in _ADDRESS_SHIFTS:
            base = int.from_bytes(data) << _ADDRESS_SHIFTS[kind]

    for stretch in _stretches(memory):
        for result in split(stretch):
            # People edit the data by hand, and mend only the EDID's own checksums.
            if is_damaged and isinstance(result, bytes) and not _is_sound(result):
                result = EdidError("the EDID could not be read: an Intel HEX record is damaged")
            yield Found(result, first.start(), end, end)
    yield Found(None, first.start(), end, end)


def _records(first: re.Match[str]) -> Iterator[tuple[bytes, int]]:
    """Yield each record with its end in the text, up to the end-of-file record."""
    found: re.Match[str] | None = first
    while found:
        record = bytes.fromhex(found[1])
        if len(record) != record[0] + _FRAME:
            return
        yield record, found.end()
        if record[3] == _END:
            return
        found = RECORD.search(first.string, found.end(), found.end() + _MAX_GAP)


def _stretches(memory: dict[int, bytes]) -> Iterator[bytes]:
    """Split the memory into the parts that have no holes."""
    stretch, end = bytearray(), 0
    for address in sorted(memory):
        if address != end:
            yield bytes(stretch)
            stretch.clear()
        stretch += memory[address]
        end = address + len(memory[address])
    yield bytes(stretch)


def _is_sound(edid: bytes) -> bool:
    return not any(checksum(edid[at : at + BLOCK_SIZE]) for at in range(0, len(edid), BLOCK_SIZE))

"""The localized string extension (VESA LS-EXT)."""

from .faults import Faults
from .fields import bits, choice, little, printable, vendor_letters
from .parts import Block, Opaque, Part, Position

_FIRST, _END = 5, 127
_STRINGS_AT = 6  # in a table


class StringTable(Part):
    """The names in one language. `country` is an ISO 3166 number, `language` an ISO 639-2 code."""

    kind: str = "string-table"
    encoding: str | None
    country: int
    language: str | None
    manufacturer: str
    model: str
    serial: str


class LocalizedStringsBlock(Block):
    kind: str = "localized-strings"
    version: str
    unicode_version: str


def string_spans(table: bytes) -> list[slice]:
    """Where a table has its manufacturer, model and serial, each behind a length byte."""
    spans, start = [], _STRINGS_AT
    for _ in range(3):
        stop = start + 1 + little(table[start : start + 1])
        spans.append(slice(start + 1, stop))
        start = stop
    return spans


def _table(data: bytes, offset: int) -> StringTable:
    encoding = choice(bits(data[1], 2, 0), ("utf-8", "utf-16-be", "utf-32-be"))
    manufacturer, model, serial = [
        printable(data[span].decode(encoding or "ascii", "replace")) for span in string_spans(data)
    ]
    language = little(data[4:6])
    return StringTable(
        offset=offset,
        raw=data,
        encoding=encoding,
        country=little(data[2:4]) & 0x3FFF,
        language=vendor_letters(language).lower() if language else None,
        manufacturer=manufacturer,
        model=model,
        serial=serial,
    )


def parse_localized_strings(block: bytes, at: Position, faults: Faults) -> LocalizedStringsBlock:
    parts: list[Part] = []
    offset = _FIRST
    while offset < _END and block[offset]:
        stop = offset + 1 + block[offset]
        if stop > _END or stop - offset < _STRINGS_AT:
            faults.add("extension-length", offset, "a string table has an impossible length")
            parts.append(
                Opaque(offset=offset, raw=block[offset:_END], name="truncated string table")
            )
            break
        parts.append(_table(block[offset:stop], offset))
        offset = stop
    return LocalizedStringsBlock(
        **at,
        version=f"{block[1]}.{block[2]}",
        unicode_version=f"{block[4] >> 4}.{block[4] & 0x0F}.{block[3]}",
        parts=tuple(parts),
    )

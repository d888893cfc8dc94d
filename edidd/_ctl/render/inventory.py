"""Chosen keys of many monitors, as a table or as CSV."""

import csv
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from edidd._client import Document
from edidd._client.remembered import timestamp
from edidd._edid.modes.spelling import mode_name, size_text

from ..status import as_text, complain
from .key_lookup import bare, look_up
from .known_keys import check_column
from .table import Column, table

_USUAL = (
    "id",
    "model_id",
    "vendor",
    "label",
    "serial",
    "has_serial",
    "year",
    "diagonal_inches",
    "checksum_ok",
    "serial_number",
)
_FAILED_CHECKSUMS = ("checksum", "displayid-checksum")
_FORMULA_STARTS = ("=", "+", "-", "@")


class Row(NamedTuple):
    """A monitor's cells. `damaged` names it if a checksum failed, and so a cell may be wrong."""

    cells: list[str]
    damaged: str | None


class Inventory:
    """Prints a row for each monitor. Unless columns are chosen, the keys in `place` come first."""

    def __init__(self, options: Namespace, place: Sequence[str]) -> None:
        self._keys: Sequence[str] = options.columns or (*place, *_USUAL)
        self._as_csv: bool = options.csv
        self._context = {"host": os.uname().nodename, "time": timestamp(time.time())}
        for key in self._keys:
            check_column(key)

    def row(self, monitor: Document) -> Row:
        is_sound = not any(one["code"] in _FAILED_CHECKSUMS for one in monitor["diagnostics"])
        checksum_ok = is_sound if monitor["edid"] else None
        document = {**monitor, **self._context, "checksum_ok": checksum_ok}
        name = ": ".join(
            filter(None, (monitor.get("file") or monitor["connector"], monitor["label"]))
        )
        cells = [self._cell(key, look_up(document, key)) for key in self._keys]
        return Row(cells, None if is_sound else name)

    def print(self, rows: Iterable[Row]) -> None:
        if self._as_csv:
            writer = csv.writer(sys.stdout)  # its default dialect is RFC 4180's
            writer.writerow(self._keys)
            writer.writerows(_cells(rows))
        else:
            cells = list(_cells(rows))
            columns = [
                Column(key.upper(), [row[index] or "-" for row in cells])
                for index, key in enumerate(self._keys)
            ]
            print(*table(columns), sep="\n")

    def _cell(self, key: str, value: object) -> str:
        text = as_text(_compact(key, value))
        is_formula = text.lstrip().startswith(_FORMULA_STARTS) and not isinstance(
            value, int | float
        )
        # An apostrophe makes a spreadsheet take the cell as text.
        return f"'{text}" if self._as_csv and is_formula else text


def _cells(rows: Iterable[Row]) -> Iterator[list[str]]:
    """The cells of each row, with a warning for a damaged one, whichever columns are chosen."""
    for cells, damaged in rows:
        if damaged:
            complain(f"warning: {damaged} fails a checksum, so its row may be wrong")
        yield cells


def _compact(key: str, value: object) -> str:
    match value:
        case {"width": width, "height": height, "refresh_hz": rate, "interlaced": interlaced}:
            return mode_name(size_text(width, height, interlaced), rate)
        case [int(width), int(height)] if key.endswith("_resolution"):
            return size_text(width, height)
        case list():
            return " ".join(_compact(key, item) for item in value)
    return bare(value, " ")

"""The TOML file of a saved desk."""

import json
import re
import tomllib
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, get_args

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.spelling import size_name

from .choosing import parse_mode
from .geometry import Side

VERSION = 1
_PLACES = ("position", *get_args(Side), "mirror")
_MAX_COORDINATE = 65535
_HEADING = """\
# A desk, saved by `edidctl desk save`. Edit it as you like, and try it with `edidctl desk apply`.
# In place of `position`, a monitor can be left_of, right_of, above, below or mirror = "QUERY".
# `rotate` counts anticlockwise: 0, 90, 180 or 270."""


class DeskFileError(Exception):
    """A desk cannot be read. The message has the file, and the line if there is one."""


class Entry(NamedTuple):
    """One [[monitor]]. `relation` is a side or "mirror", and the query that it has."""

    match: str
    port: str | None = None  # tells apart the monitors that `match` cannot
    enabled: bool = True
    mode: Timing | None = None
    scale: float | None = None
    rotate: int | None = None
    primary: bool = False
    vrr: bool | None = None
    position: tuple[int, int] | None = None
    relation: tuple[str, str] | None = None
    tried: Timing | None = None  # stands in for `mode` while an override is on trial
    comment: str = ""  # for writing
    where: str = ""  # the file and line of its relation, for messages


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _is_position(value: object) -> bool:
    numbers = value if isinstance(value, list) else []
    return len(numbers) == 2 and all(type(n) is int and abs(n) <= _MAX_COORDINATE for n in numbers)


_Rule = tuple[Callable[[object], object], str]
_QUERY: _Rule = _is_text, 'a query in quotes, such as "DP-1"'
_FLAG: _Rule = (lambda value: isinstance(value, bool)), "true or false"
_RULES: dict[str, _Rule] = {
    **dict.fromkeys(("match", *_PLACES), _QUERY),
    **dict.fromkeys(("enabled", "primary", "vrr"), _FLAG),
    "port": (_is_text, 'a connector or MST path in quotes, such as "DP-1"'),
    "mode": (lambda v: isinstance(v, str) and parse_mode(v), 'like "2560x1440" or "2560x1440@144"'),
    "scale": (
        lambda v: isinstance(v, int | float) and v is not True and 0.1 <= v <= 10,
        "a number from 0.1 to 10",
    ),
    "rotate": (lambda v: type(v) is int and v in (0, 90, 180, 270), "0, 90, 180 or 270"),
    "position": (_is_position, "two whole numbers, such as [1920, 0]"),
}


def parse(data: bytes, path: str) -> list[Entry]:
    """The monitors of a desk. Raises DeskFileError."""
    try:
        text = data.decode("utf-8-sig")
        document = tomllib.loads(text)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise DeskFileError(f"{path}:{line}: this is not UTF-8 text") from None
    except (ValueError, RecursionError) as error:
        what, _, place = str(error).partition(" (at ")
        found = re.match(r"line (\d+)", place)
        line = int(found[1]) if found else text.rstrip().count("\n") + 1
        raise DeskFileError(f"{path}:{line}: this is not valid TOML: {what}") from None

    def where(table: int, key: str) -> str:
        return f"{path}:{_line_of(text, table, key)}"

    version, tables = document.pop("version", None), document.pop("monitor", None)
    if type(version) is not int or version != VERSION:
        is_later = type(version) is int and version > VERSION
        why = f"version {version} needs a later edidd" if is_later else "it needs `version = 1`"
        raise DeskFileError(f"{where(0, 'version')}: {why}")
    for key in document:
        raise DeskFileError(f"{where(0, key)}: `{key}` is unknown, or needs a [[monitor]] above it")
    if not (isinstance(tables, list) and tables and all(isinstance(t, dict) for t in tables)):
        raise DeskFileError(f"{where(0, 'monitor')}: a desk needs a [[monitor]] for each monitor")
    entries: list[Entry] = []
    for number, table in enumerate(tables, 1):
        for key, fault in _faults(table, entries):
            raise DeskFileError(f"{where(number, key)}: {fault}")
        relation = next(((key, table.pop(key)) for key in _PLACES[1:] if key in table), None)
        readers: dict[str, Callable[..., object]]
        readers = {"mode": parse_mode, "scale": float, "position": tuple, "match": str.strip}
        table |= {key: read(table[key]) for key, read in readers.items() if key in table}
        place = where(number, relation[0] if relation else "match")
        entries.append(Entry(**table, relation=relation, where=place))
    return entries


def _faults(table: dict[str, object], earlier: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    """What is wrong with a [[monitor]], each with the key that is at fault."""
    for key, value in table.items():
        if key not in _RULES:
            yield key, f"there is no key `{key}`; there are {', '.join(sorted(_RULES))}"
        elif not _RULES[key][0](value):
            yield key, f"`{key}` must be {_RULES[key][1]}"
    if "match" not in table:
        yield "match", "this [[monitor]] needs a `match`"
    if len(places := [key for key in table if key in _PLACES]) > 1:
        yield places[1], f"`{places[1]}` does not go with `{places[0]}`"
    if table.get("primary") and any(entry.primary for entry in earlier):
        yield "primary", "another monitor is the primary already"


def _line_of(text: str, table: int, key: str) -> int:
    """The line of a key in the nth [[monitor]], or in the whole file for 0; else where that starts."""
    lines = list(enumerate(text.split("\n"), 1))
    starts = [n for n, line in lines if re.match(r"""\s*\[\[\s*["']?monitor""", line)]
    start, end, *_ = (
        [*starts[table - 1 :], len(lines) + 1] if 0 < table <= len(starts) else (1, None)
    )
    has_key = re.compile(rf"""[\s\["']*{re.escape(key)}["'\s]*[=\].]""")
    return next((n for n, line in lines[start - 1 : end and end - 1] if has_key.match(line)), start)


def write(entries: Sequence[Entry]) -> str:
    lines = [_HEADING, f"version = {VERSION}"]
    for entry in entries:
        mode = entry.mode
        rate = f"@{round(mode.refresh_hz, 3):g}" if mode and mode.refresh_hz else ""
        values = {
            "match": entry.match,
            "port": entry.port,
            "enabled": None if entry.enabled else False,
            "mode": mode and size_name(mode) + rate,
            "scale": entry.scale and round(entry.scale, 6),
            "rotate": entry.rotate,
            "position": entry.position,
            **dict([entry.relation] if entry.relation else []),
            "primary": entry.primary or None,
            "vrr": entry.vrr,
        }
        lines += ["", f"# {entry.comment}", "[[monitor]]"]
        # TOML has JSON's spelling for all of these.
        lines += [f"{key} = {json.dumps(one)}" for key, one in values.items() if one is not None]
    return "\n".join(lines) + "\n"

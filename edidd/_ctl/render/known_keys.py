"""The dotted keys that a monitor can have, for suggestions and completion."""

from dataclasses import fields
from difflib import get_close_matches
from functools import cache
from typing import get_args

from edidd._edid.decoder.base.panel import FEATURE_BYTES
from edidd._edid.decoder.record import Record
from edidd._edid.summary.model import Monitor

from ..status import BAD_INPUT, CommandError

_BESIDE_A_MONITOR = ("schema", "file", "blocks", "first_seen", "last_seen", "last_connector")
COLUMN_ONLY = ("host", "time", "checksum_ok")


def _record_in(annotation: object) -> type[Record] | None:
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)


@cache
def all_keys() -> tuple[str, ...]:
    """Every dotted key of a monitor, without the indices that the keys inside a list need."""
    keys = []
    for field in fields(Monitor):
        keys.append(field.name)
        if inner := _record_in(field.type):
            keys += [f"{field.name}.{one.name}" for one in fields(inner)]
    return (*keys, *(f"panel.feature_bytes.{name}" for name in FEATURE_BYTES), *_BESIDE_A_MONITOR)


def check_column(key: str) -> None:
    """End the command if a column is no key. Those inside `blocks` vary, so they all pass."""
    known = (*all_keys(), *COLUMN_ONLY)
    if _without_indices(key) not in known and not key.startswith("blocks."):
        raise CommandError(BAD_INPUT, _no_such_key(key, known))


def explain_wrong_key(keys: list[str], depth: int, reached: object) -> str | None:
    """Why a look-up stopped at `reached`, before `keys[depth]`; None if the key is a real one."""
    wanted, above = ".".join(keys), keys[:depth]
    if isinstance(reached, list):
        has_keys = any(isinstance(item, dict) for item in reached) or not reached
        position = "1" if keys[depth] == "height" and not has_keys else "0"
        indexed = ".".join([*above, position, *(keys[depth:] if has_keys else ())])
        return f"{'.'.join(above)} is a list; did you mean {indexed}?"
    if (reached is None or not above) and _without_indices(wanted) in all_keys():
        return None
    nearby = [".".join([*above, key]) for key in reached] if isinstance(reached, dict) else []
    return _no_such_key(wanted, (*nearby, *all_keys()))


def _without_indices(key: str) -> str:
    return ".".join(word for word in key.split(".") if not word.isdecimal())


def _no_such_key(wanted: str, known: tuple[str, ...]) -> str:
    """The message for an unknown key, with guesses: first keys that have the word in them."""
    spelt = wanted.lower().replace("-", "_")
    *above, word = spelt.split(".")
    guesses = [key for key in known if key.replace("_", "") == spelt.replace("_", "")]
    if word and not guesses:
        inside = [key for key in known if key.startswith(".".join(above))]
        guesses = [key for key in inside if word in key.rpartition(".")[2]]
        guesses = [key for key in guesses if key.count(".") == len(above)] or guesses
    guesses = list(dict.fromkeys(guesses or get_close_matches(spelt, known, n=1, cutoff=0.8)))
    if not guesses:
        return f"there is no key {wanted!r}; `edidctl get --help` lists the usual ones"
    return f"there is no key {wanted!r}; did you mean {' or '.join(guesses[:3])}?"

"""The dotted keys that a monitor can have, for suggestions and completion."""

from dataclasses import fields, is_dataclass
from difflib import get_close_matches
from typing import Any, get_args

from .._decoder.base.panel import FEATURE_BYTES
from .._summary.model import Monitor


def _record_in(annotation: Any) -> Any:
    if is_dataclass(annotation):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)


def all_keys() -> list[str]:
    """Without the indices that the keys inside a list need."""
    keys = []
    for field in fields(Monitor):
        inner = _record_in(field.type)
        keys += [
            field.name,
            *(f"{field.name}.{one.name}" for one in (fields(inner) if inner else ())),
        ]
    return keys + [f"panel.feature_bytes.{name}" for name in FEATURE_BYTES]


def explain_wrong_key(keys: list[str], depth: int, reached: object) -> str | None:
    """The look-up stopped at `reached`, before `keys[depth]`. None if the key is a real one."""
    wanted, above = ".".join(keys), keys[:depth]
    plain = ".".join(key for key in keys if not key.isdecimal())
    if reached is None and plain in all_keys():
        return None
    if isinstance(reached, list):
        return (
            f"{'.'.join(above)} is a list; did you mean {'.'.join([*above, '0', *keys[depth:]])}?"
        )
    nearby = [".".join([*above, key]) for key in reached] if isinstance(reached, dict) else []
    candidates = [*nearby, *all_keys()]
    nearest = get_close_matches(wanted.lower(), candidates, n=1, cutoff=0.7)
    nearest += [key for key in candidates if keys[-1] and keys[-1].lower() in key]
    nearest += get_close_matches(wanted.lower(), candidates, n=1, cutoff=0.5)
    advice = f"did you mean {nearest[0]}?" if nearest else "`edidctl show --json` has them all"
    return f"there is no key {wanted!r}; {advice}"

"""Values out of a monitor's JSON, by dotted key."""

import json

from ..status import BAD_INPUT, CommandError


def look_up(document: object, dotted_key: str) -> object:
    """The value at a dotted key; None if that, or what holds it, is absent."""
    value, keys = document, dotted_key.split(".")
    for depth, key in enumerate(keys):
        if isinstance(value, dict) and key in value:
            value = value[key]
        elif isinstance(value, list) and key.isdecimal() and len(key) < 9:
            value = value[int(key)] if int(key) < len(value) else None
        elif value is None and keys[0] == "blocks":
            return None
        else:
            from .known_keys import explain_wrong_key

            if problem := explain_wrong_key(keys, depth, value):
                raise CommandError(BAD_INPUT, problem)
            return None
    return value


def bare(value: object, separator: str) -> str:
    """A value for a script: text unquoted, nothing for null, a list item by item, or else JSON."""
    if isinstance(value, list):
        return separator.join(bare(item, " ") for item in value)
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, separators=(",", ":"))

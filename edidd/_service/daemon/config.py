"""Reading and checking the daemon's configuration, /etc/edidd/edidd.toml."""

import codecs
import tomllib
from typing import Any

from edidd._edid.decoder.record import Record

DEFAULT_PATH = "/etc/edidd/edidd.toml"
_MAX_BYTES = 1 << 20


class ConfigError(Exception):
    """The configuration cannot be used. The message names the file and what is wrong with it."""


class Config(Record):
    """The configuration's keys, with their defaults."""

    i2c: str = "fallback"
    probe: bool = False
    settle_ms: int = 500
    settle_max_ms: int = 4000
    removal_grace_ms: int = 0
    history: bool = True
    history_limit: int = 256


_CHOICES = {"i2c": ("off", "fallback", "always")}
_RANGES = {
    "settle_ms": range(60_001),
    "settle_max_ms": range(60_001),
    "removal_grace_ms": range(60_001),
    "history_limit": range(1, 4097),
}


def load_config(path: str | None) -> Config:
    """Read the configuration at `path`, or else the default one, which alone may be missing."""
    try:
        with open(path or DEFAULT_PATH, "rb") as file:
            values = _parse(file.read(_MAX_BYTES + 1))
        for key, value in values.items():
            _check(key, value)
        # Raising the quiet time alone should not be cut short by the default limit.
        values.setdefault("settle_max_ms", max(Config.settle_max_ms, values.get("settle_ms", 0)))
        config = Config(**values)
        if config.settle_max_ms < config.settle_ms:
            raise ValueError(f"settle_max_ms must be at least settle_ms, {config.settle_ms}")
    except (OSError, ValueError) as error:
        if path is None and isinstance(error, FileNotFoundError):
            return Config()
        raise ConfigError(f"{path or DEFAULT_PATH}: {getattr(error, 'strerror', error)}") from None
    return config


def _parse(data: bytes) -> dict[str, Any]:
    if len(data) > _MAX_BYTES:
        raise ValueError("too large for a configuration file")
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Every value is ASCII, so a comment in a legacy encoding does no harm.
    text = data.decode("utf-16" if wide else "utf-8-sig", "replace")
    if "\0" in text:
        raise ValueError("not UTF-8 text")
    lines = text.splitlines()
    try:
        return tomllib.loads("\n".join(lines) + "\n")
    except RecursionError:
        raise ValueError("not valid TOML: nested too deeply") from None
    except tomllib.TOMLDecodeError as error:
        number = str(error).partition("(at line ")[2].partition(",")[0]
        line = lines[int(number) - 1] if number else ""
        key = line.partition("=")[0].strip()
        hint = f"; {key} must be {_allowed(key)}" if key in vars(Config()) else ""
        raise ValueError(f"not valid TOML: {error}{hint}") from None


def _allowed(key: str) -> str:
    if key in _CHOICES:
        return "one of " + ", ".join(f'"{choice}"' for choice in _CHOICES[key])
    if key in _RANGES:
        return f"a whole number from {_RANGES[key][0]} to {_RANGES[key][-1]}"
    return "true or false"


def _check(key: str, value: object) -> None:
    defaults = vars(Config())
    if key not in defaults:
        raise ValueError(f"unknown key {key!r}; the keys are {', '.join(defaults)}")
    allowed = _CHOICES.get(key) or _RANGES.get(key) or (True, False)
    if type(value) is not type(defaults[key]) or value not in allowed:
        raise ValueError(f"{key} must be {_allowed(key)}, not {value!r}")

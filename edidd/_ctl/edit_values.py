"""The values of the flags that `edit` and `build` share."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import TypeVar

from edidd._edid.encoder import typed
from edidd._edid.encoder.errors import EditError
from edidd._edid.encoder.settings import SETTINGS, find_setting

T = TypeVar("T")

MODE_HELP = "such as 2560x1440@144 or 4K@60, or an X modeline in quotes"
SET_HELP = "set one of the keys listed above"


def for_argparse(read: Callable[[str], T]) -> Callable[[str], T]:
    """A reader of a flag's value, whose refusals argparse prints as they are."""

    def read_or_refuse(text: str) -> T:
        try:
            return read(text)
        except EditError as error:
            raise ArgumentTypeError(str(error)) from None

    return read_or_refuse


def vrr_hz(text: str) -> tuple[int, int] | None:
    return None if typed.plain(text) == "off" else typed.range_hz(text)


def assignment(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    setting = find_setting(key := key.strip())
    if not equals:
        raise EditError(f"write {key}=VALUE, where it takes {setting.takes}")
    return key, value


def describe_keys(parser: ArgumentParser) -> None:
    """Add the keys of --set to a command's help."""
    width = max(map(len, SETTINGS))
    rows = [f"  {key:{width}}  {setting.takes}\n" for key, setting in SETTINGS.items()]
    parser.description = f"{parser.description}\nThe keys of --set are among those of `get`:\n\n"
    parser.description += "".join(rows)

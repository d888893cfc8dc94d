"""The base of every value that edidd hands out: a frozen, keyword-only dataclass.

`@dataclass` compiles six methods for each class, and its frozen constructor sets one field at a
time. With some eighty classes that would double the daemon's start-up and its decoding time, so
the methods are written once here.
"""

from dataclasses import MISSING, dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, dataclass_transform


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Record:
    """Subclasses list their fields, as any dataclass does. `vars()` gives them in that order."""

    if TYPE_CHECKING:
        __dataclass_fields__: ClassVar[dict[str, Any]]
        _defaults: ClassVar[dict[str, object]]

    def __init_subclass__(cls) -> None:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` computes one, slowly
        dataclass(cls, frozen=True, kw_only=True, init=False, repr=False, eq=False)
        cls._defaults = {f.name: None if f.default is MISSING else f.default for f in fields(cls)}

    def __init__(self, **values: object) -> None:
        object.__setattr__(self, "__dict__", self._defaults | values)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({shown})"


R = TypeVar("R", bound=Record)


def replace(record: R, **changes: Any) -> R:
    """As `dataclasses.replace`, several times faster."""
    return type(record)(**vars(record) | changes)

"""The base of every value that edidd hands out: a frozen, keyword-only dataclass.

`@dataclass` compiles six methods for each class, and its frozen constructor sets one field at a
time. With a hundred classes that weighs on the daemon's start-up and on decoding. So the
methods are written once here, and `dataclass` sees a class only when someone asks for its fields.
"""

from dataclasses import FrozenInstanceError, dataclass
from threading import RLock
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, dataclass_transform


class _FromDataclass:
    """Stands in for an attribute that `dataclass` sets, and so replaces itself when read."""

    _lock = RLock()

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, _instance: object, cls: type) -> object:
        with self._lock:
            if vars(cls)[self._name] is self:
                dataclass(cls, frozen=True, kw_only=True, init=False, repr=False, eq=False)
            return vars(cls)[self._name]


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Record:
    """Subclasses list their fields, as any dataclass does. `vars()` gives them in that order."""

    _defaults: ClassVar[dict[str, object]] = {}
    if TYPE_CHECKING:
        __dataclass_fields__: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls._defaults = cls._defaults | {name: vars(cls).get(name) for name in cls.__annotations__}
        for name in ("__dataclass_fields__", "__dataclass_params__"):
            setattr(cls, name, _FromDataclass(name))

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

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
    """As `dataclasses.replace`, without making the class a dataclass first."""
    return type(record)(**vars(record) | changes)

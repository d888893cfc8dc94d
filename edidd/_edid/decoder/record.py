"""The base of every value that edidd hands out: a frozen, keyword-only dataclass.

`@dataclass(frozen=True)` compiles six methods for each class, and its constructor sets one field
at a time. As measured on Python 3.11, defining edidd's 110 classes that way takes 39 ms instead
of 0.7, which would add two fifths to the daemon's start-up, and building a `Timing` takes 1.4 µs
instead of 1.0. So the methods are written once here, and `dataclass` sees a class only when
someone asks for its fields.
"""

from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, fields
from inspect import Parameter, Signature
from threading import RLock
from typing import TYPE_CHECKING, ClassVar, dataclass_transform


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


class _SignatureFromFields:
    """Gives `help` and `inspect.signature` the constructor that a plain dataclass would have."""

    def __get__(self, _instance: object, cls: "type[Record]") -> Signature:
        parameters = [
            Parameter(
                field.name,
                Parameter.KEYWORD_ONLY,
                default=Parameter.empty if field.default is MISSING else field.default,
                annotation=field.type,
            )
            for field in (fields(cls) if cls is not Record else ())
        ]
        return Signature(parameters, return_annotation=None)


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Record:
    """A frozen value whose subclasses list their fields. A default must be a plain value."""

    _defaults: ClassVar[dict[str, object]] = {}  # of every field, in order; MISSING if it has none
    _required: ClassVar[frozenset[str]] = frozenset()
    __signature__ = _SignatureFromFields()
    if TYPE_CHECKING:
        __dataclass_fields__: ClassVar[dict[str, Field[object]]]

    def __init_subclass__(cls) -> None:
        own = {name: getattr(cls, name, MISSING) for name in cls.__annotations__}
        cls._defaults = cls._defaults | own
        cls._required = frozenset(name for name, value in cls._defaults.items() if value is MISSING)
        for name in ("__dataclass_fields__", "__dataclass_params__"):
            setattr(cls, name, _FromDataclass(name))

    def __init__(self, /, **values: object) -> None:
        state = self._defaults | values
        size = len(self._defaults)
        if len(state) > size:
            unknown = ", ".join(sorted(values.keys() - self._defaults.keys()))
            raise TypeError(f"{type(self).__name__} has no field {unknown}")
        if len(values) < size and not values.keys() >= self._required:
            missing = ", ".join(sorted(self._required - values.keys()))
            raise TypeError(f"{type(self).__name__} needs a value for {missing}")
        object.__setattr__(self, "__dict__", state)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({shown})"

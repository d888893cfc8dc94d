"""The usual columns of `list` and `history`. They are read from the JSON, which is quickest."""

from collections import Counter
from collections.abc import Callable, Sequence

from edidd._client import Document
from edidd._edid.modes.spelling import inches_text, size_and_rate

from ..monitors.overridden import override_of
from .table import Column

_ABSENT = "-"


def attached_columns(monitors: Sequence[Document]) -> list[Column]:
    ports = Counter(monitor["connector"] for monitor in monitors)

    def connector(monitor: Document) -> object:
        """The connector's name, with its card if two cards each have one of that name."""
        name = monitor["connector" if ports[monitor["connector"]] == 1 else "sys_name"]
        is_overridden = override_of(monitor["connector"], monitor.get("source"))
        return f"{name} (override)" if is_overridden else name

    return [
        Column("CONNECTOR", _cells(monitors, connector)),
        Column("MONITOR", _cells(monitors, _label), least_width=20),
        Column("SIZE", _cells(monitors, _diagonal), drop_order=3),
        Column("PREFERRED MODE", _cells(monitors, _preferred_mode), drop_order=5),
        Column("UP TO", _cells(monitors, _top_rate), drop_order=4),
        Column("ID", _cells(monitors, lambda monitor: monitor["id"]), drop_order=1),
        Column("CAPABILITIES", _cells(monitors, _capabilities), drop_order=2, least_width=12),
    ]


def remembered_columns(monitors: Sequence[Document]) -> list[Column]:
    def values(key: str) -> list[str]:
        return _cells(monitors, lambda monitor: monitor[key])

    return [
        Column("LAST SEEN", values("last_seen")),
        Column("FIRST SEEN", values("first_seen"), drop_order=1),
        Column("CONNECTOR", values("last_connector"), drop_order=2),
        Column("MONITOR", values("label"), least_width=20),
        Column("ID", values("id"), drop_order=3),
    ]


def _cells(monitors: Sequence[Document], read: Callable[[Document], object]) -> list[str]:
    return [str(read(monitor) or _ABSENT) for monitor in monitors]


def _label(monitor: Document) -> str:
    return f"{monitor['label']} (twin)" if monitor.get("has_twin") else str(monitor["label"])


def _diagonal(monitor: Document) -> str | None:
    return inches_text(monitor.get("diagonal_inches"))


def _preferred_mode(monitor: Document) -> str:
    if not (mode := monitor.get("preferred_mode")):
        return ""
    return size_and_rate(mode["width"], mode["height"], mode["interlaced"], mode["refresh_hz"])


def _top_rate(monitor: Document) -> str:
    rate = monitor.get("max_refresh_hz")
    return f"{rate:.0f} Hz" if rate else ""


def _capabilities(monitor: Document) -> str:
    return ",".join(monitor.get("capabilities", ()))

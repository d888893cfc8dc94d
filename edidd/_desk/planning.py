"""From the monitors that are there to a `Desk`: which take part, and in what order."""

import contextlib
from collections.abc import Sequence

from edidd._edid.summary.desk import is_on_desk, setup_id
from edidd._edid.summary.model import Monitor
from edidd._machine.card.reader import CardError, CardReader
from edidd._machine.card.state import ConnectorState

from .choosing import make_screen
from .layout import Desk, Screen, tiles_of
from .programs import in_graphical_session


def line_up(known: Sequence[Monitor], named: Sequence[Monitor], *, external: bool) -> list[Monitor]:
    """The `named` monitors or else all, left to right, with every input of a tiled display."""
    everyone = [m for m in known if is_on_desk(m)] or [m for m in known if m.placeholder]
    chosen = named or sorted(everyone, key=lambda monitor: not monitor.builtin)
    chosen = [monitor for monitor in chosen if not (external and monitor.builtin)]
    return list({id(tile): tile for one in chosen for tile in tiles_of(one, known)}.values())


def are_side_by_side(monitors: Sequence[Monitor]) -> bool:
    """Whether they are of one model, and did not take turns on a connector."""
    one_model = len({monitor.model_id for monitor in monitors}) == 1
    return one_model and len({monitor.connector for monitor in monitors}) == len(monitors)


def plan_desk(chosen: list[Monitor], present: list[Monitor], *, fastest: bool, only: bool) -> Desk:
    # Outside a session no compositor may be the card's master yet, and we must not be in its way.
    cards = CardReader() if in_graphical_session() else None
    screens = [_screen(monitor, present, cards, fastest) for monitor in chosen]
    off = [monitor for monitor in present if only and is_on_desk(monitor) and monitor not in chosen]
    return Desk(screens, present, setup_id(present), only, off)


def _screen(
    monitor: Monitor, present: list[Monitor], cards: CardReader | None, fastest: bool
) -> Screen:
    state, unread = None, "this is no graphical session"
    try:
        state = cards.state_of(monitor) if cards else None
    except CardError as error:
        unread = str(error)
    screen = make_screen(monitor, state, present, fastest=fastest)
    reason = f" (only the card can tell, and {unread})" if screen.rate_in_doubt else ""
    return screen._replace(note=screen.note + reason)


def card_states(monitors: Sequence[Monitor]) -> dict[str, ConnectorState]:
    """What their cards say of the monitors, by connector, as far as they can be asked."""
    cards, states = CardReader(), {}
    for monitor in monitors if in_graphical_session() else ():
        with contextlib.suppress(CardError):
            states[monitor.connector or ""] = cards.state_of(monitor)
    return states

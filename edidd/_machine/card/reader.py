"""Opening a card without disturbing it, and reading its connectors."""

import contextlib
import os
import re

from edidd._edid.summary.model import Monitor

from ..sysfs import is_suspended
from .ioctls import Card, RawConnector, c_string
from .state import ConnectorState, eotf_of, orientation_of

_MST_PARENT = re.compile(r"(?<=^mst:)\d+")


class CardError(Exception):
    """The card cannot be read. The message says why, as in "card1 is asleep"."""


class CardReader:
    """Reads each card once, however many monitors are on it."""

    def __init__(self) -> None:
        self._cards: dict[str, dict[str, ConnectorState]] = {}

    def connectors(self, card: str) -> dict[str, ConnectorState]:
        """The connectors of a card, by name. Raises CardError."""
        if card not in self._cards:
            self._cards[card] = read_card(card)
        return self._cards[card]

    def state_of(self, monitor: Monitor) -> ConnectorState:
        """The monitor's connector. Raises CardError if the card cannot say, or it is on none."""
        if not monitor.sys_name:
            raise CardError("the monitor is not attached")
        if monitor.source == "simulated":  # its connector may share its name with a real one
            raise CardError("the monitor is simulated")
        card, _, connector = monitor.sys_name.partition("-")
        if connector not in self.connectors(card):
            raise CardError(f"{card} has no connector {connector}")
        return self._cards[card][connector]


def read_card(name: str) -> dict[str, ConnectorState]:
    """The connectors of a card such as "card0", by names such as "DP-1". Raises CardError."""
    if is_suspended(name):  # any call would wake it
        raise CardError(f"{name} is asleep")
    node = f"/dev/dri/{name}"
    try:
        descriptor = os.open(node, os.O_RDONLY)
    except PermissionError:
        raise CardError(f"{node} is only for the active seat and the group video") from None
    except OSError as error:
        raise CardError(f"{node} cannot be opened: {error.strerror}") from None
    try:
        card = Card(descriptor)
        card.drop_master()
        return _read_connectors(card)
    except OSError as error:
        raise CardError(f"{node} cannot be read: {error.strerror}") from None
    finally:
        os.close(descriptor)


def _read_connectors(card: Card) -> dict[str, ConnectorState]:
    connectors = {}
    for connector_id in card.connector_ids():
        with contextlib.suppress(FileNotFoundError):  # a dock's connectors leave with it
            connectors[connector_id] = card.connector(connector_id)
    names = {str(connector_id): one.name for connector_id, one in connectors.items()}
    return {one.name: _state(card, one, names) for one in connectors.values()}


def _state(card: Card, connector: RawConnector, names: dict[str, str]) -> ConnectorState:
    numbers, words, blobs = card.properties(connector.values)
    crtc_id = connector.encoder_id and card.crtc_id(connector.encoder_id)
    crtc_numbers = card.properties(card.crtc_values(crtc_id)).numbers if crtc_id else {}
    # The parent's id can change from one boot to the next; its name does not.
    path = c_string(blobs.get("PATH", b""))
    path = _MST_PARENT.sub(lambda parent: names.get(parent[0], parent[0]), path)
    return ConnectorState(
        name=connector.name,
        modes=connector.modes,
        current_mode=card.crtc_mode(crtc_id) if crtc_id else None,
        vrr_capable=_flag(numbers.get("vrr_capable")),
        vrr_enabled=_flag(crtc_numbers.get("VRR_ENABLED")),
        takes_hdr_metadata="HDR_OUTPUT_METADATA" in blobs,
        eotf=eotf_of(blobs.get("HDR_OUTPUT_METADATA", b"")),
        colorspace=words.get("Colorspace"),
        max_bpc=numbers.get("max bpc"),
        link_good=words["link-status"] == "Good" if "link-status" in words else None,
        subconnector=words.get("subconnector"),
        orientation=orientation_of(words.get("panel orientation")),
        mst_path=path or None,
    )


def _flag(value: int | None) -> bool | None:
    return None if value is None else bool(value)

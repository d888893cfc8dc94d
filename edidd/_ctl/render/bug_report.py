"""`doctor --report`: this machine's displays in one text, with nothing that identifies it."""

import textwrap
from collections.abc import Iterator, Sequence

from edidd._advice.finding import Finding
from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.redact import redact
from edidd._edid.modes.spelling import modes_text
from edidd._edid.summary.document import to_dict
from edidd._edid.summary.model import Monitor
from edidd._machine.card.reader import CardError, CardReader
from edidd._machine.card.state import ConnectorState
from edidd._machine.snapshots import stored
from edidd._machine.snapshots.live import card_line, system_lines
from edidd._machine.snapshots.snapshot import Snapshot
from edidd._machine.sources.source import Reading

from ..monitors.snapshots import redacted
from ..status import as_text
from .edid_forms import hex_lines
from .explanation import checklist
from .words import counted

_WIDTH = 200
_IN_OWN_LINES = ("name", "modes", "current_mode")


def bug_report(
    findings: list[Finding],
    readings: Sequence[Reading],
    monitors: Sequence[Monitor],
    cards: CardReader,
    snapshots: Sequence[Snapshot],
) -> Iterator[str]:
    yield "edidd bug report. Serial numbers are removed; `edidctl explain` and `decode` read it."
    yield from ("", *map(as_text, system_lines()))
    yield from ("", *checklist(findings))
    yield from _cards(readings, monitors, cards)
    for snapshot in snapshots:
        yield from ("", stored.HEADING)
        text = stored.to_text(redacted(snapshot))
        yield from textwrap.wrap(text, _WIDTH, break_long_words=False, break_on_hyphens=False)


def _cards(
    readings: Sequence[Reading], monitors: Sequence[Monitor], cards: CardReader
) -> Iterator[str]:
    if simulated := [monitor for monitor in monitors if monitor.source == "simulated"]:
        for monitor in simulated:
            yield from ("", f"Connector {monitor.sys_name}: simulated")
            yield from (_sizes(monitor.kernel_modes), *_edid("simulated", monitor.edid or b""))
        return
    over_i2c = {one.sys_name: one.edid or b"" for one in monitors if one.source == "i2c"}
    for card in dict.fromkeys(reading.connector.card for reading in readings):
        yield from ("", as_text(card_line(card)))
        try:
            states = cards.connectors(card)
        except CardError as error:
            states = {}
            yield f"  Only sysfs was read, because {error}."
        for reading in readings:
            if reading.connector.card == card:
                yield from ("", *_connector(reading, states.get(reading.connector.name)))
                if (own := over_i2c.get(reading.connector.sys_name)) and own != reading.edid:
                    yield from _edid("read over i2c", own)


def _connector(reading: Reading, state: ConnectorState | None) -> Iterator[str]:
    connector = reading.connector
    yield f"Connector {connector.sys_name}: {connector.status}"
    if connector.status == "disconnected":
        return
    yield f"  i2c bus {connector.i2c_bus or 'none'}, backlight {connector.backlight or 'none'}"
    yield _sizes(connector.kernel_modes)
    if state:
        yield f"  Kernel modes with rates: {modes_text(state.modes) or 'none'}"
        yield f"  Current mode: {state.current_mode or 'off'}"
        for name, value in to_dict(state).items():
            if value is not None and name not in _IN_OWN_LINES:
                yield as_text(f"  {name}: {value}")
    yield from _edid("from the kernel", reading.edid)


def _sizes(kernel_modes: Sequence[str]) -> str:
    return as_text(f"  Kernel modes: {' '.join(kernel_modes) or 'none'}")


def _edid(origin: str, data: bytes) -> Iterator[str]:
    try:
        clean = redact(data)
    except EdidError:  # so a serial number in it could not be found and removed
        yield f"  No usable EDID ({origin}: {counted(len(data), 'byte')})"
    else:
        yield from (f"  EDID ({origin}):", "", *hex_lines(clean))

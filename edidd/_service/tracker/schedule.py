"""When cards are read: at once on an event, a few more times for slow drivers, then never."""

from collections.abc import Callable

from edidd._machine.sources.source import Look, Reading, Source

from .runtime import Runtime, Timer
from .tracker import Tracker

# Seconds from the end of one read to the next: three in all.
_REREADS = (
    (0.1, Look.EARLY),
    (0.2, Look.EARLY),
    (0.4, Look.LATE),
    (0.8, Look.LATE),
    (1.5, Look.LAST),
)
_SCAN_WAIT_S = 2.0  # how long a blocked card may hold up the start, or a reply
_RESCAN_GAP_S = 0.25
_SLEEP_WAIT_S = 30.0  # of waking time, in case the end of a sleep is never announced


class _Card:
    def __init__(self, runtime: Runtime) -> None:
        self.busy = False
        self.queued: Look | None = None  # requests during a read become one more read
        self.rereads: list[tuple[float, Look]] = []
        self.timer = Timer(runtime)

    def begin_round(self) -> None:
        self.timer.stop()
        self.rereads = list(_REREADS)


class _Scan:
    """Calls `done` once: when each card has been read, or when that has taken too long."""

    def __init__(self, runtime: Runtime, cards: set[str], done: Callable[[], None]) -> None:
        self._cards, self._done = set(cards), done
        self._timer = Timer(runtime)
        self._timer.start(_SCAN_WAIT_S if cards else 0, done)

    def has_read(self, card: str) -> None:
        self._cards.discard(card)
        if not self._cards and self._timer.running:
            self._timer.stop()
            self._done()


class Schedule:
    def __init__(self, source: Source, tracker: Tracker, runtime: Runtime) -> None:
        self._source, self._tracker, self._runtime = source, tracker, runtime
        self.listeners: list[Callable[[], None]] = []  # hear of each event, and of each resume
        self._cards: dict[str, _Card] = {}
        self._scan: _Scan | None = None
        self._rescan_gap, self._rescan_owed = Timer(runtime), False
        self._asleep = Timer(runtime)

    def start(self, done: Callable[[], None]) -> None:
        self._source.watch(self.on_event)  # first, so that nothing falls between the two
        self._request_all(Look.START, done)

    def on_event(self, card: str | None) -> None:
        if card is None:
            self._request_all(Look.EVENT)
            self._tell_listeners()  # there may be no card to read
        else:
            self._request(card, Look.EVENT)

    def _tell_listeners(self) -> None:
        for listener in self.listeners:
            listener()

    def on_sleep(self, going_to_sleep: bool) -> None:
        """Pause reading for a suspend, which a stuck read could abort, and read all afterwards."""
        if going_to_sleep:
            self._asleep.start(_SLEEP_WAIT_S, lambda: self.on_event(None))
        else:
            self._asleep.stop()
            self.on_event(None)

    def rescan(self, done: Callable[[], None]) -> None:
        """Read every card again. Calls that crowd one another return at once and share a scan."""
        if self._rescan_gap.running:
            self._rescan_owed = True
            done()
            return
        self._rescan_gap.start(_RESCAN_GAP_S, self._after_rescan_gap)
        self._request_all(Look.RESCAN, done)

    def _after_rescan_gap(self) -> None:
        if self._rescan_owed:
            self._rescan_owed = False
            self.rescan(lambda: None)

    def _request_all(self, look: Look, done: Callable[[], None] | None = None) -> None:
        cards = self._source.cards() | self._cards.keys()
        if done:
            self._scan = _Scan(self._runtime, cards, done)
        for name in sorted(cards):
            self._request(name, look)

    def _request(self, name: str, look: Look) -> None:
        card = self._cards.get(name) or self._cards.setdefault(name, _Card(self._runtime))
        if look >= Look.EVENT:
            card.begin_round()
        if card.busy:
            card.queued = max(look, card.queued or look)
        elif not self._asleep.running:
            card.busy, scan = True, self._scan
            self._runtime.run_in_thread(
                name,
                lambda: self._source.read(name, look),
                lambda readings: self._on_read(name, look, readings, scan),
            )

    def _on_read(self, name: str, look: Look, readings: list[Reading], scan: _Scan | None) -> None:
        card = self._cards[name]
        queued, card.queued, card.busy = card.queued, None, False
        if look == Look.LAST and queued == Look.EVENT:
            look = Look.LATE  # no longer the last
        if self._tracker.update(name, readings, look):
            card.begin_round()  # a connector has only now begun to wait for its EDID
        if scan:
            scan.has_read(name)
        if look == Look.EVENT:  # only now, so that the monitor's own signals go first
            self._tell_listeners()

        if queued is not None:
            self._request(name, queued)
        elif card.timer.running:
            pass
        elif card.rereads:
            delay, next_look = card.rereads.pop(0)
            card.timer.start(delay, lambda: self._request(name, next_look))
        elif not readings:
            del self._cards[name]
            self._runtime.end_thread(name)

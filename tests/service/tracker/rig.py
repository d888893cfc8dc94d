"""The tracker between a made-up kernel and a subscriber, on a clock that the test moves."""

from edidd._edid.summary.desk import setup_id
from edidd._machine.sources.source import Reading, make_connector
from edidd._service.tracker.schedule import Schedule
from edidd._service.tracker.settle import Settler
from edidd._service.tracker.tracker import Tracker


class FakeRuntime:
    """A job runs at once. For a name in `blocked`, its result is held back, and so goes stale."""

    def __init__(self):
        self.time, self.timers, self.results = 0.0, [], []
        self.blocked, self.threads = set(), set()

    def now(self):
        return self.time

    def call_later(self, seconds, callback):
        self.timers.append(timer := [self.time + seconds, callback, object()])
        return lambda: self.timers.remove(timer)

    def run_in_thread(self, name, job, done):
        self.threads.add(name)
        self.results.append((name, job(), done))

    def end_thread(self, name):
        self.threads.remove(name)

    def advance(self, seconds=0):
        end = self.time + seconds
        while True:
            ready = [result for result in self.results if result[0] not in self.blocked]
            due = [timer for timer in self.timers if timer[0] <= end + 1e-9]
            if ready:
                self.results.remove(ready[0])
                ready[0][2](ready[0][1])
            elif due:
                self.timers.remove(timer := min(due, key=lambda timer: timer[0]))
                self.time = timer[0]
                timer[1]()
            else:
                self.time = end
                return


class Rig:
    """`sysfs` has (status, edid, modes) by connector."""

    def __init__(self, sysfs=(), grace_s=0):
        self.sysfs, self.reads, self.events, self.setups = dict(sysfs), [], [], []
        self.runtime = FakeRuntime()
        self.advance = self.runtime.advance
        self.tracker = Tracker(self.runtime, grace_s)
        self.schedule = Schedule(self, self.tracker, self.runtime)
        self.schedule.start(self._subscribe)
        self.advance()

    def watch(self, on_event):
        self.on_event = on_event

    def cards(self):
        return {name.partition("-")[0] for name in self.sysfs}

    def read(self, card, look):
        self.reads.append((card, look))
        return [
            Reading(
                connector=make_connector(name, status, "i915", "", modes), edid=edid, source="sysfs"
            )
            for name, (status, edid, modes) in self.sysfs.items()
            if name.startswith(f"{card}-")
        ]

    def _subscribe(self):
        self.seen = {monitor.sys_name: monitor for monitor in self.tracker.monitors()}
        settler = Settler(self.tracker, self.runtime, self._settled, quiet_s=0.5, limit_s=4)
        self.tracker.listeners += [self._apply, settler.on_changes]

    def _settled(self):
        self.setups.append(setup_id(self.tracker.monitors()))

    def _apply(self, changes):
        for change in changes:
            for kind, attached in change.events():
                monitor = attached.monitor
                assert attached.identity.id == monitor.id
                self.events.append((kind, monitor.connector, monitor.id))
                known = self.seen.pop(change.sys_name, None)
                assert (known and known.id) == (None if kind == "added" else monitor.id)
                if kind != "removed":
                    self.seen[change.sys_name] = monitor

    def set(self, name, status="connected", edid=b"", modes=(), event=True):
        """A status of None removes the connector."""
        name = name if name.startswith("card") else f"card0-{name}"
        self.sysfs[name] = status, edid, modes
        if status is None:
            del self.sysfs[name]
        if event:
            self.on_event(name.partition("-")[0])
            self.advance()

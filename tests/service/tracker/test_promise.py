"""Whatever the order of events, the tracker and a subscriber end up with what sysfs shows."""

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from edidd import identify
from edidd._edid.summary.desk import setup_id
from tests.harness.edids import edid, patch

from .rig import Rig

A = edid(number=1)
SOUND = [A, edid(number=2), patch(A, {0x17: 100})]
CARDS = ["card0", "card1"]


class Hotplug(RuleBasedStateMachine):
    @initialize(grace_s=st.sampled_from([0, 1]))
    def start(self, grace_s):
        self.rig = Rig(grace_s=grace_s)

    @rule(
        name=st.sampled_from(["card0-DP-1", "card0-DP-2", "card1-DP-3"]),
        status=st.sampled_from(["connected", "connected", "disconnected", "unknown", None]),
        data=st.sampled_from([*SOUND, b"", b"junk"]),
        modes=st.sampled_from([(), ("800x600",)]),
        lateness=st.sampled_from([0, 0, 0.05, 1.2, 2.9]),
    )
    def change(self, name, status, data, modes, lateness):
        if lateness:
            self.rig.on_event(name[:5])
            self.rig.advance(lateness)
        self.rig.set(name, status, data, modes, event=not lateness)

    @rule(card=st.sampled_from([*CARDS, None]))
    def needless_event(self, card):
        self.rig.on_event(card)

    @rule(blocked=st.sets(st.sampled_from(CARDS)))
    def block_reads(self, blocked):
        self.rig.runtime.blocked = blocked

    @rule()
    def rescan(self):
        self.rig.schedule.rescan(lambda: None)

    @rule(asleep=st.booleans())
    def sleep(self, asleep):
        self.rig.schedule.on_sleep(asleep)

    @rule(seconds=st.sampled_from([0, 0.1, 0.6, 4]))
    def wait(self, seconds):
        self.rig.advance(seconds)

    @invariant()
    def the_subscriber_holds_the_same_picture(self):
        published = {m.sys_name: (m.id, m.edid) for m in self.rig.tracker.monitors()}
        assert {name: (m.id, m.edid) for name, m in self.rig.seen.items()} == published

    def teardown(self):
        if not (rig := getattr(self, "rig", None)):
            return
        rig.runtime.blocked = set()
        rig.advance(60)
        wanted = {}
        for name, (status, data, _) in rig.sysfs.items():
            if data in SOUND and status != "disconnected":
                wanted[name] = identify(data).id, data
            elif status == "connected":
                wanted[name] = f"NOEDID-{name[6:]}", None
        monitors, ids = rig.tracker.monitors(), [one for one, _ in wanted.values()]
        assert {m.sys_name: (m.id, m.edid) for m in monitors} == wanted
        assert all(m.has_twin == (ids.count(m.id) > 1) for m in monitors)
        statuses = {name: output.connector.status for name, output in rig.tracker.outputs.items()}
        assert statuses == {name: state[0] for name, state in rig.sysfs.items()}
        assert [setup_id([]), *rig.setups][-1] == setup_id(monitors)
        assert rig.runtime.timers == []
        self.the_subscriber_holds_the_same_picture()


TestHotplug = Hotplug.TestCase
TestHotplug.settings = settings(max_examples=250, stateful_step_count=25)

"""What must hold for any input, for Hypothesis and the fuzzer alike."""

import contextlib
import json

from dbus.lowlevel import SignalMessage

from edidd import EdidError, decode, find_edids, identify, summarize
from edidd._advice.explanation import explain
from edidd._advice.situation import Situation
from edidd._ctl.monitors.loaded import LoadedMonitor
from edidd._ctl.render.details import details
from edidd._ctl.render.explanation import explanation
from edidd._ctl.render.overview import overview
from edidd._desk.choosing import make_screen
from edidd._desk.formats import FORMATS
from edidd._desk.layout import Desk
from edidd._edid.decoder.redact import redact
from edidd._edid.modes.modelines import modeline
from edidd._edid.modes.spelling import size_name
from edidd._machine.snapshots.snapshot import Snapshot
from edidd._service.bus.values import to_properties


def check_decoder(data):
    try:
        edid = decode(data)
    except EdidError:
        return
    loaded = LoadedMonitor(summarize(edid), edid)
    monitor, quick = loaded.monitor, identify(data)
    assert json.loads(loaded.describe())["edid"] == edid.data.hex()
    assert monitor.label and monitor.label.isprintable()
    assert (quick.id, quick.label) == (monitor.id, monitor.label)
    assert str(quick.preferred_mode) == str(monitor.preferred_mode)
    SignalMessage("/a", "a.b", "c").append(to_properties(monitor), signature="a{sv}")
    assert "".join([*overview(monitor, desktops=True), *details(loaded)]).isprintable()
    for kept in (monitor.modes[:1], monitor.modes[1:]):
        port = {"connector": "HDMI-A-1", "port_type": "HDMI-A", "origin": "machine"}
        situation = Situation(Snapshot(**port, edid=edid.data, sizes=tuple(map(size_name, kept))))
        assert "".join(explanation(situation, explain(situation), verbose=True)).isprintable()
    desk = Desk([make_screen(monitor, None, [monitor], fastest=True)], [monitor], "0")
    for name in FORMATS.keys() - {"xorg", "xrandr", "gdctl"}:  # which would miss their servers
        assert "".join(FORMATS[name].write(desk)).replace("\t", "").isprintable()
    assert all(map(modeline, monitor.modes))
    clean = decode(redact(data))
    assert len(clean.data) == len(edid.data) and summarize(clean).serial is None


def check_dump_reader(data):
    with contextlib.suppress(EdidError):
        for found in find_edids(data):
            assert decode(found).data == found

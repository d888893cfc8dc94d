"""What must hold for any input, for Hypothesis and the fuzzer alike."""

import contextlib
import json
from dataclasses import replace

from dbus.lowlevel import SignalMessage

from edidd import EdidError, decode, find_edids, identify, summarize
from edidd._advice.explanation import explain
from edidd._advice.situation import from_file
from edidd._ctl.monitors.loaded import LoadedMonitor
from edidd._ctl.render.details import details
from edidd._ctl.render.explanation import explanation
from edidd._ctl.render.overview import overview
from edidd._desk.formats import FORMATS
from edidd._desk.formats.x11 import modeline
from edidd._desk.layout import Desk, make_screen
from edidd._edid.decoder.redact import redact
from edidd._edid.modes.spelling import size_name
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
        attached = replace(monitor, connector="HDMI-A-1", kernel_modes=tuple(map(size_name, kept)))
        situation = from_file(attached, edid)
        assert "".join(explanation(situation, explain(situation))).isprintable()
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

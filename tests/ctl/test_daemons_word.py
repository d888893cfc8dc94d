"""Clients go by what the daemon says, whichever release it is, and however slow."""

import json
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

from edidd import decode, summarize, to_dict
from edidd._client.from_json import monitor_from
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid, panel, television, tile
from tests.harness.waiting import wait_for

# A daemon that judges otherwise, has a key and a word more, and a key less.
OTHER_RELEASE = """
import json
from edidd._service.bus import methods
from edidd._service.daemon.main import main

def describe(*arguments, usual=methods.describe):
    document = json.loads(usual(*arguments)) | {"label": "As told", "novelty": [1]}
    document["capabilities"].append("holograms")
    document["hdr"]["novelty"] = 1
    del document["dpi"], document["modes"][0]["h_border"]
    return json.dumps(document)

methods.describe = describe
main()
"""
ASK = "from edidd.client import Client; m = Client().monitors()[0]; print(m.label, m.dpi, m.capabilities[-1])"


def test_json_gives_back_the_same_monitor():
    for data in (television(), tile(1), panel("DP-1"), panel("DP-2")):
        monitor = summarize(decode(data))
        assert monitor_from(to_dict(monitor)) == monitor


def test_a_daemon_of_another_release(desk):
    desk.plug("DP-1", television())
    path = {"PYTHONPATH": str(REPOSITORY)}
    daemon = desk.spawn(sys.executable, "-c", OTHER_RELEASE, "--simulate", desk.monitors, **path)
    wait_for(lambda: "Ready" in daemon.log)
    assert desk.run(sys.executable, "-c", ASK, **path).stdout == "As told None holograms\n"
    assert "As told" in desk.ctl("list") and "As told" in desk.ctl("show")
    assert json.loads(desk.ctl("show", "--json"))["novelty"] == [1]


def test_a_monitor_that_left_before_the_subscriber_could_ask(desk):
    desk.start()
    watch = desk.spawn_subscriber("edidctl", "watch", "--json")
    watch.process.send_signal(signal.SIGSTOP)
    desk.plug("DP-1", television())
    desk.wait("SetupChanged")
    told = json.loads(desk.ctl("show", "--json"))
    desk.plug("DP-1", edid())
    desk.wait("SetupChanged", 2)
    watch.process.send_signal(signal.SIGCONT)
    wait_for(lambda: len(watch.lines) == 5)
    events = [json.loads(line) for line in watch.lines]
    assert [event["event"] for event in events] == [
        "added",
        "setup-changed",
        "removed",
        "added",
        "setup-changed",
    ]
    gone = events[0]["monitor"]
    assert {key for key in told if gone[key] != told[key]} <= {
        "modes",
        "preferred_mode",
        "blocks",
        "kernel_modes",
    }
    assert gone["preferred_mode"]["width"] == 3840 and events[3]["monitor"]["label"] == "Desk 24"


def test_no_change_is_reported_that_the_daemon_did_not_send(desk, gpus):
    gpus.plug("DP-1", edid(), modes="1920x1080")
    desk.start(gpus, "settle_ms = 50\nsettle_max_ms = 100\nremoval_grace_ms = 60000")
    watch = desk.spawn_subscriber("edidctl", "watch")
    gpus.unplug("DP-1")  # held, while its connector's modes go
    gpus.plug("HDMI-A-1", television())
    wait_for(lambda: len(watch.lines) >= 2)
    assert [line.split()[0] for line in watch.lines] == ["added", "setup-changed"]


def test_a_stopped_daemon_or_bus_is_given_up_on(office):
    def said(*command):
        return office.run("edidctl", *command, status=3)

    office.daemon.process.send_signal(signal.SIGSTOP)
    commands = [("wait", "DP-1", "--timeout", "2"), ("doctor",), ("list",), ("watch",)]
    with ThreadPoolExecutor(len(commands)) as pool:
        wait, doctor, *others = pool.map(lambda command: said(*command), commands)
    assert "the daemon has not answered within 2 s" in wait.stderr
    assert "does not answer" in doctor.stdout and "daemon is not running" not in doctor.stdout
    assert all("has not answered" in other.stderr for other in others)

    office.bus.process.send_signal(signal.SIGSTOP)
    try:
        with ThreadPoolExecutor(2) as pool:
            results = list(pool.map(lambda command: said(*command), commands[::2]))
    finally:
        office.bus.process.send_signal(signal.SIGCONT)
    assert all("the bus has not answered" in result.stderr for result in results)

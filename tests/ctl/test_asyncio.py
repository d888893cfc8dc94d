"""The client under asyncio, with no GLib loop running."""

import asyncio
import contextlib
import gc
import sys
import threading

import pytest

from edidd.client import Client, UnreachableError
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid
from tests.harness.waiting import wait_for


@pytest.fixture
def client(simulated):
    with Client() as client:
        yield client


@pytest.fixture
def office_client(office, monkeypatch):
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", office.bus.address)
    with Client() as client:
        yield client


def run(coroutine):
    return asyncio.run(asyncio.wait_for(coroutine, 30))


async def burst(events):
    """The kind and connector of each event, up to the next setup-changed."""
    seen = []
    async for event in events:
        if event.kind == "setup-changed":
            break
        seen.append((event.kind, event.monitor.connector))
    return seen


def test_events_come_from_the_call_on_and_in_any_loop(simulated, client):
    events = client.events()
    simulated.plug("DP-1", edid())
    assert run(burst(events)) == [("added", "DP-1")]
    simulated.unplug("DP-1")
    assert run(burst(events)) == [("removed", "DP-1")]


def test_existing_monitors_come_first_to_each_iterator(office_client):
    async def both():
        return await asyncio.gather(*(burst(office_client.events(existing=True)) for _ in "ab"))

    assert run(both()) == [[("added", "DP-1"), ("added", "HDMI-A-1"), ("added", "eDP-1")]] * 2


def test_a_wait_that_times_out_loses_nothing(simulated, client):
    async def impatient():
        events = client.events()
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(anext(events), 0.01)
        waiting = asyncio.create_task(burst(events))
        await asyncio.to_thread(simulated.plug, "DP-1", edid())
        return await waiting

    assert run(impatient()) == [("added", "DP-1")]


def test_closing_the_client_ends_the_iteration(client):
    async def closed_meanwhile():
        asyncio.get_running_loop().call_soon(client.close)
        return [event async for event in client.events()]

    assert run(closed_meanwhile()) == []


def test_an_iterator_that_is_closed_or_dropped_leaves_no_thread(client):
    def threads():
        gc.collect()
        return [one for one in threading.enumerate() if one.name == "edidd events"]

    async def use():
        async with contextlib.aclosing(client.events(existing=True)) as closed:
            await burst(closed)
            assert threads()
        await burst(client.events(existing=True))
        return closed

    closed = run(use())
    wait_for(lambda: not threads(), "the threads to end")
    assert run(anext(closed, "ended")) == "ended"


def test_events_outlive_the_daemon_but_not_the_bus(office, office_client):
    events = office_client.events()
    office.daemon.stop()
    with pytest.raises(UnreachableError):
        office_client.events()
    office.unplug("DP-1")
    office.start()
    assert run(burst(events)) == [("removed", "DP-1")]
    office.bus.stop()
    with pytest.raises(UnreachableError, match="gone away"):
        run(burst(events))


@pytest.mark.parametrize("glib_runs", [False, True])
def test_subscribe_warns_if_no_loop_will_serve_it(office, glib_runs):
    program = f"""
import asyncio, threading
from edidd.client import _LOOP_PATIENCE_S, Client
async def main():
    client, called = Client(), threading.Event()
    client.subscribe(lambda _: called.set(), existing=True)
    if {glib_runs}:
        threading.Thread(target=client.run, daemon=True).start()
        called.wait()
    await asyncio.sleep(_LOOP_PATIENCE_S)  # timers end in order, and this is the later one
asyncio.run(main())
"""
    said = office.run(sys.executable, "-c", program, PYTHONPATH=str(REPOSITORY)).stderr
    assert ("use Client.events" in said) != glib_runs

"""The shipped bus policy, on dbus-daemon and on dbus-broker."""

import getpass
import json

import dbus
import pytest

from edidd._service.bus.interfaces import INTERFACES
from edidd._service.bus.names import PEER
from tests.harness.desk import MANAGER, MONITOR, NAME, PROPERTIES, REPOSITORY, ROOT, path_of
from tests.harness.edids import edid
from tests.harness.system_bus import SystemBus

POLICY = (REPOSITORY / f"dbus/{NAME}.conf").read_text()
ARGUMENTS = {"FindMonitor": ["desk"], "Get": [MANAGER, "Version"], "GetAll": [MANAGER]}


@pytest.fixture(params=["dbus-daemon", "dbus-broker"])
def start_bus(request, desk):
    """Puts the desk's programs on a bus where `owner` stands in for the user edidd."""

    def start(owner):
        policy = POLICY.replace('user="edidd"', f'user="{owner}"')
        bus = SystemBus(desk.folder, request.param, policy)
        request.addfinalizer(bus.stop)
        desk.environment["DBUS_SYSTEM_BUS_ADDRESS"] = bus.address
        return bus

    return start


@pytest.fixture
def client(desk, start_bus):
    connection = dbus.bus.BusConnection(start_bus(getpass.getuser()).address)
    connection.set_exit_on_disconnect(False)
    desk.plug("DP-1", edid())
    desk.start()
    yield connection
    connection.close()


def test_every_method_is_allowed_with_and_without_its_interface(client):
    client.call_blocking(NAME, ROOT, PEER, "Ping", None, [])  # libdbus answers only to that name
    for interface in INTERFACES.keys() - {PEER}:
        path = path_of("DP-1") if interface == MONITOR else ROOT
        for member in INTERFACES[interface].methods.keys() - {"Set"}:
            call = member, None, ARGUMENTS.get(member, [])
            named = client.call_blocking(NAME, path, interface, *call)
            assert type(client.call_blocking(NAME, path, None, *call)) is type(named)


def test_a_plain_dbus_python_proxy(client):
    manager = client.get_object(NAME, ROOT)
    monitor = client.get_object(NAME, manager.FindMonitor("desk"))
    assert monitor.Get(MONITOR, "Label") == json.loads(monitor.Describe())["label"] == "Desk 24"


def test_the_rest_is_refused_by_the_bus(client):
    setting = [MANAGER, "Version", "2"]
    for interface, member in ((PROPERTIES, "Set"), (None, "Set"), ("a.b", "C"), (None, "C")):
        with pytest.raises(dbus.DBusException, match=r"Error\.AccessDenied"):
            client.call_blocking(NAME, ROOT, interface, member, "ssv", setting)


def test_no_other_user_may_own_the_name(desk, start_bus):
    start_bus("nobody")
    result = desk.run("edidd", "--simulate", desk.monitors, status=1)
    assert f"Cannot own {NAME}" in result.stderr

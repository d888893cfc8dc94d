import os
import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from edidd.testing import SimulatedDesk
from tests.harness import vendor_list
from tests.harness.desk import Desk
from tests.harness.gpu import Gpus

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
vendor_list.pin()
# Whatever forgets to name the private bus finds none.
os.environ["DBUS_SYSTEM_BUS_ADDRESS"] = os.environ["DBUS_SESSION_BUS_ADDRESS"] = "unix:path=/none"


@pytest.fixture
def desk():
    folder = Path(tempfile.mkdtemp(prefix="edidd-"))  # short, for the socket's sake
    desk = Desk(folder)
    yield desk
    logs = [program.log for program in desk.programs]
    desk.close()
    shutil.rmtree(folder)
    assert not any("Traceback" in log for log in logs)


@pytest.fixture
def simulated(monkeypatch):
    """The desk that app developers get, as this process's own system bus."""
    with SimulatedDesk() as desk:
        monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", desk.environment["DBUS_SYSTEM_BUS_ADDRESS"])
        yield desk


@pytest.fixture
def no_gpus():
    gpus = Gpus()
    yield gpus
    gpus.close()


@pytest.fixture
def gpus(no_gpus):
    no_gpus.add_card("card0", ["eDP-1", "DP-1", "HDMI-A-1"])
    return no_gpus

import pytest

from tests.harness.edids import edid, panel, television


@pytest.fixture
def office(desk):
    """A laptop with a monitor and a television, simulated."""
    desk.plug("eDP-1", panel("eDP-1"))
    desk.plug("DP-1", edid(number=0x4C303432, serial="CFV9N99"))
    desk.plug("HDMI-A-1", television())
    desk.start()
    return desk

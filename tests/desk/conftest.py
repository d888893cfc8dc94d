import pytest

from tests.ctl.conftest import office  # noqa: F401 (a fixture)
from tests.harness.exports import plug_hostile


@pytest.fixture
def hostile(desk):
    plug_hostile(desk)
    desk.start()
    return desk

import pytest

from tests.clients.conftest import office  # noqa: F401
from tests.harness.exports import plug_hostile


@pytest.fixture
def hostile(desk):
    plug_hostile(desk)
    desk.start()
    return desk

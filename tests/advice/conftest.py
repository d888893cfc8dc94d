import pytest

from tests.harness.card import FakeCard


@pytest.fixture
def card(gpus):
    return FakeCard(gpus)

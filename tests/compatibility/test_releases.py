"""Each file in `releases` is the surface of one release, and none of it may ever go."""

from pathlib import Path

import pytest

from tests.harness.desk import REPOSITORY

from .surface import surface

RELEASES = sorted(Path(__file__).with_name("releases").iterdir())


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_nothing_that_was_released_is_gone(desk, release):
    assert set(release.read_text().splitlines()) - surface(REPOSITORY, desk.environment) == set()

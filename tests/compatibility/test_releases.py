"""Each file in `releases` is the surface of one release, and none of it may ever go."""

import json
from pathlib import Path

import pytest

from tests.harness.desk import REPOSITORY
from tests.service.tracker.test_history import RELEASED

from .surface import surface

RELEASES = sorted(Path(__file__).with_name("releases").iterdir())


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_nothing_that_was_released_is_gone(desk, release):
    assert set(release.read_text().splitlines()) - surface(REPOSITORY, desk.environment) == set()


def test_a_history_of_the_first_release_is_listed_whole(desk):
    (desk.folder / "state").mkdir()
    (desk.folder / "state/history.json").write_bytes(RELEASED)
    desk.start()
    stored = [entry["id"] for entry in json.loads(RELEASED)["monitors"]]
    listed = json.loads(desk.ctl("history", "--json"))["monitors"]
    assert [monitor["id"] for monitor in listed] == stored[::-1]
    for monitor in listed:
        if not monitor["edid"]:  # a failed read
            assert monitor["id"] in desk.ctl("show", "--history", monitor["id"])
    assert sum(not monitor["edid"] for monitor in listed) == 1

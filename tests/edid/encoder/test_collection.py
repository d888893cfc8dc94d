"""A seeded sample of the real monitors. `python -m tests.measure.edits` runs them all."""

import pytest

from tests.harness.desk import REPOSITORY
from tests.measure.edits import measure

MONITORS = REPOSITORY.parent / "shared/conformance/monitors.jsonl.xz"


@pytest.mark.skipif(not MONITORS.exists(), reason="the collection of real EDIDs is not here")
def test_each_edit_takes_effect_and_changes_nothing_else():
    found = measure(MONITORS, sample_size=50)
    counts = {outcome: len(names) for outcome, names in found.items()}
    refused = sum(count for (_, verdict, _), count in counts.items() if verdict == "refused")
    assert {key: names for key, names in found.items() if key[1] not in ("fine", "refused")} == {}
    assert refused < sum(counts.values()) / 100

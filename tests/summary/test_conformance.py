"""Real monitors with reference answers, where that collection lies beside the checkout."""

import pytest

from tests.harness.desk import REPOSITORY

COLLECTION = REPOSITORY.parent / "shared/conformance"


@pytest.mark.skipif(not COLLECTION.is_dir(), reason="the collection of real EDIDs is not here")
@pytest.mark.parametrize(("corpus", "percent"), [("cases.jsonl", 100), ("monitors.jsonl.xz", 99.9)])
def test_collection(desk, corpus, percent):
    result = desk.run(COLLECTION / "check", COLLECTION / corpus, f"--at-least={percent}")
    assert result.stdout.endswith(", 0 not decoded\n")

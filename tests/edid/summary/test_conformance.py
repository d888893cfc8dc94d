"""Real monitors with reference answers, where that collection lies beside the checkout."""

import dataclasses
import json
import lzma

import pytest

from edidd import Identity, decode, identify, summarize, to_dict
from tests.harness.desk import REPOSITORY

COLLECTION = REPOSITORY.parent / "shared/conformance"
pytestmark = pytest.mark.skipif(
    not COLLECTION.is_dir(), reason="the collection of real EDIDs is not here"
)


@pytest.mark.parametrize(
    ("corpus", "percent"),
    [
        ("cases.jsonl", 100),
        ("faults.jsonl", 100),
        ("kernel.jsonl.xz", 99.7),
        ("monitors.jsonl.xz", 99.9),
    ],
)
def test_collection(desk, corpus, percent):
    result = desk.run(COLLECTION / "check", COLLECTION / corpus, f"--at-least={percent}")
    assert result.stdout.endswith(", 0 not decoded\n")


def test_identify_agrees_with_summarize():
    keys = [field.name for field in dataclasses.fields(Identity) if field.name != "preferred_mode"]
    with lzma.open(COLLECTION / "monitors.jsonl.xz", "rt") as lines:
        samples = [bytes.fromhex(json.loads(line)["hex"]) for line in lines]
    for data in samples:
        identity, monitor = identify(data), summarize(decode(data))
        assert [getattr(identity, key) for key in keys] == [getattr(monitor, key) for key in keys]
        timing, mode = identity.preferred_mode, monitor.preferred_mode
        assert timing is mode is None or to_dict(timing).items() <= to_dict(mode).items()

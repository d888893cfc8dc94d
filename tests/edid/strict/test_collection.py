"""The verdicts on real monitors, against edid-decode's."""

import json
import lzma

import pytest

from edidd import decode
from edidd._edid.strict.check import breaches
from tests.edid.summary.test_conformance import COLLECTION


@pytest.mark.skipif(not COLLECTION.is_dir(), reason="the collection of real EDIDs is not here")
def test_verdicts_agree_with_the_reference():
    agreements = {True: [], False: []}
    with lzma.open(COLLECTION / "monitors.jsonl.xz", "rt") as lines:
        for monitor in map(json.loads, lines):
            passed = not breaches(decode(bytes.fromhex(monitor["hex"])))
            agreements[monitor["conforms"]].append(passed == monitor["conforms"])
    rates = {conforms: sum(agreed) / len(agreed) for conforms, agreed in agreements.items()}
    assert rates[False] >= 0.99
    assert rates[True] >= 0.98

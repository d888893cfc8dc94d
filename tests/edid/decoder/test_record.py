import copy
import dataclasses
import inspect
import pickle

import pytest

from edidd import Vrr, decode, summarize
from edidd._edid.decoder.record import Record
from tests.harness.edids import television


def test_a_record_is_a_frozen_dataclass_before_and_after_anyone_looks():
    class Parent(Record):
        first: int
        second: int = 2

    class Child(Parent):
        third: int = 3

    child = Child(first=1)
    for _ in range(2):
        with pytest.raises(dataclasses.FrozenInstanceError):
            child.first = 0
        with pytest.raises(dataclasses.FrozenInstanceError):
            del child.third
        assert Child.__dataclass_params__.frozen
    assert [field.name for field in dataclasses.fields(Parent)] == ["first", "second"]
    assert dataclasses.asdict(child) == vars(child) == {"first": 1, "second": 2, "third": 3}
    assert dataclasses.replace(child, third=4) == Child(first=1, third=4) != child


def test_a_record_refuses_unknown_and_missing_fields():
    with pytest.raises(TypeError, match="Vrr has no field max_hertz"):
        Vrr(source="hdmi", min_hz=48, max_hertz=120)
    with pytest.raises(TypeError, match="Vrr needs a value for max_hz, min_hz"):
        Vrr(source="hdmi")
    with pytest.raises(TypeError):
        Vrr("hdmi", 48, 120)


def test_a_record_shows_the_signature_of_a_plain_dataclass():
    class Ours(Record):
        first: int
        second: str = "two"

    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Plain:
        first: int
        second: str = "two"

    assert inspect.signature(Ours) == inspect.signature(Plain)


def test_results_can_be_copied_and_pickled():
    edid = decode(television())
    for result in (edid, summarize(edid)):
        assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result

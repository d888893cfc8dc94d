import pytest

from edidd import decode
from edidd._edid.decoder.faults import CODES
from edidd._edid.strict.check import RULES, breaches, strict_diagnostics
from tests.edid.strict.cases import (
    BREAKING,
    CONFORMING,
    GTF_LIMITS,
    NAME,
    version_3,
    with_descriptors,
)
from tests.harness.edids import edid, limits, patch, text, timing


def found(data):
    return [(fault.severity, fault.code) for fault in strict_diagnostics(decode(data))]


@pytest.mark.parametrize("name", CONFORMING)
def test_a_conforming_edid_has_no_fault(name):
    assert found(CONFORMING[name]) == []


@pytest.mark.parametrize(
    ("code", "n"), [(code, n) for code, cases in BREAKING.items() for n in range(len(cases))]
)
def test_a_breach_is_found_by_its_own_rule_alone(code, n):
    assert set(found(BREAKING[code][n])) == {("error", code)}


def test_every_rule_has_a_code_of_its_own_and_a_case():
    assert sorted(rule.code for rule in RULES) == sorted(BREAKING)
    assert not BREAKING.keys() & CODES.keys()
    assert {rule.unless for rule in RULES} <= {None, *CODES}


def test_a_breach_names_its_place_and_its_values():
    (fault,) = breaches(decode(BREAKING["hdmi-tmds-rate"][0]))
    assert (fault.block, fault.offset) == (1, 17)
    assert "345 MHz" in fault.message and fault.section.startswith("HDMI")


@pytest.mark.parametrize(
    ("code", "data"),
    [
        ("srgb-mismatch", edid(colors="0cc5ad523cb8230b5054")),
        ("size-mismatch", edid(descriptors=[timing(mm=(698, 392))])),
        ("descriptor-text", with_descriptors(text(0xFC, "\1 "))),
        ("standard-timing", patch(edid(), {0x26: "0000"})),
        ("outside-range-limits", with_descriptors(limits(v=(70, 76)))),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_warning_about_a_requirement_becomes_an_error_and_is_not_repeated(code, data):
    assert [fault.severity for fault in decode(data).diagnostics] == ["warning"]
    assert found(data) == [("error", code)]


def test_what_is_no_certain_breach_stays_a_warning():
    assert found(edid(number=0x01010101)) == [("warning", "serial-filler")]
    outside = version_3(descriptors=[timing(hz=100), NAME, GTF_LIMITS])
    assert found(outside) == [("warning", "outside-range-limits")]
    assert breaches(decode(outside)) == []

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edidd._machine.edid_firmware import Entry, entry_for, parse
from edidd._machine.override.errors import OverrideError
from edidd._machine.override.parameter import check_bystanders, with_files

NAMES = ["DP-1", "DP-10", "DP-11", "DP-2", "DP-20", "eDP-1", "HDMI-A-1"]
THEIRS = st.lists(st.builds(Entry, st.sampled_from([*NAMES, "DP", None]), st.sampled_from("abc")))


@pytest.mark.parametrize(
    ("text", "file"),
    [
        ("DP-1:a,DP-10:b\n", "a"),
        ("DP-10:b,DP-1:a\n\n", "b"),
        ("a,,b,eDP-1:c", "b"),
        ("a,DP:b", "b"),
        ("dp-10:a", None),
        ("DP-10:,a", None),
        ("\n", None),
    ],
)
def test_the_entry_that_the_kernel_gives_dp_10(text, file):
    entry = entry_for("DP-10", parse(text))
    assert (entry and entry.file) == file


@given(THEIRS, st.sets(st.sampled_from(NAMES)))
def test_ours_win_and_change_no_other_connector(theirs, chosen):
    files = {name: f"edid/edidd/{name}.bin" for name in chosen}
    planned = with_files(theirs, files, NAMES)
    assert with_files(planned, {}, NAMES) == theirs
    assert {name: entry_for(name, planned).file for name in files} == files
    if any(entry_for(name, planned) != entry_for(name, theirs) for name in {*NAMES} - chosen):
        assert theirs
        with pytest.raises(OverrideError, match="would lose"):
            check_bystanders(theirs, files, NAMES)
    else:
        check_bystanders(theirs, files, NAMES)

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edidd import decode, edit
from edidd._edid.strict.check import strict_diagnostics
from tests.harness.edits import failures, kernel_objection

from .samples import look, modes, office

SHAPES = st.tuples(st.integers(648, 7680), st.integers(480, 4320), st.integers(2300, 50000))
TEXTS = st.text("abcXYZ019-_#", min_size=1, max_size=13)


def fits_range_limits(width, height, centihertz):
    """With room for blanking. Beyond 510 kHz and 2550 MHz, EDID 1.3 cannot conform."""
    line_khz = (height + 20) * centihertz / 100_000 * 1.35
    return line_khz < 510 and line_khz * (width + 80) < 2_550_000


def find(monitor, width, height, centihertz):
    sized = [mode for mode in monitor.modes if (mode.width, mode.height) == (width, height)]
    return [mode for mode in sized if abs(mode.refresh_hz - centihertz / 100) < 0.06]


@settings(max_examples=100)
@given(
    st.lists(SHAPES, min_size=1, max_size=9),
    st.fixed_dictionaries(
        {"name": TEXTS, "hdr": st.booleans(), "audio": st.booleans(), "hdmi": st.booleans()},
        optional={
            "serial": TEXTS,
            "size_mm": st.tuples(st.integers(50, 2550), st.integers(50, 2550)),
            "vrr_hz": st.tuples(st.integers(20, 70), st.integers(75, 500)),
        },
    ),
)
def test_what_is_built_decodes_as_asked_and_conforms(shapes, options):
    data = edit.build([f"{w}x{h}@{rate / 100}" for w, h, rate in shapes], **options)
    monitor = look(data)
    assert all(find(monitor, *shape) for shape in shapes)
    assert monitor.preferred_mode in find(monitor, *shapes[0])
    assert len(monitor.modes) <= len(shapes) + 2
    assert (monitor.name, monitor.serial) == (options["name"], options.get("serial"))
    assert [bool(one) for one in (monitor.hdr, monitor.audio, monitor.hdmi)] == [
        options[key] for key in ("hdr", "audio", "hdmi")
    ]
    assert {(one.min_hz, one.max_hz) for one in monitor.vrr} == {options.get("vrr_hz")} - {None}
    if "size_mm" in options:
        assert (monitor.width_mm, monitor.height_mm) == options["size_mm"]
    assert kernel_objection(data) is None
    assert list(strict_diagnostics(decode(data))) == []
    if not options["hdmi"] or all(fits_range_limits(*shape) for shape in shapes):
        assert failures(data) == set()


@given(
    st.integers(1000, 300_000),
    st.tuples(st.integers(640, 8000), *[st.integers(1, 1500)] * 3),
    st.tuples(st.integers(480, 5000), *[st.integers(1, 100)] * 3),
    st.tuples(st.booleans(), st.booleans()),
)
def test_a_modeline_decodes_to_its_own_numbers(clock, across, down, positive):
    clock = max(min(clock, sum(across) * sum(down) * 400 // 10_000), sum(across) * sum(down) // 500)
    edges = [sum(spans[:n]) for spans in (across, down) for n in (1, 2, 3, 4)]
    syncs = [f"{'-+'[sign]}{axis}sync" for sign, axis in zip(positive, "hv", strict=True)]
    data = edit.add_mode(office(), " ".join(map(str, [clock / 100, *edges, *syncs])))
    assert (10 * clock, across, down, positive) in [
        (
            mode.pixel_clock_khz,
            (mode.width, mode.h_front, mode.h_sync, mode.h_back),
            (mode.height, mode.v_front, mode.v_sync, mode.v_back),
            (mode.hsync_positive, mode.vsync_positive),
        )
        for mode in look(data).modes
    ]


def test_a_phone_needs_one_block_and_no_other_mode():
    data = edit.build(["2556x1179@120"])
    assert (len(data), modes(data), look(data).dpi) == (128, {"2556x1179@120.00"}, 96)


def test_hdmi_promises_the_bandwidth_that_its_modes_need():
    slow, fast = (look(edit.build([f"3840x2160@{hz}"], hdmi=True)).hdmi for hz in (60, 120))
    assert (slow.max_tmds_mhz, slow.max_frl_gbps, fast.max_frl_gbps) == (600, None, 48)


def test_a_mode_is_needed():
    with pytest.raises(edit.EditError, match="at least one mode"):
        edit.build([])

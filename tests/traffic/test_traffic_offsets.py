"""Traffic beside the axis."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_close, command

import spanwright as sw
from spanwright.members.system import MemberSystem

STRAIGHT = {"type": "curved", "spans": [20.0], "radius": 0, "EI": 1e6, "GJ": 4e5}
CURVED = {"type": "curved", "spans": [20.0, 28.0], "radius": [60, -90], "EI": 1e6, "GJ": 4e5}


def two_lanes(structure, left, right, **keys):
    traffic = [
        {"name": "left", "axles": [100, 60], "spacings": [[2, 5]], "lane": 4, "offset": left, **keys},
        {"name": "right", "axles": [80], "offset": right},
    ]
    terms = [{"case": "dead", "factor": 1.3, "relieving": 1}, {"traffic": "left"}, {"traffic": "right", "factor": 1.5}]
    return sw.Model(
        structure=structure,
        cases=[{"name": "dead", "loads": [{"type": "uniform", "value": 10}]}],
        traffic=traffic,
        combinations=[{"name": "both", "terms": terms}, {"name": "either", "envelope_of": ["left", "right"]}],
    )


def test_on_a_straight_girder_the_torque_is_the_shear_times_the_offset():
    envelope = sw.Model(structure=STRAIGHT).envelope(sw.Traffic(axles=[100], lane=8, offset=-1.5), at=5)
    assert_close([envelope.T.min, envelope.T.max], [[-1.5 * (75 + 8 * 5.625)], [1.5 * (25 + 8 * 0.625)]], 1e-13)
    assert_close(envelope.M.max, 100 * 3.75 + 8 * 37.5, 1e-13)
    peak = envelope.peaks.twist.min
    assert_close([peak.value, peak.concurrent.twist[0]], -1.5 * (100 * 5 + 8 * 50) / 4e5, 1e-12)


def test_each_traffic_of_a_combination_keeps_its_own_offset():
    model = two_lanes(STRAIGHT, -2.0, 3.0)
    left = np.array([100 * 0.75 + 60 * 0.65 + 4 * 5.625, 100 * 0.25 + 60 * 0.15 + 4 * 0.625])  # the sizes of V
    both, either = (model.envelope(name, at=5).T for name in ("both", "either"))
    assert_close([both.max, both.min], [[2 * left[1] + 4.5 * 60], [-2 * left[0] - 4.5 * 20]], 1e-13)
    assert_close([either.max, either.min], [[3 * 60], [-2 * left[0]]], 1e-13)
    assert {load.offset for load in both.governing("max").case.loads} == {None, -2.0, 3.0}


@settings(max_examples=25)
@given(
    st.sampled_from([{}, {"ECw": 2e5}]),
    st.lists(st.sampled_from([-2.5, 0.0, 1.75]), min_size=2, max_size=2),
    st.sampled_from([{}, {"panel_points": [6, 13, 20, 31, 40]}, {"drop_relieving": True}]),
    st.sampled_from(["M", "V", "T", "twist", "R"]),
    st.sampled_from([0.0, 7.0, 20.0, 33.3]),
)
def test_governing_loads_give_their_extremes(warping, offsets, keys, effect, x):
    model = two_lanes(CURVED | warping, *offsets, **keys)
    found = getattr(model.envelope("both", at=x, effects=effect), effect)
    scale = np.abs(model.influence(effect, offset=2.0).values).max() * 500
    for sense in ("max", "min"):
        solved = model.solve(found.governing(sense).case, at=x)
        assert_close(getattr(solved, effect)[0], getattr(found, sense)[0], 1e-10, scale)


def test_a_history_and_an_envelope_agree_with_solved_point_loads():
    model, axle, x = sw.Model(structure=CURVED), sw.Traffic(axles=[100], offset=2.0), np.linspace(0.1, 47.9, 240)
    solved = np.array([model.solve([sw.Point(value=100, at=at, offset=2.0)], at=9).M[0] for at in x])
    assert_close(model.history(axle, "M", 9, x).values[0], solved, 1e-11)
    assert_close(model.envelope(axle, at=9).M.min, solved.min(), 1e-4)


def test_the_printed_loads_show_their_offset(capsys, tmp_path):
    path = tmp_path / "model.toml"
    keys = 'type = "curved"\nspans = [20]\nradius = 50\nEI = 1e6\nGJ = 1e6'
    path.write_text(f'[structure]\n{keys}\n[[traffic]]\naxles = [100]\noffset = "150 cm"\n')
    assert "100 at 10, offset 1.5" in command(capsys, "envelope", path, "--effects", "M")[1]


@pytest.mark.parametrize(("offset", "cause"), [(1.0, "this structure has no width"), (np.nan, "must be a finite")])
def test_an_offset_is_checked_when_the_model_loads(offset, cause):
    with pytest.raises(sw.InputError, match=rf"traffic\[0\].offset: {cause}"):
        sw.Model(structure=sw.Beam(spans=[10], EI=1), traffic=[{"lane": 1, "offset": offset}])


def test_traffic_that_does_not_superpose_must_share_its_offset(monkeypatch):
    monkeypatch.setattr(MemberSystem, "superposes", False)
    with pytest.raises(sw.InputError, match=r"combinations\[0\].terms: .* must share one `offset`, but has -2, 3"):
        two_lanes(STRAIGHT, -2.0, 3.0)
    history = two_lanes(STRAIGHT, 3.0, 3.0).history("right", "T", 5, [10])  # solved at each position
    assert_close(history.values, [[3 * 40]], 1e-13)

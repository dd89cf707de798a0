"""The short cuts to an envelope's peaks, and to the extremes on a long viaduct, against searches that take none."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam, beams, quarters

import spanwright as sw
from spanwright.analyses import peaks

axles = st.lists(st.tuples(quarters(1, 200), quarters(0.25, 12)), min_size=1, max_size=5)


def peak_values(envelope):
    return [getattr(getattr(envelope.peaks, effect), sense).value for effect in "MV" for sense in ("max", "min")]


@settings(max_examples=80)
@given(beams(plain=True) | beams(), axles, st.sampled_from(["both", "forward"]), st.sampled_from([0, 0, 0, 9]))
def test_a_girder_has_the_peaks_of_the_general_search(structure, vehicle, direction, lane):
    loads, spacings = zip(*vehicle, strict=True)
    traffic = sw.Traffic(axles=loads, spacings=spacings[1:], direction=direction, lane=lane)
    model = sw.Model(structure=structure)
    found = peak_values(model.envelope(traffic, effects=("M", "V")))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(peaks, "candidates", lambda *_: None)
        assert_close(found, peak_values(model.envelope(traffic, effects=("M", "V"))), 1e-10)


def test_two_axles_peak_a_quarter_of_their_spacing_from_midspan():
    worst = beam([20.0]).envelope(sw.Traffic(axles=[100, 100], spacings=[4])).peaks.M.max
    assert_close([worst.x, worst.value], [9, 2 * 100 * 9**2 / 20], 1e-14)


def test_a_load_that_lifts_moves_the_least_moment_off_the_supports():
    lift = sw.Case(name="lift", loads=[sw.Uniform(value=-8.0)])
    model = sw.Model(structure=sw.Beam(spans=[10], EI=1), cases=[lift], traffic=[sw.Traffic(name="axle", axles=[1])])
    worst = model.envelope(sw.Combination(terms=[sw.Term(case="lift"), sw.Term(traffic="axle")])).peaks.M.min
    assert_close([worst.x, worst.value], [5, -100], 1e-9)


def test_nonlinear_peaks_do_not_depend_on_threads_or_on_the_sections_asked_for():
    model = sw.load(EXAMPLES / "side-spans.toml")
    traffic = sw.Traffic(axles=[900], lane=30)
    one = model.envelope(traffic, effects=("M", "V"))
    other = model.envelope(traffic, at=[150.0], effects=("M", "V"), threads=3)
    assert peak_values(one) == peak_values(other)


@settings(max_examples=25)
@given(
    st.lists(quarters(3, 40), min_size=14, max_size=24),
    axles,
    st.sampled_from([0.0, 20.0, 300.0, np.inf]),
    st.sampled_from(["M", "V", "w"]),
    st.floats(0.013, 0.987),
)
def test_a_viaduct_has_the_extremes_of_its_whole_lines(spans, vehicle, slack, effect, share):
    """A last axle follows at a variable spacing. A trailing load has no end, so a tiny one takes the whole line."""
    model, (loads, spacings) = beam(spans, 1e6), zip(*vehicle, strict=True)
    x, least = share * sum(spans), spacings[0]
    last = [least, least + slack] if slack else least
    traffic = sw.Traffic(axles=[*loads, 80.0], spacings=[*spacings[1:], last], direction="forward")
    found = getattr(model.envelope(traffic, x, effects=effect), effect)
    whole = traffic.model_copy(update={"trailing": sw.Trailing(value=1e-30, gap=1.0)})
    expected = getattr(model.envelope(whole, x, effects=effect), effect)
    assert_close([found.max, found.min], [expected.max, expected.min], 1e-12)


@pytest.mark.parametrize("effect", ["M", "V", "w", "R"])
@pytest.mark.parametrize("kind", ["plain", "uneven", "hinged", "bedded"])
def test_a_long_viaduct_has_the_extremes_of_lines_that_are_solved_whole(kind, effect):
    """A history solves all the equations, where an envelope stops once the line has died away."""
    random = np.random.default_rng(5)
    spans = random.uniform(10, 40, 220).round(1)
    ends = np.cumsum([0, *spans])
    keys = {
        "plain": {"EI": 1e6},
        "uneven": {"EI": (10 ** random.uniform(3, 11, 220)).tolist(), "supports": [{"spring": 1e7}] * 221},
        "hinged": {"EI": 1e6, "hinges": (ends[2:-2:3] + 2).tolist()},
        "bedded": {"EI": 1e6, "foundation": 900.0},
    }
    model, traffic = beam(spans.tolist(), **keys[kind]), sw.Traffic(axles=[60, 90], spacings=[7], direction="forward")
    x = ends[[0, 1, 110, 220]] if effect == "R" else [3.0, ends[110], ends[110] + 5, ends[111] + 1, ends[-1] - 4]
    found = getattr(model.envelope(traffic, x, effects=effect), effect)
    chosen = np.searchsorted(found.x, x)
    histories = [model.history(traffic, effect, at).values for at in x]
    expected = [[max(h.max(), 0) for h in histories], [min(h.min(), 0) for h in histories]]
    assert_close([found.max[chosen], found.min[chosen]], expected, 1e-9)  # a history stops just short of a break


_WARPING = {"type": "curved", "spans": [30, 40, 30], "radius": 100, "GJ": 2e7, "ECw": 1e7}
_HANGING = {"type": "suspension", "spans": [100], "sags": 10, "cable_tension": 5e4, "cable_flexibility": 1e-5}


@pytest.mark.parametrize(
    ("keys", "step", "effect"),
    [
        ({"type": "beam", "spans": [30, 70]}, {"from": 23.93, "to": 24.11, "axial_force": 3e7}, "V"),
        (_WARPING, {"from": 24, "to": 36, "GJ": 1e7}, "B"),
        (_HANGING, {"from": 23.93, "to": 24.11, "EI": 4e6}, "p_k"),
    ],
)
def test_the_peaks_find_the_edges_of_a_step(keys, step, effect):
    dead = {"name": "dead", "loads": [{"type": "uniform", "value": 150.0}]}
    model = sw.Model.from_dict({"structure": keys | {"EI": 4e7, "steps": [step]}, "case": [dead]})
    x = np.repeat([*np.linspace(0, 100, 201), step["from"], step["to"]], 2)
    solution = model.solve("dead", x, side=["left", "right"] * (len(x) // 2))
    values = getattr(solution, effect)
    results = [model.envelope(sw.Combination(terms=[sw.Term(case="dead")]), 0.0, effects=effect)]
    results += [solution] * hasattr(solution.peaks, effect)
    for result in results:
        found, rounding = getattr(result.peaks, effect), 1e-9 * np.abs(values).max()
        assert found.min.value - rounding <= values.min() <= values.max() <= found.max.value + rounding

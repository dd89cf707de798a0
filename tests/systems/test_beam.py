"""Beams against closed forms, and the properties that any linear structure has."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import FIELDS, assert_close, beam, beams

import spanwright as sw


def test_simple_span_under_uniform_load():
    solution = beam([8.0], EI=5.0).solve([sw.Uniform(value=3.0)], at=[0, 4, 8])
    assert_close(solution.M, [0, 3 * 64 / 8, 0], 1e-15)
    assert_close(solution.V, [12, 0, -12], 1e-15)
    assert_close(solution.w, [0, 5 * 3 * 8**4 / (384 * 5), 0], 1e-15)
    assert_close(solution.slope, [3 * 8**3 / 120, 0, -3 * 8**3 / 120], 1e-15)
    assert_close(solution.R, [12, 12], 1e-15)


def test_a_warm_top_lifts_a_free_girder_and_sags_a_held_one():
    sun, curvature = [sw.Gradient(value=10.0, depth=2.0, expansion=1e-5)], 5e-5
    assert_close(beam([8.0]).solve(sun, at=4).w, [-curvature * 64 / 8], 1e-14)
    assert_close(beam([8.0], EI=7.0, supports=["fixed"] * 2).solve(sun, at=[0, 3]).M, [7 * curvature] * 2, 1e-14)


def test_default_sections_have_both_sides_of_every_jump():
    solution = beam([10.0, 10.0], hinges=[13.0], supports=["pin", "pin", "pin"]).solve([sw.Point(value=1.0, at=2.5)])
    for x in (2.5, 10.0, 13.0):
        assert list(solution.side[solution.x == x]) == ["left", "right"]
    assert_close(np.diff(solution.V[solution.x == 2.5]), [-1], 1e-14)
    assert (solution.side[0], solution.side[-1]) == ("right", "left")


def test_a_typed_position_finds_a_support_that_rounding_moved():
    model = beam([2.3, 17.1, 0.1, 0.2])
    left, right = (model.solve([sw.Uniform(value=1.0)], at=[19.4, 19.5], side=side) for side in ("left", "right"))
    assert_close(right.V - left.V, right.R[2:4], 1e-12)


@given(beams(), st.sampled_from(["left", "right"]))
def test_influence_lines_agree_with_loading_each_position(structure, side):
    model, length = sw.Model(structure=structure), sum(structure.spans)
    x = np.array([length, 0, structure.spans[0], 0.37 * length, *structure.hinges])
    solutions = [model.solve([sw.Point(value=1.0, at=at)], at=x, side=side) for at in x]
    for name in (*FIELDS, "R"):
        lines = model.influence(name, None if name == "R" else x, x, side=side)
        floor = {"M": 1.0, "V": 1.0}.get(name, 1e-6)
        assert_close(lines.values, np.transpose([getattr(s, name) for s in solutions]), 1e-11, floor)


@given(beams())
def test_many_sections_give_the_lines_that_each_gives_alone(structure):
    model, x = sw.Model(structure=structure), np.linspace(0, sum(structure.spans), 400)
    together = model.influence("M", x, x[::7], threads=2).values
    assert_close(together[::57], [model.influence("M", at, x[::7]).values[0] for at in x[::57]], 1e-12, 1.0)


@pytest.mark.parametrize("N", [0.0, 0.02])
@pytest.mark.parametrize("side", ["left", "right"])
def test_a_result_larger_than_the_cache_is_the_same_as_its_parts(N, side):
    model, x = beam([6.0, 9.0], axial_force=N), np.linspace(0, 15, 1501)
    parts = [model.influence("V", part, x, side=side).values for part in np.array_split(x, 100)]
    assert_close(model.influence("V", x, x, side=side, threads=2).values, np.vstack(parts), 1e-13)


@given(beams())
def test_deflections_are_reciprocal(structure):
    x = np.linspace(0, sum(structure.spans), 9)
    lines = sw.Model(structure=structure).influence("w", x, x).values
    assert_close(lines, lines.T, 1e-12)


@settings(max_examples=400)
@given(
    st.lists(st.floats(0.01, 50), min_size=1, max_size=6),
    st.lists(st.sampled_from(["free", "free", "pin", "fixed", {"spring": 3.3}]), min_size=7, max_size=7),
    st.lists(st.integers(1, 996), max_size=3, unique=True),
)
def test_a_mechanism_is_told_from_a_structure(spans, supports, hinges):
    """Against the rank of the conditions on a deflection that is straight between hinges."""
    supports, ends = supports[: len(spans) + 1], np.cumsum([0, *spans])
    hinges = [ends[-1] * n / 997 for n in hinges]
    rows = [[0.0] * (len(hinges) + 2)]
    for x, support in zip(ends, supports, strict=True):
        rows += [[1, x, *(max(x - h, 0) for h in hinges)]] * (support != "free")
        rows += [[0, 1, *(x > h for h in hinges)]] * (support == "fixed")
    model = beam(spans, EI=7.7e5, supports=supports, hinges=hinges)
    if np.linalg.matrix_rank(np.array(rows, float)) < len(hinges) + 2:
        with pytest.raises(sw.InputError, match="mechanism"):
            model.solve([sw.Uniform(value=1.0)])
    else:
        reactions = model.solve([sw.Uniform(value=1.0)]).R
        assert reactions.sum() == pytest.approx(ends[-1], abs=1e-10 * np.abs(reactions).max())


@pytest.mark.parametrize(
    ("keys", "key", "critical"),
    [
        ({"spans": [5.0]}, "axial_force", np.pi**2 / 25),
        ({"spans": [5.0], "supports": ["fixed", "free"]}, "axial_force", np.pi**2 / 100),
        ({"spans": [5.0], "supports": ["fixed", "fixed"]}, "axial_force", 4 * np.pi**2 / 25),
        ({"spans": [2.0, 1e-6, 3.0 - 1e-6], "supports": ["pin", "free", "free", "pin"]}, "axial_force", np.pi**2 / 25),
        ({"spans": [5.0] * 30}, "axial_force", np.pi**2 / 25),
        ({"spans": [5.0], "supports": ["pin", {"spring": 0.01}]}, "axial_force", 0.05),
        ({"spans": [50 * np.pi], "foundation": 1.0}, "axial_force", 2.0),
        ({"spans": [5.0]}, "foundation", np.pi**4 / 625),
        ({"spans": [5.0], "axial_force": 100.0}, "foundation", np.pi**4 / 625 + 4 * np.pi**2),
    ],
)
def test_a_load_past_buckling_is_refused(keys, key, critical):
    loads = [sw.Point(value=1.0, at=1.0)]
    assert beam(**keys, **{key: -critical * (1 - 1e-9)}).solve(loads, at=1.0).w[0] > 0
    for factor in (1 + 1e-9, 4.5, 9.5):
        with pytest.raises(sw.InputError, match=f"structure.{key}: .*buckling"):
            beam(**keys, **{key: -critical * factor}).solve(loads)


def test_a_thousand_spans_approach_the_clamped_span():
    assert_close(beam([0.1] * 1000).solve([sw.Uniform(value=12.0)], at=50.0).M, [-0.01], 1e-11)

"""Nonlinear envelopes of a user's theory with a redundant in each span, which stiffens a cable and softens an arch."""

from itertools import pairwise, product

import numpy as np
import pytest
from support import assert_close

import spanwright as sw

SPANS = [40.0, 60.0, 40.0]
X = np.linspace(0, 140, 11)
RISES = {"arches": [4.0, 6.0, 4.0], "cables": [-4.0, -6.0, -4.0], "both": [-4.0, 6.0, 4.0]}
EFFECTS = ("M", "V", "w")


@pytest.fixture(params=RISES)
def model(request, shallow_spans):
    return sw.Model(structure=shallow_spans(spans=SPANS, EI=1e6, rise=RISES[request.param], flexibility=1e-5))


def assert_bounds_and_is_attained(model, traffic, cases):
    """No case is worse than the envelope, and its own loads give it."""
    envelope, solutions = model.envelope(traffic, at=X, effects=EFFECTS), [model.solve(c, at=X) for c in cases]
    for effect in EFFECTS:
        extremes, tried = getattr(envelope, effect), np.array([getattr(solution, effect) for solution in solutions])
        size = np.abs(tried).max()
        assert (extremes.max > tried.max(axis=0) - 1e-7 * size).all()
        assert (extremes.min < tried.min(axis=0) + 1e-7 * size).all()
        for sense, index in product(("max", "min"), range(len(X))):
            solved = getattr(model.solve(extremes.governing(sense, index).case, at=X), effect)[index]
            assert_close(solved, getattr(extremes, sense)[index], 1e-9, size)


def test_a_lane_against_every_pattern_of_ten_cells(model):
    cells = [sw.Uniform(value=100.0, start=start, end=end) for start, end in pairwise(X)]
    cases = [[cell for cell, on in zip(cells, pattern, strict=True) if on] for pattern in product((0, 1), repeat=10)]
    assert_bounds_and_is_attained(model, sw.Traffic(lane=100.0), cases)


def test_a_lane_against_every_patch(model):
    start, end = (grid[np.triu_indices(71)] for grid in np.meshgrid(*[np.linspace(0, 140, 71)] * 2, indexing="ij"))
    tried = model.solve_patches(100.0, start, end, at=X, effects="M").M
    extremes = model.envelope(sw.Traffic(lane=100.0), at=X, effects="M").M
    assert (extremes.max > tried.max(axis=0) - 1e-7 * tried.max()).all()
    assert (extremes.min < tried.min(axis=0) + 1e-7 * tried.max()).all()


def test_two_axles_against_every_position_and_spacing(model):
    traffic = sw.Traffic(axles=[1200.0, 600.0], spacings=[[7.0, 63.0]], direction="forward")
    fronts = [*np.arange(0, 203, 3.5), *(X + 1e-9)]
    cases = [
        [sw.Point(value=value, at=at) for value, at in ((1200.0, front), (600.0, front - gap)) if 0 <= at <= 140]
        for front, gap in product(fronts, np.arange(7, 64, 7))
    ]
    assert_bounds_and_is_attained(model, traffic, cases)


def test_a_lane_beside_a_thrust_that_exceeds_its_scale(shallow_spans):
    """Fixed ends let the thrust pass the first estimate of its buckling value, and with two there is no floor."""
    structure = shallow_spans(spans=[70.0, 70.0], EI=1e6, rise=7.0, flexibility=1e-5, supports=["fixed"] * 3)
    dead = sw.Case(name="dead", loads=[sw.Uniform(value=80.0)])
    model = sw.Model(structure=structure, cases=[dead], traffic=[sw.Traffic(name="q", lane=30.0)])
    assert model.solve(dead).H.min() > max(structure.system().nonlinearity.scales)
    cells = [sw.Uniform(value=30.0, start=start, end=end) for start, end in pairwise(X)]
    cases = [[*dead.loads, *(c for c, on in zip(cells, p, strict=True) if on)] for p in product((0, 1), repeat=10)]
    assert_bounds_and_is_attained(model, sw.Combination(terms=[sw.Term(case="dead"), sw.Term(traffic="q")]), cases)


def test_traffic_that_buckles_one_of_several_arches_is_refused(shallow_spans):
    model = sw.Model(structure=shallow_spans(spans=SPANS, EI=1e6, rise=RISES["arches"], flexibility=1e-5))
    with pytest.raises(sw.InputError, match=r"traffic: .*(buckling|no equilibrium)"):
        model.envelope(sw.Traffic(lane=600.0), at=X, effects="M")

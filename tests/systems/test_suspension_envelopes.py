"""Nonlinear envelopes against searches by brute force."""

from itertools import product

import numpy as np
import pytest
from references.worst_lanes import worst_lanes
from scipy.optimize import minimize
from support import assert_close
from suspension_bridges import FRAME, HAWRANEK, HAWRANEK_PARTS, PLAIN, SIDE_SPANS, bridge

import spanwright as sw
from spanwright.analyses import nonlinear
from spanwright.analyses.superposed import Superposed

SOFT = SIDE_SPANS | {"EI": 2e7}


def governing_values(extremes, effect, sense):
    found = [extremes.governing(sense, index).concurrent for index in range(len(extremes.x))]
    by_place = effect in ("R", "M_corner", "hanger_force")
    return [np.atleast_1d(getattr(solution, effect))[i if by_place else 0] for i, solution in enumerate(found)]


@pytest.mark.parametrize(
    ("keys", "lane", "effect", "x"),
    [
        (HAWRANEK, 2.38, "M", [0, 85.5, 171]),
        (HAWRANEK | {"theory": "hawranek-1935"}, 8, "w", [57, 171]),
        (PLAIN | {"EI": 1e5}, 4, "V", [16.416, 114]),
        (SOFT, 150, "M", [117, 128, 150, 375]),  # at 117 the far span is at a peak both loaded and empty
        (SOFT, 150, "V", [90, 210]),
        (SOFT | {"continuous": False}, 150, "V", [178, 185]),  # the worst lane covers a part of the far spans
        (SOFT | {"continuous": False, "EI": 5e7}, 400, "V", [195]),
        (SOFT | {"continuous": False}, 150, "slope", [68, 81]),  # the first step leaps over the peak
    ],
)
def test_lanes_against_all_loads_at_every_N(keys, lane, effect, x):
    model = bridge(keys)
    extremes = getattr(model.envelope(sw.Traffic(lane=lane), at=x, effects=effect), effect)
    most, least = worst_lanes(model, effect, x, lane, model.structure.system().dead_N)
    size = np.abs([most, least]).max()
    assert (extremes.max > most - 1e-5 * size).all()
    assert (extremes.min < least + 1e-5 * size).all()
    for sense in ("max", "min"):  # and they are attained
        assert_close(governing_values(extremes, effect, sense), getattr(extremes, sense), 1e-10, size)


@pytest.mark.parametrize("effect", ["M", "V", "w", "R", "H_cable", "H_frame"])
def test_one_loaded_length_against_a_grid_of_patches(effect):
    model, ends = bridge(HAWRANEK), np.linspace(0, 342, 121)
    start, end = (grid[np.triu_indices(121)] for grid in np.meshgrid(ends, ends, indexing="ij"))
    tried = getattr(model.solve_patches(4.0, start, end, at=57, effects=effect), effect)
    extremes = getattr(model.envelope(sw.Traffic(lane=4.0), at=57, effects=effect), effect)
    size = np.abs(tried).max()
    assert (extremes.max > tried.max(axis=0) - 1e-9 * size).all()
    assert (extremes.min < tried.min(axis=0) + 1e-9 * size).all()
    assert_close(extremes.max, tried.max(axis=0), 3e-4)


@pytest.mark.parametrize(("keys", "scale"), [(HAWRANEK, 1), (SOFT, 20)])
def test_axles_against_every_position(keys, scale):
    model, length = bridge(keys), sum(keys["spans"])
    axles, behind, x = scale * np.array([150.0, 400, 250]), np.array([0, 9, 40]), np.linspace(0, length, 13)
    envelope = model.envelope(sw.Traffic(axles=axles.tolist(), spacings=[9, 31]), at=x)
    fronts = [*np.linspace(-40, length + 40, 200), *(x[2] + behind), *(x[2] - behind)]
    tried = [
        model.solve([sw.Point(value=p, at=a) for p, a in zip(axles, at, strict=True) if 0 <= a <= length], at=x)
        for at in (front - way * behind for front, way in product(fronts, (1, -1)))
    ]
    for effect in ("M", "V", "w", "R", "H_cable"):
        values, extremes = np.array([getattr(solution, effect) for solution in tried]), getattr(envelope, effect)
        size = np.abs(values).max()
        assert (extremes.max > values.max(axis=0) - 1e-9 * size).all()
        assert (extremes.min < values.min(axis=0) + 1e-9 * size).all()
        for sense in ("max", "min"):
            assert_close(governing_values(extremes, effect, sense), getattr(extremes, sense), 1e-10, size)


def test_an_axle_and_a_lane_under_a_range_of_temperature_against_an_optimiser():
    model = bridge(HAWRANEK_PARTS)
    found = model.envelope(sw.Traffic(axles=[300], lane=4, temperature=[-20, 30]), at=60, effects="M").M

    def moment(axle, start, end, warming):
        lane = sw.Uniform(value=4, start=start, end=end)
        return model.solve([sw.Point(value=300, at=axle), lane, sw.Temperature(value=warming)], at=60).M[0]

    def best(function, guess):
        return minimize(function, guess, method="Nelder-Mead", options={"xatol": 1e-3, "fatol": 1e-7}).fun

    most = max(-best(lambda z, t=t: -moment(60, 0, z[0], t), [150]) for t in (-20, 30))
    least = min(best(lambda z, t=t: moment(z[0], z[1], 342, t), [230, 150]) for t in (-20, 30))
    assert (found.max[0], found.min[0]) == pytest.approx((most, least), rel=1e-8)


@pytest.mark.parametrize("count", [2, 6])  # all variants, and one change at a time
def test_a_combination_solves_its_factored_loads_together(count):
    edges, x = np.linspace(0, 342, count + 1), [85.5, 200]
    cases = [sw.Case(name=str(i), loads=[sw.Uniform(value=2, start=edges[i], end=edges[i + 1])]) for i in range(count)]
    terms = [sw.Term(case=case.name, factor=1.35, relieving=0.8) for case in cases]
    model = sw.Model(structure=sw.Suspension(**HAWRANEK), cases=cases, traffic=[sw.Traffic(name="q", lane=2)])

    fixed = model.envelope(sw.Combination(terms=terms), at=x, effects="M").M
    options = [[case.loads[0].scaled(factor) for factor in (1.35, 0.8)] for case in cases]
    tried = np.array([model.solve(loads, at=x).M for loads in product(*options)])
    assert_close([fixed.max, fixed.min], [tried.max(axis=0), tried.min(axis=0)], 1e-11)

    moving = model.envelope(sw.Combination(terms=[*terms, sw.Term(traffic="q", factor=1.5)]), at=x, effects="M").M
    assert_close(governing_values(moving, "M", "max"), moving.max, 1e-10)
    assert moving.max[0] < 0.97 * (fixed.max + 1.5 * model.envelope("q", at=x, effects="M").M.max)[0]


@pytest.mark.parametrize(
    "traffic",
    [
        {"model": "HL-93"},
        {"axles": [60, 60, 40], "spacings": [[3, 30], 4], "lane": 1, "lane_gap": 6, "drop_relieving": True},
        {"axles": [90], "trailing": {"value": 2, "gap": 3}, "direction": "forward", "travel": [50, 300]},
        {"axles": [90, 30], "spacings": [5], "lane": 2, "panel_points": list(range(19, 342, 19))},
    ],
)
def test_every_kind_of_traffic_is_attained_and_nears_the_linear_search_when_light(traffic):
    keys = HAWRANEK_PARTS | {"frame": FRAME | {"second_order_legs": True}}
    model, x = sw.Model(units={"force": "tf"}, structure=sw.Suspension(**keys)), [0, 100, 171]
    effects = ("M", "V", "p_k", "R", "M_corner")
    heavy, light = (model.envelope(sw.Traffic(**traffic, factor=f), at=x, effects=effects) for f in (1, 1e-6))
    system = model.structure.system()
    linear = Superposed(system, light.on_demand.demands[0], 1)
    for effect in effects:
        extremes, small = getattr(heavy, effect), getattr(light, effect)
        assert_close(governing_values(extremes, effect, "min"), extremes.min, 1e-10, extremes.max.max())
        assert_close([small.max, small.min], linear.extremes(effect, small.sections), 1e-5)


def test_what_is_zero_stays_zero_and_threads_change_nothing():
    model, traffic = bridge(SIDE_SPANS, continuous=False), sw.Traffic(axles=[900], lane=30)
    one, two = (model.envelope(traffic, at=np.linspace(0, 750, 11), threads=threads) for threads in (1, 2))
    assert one.theory == "deflection"
    assert_close([one.M.max[[0, 2, 8]], one.M.min[[0, 2, 8]]], 0, 1e-13, one.M.max.max())
    assert one.M.governing("max", 2).case.loads == ()
    assert (one.V.min == two.V.min).all()


def test_the_elastic_theory_superposes():
    model, load_at = bridge(HAWRANEK, theory="elastic"), (np.arange(3420) + 0.5) / 10
    area = np.maximum(model.influence("M", 85.5, load_at).values, 0).sum() / 10
    assert model.envelope(sw.Traffic(lane=2), at=85.5).M.max[0] == pytest.approx(2 * area, rel=1e-6)


def test_traffic_that_buckles_the_bridge_is_named():
    with pytest.raises(sw.InputError, match="traffic: the thrust loads the girder past buckling"):
        bridge(PLAIN, EI=1e6, arch={"rise": 30.0}, cable_flexibility=0.1).envelope(sw.Traffic(lane=9))


@pytest.mark.parametrize(("limit", "effect", "x"), [("_MOST_STEPS", "slope", 68), ("_MOST_ROUNDS", "M", 117)])
def test_a_search_that_still_gains_at_its_limit_says_so(monkeypatch, limit, effect, x):
    monkeypatch.setattr(nonlinear, limit, 1)
    with pytest.raises(sw.InputError, match=f"traffic: no convergence: the search for the .* {effect} at {x} "):
        bridge(SOFT, continuous=effect == "M").envelope(sw.Traffic(lane=150), at=x, effects=effect)

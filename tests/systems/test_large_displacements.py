"""Large displacements against the elastica, two bars, a hanging chain, and every placement of a load."""

from itertools import combinations
from math import hypot, pi, sqrt

import numpy as np
import pytest
from frames import frame, frames, warren
from hypothesis import given, settings
from scipy.optimize import brentq
from scipy.special import ellipe, ellipeinc, ellipk, ellipkinc
from support import EXAMPLES, assert_close

import spanwright as sw

LARGE = {"theory": "large-displacement"}
HAWRANEK = sw.load(EXAMPLES / "hawranek-large.toml")
CANTILEVER = frame({"A": [0, 0], "B": [10, 0]}, {"beam": {"nodes": ["A", "B"], "EI": 100}}, {"A": "fixed"}, **LARGE)


def changed(model, **keys):
    return sw.Model(structure=model.structure.to_dict() | keys)


def test_an_end_couple_rolls_one_link_into_a_ring():
    rolled = CANTILEVER.solve([sw.Nodal(node="B", couple=2 * pi * 100 / 10)], at=[2.5, 5, 10])
    radius = 10 / (2 * pi)
    assert_close([rolled.w, rolled.u], [[radius, 2 * radius, 0], [radius - 2.5, -5, -10]], 1e-11)


@pytest.mark.parametrize("load", [0.5, 3.0, 10.0])
def test_a_cantilever_follows_the_elastica(load):
    """Bisshopp and Drucker (1945). With these numbers the load is P L**2 / EI."""

    def parameters(angle):
        m = (1 + np.sin(angle)) / 2
        return m, np.arcsin(1 / np.sqrt(2 * m))

    angle = brentq(
        lambda a: ellipk(parameters(a)[0]) - ellipkinc(*parameters(a)[::-1]) - sqrt(load), 0, pi / 2 - 1e-9, xtol=1e-15
    )
    m, start = parameters(angle)
    tip = CANTILEVER.solve([sw.Point(value=load, at=10)], at=10)
    assert tip.rotation[0] == pytest.approx(angle, 1e-10)
    assert tip.w[0] == pytest.approx(10 - 20 * (ellipe(m) - ellipeinc(start, m)) / sqrt(load), 1e-10)
    assert tip.u[0] == pytest.approx(10 * sqrt(2 * np.sin(angle) / load) - 10, 1e-10)


def two_bars(height, **keys):
    nodes = {"A": [0, 0], "B": [10, height], "C": [20, 0]}
    return frame(nodes, {"bars": {"nodes": list(nodes), "EA": 1e5, **keys}}, {"A": "pin", "C": "pin"}, **LARGE)


def carried(height, sunk, dead=0.0):
    now, at_rest = hypot(10, height - sunk), hypot(10, height)
    return -2 * (dead + 1e5 * (now / at_rest - 1)) * (height - sunk) / now + 2 * dead * height / at_rest


def test_two_bars_sink_as_their_chords_say():
    assert two_bars(1).solve([sw.Nodal(node="B", down=carried(1, 0.4))], at=hypot(10, 1)).w[0] == pytest.approx(
        0.4, 1e-9
    )
    taut = two_bars(0, initial_force=50)  # a mechanism, but for its force
    assert taut.solve([sw.Point(value=carried(0, 0.7, 50), at=10)], at=10).w[0] == pytest.approx(0.7, 1e-12)


@pytest.mark.parametrize("times", [1.01, 2.0, 15.6, 100.0])
def test_past_a_limit_point_is_named_and_no_far_equilibrium_is_given(times):
    limit = max(carried(1, sunk) for sunk in np.linspace(0.4, 0.45, 501))
    with pytest.raises(sw.InputError, match="past a limit point") as refusal:
        two_bars(1).solve([sw.Nodal(node="B", down=times * limit)])
    assert float(refusal.value.cause.split()[-4]) == pytest.approx(1 / times, 5e-3)
    with pytest.raises(sw.InputError, match=r"traffic: .*past a limit point"):
        two_bars(1).envelope(sw.Traffic(axles=[times * limit]), at=3)
    assert (
        "past a limit point" in two_bars(1).solve_patches([0.1, times * limit / 10], 0, 20, failures="mask").failures[1]
    )


def test_a_straight_column_past_eulers_load_is_refused():
    euler = pi**2 * 100 / 400
    assert CANTILEVER.solve([sw.Nodal(node="B", forward=-0.999 * euler)], at=5).N[0] == pytest.approx(-0.999 * euler)
    with pytest.raises(sw.InputError, match=r"past buckling: at 0\.5 times these loads"):
        CANTILEVER.solve([sw.Nodal(node="B", forward=-2 * euler)])


def test_a_sagging_stay_stiffens_as_it_is_pulled():
    nodes, stay = {"A": [0, 0], "B": [100, 0]}, {"nodes": ["A", "B"], "EA": 2e5, "initial_force": 200, "weight": 0.5}
    model = frame(nodes, {"stay": stay}, {"A": "pin", "B": "pin"}, **LARGE)
    for force in (120.0, 900.0):
        elongation = (force - 200) * 100 / 2e5 + 0.5**2 * 100**3 / 24 * (200**-2 - force**-2)
        assert model.solve([sw.Movement(node="B", forward=elongation)], at=1).N[0] == pytest.approx(force - 200, 1e-11)


@settings(max_examples=10)
@given(frames("large-displacement"))
def test_small_loads_and_the_dead_loads_lines_are_linear(keys):
    large, linear, x = sw.Model(structure=keys), sw.Model(structure=keys | {"theory": "linear"}), [1.0, 5.0, 9.0]
    assert_close(large.influence("M", x, x).values, linear.influence("M", x, x).values, 1e-11)
    assert_close(large.solve([sw.Uniform(value=1e-7)], x).M, linear.solve([sw.Uniform(value=1e-7)], x).M, 1e-8)


def test_a_long_truss_converges():
    solution = warren(500, **LARGE).solve([sw.Uniform(value=40.0)], at=1002)
    assert (solution.R.sum(), solution.R[25]) == pytest.approx((40 * 2000, 1600), 1e-7)


def test_a_lane_envelope_is_the_worst_of_all_patches():
    at, x = [0.0, 85.5, 171.0], np.linspace(0, 342, 19)
    found = HAWRANEK.envelope(sw.Traffic(lane=2.38), at, effects=["M", "u"])
    patches = HAWRANEK.solve_patches(2.38, *np.transpose([*combinations(x, 2)]), at=at, effects=["M", "u"])
    for effect in ("M", "u"):
        ours, tried = getattr(found, effect), getattr(patches, effect)
        assert (ours.max >= tried.max(axis=0) - 1e-9).all()
        assert (ours.min <= tried.min(axis=0) + 1e-9).all()
        assert ours.max[1] == pytest.approx(tried.max(axis=0)[1], 0.01)
        worst = ours.governing("min", 2)
        assert getattr(HAWRANEK.solve(worst.case, at), effect)[2] == pytest.approx(worst.value, 1e-8)


@pytest.mark.parametrize(("member", "effect", "at"), [("deck", "V", 110.0), ("pylon", "M", 0.0), ("fore3", "N", 1.0)])
def test_a_vehicles_envelope_is_the_worst_of_its_history(member, effect, at):
    model, truck = (
        changed(sw.load(EXAMPLES / "stayed.toml"), **LARGE),
        sw.Traffic(axles=[400, 900], spacings=[5], direction="forward"),
    )
    found = getattr(model.envelope(truck, at, effects=effect, member=member), effect)
    crossed = model.history(truck, effect, at, member=member).values
    size = np.abs(crossed).max()
    assert -1e-8 * size <= found.max[0] - crossed.max() <= 1e-3 * size
    assert -1e-8 * size <= crossed.min() - found.min[0] <= 1e-3 * size


# Suspension bridges

SHALLOW = {"type": "suspension", "spans": [400], "sags": 4, "EI": 5e7, "cable_tension": 2e5, "cable_EA": 5e7}
SHALLOW |= {"tower_heights": 4000, "hangers": {"spacing": 20}}


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"hinges": [200], "steps": [{"from": 30, "to": 111, "EI": 9e7}]},
        {
            "tapers": [{"from": 50, "to": 250, "EI": [5e7, 2e8, 5e7], "power": 3}],
            "without_hangers": [{"from": 0, "to": 60}],
        },
        {"arch": {"rise": 2, "EA": 4e7, "dead_thrust": 900}},
    ],
)
def test_under_a_flat_cable_and_long_hangers_the_deflection_theory_holds(keys):
    loads, at = [sw.Uniform(value=0.05, end=170), sw.Point(value=2, at=290)], [75, 155, 290]
    classical, large = (sw.Model(structure=SHALLOW | keys | theory).solve(loads, at) for theory in ({}, LARGE))
    assert set(classical.to_dict()) - {"cable_flexibility"} == set(large.to_dict()) - {"u", "N"}
    for effect in sorted(
        set(classical.to_dict()) & {"M", "V", "w", "slope", "p_k", "p_t", "R", "H_cable", "H_frame", "hanger_force"}
    ):
        assert_close(getattr(large, effect), getattr(classical, effect), 4e-3)


def test_a_cable_that_touches_the_girder_is_pinned_to_it():
    keys, half = SHALLOW | LARGE | {"sags": 40, "hangers": {"spacing": 20, "EA": 1e6}}, [sw.Uniform(value=40, end=200)]
    touching, clamped = (
        sw.Model(structure=keys | more).solve(half)
        for more in ({"tower_heights": 40}, {"tower_heights": 40.00001, "clamp": True})
    )
    for effect in ("M", "N", "hanger_force"):
        assert_close(getattr(touching, effect), getattr(clamped, effect), 1e-3)


def test_the_corners_moment_is_the_girders():
    half = HAWRANEK.solve("half", [0, 342])
    assert half.M_corner.tolist() == half.M.tolist()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"clamp": True}, "clamp: needs the theory 'large-displacement'"),
        (LARGE | {"hangers": None}, "hangers: is required by the theory"),
        (LARGE | {"cable_EA": None, "cable_flexibility": 1e-5}, "cable_EA: is required by the theory"),
        (LARGE | {"held_at": [100]}, r"held_at\[0\]: there is no support at 100"),
        (LARGE | {"held_at": [0, 400]}, "girder_EA: is required where the girder is held in more than one place"),
        (LARGE | {"self_anchored": True}, "self_anchored: needs the cable to end on the girder"),
        (LARGE | {"clamp": True, "hangers": {"spacing": 80}}, "clamp: needs a hanger at midspan"),
        (LARGE | {"tower_heights": 3}, "tower_heights: are too low"),
        (LARGE | {"arch": {"rise": 2}, "held_at": [0]}, "held_at: is for a girder on bearings"),
    ],
)
def test_bad_keys_are_named(keys, cause):
    with pytest.raises(sw.InputError, match=cause):
        sw.Model(structure=SHALLOW | keys)

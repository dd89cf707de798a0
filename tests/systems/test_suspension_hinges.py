"""The three-hinged stiffening girder, against statics."""

import numpy as np
import pytest
from scipy.integrate import simpson
from support import assert_close
from suspension_bridges import PLAIN, bridge

import spanwright as sw

SPAN, SAG, DEAD_PULL = 342.0, 34.2, 1592.24
X = np.linspace(0, SPAN, 2001)
CABLE = 4 * SAG * X * (SPAN - X) / SPAN**2


def simple_moment(force, at):
    return force * np.minimum(X * (SPAN - at), at * (SPAN - X)) / SPAN


@pytest.mark.parametrize("hinge", [171.0, 102.6])
def test_by_the_elastic_theory_it_is_statically_determinate(hinge):
    solution = bridge(PLAIN, theory="elastic", hinges=[hinge]).solve([sw.Point(value=100, at=85.5)], at=X, side="right")
    free = simple_moment(100, 85.5)
    pull = np.interp(hinge, X, free) / np.interp(hinge, X, CABLE)
    assert solution.H_cable == pytest.approx(pull, rel=1e-11)
    assert_close(solution.M, free - pull * CABLE, 1e-11)


def test_by_the_deflection_theory_it_is_in_equilibrium_as_deflected():
    solution = bridge(PLAIN, hinges=[171.0]).solve([sw.Point(value=300, at=85.5)], at=X, side="right")
    pull, w = solution.H_cable, solution.w
    assert_close(solution.M, simple_moment(300, 85.5) - pull * CABLE - (DEAD_PULL + pull) * w, 1e-11)
    assert abs(solution.M[1000]) < 1e-11 * np.abs(solution.M).max()
    assert simpson(8 * SAG / SPAN**2 * w, x=X) == pytest.approx(PLAIN["cable_flexibility"] * pull, rel=1e-9)


def test_patches_and_envelopes_see_the_hinge():
    model = bridge(PLAIN, hinges=[171.0])
    patches = model.solve_patches(2.38, [0.0, 40.0], [171.0, 300.0], at=[85.5, 171.0], effects=["M"])
    assert_close(patches.M[1], model.solve([sw.Uniform(value=2.38, start=40, end=300)], at=[85.5, 171.0]).M[:2], 1e-10)
    assert_close(patches.M[:, 1], [0, 0], 1e-11, scale=5e3)
    envelope = model.envelope(sw.Traffic(lane=2.38), at=171.0, effects=["M"]).M
    assert_close([envelope.max, envelope.min], np.zeros_like([envelope.max, envelope.min]), 1e-11, scale=5e3)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"hinges": [0.0]}, r"hinges\[0\].*an end of the bridge"),
        ({"hinges": [400.0]}, r"hinges\[0\]"),
        ({"hinges": [100.0, 200.0], "theory": "elastic"}, "mechanism"),
    ],
)
def test_hinges_that_make_no_bridge_are_refused(keys, cause):
    with pytest.raises(sw.InputError, match=cause):
        bridge(PLAIN, **keys).solve([sw.Uniform(value=1.0, end=90.0)])

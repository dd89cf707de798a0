"""A theory that is stated by its equation gets no condition that its author did not state."""

from dataclasses import replace
from math import cosh, tanh

import pytest
from sympy import Eq, symbols

import spanwright as sw
from spanwright.derivations.variation import guesses
from spanwright.theories import Theory, field, q, x

TAUT = """
from sympy import Eq, symbols
from spanwright.theories import FORCE, LENGTH, Theory, field, q, x

w, (EI, N) = field("w"), symbols("EI N", positive=True)
THEORY = Theory(
    name="taut",
    fields=[w],
    parameters=[EI, N],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, N: FORCE},
    equation=Eq(EI * w.diff(x, 4) - N * w.diff(x, 2), q),
    supports={"pin": [w], "fixed": [w, w.diff(x)], "free": []},
    effects={"w": w},
)
"""
w, (a, b, c) = field("w"), symbols("a b c", positive=True)
SECOND, FOURTH, SIXTH = (w.diff(x, n) for n in (2, 4, 6))


def theory_in(folder, text):
    (folder / "taut.py").write_text(text)
    return sw.load_theory(folder / "taut.py")


@pytest.fixture(scope="module")
def taut(tmp_path_factory):
    return theory_in(tmp_path_factory.mktemp("taut"), TAUT)


def stated(left, *effects):
    named = {f"effect{index}": effect for index, effect in enumerate([w, *effects])}
    return Theory(name="t", fields=[w], parameters=[a, b, c], equation=Eq(left, q), supports={}, effects=named)


@pytest.mark.parametrize(
    ("left", "effects", "pairs"),
    [
        (-a * SECOND + c * w, [], []),
        (a * FOURTH + c * w, [], []),
        (a * FOURTH - b * SECOND, [], [(0, 1)]),
        (a * FOURTH - b * SECOND, [-a * SECOND / c], []),
        # A girder that shears on a foundation has this equation where it is not loaded, and this moment.
        (a * FOURTH - b * SECOND + c * w, [b * w - a * SECOND, (b * w - a * SECOND).diff(x)], [(0, 1)]),
        # Two layers that slip have no curvature at a free end, where the sum of squares would have no w'''.
        (-a * SIXTH + b * FOURTH, [b * SECOND - a * FOURTH], [(1, 2)]),
    ],
)
def test_the_conditions_that_are_left_open(left, effects, pairs):
    theory = stated(left, *effects)
    assert [(guess.lower, guess.higher) for guess in guesses(replace(theory, name="other"))] == pairs
    assert not list(guesses(replace(theory, energy=2 * theory.energy)))


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"supports": ["fixed", "pin", "free"]}, r"supports\[2\]"),
        ({"supports": [{"spring": 5.0}, "pin", "pin"]}, r"supports\[0\]"),
        ({"supports": ["pin", "free", "pin"], "N": [1, 2]}, r"supports\[1\]"),
        ({"hinges": [3]}, "hinges"),
        ({"steps": [{"from": 1, "to": 2, "N": 7}]}, r"steps\[0\]"),
    ],
)
def test_a_model_that_needs_one_is_refused(taut, keys, key):
    with pytest.raises(sw.InputError, match=key + r": .* state its `energy`.* EI\*w''"):
        taut(**{"spans": [5, 5], "EI": 100, "N": 4} | keys)


def test_a_model_that_needs_none_is_solved(taut):
    structure = taut(spans=[5, 5], EI=100, N=4, supports=["pin", "free", "pin"])
    sag = sw.Model(structure=structure).solve([sw.Uniform(value=1)], at=5).w[0]
    assert sag == pytest.approx(10**2 / (8 * 4) - 100 / 4**2 * (1 - 1 / cosh(1)), rel=1e-12)


def test_a_stated_moment_settles_a_free_end(tmp_path):
    taut = theory_in(tmp_path, TAUT.replace('{"w": w}', '{"w": w, "M": -EI * w.diff(x, 2)}'))
    model = sw.Model(structure=taut(spans=[5], EI=100, N=4, supports=["fixed", "free"]))
    assert model.solve([sw.Point(value=1, at=5)], at=5).w[0] == pytest.approx(5 / 4 * (1 - tanh(1)), rel=1e-12)

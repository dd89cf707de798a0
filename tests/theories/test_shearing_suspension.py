"""A suspension bridge whose girder shears, against the closed form of each span."""

import numpy as np
import pytest
from scipy.optimize import brentq
from support import assert_close

import spanwright as sw
from spanwright.theories.pages import own_copy

SHEARING = """
from dataclasses import replace
from spanwright.derivations.shearing import THEORY as SHEARING
parts = {name: part for name, part in THEORY.parts.items() if name not in ("frame", "arch", "printed")}
THEORY = replace(THEORY, members={"girder": replace(SHEARING, name="deep"), "leg": GIRDER}, parts=parts)
"""
EI, GA, PULL, FLEXIBILITY, BEND = 8e7, 2e5, 9e4, 1.5e-5, 1.6e-3
SPANS = np.array([200.0, 500.0, 150.0])
KEYS = {"spans": SPANS.tolist(), "sags": (BEND * SPANS**2 / 8).tolist(), "EI": EI, "GA": GA}
KEYS |= {"cable_tension": PULL, "cable_flexibility": FLEXIBILITY}


@pytest.fixture(scope="module")
def bridge(tmp_path_factory):
    file = tmp_path_factory.mktemp("shearing") / "deep.py"
    file.write_text(own_copy("suspension")[0] + SHEARING, encoding="utf-8")
    return lambda **keys: sw.Model(structure=sw.load_theory(file)(**KEYS | keys))


def hinged_spans(loads):
    """The pull, the reactions, and the cable's share at each midspan, under a uniform load on each span.

    The girder's moment is M = M0 - N w, and -w'' = M / EI - M'' / GA. So (1 + N / GA) M'' - N M / EI = -p.
    """

    def spans(pull):
        N, p, half = PULL + pull, np.array(loads) - BEND * pull, SPANS / 2
        rate = np.sqrt(N / EI / (1 + N / GA))
        area = p * (SPANS**3 / 12 - EI / N * (SPANS - 2 * np.tanh(rate * half) / rate)) / N
        return area, p * EI / N * rate * np.tanh(rate * half), p * EI / N * rate**2 / np.cosh(rate * half)

    pull = brentq(lambda pull: BEND * spans(pull)[0].sum() - FLEXIBILITY * pull, -PULL / 2, PULL, xtol=1e-11)
    _, shears, on_girder = spans(pull)
    return pull, np.append(shears, 0) + np.append(0, shears), loads - on_girder


def uniform(loads):
    ends = np.cumsum(SPANS)
    return [sw.Uniform(value=q, start=end - span, end=end) for q, span, end in zip(loads, SPANS, ends, strict=True)]


@pytest.mark.parametrize("loads", [(0.0, 40.0, 0.0), (25.0, -5.0, 40.0)])
def test_the_bearings_and_the_hangers_follow_the_axis(bridge, loads):
    pull, reactions, shares = hinged_spans(loads)
    solved = bridge().solve(uniform(loads), at=np.cumsum(SPANS) - SPANS / 2)
    assert solved.H_cable == pytest.approx(pull, rel=1e-10)
    assert_close(solved.R, reactions, 1e-8)
    assert_close(solved.p_k, shares, 1e-10)
    assert_close(solved.p_t, loads - shares, 1e-10)


def test_a_reaction_is_the_jump_of_the_girder_s_shear(bridge):
    model, sides = bridge(continuous=True, tower_heights=[0, 60, 60, 0]), ["right", *["left", "right"] * 2, "left"]
    loads = [sw.Uniform(value=40, start=100, end=400), sw.Point(value=900, at=705), sw.Settlement(value=0.05, at=200)]
    solved = model.solve(loads, at=[0, 200, 200, 700, 700, 850], side=sides)
    assert_close(solved.R, np.diff([0, *solved.V, 0])[::2], 1e-7)


def test_lines_envelopes_and_patches_of_a_reaction_agree_with_solve(bridge):
    model, places = bridge(continuous=True), [0, 60, 199.9, 200, 200.1, 450]
    rates = [np.subtract(*(model.solve([sw.Point(value=P, at=x)]).R for P in (0.5, -0.5))) for x in places]
    assert_close(model.influence("R", load_at=places).values.T, rates, 1e-7)
    assert_close(model.solve_patches(40, 200, 700, effects="R").R[0], model.solve(uniform([0, 40, 0])).R, 1e-9)
    worst = model.envelope(sw.Traffic(axles=[300, 300], spacings=[4], lane=30), effects="R").R.governing("max", 1)
    assert model.solve(worst.case).R[1] == pytest.approx(worst.value, rel=1e-7)


def test_the_hangers_share_has_no_line(bridge):
    for asked in (
        lambda model: model.influence("p_k", at=300),
        lambda model: model.solve_patches(1, 0, 9, effects="p_t"),
    ):
        with pytest.raises(sw.InputError, match="only `solve` gives it"):
            asked(bridge())

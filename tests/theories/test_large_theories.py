"""Theories at the limits of size, against sine series on a simple span."""

import numpy as np
import pytest
from support import ROOT, assert_close
from sympy import symbols

import spanwright as sw
from spanwright.codegen import render
from spanwright.theories import Theory, field, x

FILES = ROOT / "tests" / "theories" / "files"
SPAN, X = 30.0, np.array([4.0, 11.0, 15.0, 26.5])
WAVES = np.pi / SPAN * np.arange(1, 4001)
GIRDERS = {
    "E": [3e7, 2e8, 3.5e7, 2.1e8],
    "I": [0.1, 0.02, 0.2, 0.004],
    "W": [0.2, 0.03, 0.3, 0.01],
    "N": [1e3, 5e4, 200.0, 9e3],
    "bed": [30.0, 1.0, 400.0, 8.0],
    "share": [0.4, 0.3, 0.2, 0.1],
    "spring": [5e3, 2e4, 800.0],
    "shear": [4e4, 1e3, 3e5],
    "arm": [9.0, 7.0],
}
KEYS = {f"{name}{i}": value for name, values in GIRDERS.items() for i, value in enumerate(values)}


@pytest.fixture(scope="module")
def four_girders():
    structure = sw.load_theory(FILES / "four_girders.py")
    return lambda **keys: sw.Model(structure=structure(**{"spans": [SPAN], **KEYS, **keys}))


def stiffnesses():
    """Return the four girders' stiffness matrix for each sine wave."""
    gaps, k = np.diff(np.eye(4), axis=0), WAVES[:, None, None]
    bed = np.diag(GIRDERS["bed"]) + gaps.T @ np.diag(GIRDERS["spring"]) @ gaps
    pull = np.diag(GIRDERS["N"]) + gaps.T @ np.diag(GIRDERS["shear"]) @ gaps
    return bed + pull * k**2 + np.diag(np.multiply(GIRDERS["E"], GIRDERS["I"])) * k**4


def amplitudes(offset=0.0):
    """Return each girder's amplitude under a unit of each sine wave of load."""
    return np.linalg.inv(stiffnesses()) @ (GIRDERS["share"] + offset * np.array([-1 / 9.0, 0, 0, 1 / 7.0]))


def sines(places):
    return np.sin(np.outer(places, WAVES))


def patch(value, start, end):
    return 2 * value / SPAN * (np.cos(WAVES * start) - np.cos(WAVES * end)) / WAVES


def test_four_girders_under_a_patch_beside_the_axis(four_girders):
    solved = four_girders().solve([sw.Uniform(value=40.0, start=3.0, end=19.0, offset=1.5)], X)
    waves = amplitudes(1.5) * patch(40.0, 3.0, 19.0)[:, None]
    for i in range(4):
        assert_close(getattr(solved, f"w{i}"), sines(X) @ waves[:, i], 1e-11)
        stress = GIRDERS["E"][i] * GIRDERS["I"][i] / GIRDERS["W"][i] * WAVES**2 * waves[:, i]
        assert_close(getattr(solved, f"stress{i}"), sines(X) @ stress, 1e-8)


def test_four_girders_lines_and_envelope(four_girders):
    model, load_at = four_girders(), np.linspace(0, SPAN, 601)
    lines = 2 / SPAN * (sines(X) * amplitudes()[:, 3]) @ sines(load_at).T
    assert_close(model.influence("w3", X, load_at).values, lines, 1e-10)
    envelope = model.envelope(sw.Traffic(name="axle", axles=[100.0]), X, effects="w3")
    assert_close(envelope.w3.max, 100 * lines.max(axis=1), 1e-4)


def test_four_girders_frequencies(four_girders):
    circular = np.sort(np.sqrt(np.linalg.eigvalsh(stiffnesses()[:10]).ravel() / 2.5))[:6]
    assert_close(four_girders(mass=2.5).modes(6).frequencies, circular / (2 * np.pi), 1e-9)


def test_four_tapered_girders_against_ritz(four_girders):
    """The last girder's entries of the state are beyond the first vector of solutions."""
    taper = {"from": 0.0, "to": SPAN, "bed3": [8.0, 6000.0]}
    solved = four_girders(tapers=[taper]).solve([sw.Uniform(value=40.0, start=3.0, end=19.0)], X)
    count, (nodes, weights) = 200, np.polynomial.legendre.leggauss(600)
    shapes, added = sines((nodes + 1) * SPAN / 2)[:, :count], 5992.0 * (nodes + 1) / 2
    matrix = np.einsum("nij,nm->nimj", stiffnesses()[:count], np.eye(count))
    matrix[:, 3, :, 3] += (shapes.T * weights * added) @ shapes
    loads = np.outer(patch(40.0, 3.0, 19.0)[:count], GIRDERS["share"])
    waves = np.linalg.solve(matrix.reshape(4 * count, -1), loads.ravel()).reshape(count, 4)
    for i in range(4):
        assert_close(getattr(solved, f"w{i}"), sines(X)[:, :count] @ waves[:, i], 1e-8)


@pytest.mark.parametrize("grain", [0.3, 2.0, 10.0])
def test_one_field_of_order_sixteen(grain):
    structure = sw.load_theory(FILES / "gradient_beam.py")
    model = sw.Model(structure=structure(spans=[SPAN], EI=2e6, grain=grain))
    flexibility = 1 / (2e6 * WAVES**4 * (1 + (grain * WAVES) ** 2) ** 6)
    solved = model.solve([sw.Uniform(value=40.0, start=3.0, end=19.0)], X)
    assert_close(solved.w, sines(X) @ (flexibility * patch(40.0, 3.0, 19.0)), 1e-10)
    assert_close(model.influence("w", X, X).values, 2 / SPAN * (sines(X) * flexibility) @ sines(X).T, 1e-10)


@pytest.mark.parametrize(("order", "count", "cause"), [(11, 1, "11 displacements"), (1, 65, "65 parameters")])
def test_the_generator_refuses_what_the_engine_has_no_room_for(order, count, cause):
    w, parameters = field("w"), symbols(f"p:{count}", positive=True)
    energy = parameters[0] * w.diff(x, order) ** 2
    stated = {"dimensions": {}, "supports": {"pin": [w]}, "effects": {"w": w}}
    theory = Theory(name="vast", fields=[w], parameters=parameters, energy=energy, **stated)
    with pytest.raises(sw.InputError, match=cause):
        render.member_module(theory, "")

"""A probe that weights several effects, on each route, against the same sum of the separate effects."""

import numpy as np
import pytest
from support import EXAMPLES, assert_close, beam

import spanwright as sw
from spanwright.core.network import Probes
from spanwright.core.nonlinear import Nonlinear, Reading
from spanwright.engine.network import CompiledProbes

AXLES = {"axles": [60.0, 140.0, 90.0], "spacings": [3.0, 4.5]}
MODELS = {
    "cubics": lambda: beam([20.0, 30.0, 24.0], EI=3e5),
    "series": lambda: beam([20.0, 30.0], EI=3e5, foundation=20.0),
    "closed forms": lambda: beam([20.0, 30.0], EI=3e5, axial_force=4e5),
    "many spans": lambda: beam([12.0] * 120, EI=3e5),
    "a haunch": lambda: sw.load(EXAMPLES / "haunched.toml"),
    "a frame": lambda: sw.load(EXAMPLES / "portal.toml"),
    "a deck": lambda: sw.load(EXAMPLES / "deck.toml"),
}


def weights_at(x, last):
    return {"M": 1.0 + 0.01 * x, "V": -3.0 + 0 * x, last: 2e3 + 0 * x}


def weigh(monkeypatch, model, last="w"):
    """Make the name of the `last` effect mean the weighted sum of M, V and that effect."""
    kind = type(model.structure.system())
    method = "reading" if issubclass(kind, Nonlinear) else "probes"
    plain = getattr(kind, method)

    def weighted(system, effect, where, *state):
        if effect != last:
            return plain(system, effect, where, *state)
        parts = {name: plain(system, name, where, *state) for name in weights_at(0, last)}
        M, V, w = (getattr(parts[name], "own", parts[name]).times(by) for name, by in weights_at(where.x, last).items())
        return Reading(M.plus(V).plus(w)) if method == "reading" else M.plus(V).plus(w)

    monkeypatch.setattr(kind, method, weighted)


def summed(x, values_of, last="w"):
    """Return the weighted sum of arrays whose first axis is that of the sections."""
    return sum((np.asarray(values_of(name)).T * weight).T for name, weight in weights_at(x, last).items())


def sections_of(model, count):
    """They are odd eighths, so that a grid of eighths has them and no support does."""
    return np.floor(4 * np.linspace(0.013, 0.987, count) * model.structure.system().length) / 4 + 0.125


@pytest.mark.parametrize("count", [3, 150])
@pytest.mark.parametrize("name", MODELS)
def test_values_and_lines_are_the_sums(monkeypatch, name, count):
    model = MODELS[name]()
    x, case = sections_of(model, count), [sw.Uniform(value=7.0, start=2.0, end=11.0), sw.Point(value=50.0, at=9.0)]
    solved = model.solve(case, x)
    values, lines = summed(x, lambda e: getattr(solved, e)), summed(x, lambda e: model.influence(e, x, x).values)
    weigh(monkeypatch, model)
    assert_close(model.solve(case, x).w, values, 1e-12)
    assert_close(model.influence("w", x, x).values, lines, 1e-11)


@pytest.mark.parametrize("count", [3, 60])
@pytest.mark.parametrize("name", [name for name in MODELS if name != "a deck"])
def test_an_envelope_is_that_of_the_summed_line(monkeypatch, name, count):
    """No placement on a grid beats it, and its governing loads give it in the separate effects."""
    model = MODELS[name]()
    x, traffic = sections_of(model, count), sw.Traffic(name="lorry", **AXLES)
    grid = np.arange(0.0, model.structure.system().length, 0.125)
    sides = [summed(x, lambda e, of=side: model.influence(e, x, grid, side=of).values) for side in ("left", "right")]
    kernel = np.zeros(61)
    kernel[[0, 24, 60]] = AXLES["axles"]
    placed = np.hstack([[np.convolve(line, k) for line in lines] for lines in sides for k in (kernel, kernel[::-1])])
    with monkeypatch.context() as patch:
        weigh(patch, model)
        envelope = model.envelope(traffic, x, effects="w").w
        cases = {sense: envelope.governing(sense, 1).case for sense in ("max", "min")}
    slack = 1e-10 * np.abs(placed).max()
    assert (envelope.max >= placed.max(axis=1) - slack).all() and (envelope.min <= placed.min(axis=1) + slack).all()
    assert_close([envelope.max, envelope.min], [placed.max(axis=1), placed.min(axis=1)], 1e-3)
    for sense, case in cases.items():
        solved = model.solve(case, x)
        assert_close(getattr(envelope, sense)[1], summed(x, lambda e, of=solved: getattr(of, e))[1], 1e-8)


@pytest.mark.parametrize("member", [0, -2])
def test_surfaces_of_a_girder_and_of_a_cross_beam_are_the_sums(monkeypatch, member):
    model = MODELS["a deck"]()
    system = model.structure.system()
    x, asked = np.array([0.7, 3.1]), {"member": system.members[member].name, "offset": np.linspace(-3, 3, 13)}
    assert (system.probes("M", system.members[member].sections(x), system.rest).tents is None) == (member == 0)
    load_at = np.linspace(0, system.length, 41)
    surfaces = summed(x, lambda e: model.influence(e, x, load_at, **asked).values, "T")
    weigh(monkeypatch, model, "T")
    assert_close(model.influence("T", x, load_at, **asked).values, surfaces, 1e-11)


@pytest.mark.parametrize("file", ["hawranek.toml", "side-spans.toml"])
def test_nonlinear_values_and_tangents_are_the_sums(monkeypatch, file):
    model = sw.load(EXAMPLES / file)
    x, case = sections_of(model, 6), [sw.Uniform(value=2.0, start=20.0, end=150.0)]
    patches = [2.0, 1.0], [20.0, 90.0], [150.0, 300.0]
    batch = model.solve_patches(*patches, at=x, effects=["M", "V", "w"])
    values = summed(x, lambda e: getattr(batch, e).T).T
    tangents = summed(x, lambda e: model.influence(e, x, x, state=case).values)
    weigh(monkeypatch, model)
    assert_close(model.solve_patches(*patches, at=x, effects="w").w, values, 1e-10)
    # One section has one set of weights, so a single span takes it in lockstep.
    assert_close(model.solve_patches(*patches, at=x[1:2], effects="w").w, values[:, 1:2], 1e-10)
    assert_close(model.influence("w", x, x, state=case).values, tangents, 1e-10)


def test_probes_that_do_not_fit_together_are_refused():
    x, left = np.array([1.0, 2.0]), np.zeros(2, bool)
    first = Probes.of_effect(0, 0, x, left)
    for other in Probes.of_effect(1, 0, x, left), first._replace(x=x + 1), first._replace(left=~left):
        with pytest.raises(ValueError, match="different sections"):
            first.plus(other)
    with pytest.raises(ValueError, match="a weight for each"):
        CompiledProbes(first._replace(effects=(0, 1)))

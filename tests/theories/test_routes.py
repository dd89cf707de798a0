"""Quick routes follow from what is derived of a theory, and the log says which ran."""

import logging
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from support import EXAMPLES
from sympy import Symbol

import spanwright as sw
from spanwright.analyses import peaks
from spanwright.analyses.variants import Family
from spanwright.derivations import curved, girder, shearing
from spanwright.derivations.concavity import shape_of
from spanwright.derivations.member import Member
from spanwright.derivations.theory import offset, x
from spanwright.sweeps.analyses import Request
from spanwright.sweeps.study import Study
from spanwright.theories import load_theory
from spanwright.theories.pages import own_copy

TRUCK = sw.Traffic(name="truck", axles=[35.0, 145.0, 145.0], spacings=[4.3, 4.3])
KEYS = {"spans": [30.0, 40.0, 25.0], "EI": 2e6, "steps": [{"from": 25.0, "to": 35.0, "EI": 3e6}], "hinges": [60.0]}
# The first EI is the step's too, which must not follow it.
VARY = {"structure.EI": np.linspace(3e6, 9e6, 20).tolist(), "structure.spans[2]": [24.0, 26.0] * 10}
w, M, V = girder.w, girder.M, girder.M.diff(x)


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    file = tmp_path_factory.mktemp("copy") / "mine.py"
    file.write_text(own_copy("beam")[0], encoding="utf-8")
    return load_theory(file)


@pytest.fixture
def routes(caplog):
    """Return a function that gives what was logged since its last call."""
    caplog.set_level(logging.DEBUG, "spanwright")

    def logged():
        messages = caplog.messages
        caplog.clear()
        return messages

    return logged


def peak_values(structure, traffic=TRUCK):
    found = sw.Model(structure=structure).envelope(traffic, effects=("M", "V")).peaks
    return [found.M.max.value, found.M.min.value, found.V.max.value, found.V.min.value]


def swept(structure, vary=VARY):
    """As one batch. A sweep chooses the size of its batches by the clock."""
    request = Request([], [], False, ["M"], [12], None, None)
    return Study(sw.Model(structure=structure, traffic=[TRUCK]), list(vary), request).results(list(vary.values()))


def test_a_copy_of_the_girder_takes_its_routes_to_the_peaks(copy, routes, monkeypatch):
    ours, our_routes = peak_values(sw.Beam(**KEYS)), routes()
    assert peak_values(copy(**KEYS)) == ours
    assert routes() == our_routes == ["peaks of M: at joints and under axles", "peaks of V: at joints"]
    monkeypatch.setattr(peaks, "candidates", lambda *_: None)
    np.testing.assert_allclose(peak_values(copy(**KEYS)), ours, rtol=1e-9)


def test_a_copy_of_the_girder_is_swept_in_families(copy, routes):
    ours, our_routes = swept(sw.Beam(**KEYS)), routes()
    assert swept(copy(**KEYS)) == ours
    assert routes() == our_routes == ["sweep: 20 of 20 variants solved in families"]


@pytest.mark.parametrize(
    ("keys", "name"),
    [({"N": 500.0}, "N"), ({"k": [0.0, 30.0, 0.0]}, "k"), ({"tapers": [{"from": 0, "to": 9, "k": [0, 9]}]}, "k")],
)
def test_whatever_helps_to_carry_the_load_rules_the_route_out(copy, routes, keys, name):
    peak_values(copy(**KEYS, **keys))
    assert routes() == [f"peaks of {effect}: searched for, since {name} is not zero" for effect in "MV"]


@pytest.mark.parametrize("radius", [0.0, 60.0])
@pytest.mark.parametrize("ECw", [None, 4e6])
def test_a_curved_girder_has_a_concave_moment_only_where_it_is_straight(routes, monkeypatch, radius, ECw):
    structure, traffic = sw.Curved(**KEYS, GJ=1e6, ECw=ECw, radius=radius), TRUCK.model_copy(update={"offset": 2.0})
    found = peak_values(structure, traffic)
    assert ("peaks of M: searched for, since bend is not zero" in routes()) == (radius != 0)
    monkeypatch.setattr(peaks, "candidates", lambda *_: None)
    np.testing.assert_allclose(found, peak_values(structure, traffic), rtol=1e-9)


@pytest.mark.parametrize(
    ("theory", "effect", "expected"),
    [
        (girder.THEORY, M, ("concave", ["N", "k"])),
        (girder.THEORY, V, ("falling", ["N", "k"])),
        (girder.THEORY, V + girder.N * girder.slope, ("falling", ["N", "k"])),
        (shearing.THEORY, shearing.M, ("concave", ["N", "k"])),
        (curved.THEORY, curved.THEORY.effects["M"], ("concave", ["bend"])),
        (curved.THEORY, curved.THEORY.effects["T"], None),
        (girder.THEORY, w, None),
        (girder.THEORY, -M, None),
        (girder.THEORY, M / girder.EI, None),
        (girder.THEORY, x * V, None),
        (girder.THEORY, V + V.diff(x), None),
        (replace(girder.THEORY, lever=-1), M, None),
        (replace(girder.THEORY, loads={"down": w + offset * girder.slope}), M, None),
        (replace(girder.THEORY, loads={"down": w, "up": -w}), V, None),
        (replace(girder.THEORY, energy=girder.bending + girder.EI * w**2), M, None),
    ],
)
def test_the_shape_of_an_effect(theory, effect, expected):
    found = shape_of(Member(theory), effect)
    assert (found and (found[0], list(map(str, found[1])))) == expected


def test_a_foundation_that_cannot_vanish_leaves_no_shape():
    k = Symbol("k", positive=True)
    bedded = replace(girder.THEORY, parameters=(girder.EI, k), energy=girder.bending + k * w**2 / 2)
    assert shape_of(Member(bedded), M) is None


def test_a_theory_with_a_work_equation_is_swept_one_by_one(routes):
    model = sw.load(EXAMPLES / "theories" / "melan.toml", theory=EXAMPLES / "theories" / "melan.py")
    *_, errors = swept(model.structure, {"structure.EI": [model.structure.EI[0] * n for n in range(1, 9)]})
    assert not any(errors)
    assert routes()[0] == "sweep: 8 variants solved one by one, since the theory has work equations"


def test_a_fault_in_the_quick_sweep_is_not_hidden(monkeypatch):
    monkeypatch.setattr(Family, "extremes", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        swept(sw.Beam(**KEYS))


def test_the_log_costs_no_import():
    program = (
        "import sys, spanwright as sw;"
        "sw.Model(structure=sw.Beam(spans=[9], EI=1)).envelope(sw.Traffic(lane=1)).peaks;"
        "sys.exit('logging' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0

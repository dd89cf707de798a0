"""Beams in compression: critical loads and modes against closed forms and finite elements."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from references.sideways import Girder
from support import assert_close, beam, command

import spanwright as sw
from spanwright.core.buckling import unstable_modes
from spanwright.core.critical import Trial, lowest_root

EULER = np.pi**2 / 25


@pytest.mark.parametrize(
    ("keys", "critical", "mode"),
    [
        ({}, EULER, lambda t: np.sin(np.pi * t)),
        ({"supports": ["fixed", "free"]}, EULER / 4, lambda t: 1 - np.cos(np.pi * t / 2)),
        ({"supports": ["fixed", "fixed"]}, 4 * EULER, lambda t: np.sin(np.pi * t) ** 2),
        ({"supports": ["pin", {"spring": 0.01}]}, 0.05, lambda t: t),
        ({"spans": [5.0] * 30}, EULER, lambda t: np.sin(np.pi * t)),
        (
            {"spans": [2.0, 1e-6, 3.0 - 1e-6], "supports": ["pin", "free", "free", "pin"]},
            EULER,
            lambda t: np.sin(np.pi * t),
        ),
        ({"spans": [7 * np.pi], "foundation": 1.0}, 2.0, lambda t: np.sin(5 * t)),
        ({"axial_force": 0.0, "foundation": -1.0}, EULER**2, lambda t: np.sin(np.pi * t)),
        ({"axial_force": 100.0, "foundation": -1.0}, EULER**2 + 100 * EULER, lambda t: np.sin(np.pi * t)),
        ({"foundation": -1.0}, EULER**2 / (1 + EULER), lambda t: np.sin(np.pi * t)),
    ],
)
def test_closed_forms(keys, critical, mode):
    result = beam(**{"spans": [5.0], "axial_force": -1.0} | keys).stability()
    assert result.load_factor == pytest.approx(critical, rel=1e-11)
    assert_close(result.mode * np.sign(result.mode[1]), mode(result.x / 5), 1e-7)
    assert (np.diff(result.x) > 0).all()


@pytest.mark.parametrize("force", [1e-30, 1e-6, 1.0, 1e6, 1e30])
def test_the_size_of_the_load_does_not_matter(force):
    model = beam([5.0], axial_force=-force)
    assert model.stability().load_factor * force == pytest.approx(EULER, rel=1e-12)
    if force > EULER:
        with pytest.raises(sw.InputError, match="past buckling"):
            model.solve([])


@pytest.mark.parametrize("excess", [0.0, 1e-9, 1e-4])
def test_the_lower_of_two_close_roots_is_found(excess):
    """A determinant keeps its sign across a double root."""
    result = beam([5.0, 5.0], EI=[1 + excess, 1], axial_force=-1.0, supports=["fixed"] * 3).stability(at=[2.5, 7.5])
    assert result.load_factor == pytest.approx(4 * EULER, rel=1e-12)
    assert not excess or np.allclose(result.mode, [0, 1], atol=1e-11 / excess * 2)


@given(st.floats(0.1, 400), st.floats(-50, 2000), st.integers(1, 4))
def test_every_root_below_a_load_is_counted(force, foundation, parts):
    waves = np.pi * np.arange(1, 50)
    supports = ["pin", *["free"] * (parts - 1), "pin"]
    structure = sw.Beam(spans=[1 / parts] * parts, EI=1.0, axial_force=-force, foundation=foundation, supports=supports)
    assert unstable_modes(structure.system().network) == (waves**4 - force * waves**2 + foundation < 0).sum()


@pytest.mark.parametrize("residual", [lambda x: 1.0, np.tan, lambda x: 1 / (x - 1.9), lambda x: (x - 2.0) ** 9])
def test_a_misleading_residual_cannot_move_the_root(residual):
    assert lowest_root(lambda x: Trial(x > 2, residual(x)), 0.01) == pytest.approx(2, rel=1e-12)


@pytest.mark.parametrize(
    "keys",
    [
        {"spans": [8.0, 12.0, 6.0], "EI": [2.0, 3.0, 1.0], "axial_force": [-1.0, -0.5, 2.0]},
        {"spans": [8.0, 12.0], "supports": ["fixed", {"spring": 0.05}, "pin"], "hinges": [11.0]},
        {"spans": [8.0, 4.0], "supports": [{"rotational_spring": 0.3}, "pin", "free"], "foundation": [0.01, 0.0]},
        {"spans": [10.0], "steps": [{"from": 2.0, "to": 7.0, "EI": 9.0}], "supports": ["free", "fixed"]},
        {"spans": [4.0, 8.0], "axial_force": [3.0, -1.0], "supports": ["pin", "free", "pin"], "hinges": [4.0]},
    ],
)
def test_against_finite_elements(keys):
    keys = {"EI": 1.0, "axial_force": -1.0} | keys
    reference = Girder(keys, parts=40)
    result, factor = beam(**keys).stability(at=reference.x), reference.critical()
    assert result.load_factor == pytest.approx(factor, rel=2e-6)
    mode = reference.mode(factor)
    assert_close(result.mode, mode * (result.mode @ mode) / (mode @ mode), 1e-5)


def test_a_mechanism_and_a_taut_beam_have_no_critical_load():
    for supports in ["pin", "free"], ["free", "free"]:
        with pytest.raises(sw.InputError, match=r"structure.supports: .*mechanism"):
            beam([5.0], axial_force=-1.0, supports=supports).stability()
    with pytest.raises(sw.InputError, match=r"structure.axial_force: nothing can buckle"):
        beam([5.0], axial_force=1.0).stability()


def test_past_buckling_stability_answers_and_solve_refuses(capsys, tmp_path):
    file = tmp_path / "strut.toml"
    file.write_text(
        '[structure]\ntype = "beam"\nspans = [5.0]\nEI = 1.0\naxial_force = -1.0\n[[case]]\nname = "a"\nloads = []\n'
    )
    status, out, _ = command(capsys, "stability", file, "--at", "0,2.5", "--format", "json")
    result = json.loads(out)
    assert (status, result["x"], result["load_factor"]) == (0, [0, 2.5], pytest.approx(EULER))
    assert_close(result["mode"], [0, 1], 1e-10)
    for name in ("table", "csv"):
        assert "0.394784" in command(capsys, "stability", file, "--format", name)[1]
    status, out, err = command(capsys, "solve", file)
    assert (status, out) == (2, "") and "past buckling: its critical load factor is 0.394784" in err

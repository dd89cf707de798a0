"""Both theories against finite elements, as docs/suspension.md states the differences."""

import runpy

import pytest
from support import ROOT, assert_close

import spanwright as sw


@pytest.fixture(scope="module")
def peer():
    try:
        return runpy.run_path(str(ROOT / "benchmarks" / "opensees_model.py"))
    except (ImportError, RuntimeError) as error:  # the second, where it finds no BLAS
        pytest.skip(f"needs OpenSeesPy: {error}")


@pytest.mark.parametrize("bridge", ["HAWRANEK", "THREE_SPANS", "SLENDER"])
def test_the_dead_load_state_is_in_equilibrium(peer, bridge):
    unloaded = peer["solve"](0.0, 0.0, 100.0, peer[bridge])
    assert abs(unloaded.w).max() < 1e-10


def test_the_finite_elements_converge_on_large_displacements(peer):
    bridge = sw.Model(structure=peer["HAWRANEK"].to_dict() | {"theory": "large-displacement"})
    coarse, fine = (peer["solve"](2.38, 0.0, 171.0, elements=count) for count in (8, 16))
    ours = bridge.solve([sw.Uniform(value=2.38, end=171)], at=coarse.x[::8])
    assert_close(ours.M, (4 * fine.M[::16] - coarse.M[::8]) / 3, 1e-6)
    assert_close(ours.w, (4 * fine.w[::16] - coarse.w[::8]) / 3, 1e-6)


def test_the_docs_state_the_differences(peer):
    docs = (ROOT / "docs" / "suspension.md").read_text(encoding="utf-8")
    assert [row for row in peer["comparison"]() if row not in docs] == []

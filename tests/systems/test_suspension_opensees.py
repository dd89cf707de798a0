"""The deflection theory against large displacements, as docs/suspension.md states the differences."""

import runpy

import pytest
from support import ROOT


@pytest.fixture(scope="module")
def peer():
    try:
        return runpy.run_path(str(ROOT / "benchmarks" / "opensees_model.py"))
    except (ImportError, RuntimeError) as error:  # the second, where it finds no BLAS
        pytest.skip(f"needs OpenSeesPy: {error}")


@pytest.mark.parametrize("bridge", ["HAWRANEK", "THREE_SPANS"])
def test_the_dead_load_state_is_in_equilibrium(peer, bridge):
    unloaded = peer["solve"](0.0, 0.0, 100.0, peer[bridge])
    assert abs(unloaded.w).max() < 1e-10


def test_the_docs_state_the_differences(peer):
    docs = (ROOT / "docs" / "suspension.md").read_text(encoding="utf-8")
    assert [row for row in peer["comparison"]() if row not in docs] == []

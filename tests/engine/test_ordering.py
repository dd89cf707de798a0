"""The order of elimination changes no result, and keeps a frame with a great fan of stays small."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import spanwright as sw


def fan(count, seed=None):
    """A deck on stays from one mast. A seed shuffles the nodes and the members."""
    deck = {f"D{i}": [float(i), 0.0] for i in range(count + 1)}
    nodes = [*deck.items(), ("head", [count / 2 + 0.3, count / 4]), ("foot", [count / 2 + 0.3, -10.0])]
    members = [{"name": f"s{i}", "nodes": [f"D{i}", "head", f"D{i + 1}"], "EA": 1e6} for i in range(0, count, 2)]
    members.append({"name": "deck", "nodes": list(deck), "EI": 1e9, "EA": 1e9, "mass": 2.0})
    members.append({"name": "mast", "nodes": ["foot", "head"], "EI": 1e13, "EA": 1e11})
    if seed is not None:
        random = np.random.default_rng(seed)
        nodes, members = ([items[i] for i in random.permutation(len(items))] for items in (nodes, members))
    supports = {"D0": "pin", f"D{count}": "roller", "foot": "fixed"}
    return sw.Model(structure=sw.PlaneFrame(nodes=dict(nodes), members=members, supports=supports, deck="deck"))


@pytest.mark.parametrize("count", [10, 60])
@pytest.mark.parametrize("seed", [1, 2])
def test_no_result_depends_on_how_a_frame_is_listed(count, seed):
    loads, models = [sw.Uniform(value=1.0)], (fan(count), fan(count, seed))
    np.testing.assert_allclose(*(model.solve(loads, [count / 3]).M for model in models), rtol=1e-9)
    np.testing.assert_allclose(*(model.modes(2).frequencies for model in models), rtol=1e-9)


@pytest.mark.skipif(sys.platform != "linux", reason="it limits memory as Linux does")
def test_a_node_with_6000_stays_is_solved_in_little_memory():
    program = (
        "import resource; from test_ordering import fan, sw;"
        "resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30));"
        "print(fan(6000).solve([sw.Uniform(value=1.0)], [0.0]).R.sum())"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=Path(__file__).parent, capture_output=True, text=True, check=True
    )
    assert float(done.stdout) == pytest.approx(6000, rel=1e-9)

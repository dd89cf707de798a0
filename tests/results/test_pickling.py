"""Every result survives a pickle, in another process, with all that it computes only on demand."""

import gc
import io
import os
import pickle
import subprocess
import sys
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from support import EXAMPLES

import spanwright as sw
from spanwright.core.system import System
from spanwright.report import page
from spanwright.run import Run

STARTERS = Path(sw.__file__).parent / "reading" / "starters"
MODELS = {path.stem: partial(sw.load, path) for path in sorted(STARTERS.glob("*.toml"))}
MODELS |= {name: partial(sw.load, EXAMPLES / f"{name}.toml") for name in ("truss", "beyer")}
for path in (EXAMPLES / "theories" / name for name in ("timoshenko.py", "circular_arch.py")):
    MODELS[path.stem] = partial(sw.load, path.with_suffix(".toml"), theory=path)
AXLES = sw.Traffic(name="axles", axles=[100, 60], spacings=[3])
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def results_of(model):
    """Return the result of each method that the structure takes."""
    system = model.structure.described()
    effect, x = system.members[0].enveloped[0], system.members[0].joints[1]
    load = [sw.Point(value=10, at=0.3 * system.length)]
    placed = AXLES.model_copy(update={"offset": 0.5}) if system.width else AXLES
    calls = {
        "solve": lambda: model.solve(load),
        "influence": lambda: model.influence(effect, [0.4 * x, x]),
        "surface": lambda: model.influence(effect, 0.4 * x, offset=[0.0, 0.5]),
        "envelope": lambda: model.envelope(model.traffic[0] if model.traffic else AXLES, [x], effects=[effect, "R"]),
        "forces": lambda: model.forces(load),
        "distribution": lambda: model.distribution(placed, 0.4 * x),
        "history": lambda: model.history(placed, effect, 0.4 * x, [0.3 * x, 0.5 * x]),
        "stream": lambda: model.stream(EXAMPLES / "vehicles.csv", effect, 0.4 * x),
        "stability": lambda: model.stability(case=load if system.is_frame else None),
        "patches": lambda: model.solve_patches(1, [0, 0.2 * x], x),
    }
    found = {}
    for name, call in calls.items():
        try:
            found[name] = call()
        except sw.InputError:
            assert name in ("surface", "distribution", "stability")
    return found


def special_results():
    """Return those that need a mass, a combination, a state, or loads on a frame's own members."""
    beam = sw.Beam(spans=[15, 12], EI=7e6, mass=15, damping=0.02)
    dead = sw.Case(name="dead", loads=[sw.Uniform(value=1)])
    both = sw.Combination(name="both", terms=[sw.Term(case="dead"), sw.Term(traffic="axles")])
    model = sw.Model(structure=beam, cases=[dead], traffic=[AXLES], combinations=[both])
    portal, cable = sw.load(EXAMPLES / "portal.toml"), sw.load(EXAMPLES / "hawranek.toml")
    pier = portal.structure.described().members[-1]
    push = sw.Case(name="push", loads=[sw.Point(value=50, at=0.37 * pier.length, member=pier.name)])
    pushed = sw.Model(structure=portal.structure, units=portal.units, cases=[push])
    return {
        "modes": model.modes(3),
        "dynamics": model.dynamics(AXLES, [40, 50], 7.0, effects="M"),
        "passage": model.passage(AXLES, 40, 7.0, effects="M"),
        "uplift": model.envelope("both", [15], effects=["V", "R"]),
        "run": Run(model),
        "run of a frame": Run(portal),
        "case on a pier": pushed.solve("push", member=pier.name),
        "envelope on a pier": pushed.envelope(sw.Combination(terms=[sw.Term(case="push")]), member=pier.name),
        "lines at a state": cable.influence("M", 50, state=[sw.Uniform(value=2, end=80)]),
        "lines at an offset": MODELS["deck"]().influence("M", 5, member="girder2", offset=0.7),
        "masked": cable.solve_patches([1, -1e4], 0, 200, 50, failures="mask"),
    }


def everything(result):
    """Return all that a result can tell, as plain data."""
    told = {"dict": result.to_dict(), "text": str(result), "tables": [t.untitled() for t in result.tables()]}
    if isinstance(result, sw.Envelope):
        told["governing"] = result.to_dict(governing=True)
        told["concurrent"] = [pair.max.concurrent.to_dict() for pair in vars(result.peaks).values()]
    if isinstance(result, Run):
        told["page"] = page(result)
    if isinstance(result, sw.Surface):
        told["plot"] = [
            p.vertices.tolist() for c in result.plot(ax=Figure().subplots()).collections for p in c.get_paths()
        ]
    elif not isinstance(result, sw.Forces | sw.Distribution):
        told["plot"] = [line.get_xydata().tolist() for line in result.plot(ax=Figure().subplots()).lines]
    return repr(told)  # which has every digit, and in which a masked value equals itself


def test_every_result_is_the_same_in_another_process():
    results = {f"{kind} {name}": found for kind, load in MODELS.items() for name, found in results_of(load()).items()}
    results |= special_results()
    kinds = {value for value in map(partial(getattr, sw), sw.__all__) if hasattr(value, "tables")} - {sw.Sweep}
    assert set(map(type, results.values())) == {*kinds, Run}
    fresh = pickle.dumps(results)
    expected = {name: everything(result) for name, result in results.items()}
    used = pickle.dumps(results)  # these now hold what they have found on demand
    paths = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    answer = subprocess.check_output(
        [sys.executable, __file__], input=pickle.dumps([fresh, used]), env=os.environ | paths
    )
    for found in pickle.loads(answer):
        assert [name for name in expected if found[name] != expected[name]] == []
    assert results["uplift"].uplift and results["uplift"].V.left and results["masked"].failures


def test_a_pickle_holds_no_system_and_loading_it_lays_none_out():
    class Strict(pickle.Pickler):
        def reducer_override(self, value):
            assert not isinstance(value, System)
            return NotImplemented

    def systems():
        gc.collect()
        return sum(issubclass(type(value), System) for value in gc.get_objects())

    results = [*results_of(MODELS["deck"]()).values(), *special_results().values()]
    Strict(file := io.BytesIO()).dump(results)
    before = systems()
    loaded = pickle.loads(file.getvalue())
    assert systems() == before
    assert np.isfinite(loaded[0].peaks.M.max.value) and systems() > before


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    every = map(pickle.loads, pickle.load(sys.stdin.buffer))
    pickle.dump([{name: everything(found) for name, found in results.items()} for results in every], sys.stdout.buffer)

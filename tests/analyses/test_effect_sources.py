"""An effect that a system shows from another system is that system's own, in every analysis."""

import numpy as np
import pytest
from support import EXAMPLES

import spanwright as sw

AT = [5.0, 30.0]
ANALYSES = {
    "solve": lambda model, name: getattr(model.solve([sw.Point(value=10, at=7)]), name),
    "influence": lambda model, name: model.influence(name, AT, [40, 3, 20]).values,
    "envelope": lambda model, name: getattr(model.envelope("lorry", AT, effects=name), name).max,
    "peak": lambda model, name: getattr(model.envelope("lorry", AT, effects=name).peaks, name).max.value,
    "history": lambda model, name: model.history("lorry", name, AT, [8, 20, 40]).values,
    "stream": lambda model, name: model.stream(EXAMPLES / "vehicles.csv", name, AT).max,
    "patches": lambda model, name: getattr(model.solve_patches(1, [0, 9], 20, effects=["thrust", name]), name),
    "plot of a case": lambda model, name: model.solve([sw.Point(value=10, at=7)]).diagrams()[name]().curves[0].y,
    "plot of a line": lambda model, name: model.influence(name, AT).diagrams()[name]().curves[0].y,
}


@pytest.mark.filterwarnings("ignore:.*unlikely axle weight")
@pytest.mark.parametrize("analysis", ANALYSES)
def test_the_approximate_thrust_is_that_of_the_approximate_theory(analysis):
    exact, result = sw.load(EXAMPLES / "beyer.toml"), ANALYSES[analysis]
    structure = exact.structure.counterparts()["unrotating-heads"]
    approximate = sw.Model(structure=structure, units=exact.units, traffic=exact.traffic)
    shown = result(exact, "thrust_unrotating")
    np.testing.assert_allclose(shown, result(approximate, "thrust"), rtol=1e-12, atol=1e-12)
    assert not np.allclose(shown, result(exact, "thrust"), rtol=1e-4)

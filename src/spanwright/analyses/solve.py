"""The effects of one load case."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections, divided, sections
from ..core.system import System
from ..inputs.quantities import Units
from ..loads import Case, Load
from ..results.base import finite
from ..results.noise import Floors
from ..results.solution import Solution
from . import noise


class Solved:
    """A system in equilibrium with some loads."""

    def __init__(self, system: System, loads: Sequence[Load]) -> None:
        self.system, self.loads, self.state = system, loads, system.solve(loads)
        self._states = {system: self.state}

    def values(self, effect: str, where: Sections) -> Floats:
        source, computed = self.system.source_of(effect)
        if source not in self._states:
            self._states[source] = source.solve(self.loads)
        return source.values(computed, where, self._states[source])


def solve(system: System, case: Case, where: Sections, units: Units) -> Solution:
    return solution(Solved(system, case.loads), case, where, units)


def solution(solved: Solved, case: Case, where: Sections, units: Units) -> Solution:
    system = solved.system
    if where.numbers is not None:  # a frame's support is on no member
        where = Sections(where.x[:0], where.left[:0], where.member)
    values: dict[str, Any] = {name: finite(solved.values(name, where)) for name in system.fields}
    for name, gauge in system.gauges.items():
        measured = finite(solved.values(name, system.places(name)))
        values[name] = float(measured[0]) if gauge.places is None else measured
    dimensions = {name: system.dimension(name) for name in values}
    for name, (value, dimension) in system.remarks(case.loads, solved.state).items():
        values[name], dimensions[name] = value, dimension
    return Solution(system, case, where, units, values, dimensions, partial(_noise, system, case, where.member, units))


def _noise(system: System, case: Case, member: int, units: Units) -> Floors:
    joints = system.joints_of(member)
    whole = solve(system, case, sections(divided(joints, 3), None, joints[-1], member), units)
    sizes = {name: np.abs(getattr(whole, name)).max(initial=0) for name in (*system.fields, *system.gauges)}
    return noise.of_effects(system, member, sizes, units)

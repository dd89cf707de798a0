"""An effect as a vehicle crosses the bridge."""

from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sections, distinct, numbers
from ..core.system import System
from ..engine.crossing import Crossing
from ..engine.network import CompiledProbes
from ..engine.pattern import CompiledPattern
from ..errors import InputError
from ..inputs.quantities import Units
from ..traffic.conversion import fitted, patterns
from ..traffic.demand import deck_loads
from ..traffic.patterns import Pattern
from ..traffic.spec import Traffic
from ..units import LENGTH
from .base import Result, check_size, finite
from .influence import line_columns, line_labels
from .tables import Column, Table

_EVEN_STEPS = 200


class History(Result):
    """`values[i, j]` is the effect at section `x[i]` when the vehicle's front is at `position[j]`.

    The vehicle is a standard model's first. It has its least spacings and all its axles, but no lane
    load, and runs forward unless its traffic says backward. A nonlinear system is solved at each position.
    """

    def __init__(
        self, system: System, traffic: Traffic, effect: str, where: Sections, positions: ArrayLike | None, units: Units
    ) -> None:
        traffic, system = fitted(traffic, system), system.at_offset(traffic.offset)
        self._system, self._where, self._dimension = system, where, system.dimension(effect)
        self.name, self.effect, self.units, self.x, self.side = traffic.name, effect, units, where.x, where.sides
        pattern = patterns(traffic, units, system.length)[0]._replace(lane=0.0, clear=None, drops_relieving=False)
        if not pattern.axles and not pattern.blocks:
            raise InputError(f"{traffic.name!r} has no vehicle, only a lane load", "traffic")
        vehicle, direction = CompiledPattern(pattern), pattern.directions[0]
        probes = CompiledProbes(system.probes(effect, where, system.rest))
        check_size(len(where.x) * (_EVEN_STEPS + 8 * len(where.x)) if positions is None else 0, "at")
        lines = [Crossing(system.rest, probes, index) for index in range(len(where.x))]

        if positions is None:
            first, last = _passage(pattern, system.length)
            turns = [x for line in lines for x in line.turning_points(vehicle, direction, first, last)]
            even = np.linspace(first, last, _EVEN_STEPS + 1)
            positions = distinct(np.clip([*turns, *even], *pattern.travel), system.network.tolerance)[::direction]
        self.position = numbers(positions, "positions")
        if not np.isfinite(self.position).all():
            raise InputError("must be finite", "positions")
        check_size(len(where.x) * len(self.position), "positions")

        self.values: Floats = np.empty((len(where.x), len(self.position)))
        if system.superposes:
            for line, row in zip(lines, self.values, strict=True):
                line.values(vehicle, direction, self.position, row)
        elif lines:
            for position, column in zip(self.position, self.values.T, strict=True):
                loads = deck_loads(lines[0].loads(vehicle, direction, position), traffic.offset)
                column[:] = system.values(effect, where, system.solve(loads))
        finite(self.values)

    def to_dict(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("x", "side", "position", "values")}
        return {"traffic": self.name, "effect": self.effect, "units": self.units.to_dict()} | arrays

    def labels(self) -> list[str]:
        return line_labels(self._system, self.effect, self._where)

    def tables(self) -> list[Table]:
        lines = line_columns(self.labels(), self.values, self.units.label(self._dimension))
        position = Column("front at", self.position.tolist(), self.units.label(LENGTH))
        return [Table(f"{self.effect} as {self.name} crosses", [position, *lines])]


def _passage(pattern: Pattern, length: float) -> tuple[float, float]:
    """The positions of the front between which the effect changes, within the range of travel."""
    fronts = np.cumsum([0.0, *(least for least, _ in pattern.gaps)])
    edges = [(group, at) for group, at, _ in pattern.axles] + [(b[0], at) for b in pattern.blocks for at in b[1:3]]
    offsets = [pattern.directions[0] * (fronts[group] + at) for group, at in edges if isfinite(at)]
    first, last = np.clip([min(offsets), length + max(offsets)], *pattern.travel)
    return float(first), float(last)

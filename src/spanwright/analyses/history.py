"""An effect as a vehicle crosses the bridge."""

from functools import partial
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sections, Sides, distinct, numbers
from ..core.system import System
from ..engine.crossing import Crossing
from ..engine.network import CompiledProbes
from ..engine.pattern import CompiledPattern
from ..errors import InputError
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.history import History
from ..results.noise import Floors
from ..traffic.conversion import fitted, on_its_track, patterns
from ..traffic.demand import Demand, deck_loads
from ..traffic.patterns import Pattern
from ..traffic.spec import Traffic
from ..units import FORCE, Dimension
from . import noise, slack
from .sizes import check_size

_EVEN_STEPS = 200
_LIGHT_VEHICLE = 10.0  # kN


def history(
    system: System,
    traffic: Traffic,
    effect: str,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    positions: ArrayLike | None,
    units: Units,
) -> History:
    effect = system.effect(effect)
    where = system.sections(at, side, member) if at is None else system.sections_for(effect, at, side, member)
    traffic, system = fitted(traffic, system), on_its_track(traffic, system, units)
    offset = system.network.offset
    pattern = patterns(traffic, units, system.length)[0]._replace(lane=0.0, clear=None, drops_relieving=False)
    if not pattern.axles and not pattern.blocks:
        raise InputError(f"{traffic.name!r} has no vehicle, only a lane load", "traffic")
    vehicle, direction = CompiledPattern(pattern), pattern.directions[0]
    check_size(len(where.x) * (_EVEN_STEPS + 8 * len(where.x)) if positions is None else 0, "at")

    if positions is None:
        first, last = _passage(pattern, *system.network.extent)
        lines = crossings(system, effect, where)
        turns = [x for line in lines for x in line.turning_points(vehicle, direction, first, last)]
        even = np.linspace(first, last, _EVEN_STEPS + 1)
        positions = distinct(np.clip([*turns, *even], *pattern.travel), system.network.tolerance)[::direction]
    fronts = numbers(positions, "positions")
    if not np.isfinite(fronts).all():
        raise InputError("must be finite", "positions")
    check_size(len(where.x) * len(fronts), "positions")

    def crossed(name: str, at: Sections) -> Floats:
        source, computed = system.source_of(name)
        values = np.empty((len(at.x), len(fronts)))
        if source.superposes:
            for line, row in zip(crossings(system, name, at), values, strict=True):
                line.values(vehicle, direction, fronts, row)
        elif len(at.x):
            (line,) = crossings(system, name, at.at(0))
            for front, column in zip(fronts, values.T, strict=True):
                loads = deck_loads(line.loads(vehicle, direction, front), offset)
                column[:] = source.values(computed, at, source.solve(loads))
        return finite(values)

    floors = partial(_noise, system, where.member, effect, units)
    found = History(system, traffic.name, effect, where, fronts, units, crossed(effect, where), floors)
    if len(fronts) and (ties := slack.at_risk(system, Demand([[pattern._replace(offset=offset)]]))):
        slack.told(found, slack.complaints(ties, crossed(ties.effect, ties.where).min(axis=1), repr(traffic.name)))
    return found


def crossings(system: System, effect: str, where: Sections) -> list[Crossing]:
    source, computed = system.source_of(effect)
    probes = CompiledProbes(source.probes(computed, where, source.rest))
    return [Crossing(source.rest, probes, index) for index in range(len(where.x))]


def _noise(system: System, member: int, effect: str, units: Units, dimension: Dimension) -> Floors:
    weight = _LIGHT_VEHICLE * units.factor_from(Units(), FORCE)
    return noise.of_lines(system, member, effect, weight, units, dimension)


def _passage(pattern: Pattern, start: float, end: float) -> tuple[float, float]:
    """The positions of the front between which the effect changes, within the range of travel."""
    fronts = np.cumsum([0.0, *(least for least, _ in pattern.gaps)])
    edges = [(group, at) for group, at, _ in pattern.axles] + [(b[0], at) for b in pattern.blocks for at in b[1:3]]
    offsets = [pattern.directions[0] * (fronts[group] + at) for group, at in edges if isfinite(at)]
    first, last = np.clip([start + min(offsets), end + max(offsets)], *pattern.travel)
    return float(first), float(last)

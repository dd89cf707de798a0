"""An effect as a vehicle crosses the bridge."""

from collections.abc import Sequence
from math import inf, isfinite

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.positions import distinct, numbers
from ..core.sections import Member, Sections, Sides
from ..core.system import System
from ..engine.crossing import Crossing
from ..engine.network import CompiledProbes
from ..engine.pattern import CompiledPattern
from ..errors import InputError
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.history import Crosser, History
from ..results.motion import first_worst
from ..results.noise import Floors
from ..traffic.conversion import applied_factors, fitted, has_falling_lane, patterns
from ..traffic.demand import Demand, deck_loads
from ..traffic.patterns import Pattern
from ..traffic.spec import Traffic
from ..traffic.tracks import on_each_track
from ..units import FORCE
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
    effect = (own := system.member(member)).effect(effect)
    where = own.sections(at, side) if at is None else own.sections_for(effect, at, side)
    traffic = fitted(traffic, system)
    tracks, every = on_each_track(traffic, system, units), patterns(traffic, units, system.length)
    pattern = _as_one_vehicle(every[0])
    if not pattern.axles and not pattern.blocks:
        raise InputError(f"{traffic.name!r} has no vehicle, only a lane load", "traffic")
    check_size(len(where.x) * (_EVEN_STEPS + 8 * len(where.x)) if positions is None else 0, "at")

    def on(track: System) -> tuple[Floats, Floats]:
        fronts = _turning_points(track, pattern, effect, where) if positions is None else positions
        if not np.isfinite(fronts := numbers(fronts, "positions")).all():
            raise InputError("must be finite", "positions")
        check_size(len(where.x) * len(fronts), "positions")
        return fronts, _crossed(track, pattern, effect, where, fronts)

    if len(tracks) > 1:
        tracks = [tracks[first_worst(np.array([np.abs(on(track)[1]).max(initial=0.0) for track in tracks]))]]
    (system,), (fronts, values) = tracks, on(tracks[0])

    factors = tuple(applied_factors(traffic, system, units))
    crosser = Crosser(traffic.name, system.stated_offset, factors, _left_out(traffic, every))
    floors = noise.Deferred(_noise, system, where.member, effect, units)
    found = History(crosser, effect, where, fronts, units, values, floors)
    at_worst = every[0]._replace(offset=system.network.offset)
    if len(fronts) and (ties := slack.at_risk(system, Demand([[at_worst]]))):
        least = _crossed(system, pattern, ties.effect, ties.where, fronts).min(axis=1)
        slack.told(found, slack.complaints(ties, least, repr(traffic.name)))
    return found


def _as_one_vehicle(pattern: Pattern) -> Pattern:
    """A lane load that keeps clear of the vehicle moves with it, and so becomes a block before it and one behind.

    Any other lane load lies where it is adverse, wherever the vehicle is, and has no history.
    """
    blocks = pattern.blocks
    if pattern.clear:
        front, back = pattern.clear
        blocks += ((0, -inf, front, pattern.lane),)
        blocks += ((len(pattern.gaps), back, inf, pattern.lane),) if back < inf else ()
    return pattern._replace(blocks=blocks, lane=0.0, clear=None, drops_relieving=False)


def _left_out(traffic: Traffic, every: Sequence[Pattern]) -> tuple[str, ...]:
    parts = {
        "its lane load": has_falling_lane(traffic) or (every[0].lane and not every[0].clear),
        "its other vehicles": len(every) > 1,
        "its spacings above the least": every[0].gaps,
        "its other tracks": len(set(traffic.tracks)) > 1,
        "its `footway`": traffic.footway,
        "its `temperature`": traffic.temperature,
    }
    return tuple(what for what, is_there in parts.items() if is_there)


def _turning_points(system: System, pattern: Pattern, effect: str, where: Sections) -> list[float]:
    """Return the positions at which the effect turns, among even steps."""
    vehicle, direction = CompiledPattern(pattern), pattern.directions[0]
    first, last = _passage(pattern, *system.network.extent)
    lines = crossings(system, effect, where)
    turns = [x for line in lines for x in line.turning_points(vehicle, direction, first, last)]
    even = np.linspace(first, last, _EVEN_STEPS + 1)
    return distinct(np.clip([*turns, *even], *pattern.travel), system.network.tolerance)[::direction]


def _crossed(system: System, pattern: Pattern, effect: str, where: Sections, fronts: Floats) -> Floats:
    vehicle, direction = CompiledPattern(pattern), pattern.directions[0]
    source, computed = system.source_of(effect)
    values = np.empty((len(where.x), len(fronts)))
    if source.superposes:
        for line, row in zip(crossings(system, effect, where), values, strict=True):
            line.values(vehicle, direction, fronts, row)
    elif len(where.x):
        (line,) = crossings(system, effect, where.at(0))
        for front, column in zip(fronts, values.T, strict=True):
            loads = deck_loads(line.loads(vehicle, direction, front), system.network.offset)
            column[:] = source.values(computed, where, source.solve(loads))
    return finite(values)


def crossings(system: System, effect: str, where: Sections) -> list[Crossing]:
    source, computed = system.source_of(effect)
    probes = CompiledProbes(source.probes(computed, where, source.rest))
    return [Crossing(source.rest, probes, index) for index in range(len(where.x))]


def _noise(system: System, member: Member, effect: str, units: Units) -> Floors:
    weight = _LIGHT_VEHICLE * units.factor_from(Units(), FORCE)
    return noise.of_lines(system, member, effect, weight, units, member.dimension(effect))


def _passage(pattern: Pattern, start: float, end: float) -> tuple[float, float]:
    """Return the positions of the front between which the effect changes, within the range of travel."""
    fronts = np.cumsum([0.0, *(least for least, _ in pattern.gaps)])
    edges = [(group, at) for group, at, _ in pattern.axles] + [(b[0], at) for b in pattern.blocks for at in b[1:3]]
    offsets = [pattern.directions[0] * (fronts[group] + at) for group, at in edges if isfinite(at)]
    first, last = np.clip([start + min(offsets), end + max(offsets)], *pattern.travel)
    return float(first), float(last)

"""The effects of one load case."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.peaks import peak
from ..core.positions import distinct, divided
from ..core.sections import Member, Sections, sections
from ..core.system import System
from ..loads import Case, Load, Tendon
from ..members.tendons import primary, tendons_in
from ..results.base import finite
from ..results.noise import Floors
from ..results.solution import Peak, PeakPair, Solution
from ..results.uplift import Uplift
from ..units import MOMENT
from . import noise
from .breaks import breaks_of
from .laid_out import LaidOut
from .uplift import lifted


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

    def peaks(self, effect: str, member: Member) -> PeakPair:
        """Return the extremes of a field over the whole member."""
        system, joints = self.system, member.joints
        loaded = [*system.load_edges(self.loads, member), *system.jumps(self.loads, member)]
        places = np.clip([*breaks_of(system, member), *loaded], 0, joints[-1])
        breaks = distinct(places.tolist(), 2 * system.network.tolerance)

        def highest(sign: int) -> Peak:
            search = partial(peak, breaks=breaks, member=member, tolerance=system.network.tolerance, what=effect)
            value, where = search(lambda at: sign * finite(self.values(effect, at)))
            return Peak(sign * value + 0.0, float(where.x[0]), str(where.sides[0]))

        return PeakPair(highest(1), highest(-1))


def solve(bridge: LaidOut, case: Case, where: Sections) -> Solution:
    return solution(bridge, Solved(bridge.system, case.loads), case, where)


def solution(bridge: LaidOut, solved: Solved, case: Case, where: Sections) -> Solution:
    system, member = solved.system, where.member
    if where.numbers is not None:  # a frame's support is on no member
        where = Sections(where.x[:0], where.left[:0], where.member)
    values: dict[str, Any] = {name: finite(solved.values(name, where)) for name in member.fields}
    for name, gauge in member.gauges.items():
        measured = finite(solved.values(name, member.places(name)))
        values[name] = float(measured[0]) if gauge.places is None else measured
    dimensions = {name: member.dimension(name) for name in values}
    for name, moments in _of_tendons(system, case.loads, where).items():
        values[name], dimensions[name] = moments, MOMENT
    for name, (value, dimension) in system.remarks(case.loads, solved.state).items():
        values[name], dimensions[name] = value, dimension
    return Solution(system.theory, case, where, bridge.units, values, dimensions, _Later(bridge, case, member))


def _of_tendons(system: System, loads: Sequence[Load], where: Sections) -> dict[str, Floats]:
    """The moment of the tendons alone is their own about the axis, and what the restraint of their bending adds."""
    if not (tendons := [load for load in loads if isinstance(load, Tendon)]):
        return {}
    moments = primary(tendons_in(system, where.member, tendons), where, system.network.tolerance)
    return {"M_primary": moments, "M_secondary": Solved(system, tendons).values("M", where) - moments}


class _Later:
    """What a solution asks for only when it is wanted. The case is solved again, so that no factors are kept."""

    def __init__(self, bridge: LaidOut, case: Case, member: Member) -> None:
        self.bridge, self.case, self.member = bridge, case, member

    def _solved(self) -> Solved:
        return Solved(self.bridge.system, self.case.loads)

    def noise(self) -> Floors:
        bridge, member = self.bridge, self.bridge.own(self.member)
        whole = solve(bridge, self.case, sections(divided(member.joints, 3), None, member))
        sizes = {name: np.abs(getattr(whole, name)).max(initial=0) for name in (*member.fields, *member.gauges)}
        return noise.of_effects(bridge.system, member, sizes, bridge.units)

    def peaks(self) -> dict[str, PeakPair]:
        solved, member = self._solved(), self.bridge.own(self.member)
        return {effect: solved.peaks(effect, member) for effect in member.enveloped}

    def uplift(self, floors: Floors) -> list[Uplift]:
        return lifted(self.bridge.system, self._solved().values, floors, self.bridge.units)

    def curves(self, effect: str) -> tuple[Floats, Floats]:
        from .curves import of_effect

        solved, member = self._solved(), self.bridge.own(self.member)
        peaks = [found.x for found in vars(solved.peaks(effect, member)).values()] if effect in member.fields else []
        jumps = solved.system.jumps(self.case.loads, member)
        return of_effect(solved.system, effect, member, peaks, jumps, lambda at: solved.values(effect, at)[None])

"""The extremes of effects under moving or combined loads."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.network import Floats
from ..core.sections import Member, Sections, Sides, sections
from ..core.system import System
from ..loads import Case, Load
from ..results.base import finite
from ..results.dynamic_factors import factors_in
from ..results.envelope import SENSES, Envelope, Extremes, Governing, Sense, first_greatest, worst_of
from ..results.lanes import Lane
from ..results.noise import Floors
from ..results.solution import Solution
from ..results.uplift import Uplift
from ..traffic.demand import LEAST, MOST, Demand
from . import noise
from .breaks import on_jumps
from .laid_out import LaidOut
from .searches import Search
from .solve import solve
from .superposed import Superposed
from .uplift import lifted

if TYPE_CHECKING:
    from ..core.nonlinear import Nonlinear


def envelope(
    searches: "Searches",
    name: str,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    effects: str | Sequence[str] | None,
    whole: Envelope | None = None,
) -> Envelope:
    system, demands = searches.system, searches.demands
    members = system.covered(member)
    effects = members[0].effects(effects)
    jumps = [x for each in members for x in searches.jumps(each)] if at is None else ()
    where, any_side = members[0].sections(at, side, jumps), side is None and at is not None
    extremes = {effect: searches.of_members(effect, where, members, any_side) for effect in dict.fromkeys(effects)}
    found = Envelope(
        name, system.theory, where, members, extremes, searches.units, factors_in(demands), searches, whole
    )
    if member is None:
        found.not_covered = tuple(other.name for other in system.members if other not in members)
    return found


def searches_of(found: Envelope) -> "Searches":
    """Return the searches that gave an envelope, with the factors, states and peaks that they have found."""
    return cast(Searches, found.on_demand)


def narrowed(whole: Envelope, member: str) -> Envelope:
    """Return the envelope of one member along the bridge. It takes up the searches of the `whole` one."""
    return envelope(searches_of(whole), whole.name, None, None, member, whole.effects, whole)


def search_for(system: System, demand: Demand, threads: int) -> Search:
    """A linear search sets each traffic at its own offset. Under a nonlinear theory they share one."""
    if not system.superposes and demand.traffics:
        (offset,) = set(demand.offsets())
        system = system.at_offset(offset)
    if getattr(system, "nonlinearity", None) is None:
        return Superposed(system, demand, threads)
    if not demand.traffics and all(len(choice) == 1 for choice in demand.choices):  # one case, and nothing to search
        return Superposed(system, Demand(choices=[[demand.loads()]]), threads)
    from .nonlinear import NonlinearSearch  # so that a linear bridge does not load that part of the engine

    return NonlinearSearch(cast("Nonlinear", system), demand, threads)


class Searches:
    """The worst of several demands. All members share its factors and its solved states, which are not pickled."""

    def __init__(self, bridge: LaidOut, demands: Sequence[Demand], threads: int, is_combination: bool = False) -> None:
        """Only a combination has the permanent loads that hold a bearing down, and so an uplift."""
        self.bridge, self.demands, self.units, self.threads = bridge, demands, bridge.units, threads
        self._is_combination = is_combination
        self._by_source = {self.system: [search_for(self.system, demand, threads) for demand in demands]}
        self._peaks: dict[tuple[str, str], dict[Sense, Sections]] = {}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_by_source": {}}

    @property
    def system(self) -> System:
        return self.bridge.system

    def of(self, effect: str) -> tuple[list[Search], str]:
        """Return a search for each demand, and the effect's name in them."""
        source, computed = self.system.source_of(effect)
        if source not in self._by_source:
            self._by_source[source] = [search_for(source, demand, self.threads) for demand in self.demands]
        return self._by_source[source], computed

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        (searches, computed), where = self.of(effect), self.bridge.here(where)
        found = searches[0].extremes(computed, where, only)
        for search in searches[1:]:
            other = search.extremes(computed, where, only)
            found = np.array([np.maximum(found[MOST], other[MOST]), np.minimum(found[LEAST], other[LEAST])])
        return finite(found)

    def _by_member(self, effect: str, where: Sections, members: Sequence[Member]) -> Floats:
        """Return the extremes [member, sense, section]. `where` lies on the first member."""
        if len(members) == 1:
            return self.extremes(effect, where)[None]
        return np.array([self.extremes(effect, where._replace(member=member)) for member in members])

    def of_members(self, effect: str, where: Sections, members: Sequence[Member], any_side: bool) -> Extremes:
        """Search a field at these sections of each member, or a gauge at its own places."""
        if effect in where.member.gauges:
            where, any_side = where.member.places(effect), False
            members = members if where.member.owns(effect) else [where.member]
        return Extremes(effect, where, members, self._by_member(effect, where, members), any_side, self)

    def governing(self, effect: str, where: Sections, sense: Sense) -> Governing:
        (searches, computed), where, row = self.of(effect), self.bridge.here(where), SENSES[sense]
        values = [float(search.extremes(computed, where, row)[row, 0]) for search in searches]
        value = max(values) if sense == "max" else min(values)
        return Governing(effect, where, sense, value, Cause(self, effect, where, row, values.index(value)))

    def noise(self, member: Member, sizes: Mapping[str, float]) -> Floors:
        return noise.of_effects(self.system, self.bridge.own(member), sizes, self.units)

    def uplift(self, floors: Callable[[], Floors]) -> list[Uplift] | None:
        def least(reaction: str, where: Sections) -> Floats:
            return self.extremes(reaction, where, LEAST)[LEAST]

        return lifted(self.system, least, floors(), self.units) if self._is_combination else None

    def peaks(self, effect: str, members: Sequence[Member], scale: float) -> dict[Sense, Governing]:
        found = self._peaks_among(effect, list(map(self.bridge.own, members)), scale)
        return {sense: self.governing(effect, found[sense], sense) for sense in SENSES}

    def peak_sections(self, effect: str, member: Member, scale: float) -> dict[Sense, Sections]:
        from .peaks import peak_sections

        if (effect, member.name) not in self._peaks:
            self._peaks[effect, member.name] = peak_sections(self, effect, member, scale)
        return self._peaks[effect, member.name]

    def _peaks_among(self, effect: str, members: Sequence[Member], scale: float) -> dict[Sense, Sections]:
        """Return where the extremes of these whole members are, on the first member that has them."""
        if len(members) == 1:
            return self.peak_sections(effect, members[0], scale)
        from .peaks import peak_sections

        places, heights = {}, np.full((len(members), 2), -np.inf)
        for index in (0, len(members) - 1, *range(1, len(members) - 1)):  # an outer one governs as a rule
            known, rivals = self._peaks.get((effect, members[index].name)), heights.max(axis=0).tolist()
            places[index] = found = known or peak_sections(self, effect, members[index], scale, rivals)
            most, least = (self.extremes(effect, found[sense], row)[row, 0] for sense, row in SENSES.items())
            heights[index], scale = (most, -least), max(scale, abs(most), abs(least))
        winners = first_greatest(heights, scale)
        return {sense: places[winners[row]][sense] for sense, row in SENSES.items()}

    def size(self, effect: str, member: Member) -> float:
        joints = member.joints
        where = sections(np.array([(2 * joints[0] + joints[1]) / 3]), None, member)
        return float(np.abs(self.extremes(effect, where)).max())

    def on_jumps(self, where: Sections, members: Sequence[Member]) -> NDArray[np.intp]:
        return on_jumps(self.system, self.demands, where, list(map(self.bridge.own, members)))

    def left_sides(self, effect: str, where: Sections, members: Sequence[Member]) -> tuple[NDArray[np.intp], Floats]:
        if not len(jumps := self.on_jumps(where, members)):
            return jumps, np.empty((len(members), 2, 0))
        return jumps, self._by_member(effect, where.among(jumps)._replace(left=np.ones(len(jumps), bool)), members)

    def jumps(self, member: Member) -> list[float]:
        """Return the sections at which concentrated loads stand still."""
        return [x for demand in self.demands for x in demand.jumps(self.system, self.bridge.own(member))]

    def curves(self, effect: str, members: Sequence[Member], through: Sequence[float]) -> tuple[Floats, Floats]:
        from .curves import of_effect

        def worst(where: Sections) -> Floats:
            return worst_of(self._by_member(effect, where, members))

        jumps = [x for member in members for x in self.jumps(member)]
        return of_effect(self.system, effect, members[0], through, jumps, worst)


class Cause:
    """What explains the extreme of one sense (`row`) at one section. `demand` is the index of the one that gives it."""

    def __init__(self, searches: Searches, effect: str, where: Sections, row: int, demand: int) -> None:
        self.searches, self.effect, self.where, self.row, self.demand = searches, effect, where, row, demand

    def loads(self) -> list[Load]:
        every, computed = self.searches.of(self.effect)
        return every[self.demand].governing(computed, self.searches.bridge.here(self.where), self.row)

    def lanes(self) -> list[Lane]:
        if not self.searches.demands[self.demand].across:
            return []
        worst = cast(Superposed, self.searches.of(self.effect)[0][self.demand])
        where = self.searches.bridge.here(self.where)
        return [lane for search in worst.across for lane in search.placed(self.effect, where, self.row)]

    def solve(self, case: Case) -> Solution:
        return solve(self.searches.bridge, case, self.searches.bridge.here(self.where))

"""The extremes of effects under moving or combined loads."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.network import Floats
from ..core.sections import Member, Sections, Sides, sections
from ..core.system import System
from ..inputs.quantities import Units
from ..loads import Case, Load
from ..results.base import finite
from ..results.envelope import SENSES, Envelope, Sense, first_greatest
from ..results.lanes import Lane
from ..results.noise import Floors
from ..results.solution import Solution
from ..traffic.demand import LEAST, MOST, Demand
from . import noise
from .breaks import on_jumps
from .searches import Search
from .solve import solve
from .superposed import Superposed

if TYPE_CHECKING:
    from ..core.nonlinear import Nonlinear


def envelope(
    searches: "Searches",
    name: str,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    effects: str | Sequence[str] | None,
) -> Envelope:
    system, demands = searches.system, searches.demands
    members = system.covered(member)
    effects = members[0].effects(effects)
    jumps = [x for demand in demands for each in members for x in demand.jumps(system, each)] if at is None else ()
    where, any_side = members[0].sections(at, side, jumps), side is None and at is not None
    found = Envelope(system, name, where, effects, searches.units, searches, members, any_side)
    if member is None:
        found.not_covered = tuple(other.name for other in system.members if other not in members)
    return found


def narrowed(whole: Envelope, member: str) -> Envelope:
    """The envelope of one member along the bridge. It takes up the factors, states and peaks of the `whole` one."""
    found = envelope(cast(Searches, whole._searches), whole.name, None, None, member, whole.effects)
    found._uplift = whole._uplift and (lambda _: whole.uplift or [])
    return found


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
    """The worst of several demands. All members share its factors and its solved states."""

    def __init__(self, system: System, demands: Sequence[Demand], units: Units, threads: int) -> None:
        self.system, self.demands, self.units, self.threads = system, demands, units, threads
        self._by_source = {system: [search_for(system, demand, threads) for demand in demands]}
        self._peaks: dict[tuple[str, Member], dict[Sense, Sections]] = {}

    def of(self, effect: str) -> tuple[list[Search], str]:
        """A search for each demand, and the effect's name in them."""
        source, computed = self.system.source_of(effect)
        if source not in self._by_source:
            self._by_source[source] = [search_for(source, demand, self.threads) for demand in self.demands]
        return self._by_source[source], computed

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        searches, computed = self.of(effect)
        found = searches[0].extremes(computed, where, only)
        for search in searches[1:]:
            other = search.extremes(computed, where, only)
            found = np.array([np.maximum(found[MOST], other[MOST]), np.minimum(found[LEAST], other[LEAST])])
        return finite(found)

    def worst(self, effect: str, where: Sections, sense: Sense) -> tuple[float, Callable[[], Sequence[Load]]]:
        searches, computed = self.of(effect)
        row = SENSES[sense]
        values = [float(search.extremes(computed, where, row)[row, 0]) for search in searches]
        value = max(values) if sense == "max" else min(values)
        return value, partial(searches[values.index(value)].governing, computed, where, row)

    def lanes(self, effect: str, where: Sections, sense: Sense) -> list[Lane]:
        if not any(demand.across for demand in self.demands):
            return []
        searches, row = cast(list[Superposed], self.of(effect)[0]), SENSES[sense]
        worst = (max if sense == "max" else min)(searches, key=lambda search: search.extremes(effect, where)[row, 0])
        return [lane for search in worst.across for lane in search.placed(effect, where, row)]

    def solve(self, case: Case, where: Sections) -> Solution:
        return solve(self.system, case, where, self.units)

    def noise(self, member: Member, sizes: Mapping[str, float]) -> Floors:
        return noise.of_effects(self.system, member, sizes, self.units)

    def peak_sections(self, effect: str, member: Member, scale: float) -> dict[Sense, Sections]:
        from .peaks import peak_sections

        if (effect, member) not in self._peaks:
            self._peaks[effect, member] = peak_sections(self, effect, member, scale)
        return self._peaks[effect, member]

    def peaks_among(self, effect: str, members: Sequence[Member], scale: float) -> dict[Sense, Sections]:
        """Where the extremes of these whole members are: on the first member that has them."""
        if len(members) == 1:
            return self.peak_sections(effect, members[0], scale)
        from .peaks import peak_sections

        places, heights = {}, np.full((len(members), 2), -np.inf)
        for index in (0, len(members) - 1, *range(1, len(members) - 1)):  # an outer one governs as a rule
            known, rivals = self._peaks.get((effect, members[index])), heights.max(axis=0).tolist()
            places[index] = found = known or peak_sections(self, effect, members[index], scale, rivals)
            most, least = (self.extremes(effect, found[sense], row)[row, 0] for sense, row in SENSES.items())
            heights[index], scale = (most, -least), max(scale, abs(most), abs(least))
        winners = first_greatest(heights, scale)
        return {sense: places[winners[row]][sense] for sense, row in SENSES.items()}

    def size(self, effect: str, member: Member) -> float:
        """A size that a field reaches, against which its rounding is judged."""
        joints = member.joints
        where = sections(np.array([(2 * joints[0] + joints[1]) / 3]), None, member)
        return float(np.abs(self.extremes(effect, where)).max())

    def on_jumps(self, where: Sections, members: Sequence[Member]) -> NDArray[np.intp]:
        return on_jumps(self.system, self.demands, where, members)

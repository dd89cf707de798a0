"""The extremes of effects under moving or combined loads."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, cast

import numpy as np

from ..core.network import Floats
from ..core.peaks import peak
from ..core.sections import Sections, distinct
from ..core.system import System
from ..inputs.quantities import Units
from ..loads import Case, Load, Spread
from ..results.base import finite
from ..results.envelope import SENSES, Envelope, Sense
from ..results.noise import Floors
from ..results.solution import Solution
from ..traffic.demand import LEAST, MOST, Demand
from . import noise
from .searches import Search
from .solve import solve
from .superposed import Superposed

if TYPE_CHECKING:
    from ..core.nonlinear import Nonlinear


def envelope(
    system: System,
    name: str,
    demands: Sequence[Demand],
    where: Sections,
    effects: Sequence[str],
    units: Units,
    threads: int,
) -> Envelope:
    return Envelope(system, name, where, effects, units, Searches(system, demands, units, threads))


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
    """The worst of several demands."""

    def __init__(self, system: System, demands: Sequence[Demand], units: Units, threads: int) -> None:
        self.system, self.demands, self.units, self.threads = system, demands, units, threads
        self._by_source = {system: [search_for(system, demand, threads) for demand in demands]}

    def _of(self, effect: str) -> tuple[list[Search], str]:
        """A search for each demand, and the effect's name in them."""
        source, computed = self.system.source_of(effect)
        if source not in self._by_source:
            self._by_source[source] = [search_for(source, demand, self.threads) for demand in self.demands]
        return self._by_source[source], computed

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        searches, computed = self._of(effect)
        found = searches[0].extremes(computed, where, only)
        for search in searches[1:]:
            other = search.extremes(computed, where, only)
            found = np.array([np.maximum(found[MOST], other[MOST]), np.minimum(found[LEAST], other[LEAST])])
        return finite(found)

    def worst(self, effect: str, where: Sections, sense: Sense) -> tuple[float, Callable[[], Sequence[Load]]]:
        searches, computed = self._of(effect)
        row = SENSES[sense]
        values = [float(search.extremes(computed, where, row)[row, 0]) for search in searches]
        value = max(values) if sense == "max" else min(values)
        return value, partial(searches[values.index(value)].governing, computed, where, row)

    def solve(self, case: Case, where: Sections) -> Solution:
        return solve(self.system, case, where, self.units)

    def noise(self, member: int, sizes: Mapping[str, float]) -> Floors:
        return noise.of_effects(self.system, member, sizes, self.units)

    def peak_sections(self, effect: str, member: int, scale: float) -> dict[Sense, Sections]:
        linear, seen = self.system.superposes, dict[bytes, Floats]()

        def upward(sense: Sense, where: Sections) -> Floats:
            """Both senses start on the same sections, and one linear search gives both."""
            if (key := where.x.tobytes()) not in seen or not linear:
                seen[key] = self.extremes(effect, where, None if linear else SENSES[sense])
            return seen[key][MOST] if sense == "max" else -seen[key][LEAST]

        if self.system.is_straight(member):  # then the most of an effect is convex, and peaks at a joint
            ends = self.system.sections(None, None, self.system.title_of(member))
            return {sense: ends.at(int(upward(sense, ends).argmax())) for sense in SENSES}
        tolerance = self.system.network.tolerance
        search = partial(
            peak, breaks=self._breaks(member), member=member, tolerance=tolerance, scale=scale, what=effect
        )
        if not linear:
            # With large displacements a solve is slow, and joints are close together.
            parts = 24 if self.system.network.geometry is None else 48 // (len(self.system.joints_of(member)) - 1)
            search = partial(search, accuracy=1e-7, first_parts=parts)
        return {sense: search(partial(upward, sense))[1] for sense in SENSES}

    def _breaks(self, member: int) -> list[float]:
        """Where an envelope may jump, or kink upwards: at joints, and under loads that stand still."""
        system, on_deck = self.system, []
        breaks = list(joints := system.joints_of(member))
        for demand in self.demands:
            breaks += demand.jumps(system, member)
            for pattern in demand.patterns():
                behind = [at for group, at, _ in pattern.axles if group == 0]
                on_deck += [end - way * at for end in pattern.travel for way in pattern.directions for at in behind]
            for load in demand.loads():
                if isinstance(load, Spread):
                    breaks += system.positions_on(member, [load.start or 0.0, load.end or 0.0], load.member)
        breaks += system.positions_on(member, (x for x in on_deck if 0 <= x <= system.length))
        return distinct((x for x in breaks if 0 <= x <= joints[-1]), 2 * system.network.tolerance)

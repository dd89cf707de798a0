"""The search on a linear system, where each part of a demand is at its worst by itself."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.network import Floats
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..core.system import System
from ..engine.envelope import extremes, governing
from ..engine.network import CompiledProbes
from ..engine.pattern import CompiledPattern
from ..errors import InputError
from ..inputs import limits
from ..loads import Load
from ..traffic.demand import MOST, Demand, deck_loads
from ..traffic.patterns import Pattern
from .searches import applies

if TYPE_CHECKING:
    from .across import LaneSearch
    from .loaded_length import FallingLaneSearch


def _check_effort(pattern: Pattern, bars: int) -> None:
    items, ranges = len(pattern.axles) + len(pattern.blocks), len(pattern.gaps)
    if pattern.effort * bars > limits.SEARCH_STEPS:
        cause = f"{items} axles and blocks with {ranges} spacing range(s) on {bars:,} spans are too many to search"
        raise InputError(f"{cause}; fix some spacings, or model fewer spans", "traffic")


def _probes(system: System, effect: str, where: Sections) -> CompiledProbes:
    return CompiledProbes(system.probes(effect, where, system.rest))


def _further_searches(
    system: System, demand: Demand, threads: int
) -> tuple[list["LaneSearch"], list["FallingLaneSearch"]]:
    """Their parts of the engine are loaded only if they are needed."""
    if not (demand.across or demand.falling):
        return [], []
    from .across import LaneSearch
    from .loaded_length import FallingLaneSearch

    across = [LaneSearch(system, lanes, threads) for lanes in demand.across]
    return across, [FallingLaneSearch(system, lane, threads) for lane in demand.falling]


class Superposed:
    def __init__(self, system: System, demand: Demand, threads: int) -> None:
        self.system, self.demand, self.threads = system, demand, threads
        for pattern in demand.patterns():
            _check_effort(pattern, sum(map(len, system.network.members)))
        self.patterns = [[CompiledPattern(pattern) for pattern in traffic] for traffic in demand.traffics]
        at_offsets = {offset: system.at_offset(offset) for offset in set(demand.offsets())}
        self.loaded = [at_offsets[offset] for offset in demand.offsets()]  # the system, as each traffic loads it
        self.across, falling = _further_searches(system, demand, threads)
        self.further: list[LaneSearch | FallingLaneSearch] = [*self.across, *falling]
        self.states = [[system.solve(option) for option in choice] for choice in demand.choices]

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        total = np.zeros((2, len(where.x)))
        for options in [*self._traffics(effect, where), *self._choices(effect, where)]:
            total += options[0] if len(options) == 1 else (options[:, 0].max(axis=0), options[:, 1].min(axis=0))
        for search in self.further:
            total += search.extremes(effect, where, only)
        return total

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        worst = np.argmax if sense == MOST else np.argmin
        loads: list[Load] = []
        for choice, options in zip(self.demand.choices, self._choices(effect, where), strict=True):
            loads += choice[int(worst(options[:, sense, 0]))]
        for index, (system, patterns) in enumerate(zip(self.loaded, self.patterns, strict=True)):
            pattern = patterns[worst(self._traffic(index, effect, where)[:, sense, 0]) if len(patterns) > 1 else 0]
            loading = governing(system.rest, _probes(system, effect, where), pattern, sense)
            loads += deck_loads(loading, system.network.offset)
        return loads + [load for search in self.further for load in search.governing(effect, where, sense)]

    def _traffics(self, effect: str, where: Sections) -> list[Floats]:
        """For each traffic, the extremes by pattern, sense and section."""
        return [self._traffic(index, effect, where) for index in range(len(self.patterns))]

    def _traffic(self, index: int, effect: str, where: Sections) -> Floats:
        system, patterns = self.loaded[index], self.patterns[index]
        state, probes = system.rest, _probes(system, effect, where)
        out, described = np.zeros((len(patterns), 2, len(where.x))), self.demand.traffics[index]
        for found, pattern in zip(out, described, strict=True):
            if pattern.scope != "all":
                np.copyto(found, [[-np.inf], [np.inf]], where=~applies(pattern, system, effect, where))
        effort = state.segment_count * sum(pattern.effort for pattern in described)
        in_chunks(
            lambda i, j: extremes(state, probes, patterns, out, i, j),
            probes.count,
            self.threads,
            500_000 // effort,
        )
        return out

    def _choices(self, effect: str, where: Sections) -> list[Floats]:
        values = self.system.values
        return [np.array([[values(effect, where, state)] * 2 for state in states]) for states in self.states]

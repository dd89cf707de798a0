"""The search on a nonlinear system, where all the loads of a demand are solved together."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..engine.climb import extremes
from ..engine.equilibrium import Equilibrium
from ..engine.network import CompiledLoads
from ..engine.pattern import CompiledPattern
from ..engine.tangent import CompiledReadings
from ..loads import Load
from .demand import Demand, applies, deck_loads

if TYPE_CHECKING:
    from ..core.nonlinear import Nonlinear

Variant = tuple[int, ...]  # a pattern of each traffic, and then an option of each choice
_ALL_VARIANTS = 32
_NOISE = 1e-14
_SIGNS = np.array([[1.0], [-1.0]])


class Climbing:
    """The engine places the traffic of one variant. Up to 32 variants are all tried; of more, each
    section changes one pick at a time for as long as that makes it worse."""

    def __init__(self, system: Nonlinear, demand: Demand, threads: int) -> None:
        self.system, self.demand, self.threads = system, demand, threads
        self.patterns = [[CompiledPattern(pattern) for pattern in traffic] for traffic in demand.traffics]
        self.counts = [len(options) for options in (*demand.traffics, *demand.choices)]
        self._permanent: dict[Variant, tuple[CompiledLoads, Equilibrium]] = {}

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        wanted = np.repeat([[only in (None, sense)] for sense in range(2)], len(where.x), axis=1)
        return np.where(wanted, self._worst(effect, where, wanted)[0], 0.0)

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        wanted, loadings = np.arange(2)[:, None] == sense, list[Any]()
        variant = tuple(self._worst(effect, where, wanted)[1][sense, 0].tolist())
        self._climb(variant, effect, CompiledReadings(self.system.line_reading(effect, where)), wanted, loadings)
        return [*self._loads(variant), *deck_loads(loadings[0])]

    def _worst(self, effect: str, where: Sections, wanted: NDArray[np.bool_]) -> tuple[Floats, NDArray[np.intp]]:
        """The extremes and their variants, by sense and section."""
        readings = CompiledReadings(self.system.line_reading(effect, where))
        scopes = [[applies(p, self.system, effect, where) for p in traffic] for traffic in self.demand.traffics]
        best, picks = np.full(wanted.shape, -np.inf), np.zeros((*wanted.shape, len(self.counts)), np.intp)

        def improves(variant: Variant, among: NDArray[np.bool_]) -> bool:
            for scope, pick in zip(scopes, variant, strict=False):
                among = among & scope[pick]
            found = np.where(among, _SIGNS * self._climb(variant, effect, readings, among), -np.inf)
            better = found > best
            best[better], picks[better] = found[better], variant
            return bool(better.any())

        if prod(self.counts) <= _ALL_VARIANTS:
            for variant in product(*map(range, self.counts)):
                improves(variant, wanted)
            return _SIGNS * best + 0.0, picks
        changed = improves((0,) * len(self.counts), wanted)
        while changed:
            changed = False
            for part, pick in ((part, pick) for part, count in enumerate(self.counts) for pick in range(count)):
                trials, untried = picks.copy(), wanted & (picks[..., part] != pick)
                trials[..., part] = pick
                for trial in np.unique(trials[untried], axis=0):
                    changed |= improves(tuple(trial.tolist()), untried & (trials == trial).all(axis=-1))
        return _SIGNS * best + 0.0, picks

    def _loads(self, variant: Variant) -> list[Load]:
        picks = variant[len(self.patterns) :]
        return [load for choice, pick in zip(self.demand.choices, picks, strict=True) for load in choice[pick]]

    def _climb(
        self,
        variant: Variant,
        effect: str,
        readings: CompiledReadings,
        wanted: NDArray[np.bool_],
        loadings: list[Any] | None = None,
    ) -> Floats:
        system, key = self.system, variant[len(self.patterns) :]
        if key not in self._permanent:
            if len(self._permanent) >= _ALL_VARIANTS:
                self._permanent.clear()
            loads = CompiledLoads(system.compiled, system.actions(self._loads(variant)))
            self._permanent[key] = loads, system.equilibrium(loads, tangent=True)
        loads, state = self._permanent[key]
        patterns = [traffic[pick] for traffic, pick in zip(self.patterns, variant, strict=False)]
        values, drivers = np.zeros(wanted.shape), np.zeros((*wanted.shape, len(state.drivers)))
        noise, flags = _NOISE * system.ordinate_size(effect), wanted.view("u1")

        def work(first: int, last: int) -> None:
            outcome = extremes(state, loads, patterns, readings, noise, flags, values, drivers, loadings, first, last)
            system.check(outcome, drivers[0, :0], "traffic")

        effort = state.segment_count * sum(pattern.effort for pattern in self.demand.patterns())
        in_chunks(work, readings.count, self.threads, 2000 // (effort + 1))
        system.check(0, drivers[wanted], "traffic")
        return values

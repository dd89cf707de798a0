"""The search on a nonlinear system, where all the loads of a demand are solved together."""

from collections import defaultdict
from itertools import compress, product, repeat
from math import prod
from struct import iter_unpack

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.nonlinear import Nonlinear
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..engine.equilibrium import Equilibrium
from ..engine.network import CompiledLoads
from ..engine.nonlinear_envelope import CompiledSearch
from ..engine.outcome import Outcome
from ..engine.pattern import CompiledPattern
from ..engine.tangent import CompiledReadings
from ..errors import InputError
from ..loads import Load
from ..traffic.demand import Demand, deck_loads
from .searches import applies

Variant = tuple[int, ...]  # a pattern of each traffic, and then an option of each choice
Place = tuple[int, float, bool, int]  # a section's member, x, side and number
Found = tuple[float, list[int], bytes]  # an extreme, its variant, and the (start, end, value) of its traffic's loads

_ALL_VARIANTS = 32  # up to so many are all tried; their number doubles with each choice
_NOISE = 1e-14  # an ordinate this small, as a share of the effect's largest, is rounding
# Far more than a search needs that converges: they only keep one that does not from running for ever.
_MOST_STEPS = 500
_MOST_ROUNDS = 50
_FIRST_CHUNK_EFFORT = 2000  # segments times the patterns' effort: little enough that Ctrl-C soon gets through
_MOST_KEPT = 10_000  # sections of one call; among more, the few that are asked for again cost nothing to speak of
_SIGNS = np.array([[1.0], [-1.0]])  # by sense


def _places(where: Sections) -> list[Place]:
    numbers = repeat(-1) if where.numbers is None else where.numbers.tolist()
    return list(zip(repeat(where.member.index), where.x.tolist(), where.left.tolist(), numbers))


class NonlinearSearch:
    """The engine places the traffic of one variant. Up to 32 variants are all tried; of more, each
    section changes one pick at a time for as long as that makes it worse."""

    def __init__(self, system: Nonlinear, demand: Demand, threads: int) -> None:
        self.system, self.demand, self.threads = system, demand, threads
        self.patterns = [[CompiledPattern(pattern) for pattern in traffic] for traffic in demand.traffics]
        self.counts = [len(options) for options in (*demand.traffics, *demand.choices)]
        self._permanent: dict[Variant, tuple[CompiledLoads, Equilibrium]] = {}
        # The peaks and the governing loads of an envelope come back to its sections, and each is a long search.
        self._found: dict[tuple[str, int], dict[Place, Found]] = defaultdict(dict)  # by effect and sense

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        if len(where.x) > _MOST_KEPT:
            wanted = np.repeat([[only in (None, sense)] for sense in range(2)], len(where.x), axis=1)
            return np.where(wanted, self._worst(effect, where, wanted)[0], 0.0)
        found = {sense: self._found[effect, sense] for sense in range(2) if only in (None, sense)}
        places = _places(where)
        wanted, values = np.zeros((2, len(places)), bool), np.zeros((2, len(places)))
        for sense, known in found.items():
            wanted[sense] = [place not in known for place in places]
        if wanted.any() or not places:  # even without sections, the effect and the permanent loads are checked
            worst = self._worst(effect, where, wanted)
            for sense, known in found.items():
                columns = (array[sense, wanted[sense]].tolist() for array in worst)
                known.update(zip(compress(places, wanted[sense].tolist()), zip(*columns, strict=True), strict=True))
        for sense, known in found.items():
            values[sense] = [known[place][0] for place in places]
        return values

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        self.extremes(effect, where, sense)
        _, picks, loading = self._found[effect, sense][_places(where)[0]]
        traffic = iter_unpack("3d", loading)
        return [*self._loads(tuple(picks)), *deck_loads(traffic, self.system.network.offset)]

    def _worst(
        self, effect: str, where: Sections, wanted: NDArray[np.bool_]
    ) -> tuple[Floats, NDArray[np.intp], NDArray[np.object_]]:
        """The extremes, their variants and their traffic, by sense and section."""
        readings = CompiledReadings(self.system.line_reading(effect, where))
        scopes = [[applies(p, self.system, effect, where) for p in traffic] for traffic in self.demand.traffics]
        best, picks = np.full(wanted.shape, -np.inf), np.zeros((*wanted.shape, len(self.counts)), np.intp)
        loadings = np.empty(wanted.shape, object)

        def improves(variant: Variant, among: NDArray[np.bool_]) -> bool:
            for scope, pick in zip(scopes, variant, strict=False):
                among = among & scope[pick]
            values, traffic = self._search(variant, effect, where, readings, among)
            found = np.where(among, _SIGNS * values, -np.inf)
            better = found > best
            best[better], picks[better], loadings[better] = found[better], variant, traffic[better]
            return bool(better.any())

        if prod(self.counts) <= _ALL_VARIANTS:
            for variant in product(*map(range, self.counts)):
                improves(variant, wanted)
            return _SIGNS * best + 0.0, picks, loadings
        changed = improves((0,) * len(self.counts), wanted)
        while changed:
            changed = False
            for part, pick in ((part, pick) for part, count in enumerate(self.counts) for pick in range(count)):
                trials, untried = picks.copy(), wanted & (picks[..., part] != pick)
                trials[..., part] = pick
                for trial in np.unique(trials[untried], axis=0):
                    changed |= improves(tuple(trial.tolist()), untried & (trials == trial).all(axis=-1))
        return _SIGNS * best + 0.0, picks, loadings

    def _loads(self, variant: Variant) -> list[Load]:
        picks = variant[len(self.patterns) :]
        return [load for choice, pick in zip(self.demand.choices, picks, strict=True) for load in choice[pick]]

    def _without_traffic(self, variant: Variant) -> tuple[CompiledLoads, Equilibrium]:
        key = variant[len(self.patterns) :]
        if key not in self._permanent:
            if len(self._permanent) >= _ALL_VARIANTS:
                self._permanent.clear()
            loads = CompiledLoads(self.system.compiled, self.system.actions(self._loads(variant)))
            self._permanent[key] = loads, self.system.equilibrium(loads, tangent=True)
        return self._permanent[key]

    def _search(
        self,
        variant: Variant,
        effect: str,
        where: Sections,
        readings: CompiledReadings,
        wanted: NDArray[np.bool_],
    ) -> tuple[Floats, NDArray[np.object_]]:
        """The extremes of one variant, and their traffic, by sense and section."""
        system = self.system
        loads, state = self._without_traffic(variant)
        patterns = [traffic[pick] for traffic, pick in zip(self.patterns, variant, strict=False)]
        noise = _NOISE * system.ordinate_size(effect)
        search = CompiledSearch(state, loads, patterns, readings, noise, _MOST_STEPS, _MOST_ROUNDS)
        values, cut_short = np.zeros(wanted.shape), np.zeros(wanted.shape, "u1")
        drivers = np.zeros((*wanted.shape, len(state.drivers)))
        loadings = np.empty(wanted.shape, object)

        def work(first: int, last: int) -> None:
            outcome = search.run(wanted.view("u1"), values, drivers, cut_short, loadings, first, last)
            system.check(outcome, drivers[0, :0], "traffic")

        effort = state.segment_count * sum(pattern.effort for pattern in self.demand.patterns())
        in_chunks(work, readings.count, self.threads, _FIRST_CHUNK_EFFORT // (effort + 1), "sections")
        system.check(Outcome.SOLVED, drivers[wanted], "traffic")
        if cut_short.any():
            sense, section = np.argwhere(cut_short)[0]
            raise InputError(
                f"no convergence: the search for the {('largest', 'least')[sense]} {effect} at {where.x[section]:g} "
                f"had reached {values[sense, section]:.6g}, and still found worse traffic at its last step",
                "traffic",
            )
        return values, loadings

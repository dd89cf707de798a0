"""The envelopes of many variants of one linear system, which differ from it only in numbers."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import cast

import numpy as np
from numpy.typing import NDArray

from ..core.network import RESOLUTION, Floats
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..core.system import System
from ..engine.network import CompiledLoads, CompiledNetwork, CompiledProbes
from ..engine.pattern import CompiledPattern
from ..engine.variants import solve_variants
from ..loads import Load, Uniform
from ..traffic.demand import LEAST, MOST, Demand
from ..traffic.patterns import Pattern
from .searches import applies

Wanted = Mapping[str, Sections]  # by effect


class Unsuited(Exception):
    """The variants must be solved one by one. The message says why."""


class Family:
    """Variants that have the bars, the loads and the sections of one system, in the same order.

    Attributes:
        numbers: a row for each variant.
        moving: the column of `numbers` for each of the system's positions that moves, its length among them.
        parameters: likewise by bar and parameter, with -1 for one that all variants share.
        doubtful: the variants that had no plain solution so far. Their results mean nothing.
    """

    def __init__(self, system: System, numbers: Floats, moving: dict[float, int], parameters: NDArray[np.intp]) -> None:
        self.system, self.numbers, self.moving, self.parameters = system, numbers, moving, parameters
        self.lengths = numbers[:, moving[system.length]]
        self.doubtful = np.zeros(len(numbers), bool)

    def positions(self, x: Floats) -> Floats:
        """Where those of the system are in each variant."""
        moved = np.tile(x, (len(self.numbers), 1))
        for index, position in enumerate(x.tolist()):
            if position in self.moving:
                moved[:, index] = self.numbers[:, self.moving[position]]
        return moved

    def extremes(self, demands: Sequence[Demand], wanted: Wanted) -> dict[str, Floats]:
        """Of each effect, by variant, sense and section: the worst of the demands."""
        totals = [self._total(demand, wanted) for demand in demands]
        found = {effect: _worst(np.stack([total[effect] for total in totals], axis=1)) for effect in wanted}
        for values in found.values():
            self.doubtful |= ~np.isfinite(values).all(axis=(1, 2))
        return found

    def _total(self, demand: Demand, wanted: Wanted) -> dict[str, Floats]:
        """Summed in the order of `Superposed`, so that even the last digits are the same."""
        if demand.across or demand.falling:
            raise Unsuited("lanes are placed across the deck, or by their loaded length")
        parts = [self._traffic(patterns, wanted) for patterns in demand.traffics]
        parts += [self._choice(options, wanted) for options in demand.choices]
        totals = {effect: np.zeros((len(self.numbers), 2, len(where.x))) for effect, where in wanted.items()}
        for part in parts:
            for effect, total in totals.items():
                total += _worst(part[effect])
        return totals

    def _traffic(self, patterns: Sequence[Pattern], wanted: Wanted) -> dict[str, Floats]:
        """By variant, pattern, sense and section."""
        system = self.system.at_offset(patterns[0].offset)
        found = {effect: np.zeros((len(self.numbers), len(patterns), 2, len(at.x))) for effect, at in wanted.items()}
        for index, pattern in enumerate(patterns):
            if pattern.scope != "all":
                for effect, where in wanted.items():
                    left_out = ~self._applies(pattern, system, effect, where)
                    np.copyto(found[effect][:, index], [[-np.inf], [np.inf]], where=left_out)
        self._solve(system, (), patterns, wanted, found)
        return found

    def _applies(self, pattern: Pattern, system: System, effect: str, where: Sections) -> NDArray[np.bool_]:
        """Only for M does it depend on the numbers. The rule then takes all variants' sections as one bridge's."""
        if effect != "M":
            return applies(pattern, system, effect, where)
        whole = Uniform(value=1.0, offset=system.network.offset or None)
        areas = self._values(system, [whole], {effect: where})[effect]
        joined = SimpleNamespace(ordinate_areas=lambda *_: areas.ravel(), length=self.lengths.repeat(len(where.x)))
        every = where.among(np.tile(np.arange(len(where.x)), len(areas)))
        return applies(pattern, cast(System, joined), effect, every).reshape(2, *areas.shape).swapaxes(0, 1)

    def _choice(self, options: Sequence[Sequence[Load]], wanted: Wanted) -> dict[str, Floats]:
        """By variant, option, sense and section."""
        values = [self._values(self.system, loads, wanted) for loads in options]
        by_option = {effect: np.stack([option[effect] for option in values], axis=1) for effect in wanted}
        return {effect: np.stack([found, found], axis=2) for effect, found in by_option.items()}

    def _values(self, system: System, loads: Sequence[Load], wanted: Wanted) -> dict[str, Floats]:
        found = {effect: np.zeros((len(self.numbers), len(where.x))) for effect, where in wanted.items()}
        self._solve(system, loads, (), wanted, found)
        return found

    def _solve(
        self, system: System, loads: Sequence[Load], patterns: Sequence[Pattern], wanted: Wanted, out: dict[str, Floats]
    ) -> None:
        actions, searched = system.actions(loads), [CompiledPattern(pattern) for pattern in patterns]
        described = [system.probes(effect, where, system.rest) for effect, where in wanted.items()]
        outputs = [out[effect] for effect in wanted]
        variants = self.moving, self.parameters, self.numbers, RESOLUTION * self.lengths, self.doubtful.view(np.uint8)

        def work(first: int, last: int) -> None:
            network = CompiledNetwork(system.network)  # not the system's own, since it is overwritten
            probes = [CompiledProbes(these) for these in described]
            solve_variants(network, CompiledLoads(network, actions), probes, searched, outputs, *variants, first, last)

        sections = sum(len(where.x) for where in wanted.values())
        effort = system.rest.segment_count * sections * (1 + sum(pattern.effort for pattern in patterns))
        in_chunks(work, len(self.numbers), 1, 500_000 // effort, "variants")


def _worst(options: Floats) -> Floats:
    """From variant, option, sense and section."""
    if options.shape[1] == 1:
        return options[:, 0]
    return np.stack([options[:, :, MOST].max(axis=1), options[:, :, LEAST].min(axis=1)], axis=1)

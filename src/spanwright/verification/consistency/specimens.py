"""The points at which a theory's compiled module is tried, and a bar of it as the engine cuts one."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from types import ModuleType
from typing import Any

import numpy as np
from sympy import Dummy, Expr, Function, Matrix, Pow

from ...core.network import Actions, Bar, Network, Patch
from ...derivations.bending import Bending
from ...derivations.member import Member
from ...derivations.theory import span, x
from ...engine.inspection import CompiledKernels, CompiledSegments
from ...engine.network import CompiledLoads, CompiledNetwork
from ..outcomes import Disagreement
from ..sampling import DRAWS_A_POINT, Point, Reference, beside_zeros, described, log_grid, precisely

# The points and the decades of each grid. On the mild one, no term of a sum hides behind another.
WIDE, MILD = (96, 12), (24, 2)
# Products of a few roots and functions within this range do not overflow.
LARGEST_PART = 1e60
# The engine is held against an exact solution only where its coefficients come this close to the exact ones.
WELL_ROUNDED = 1e-14
# A series holds some forty powers of the rate, which must not overflow.
LARGEST_RATE = 1e6

Tables = Mapping[str, Matrix]


def entries(tables: Tables) -> dict[str, Expr]:
    """Those that are not zero, by the names that C gives them."""
    return {f"{name}[{i}][{j}]": e for name, table in tables.items() for (i, j), e in sorted(table.todok().items())}


def compiled_entries(tables: Mapping[str, Any]) -> dict[str, float]:
    """Like `entries`, of nested lists."""
    arrays = {name: np.atleast_2d(table) for name, table in tables.items()}
    return {f"{name}[{i}][{j}]": float(a[i, j]) for name, a in arrays.items() for i, j in np.argwhere(a).tolist()}


class Specimens:
    """A point is the member's parameters, and then x."""

    def __init__(self, member: Member, kernels: ModuleType) -> None:
        self.member, self.kernels, self.symbols = member, kernels, [*member.parameters, x]
        self.bending = Bending.of(member)

    @cached_property
    def equation(self) -> Tables:
        return {"system": self.member.system, "ties": self.member.ties, "shares": self.member.shares}

    @cached_property
    def exact_equation(self) -> Reference:
        return Reference(self.symbols, entries(self.equation))

    @cached_property
    def _parts(self) -> Reference:
        stated = Matrix([self.member.theory.energy, *self.member.effects, *self.member.shares])
        parts = {*stated.atoms(Function), *(power for power in stated.atoms(Pow) if not power.exp.is_Integer)}
        return Reference(self.symbols, {str(p): p for p in parts if not p.has(*self.member.theory.fields)})

    def _is_regular(self, point: Point) -> bool:
        parts = self._parts.at(point)
        in_range = parts is not None and all(p == 0 or 1 / LARGEST_PART < abs(p) < LARGEST_PART for p in parts)
        return in_range and self.exact_equation.at(point) is not None

    def _drawn(self, count: int, decades: float) -> Iterator[Point]:
        chance, parameters = random.Random(decades), self.member.parameters
        for draws in (count, DRAWS_A_POINT * count):
            for *values, place in log_grid([*parameters, Dummy(positive=True)], draws, decades):
                yield *values, values[-1] * chance.uniform(0.02, 0.98) if span in parameters else place

    def _grid(self, count: int, decades: float) -> list[Point]:
        return list(islice(filter(self._is_regular, self._drawn(count, decades)), count))

    @cached_property
    @precisely
    def points(self) -> list[Point]:
        """The grids have a = 0 and b = 0. Layers take over at b = a**2, and roots meet at 4 b = a**2."""
        wide = self._grid(*WIDE)
        # The plain member is the commonest in use, and by chance the rarest on the grid.
        kept = [symbol.is_zero is False or symbol == x for symbol in self.symbols]
        added = [tuple(value * keep for value, keep in zip(point, kept, strict=True)) for point in wide[:12]]
        if self.bending:
            a, b = self.bending.coefficients.values()
            added += [point for gap in (b - a**2, 4 * b - a**2) for point in beside_zeros(gap, self.symbols, wide)]
        if not (points := list(dict.fromkeys([*self._grid(*MILD), *wide, *filter(self._is_regular, added)]))):
            raise Disagreement("no parameters were found at which the theory's coefficients are real and finite")
        return points

    def compiled(self, point: Point) -> CompiledKernels:
        return CompiledKernels(self.kernels, point[:-1], point[-1])

    def is_well_rounded(self, point: Point) -> bool:
        return self.exact_equation.is_met(point, compiled_entries(self.compiled(point).equation()), WELL_ROUNDED)

    def where(self, point: Point) -> str:
        return described(self.symbols, point)

    def cut(self, start: float, end: float, point: Point, loads: Sequence[Patch] = (), **more: Any) -> CompiledSegments:
        """One bar. `more` are further fields of it."""
        network = Network(self.kernels, end - start)
        dofs = [network.displacement() for _ in range(self.member.order)]
        network.members.append([Bar(start, end, point[:-1], dofs, **more)])
        compiled = CompiledNetwork(network)
        return CompiledSegments(compiled, CompiledLoads(compiled, Actions(patches=list(loads))))

    def rate(self, point: Point) -> float:
        """The engine's measure of the largest root there; infinite if it has none."""
        return next((float(rate) for _, _, rate, _ in self.cut(point[-1], point[-1], point).segments), math.inf)

    @cached_property
    @precisely
    def engine_rates(self) -> dict[Point, float]:
        """At those points at which the engine can be held against an exact solution."""
        rates = {point: self.rate(point) for point in filter(self.is_well_rounded, self.points)}
        return {point: rate for point, rate in rates.items() if rate == 0 or 1 / LARGEST_RATE < rate < LARGEST_RATE}

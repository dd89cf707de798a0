"""Numeric claims about the tables that a theory's compiled module fills from its parameters."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from types import ModuleType
from typing import Any

import numpy as np
from sympy import Dummy, Expr, Matrix, Min, Poly, Rational

from ..codegen.stable import root_bound
from ..derivations.claim import Claim
from ..derivations.segment import D, Segment
from ..engine.inspection import CompiledMaterial
from .outcomes import Disagreement
from .rewrites import monic_coefficients
from .sampling import Point, Reference, described, log_grid, precisely

POINTS, DECADES = 96, 12


@dataclass(frozen=True)
class Specimen:
    """The compiled material at one set of parameters."""

    parameters: Point
    material: CompiledMaterial
    tables: dict[str, Any]
    where: str


class Specimens:
    """A compiled module, prepared on a log grid of its parameters and either side of each change of form."""

    def __init__(self, segment: Segment, kernels: ModuleType) -> None:
        self.segment, self.kernels, self.symbols = segment, kernels, list(segment.theory.parameters)
        self.coefficients = monic_coefficients(segment)

    @cached_property
    def reference(self) -> Reference:
        segment, effects = self.segment, self.segment.theory.effects.values()
        letters = sum(c * D ** (segment.order - 2 * i) for i, c in enumerate(self.coefficients, 1))
        return Reference(
            self.symbols,
            {
                "compliance": 1 / segment.operator.LC(),
                **{f"coefficients[{i}]": value for i, value in enumerate(self.coefficients.values())},
                "rate": root_bound(Poly(D**segment.order + letters, D)).subs(self.coefficients, simultaneous=True),
                "least_modulus": Min(*segment.moduli, evaluate=False),
                **_entries("ends", segment.table(segment.displacements).col_join(segment.untied_forces)),
                **_entries("ties", segment.ties),
                **_entries("effects", segment.table(effects)),
                **_entries("jumps", segment.jumps),
                **_entries("series_sources", Matrix.hstack(*map(segment.reciprocal_jump, effects)).T),
            },
        )

    @cached_property
    def all(self) -> list[Specimen]:
        grid = [point for point in log_grid(self.symbols, POINTS, DECADES) if self.reference.at(point)]
        points = [*grid, *(point for point in self._change_overs(grid) if self.reference.at(point))]
        if not points:
            raise Disagreement("no parameters were found at which the theory's tables are real and finite")
        materials = {point: CompiledMaterial(self.kernels, point) for point in points}
        return [Specimen(point, m, m.tables(), described(self.symbols, point)) for point, m in materials.items()]

    def _change_overs(self, grid: list[Point]) -> Iterator[Point]:
        """At and beside b = a**2, where layers take over, and 4 b = a**2, where roots meet.

        The other change-overs, a = 0 and b = 0, are on the grid.
        """
        if self.segment.order == 4:
            a, b = self.coefficients.values()
            for boundary in (b - a**2, 4 * b - a**2):
                for point, i, root in islice(self._crossings(boundary.as_numer_denom()[0], grid), 4):
                    yield from ((*point[:i], root * (1 + side * 1e-13), *point[i + 1 :]) for side in (-1, 0, 1))

    def _crossings(self, boundary: Expr, grid: list[Point]) -> Iterator[tuple[Point, int, float]]:
        """Points of the grid, each with a parameter and the positive value of it that lies on the boundary."""
        for number, point in enumerate(grid[:24]):
            i = number % len(point)
            others = {symbol: Rational(value) for symbol, value in zip(self.symbols, point, strict=True)}
            del others[self.symbols[i]]
            if (polynomial := boundary.xreplace(others).as_poly(self.symbols[i])) is not None:
                roots = np.roots([float(c) for c in polynomial.all_coeffs()])
                yield from islice(((point, i, float(r.real)) for r in roots if r.imag == 0 and r.real > 0), 1)


def _entries(name: str, matrix: Matrix) -> dict[str, Expr]:
    return {f"{name}[{i}][{j}]": matrix[i, j] for i in range(matrix.rows) for j in range(matrix.cols)}


def flattened(name: str, value: Any) -> dict[str, Any]:
    """Nested sequences, by the names that C gives their items."""
    if not isinstance(value, list | tuple):
        return {name: value}
    return {key: item for i, part in enumerate(value) for key, item in flattened(f"{name}[{i}]", part).items()}


def _same_interface(specimens: Specimens) -> bool:
    segment, theory, kernels = specimens.segment, specimens.segment.theory, specimens.kernels
    derived = {
        "ORDER_OF_EQUATION": segment.order,
        "PARAMETER_NAMES": [p.name for p in theory.parameters],
        "EFFECT_NAMES": list(theory.effects),
        "SUPPORTS": {kind: tuple(map(segment.displacements.index, held)) for kind, held in theory.supports.items()},
    }
    for name, value in derived.items():
        if getattr(kernels, name) != value:
            raise Disagreement(f"{name} is {getattr(kernels, name)} and should be {value}")
    return bool(CompiledMaterial(kernels, ()).sizes == (segment.order, len(theory.parameters), len(theory.effects)))


@precisely
def _tables_agree(specimens: Specimens) -> bool:
    for specimen in specimens.all:
        got = {key: item for name, table in specimen.tables.items() for key, item in flattened(name, table).items()}
        specimens.reference.check(specimen.parameters, got)
    return True


@precisely
def _energy_rate_agrees(specimens: Specimens) -> bool:
    drift = {p: Dummy(f"drift of {p}", real=True) for p in specimens.symbols}
    rate = _entries("energy_rate", specimens.segment.mutual_energy_rate(drift))
    reference = Reference([*drift, *drift.values()], rate)
    speeds = log_grid(list(drift.values()), len(specimens.all), 2)
    for specimen, speed in zip(specimens.all, speeds, strict=False):
        reference.check((*specimen.parameters, *speed), flattened("energy_rate", specimen.material.energy_rate(speed)))
    return True


def table_claims(specimens: Specimens) -> list[Claim]:
    checks = {
        "The compiled module has the theory's order, parameters, effects and supports": _same_interface,
        "Compiled `prepare` gives the derived tables, on a log grid and at each change of form": _tables_agree,
        "Compiled `energy_rate` gives the derived rate at the same points": _energy_rate_agrees,
    }
    topic = specimens.segment.theory.name
    return [Claim(topic, statement, "numeric", partial(check, specimens)) for statement, check in checks.items()]

"""Numeric claims about the tables that a theory's compiled module fills from its parameters."""

from dataclasses import dataclass
from functools import cached_property, partial
from types import ModuleType
from typing import Any

from sympy import Dummy, Expr, Matrix, Min
from sympy.logic.boolalg import Boolean

from ..codegen.stable import root_bound
from ..derivations.claim import Claim
from ..derivations.segment import Segment
from ..engine.inspection import CompiledMaterial
from .outcomes import Disagreement
from .rewrites import monic_coefficients, monic_operator
from .sampling import Point, Reference, beside_zeros, described, flattened, in_mpmath, log_grid, precisely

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
        return Reference(
            self.symbols,
            {
                "compliance": 1 / segment.operator.LC(),
                **{f"coefficients[{i}]": value for i, value in enumerate(self.coefficients.values())},
                "rate": root_bound(monic_operator(segment)).subs(self.coefficients, simultaneous=True),
                "least_modulus": Min(*segment.moduli, evaluate=False),
                **_entries("ends", segment.table(segment.displacements).col_join(segment.untied_forces)),
                **_entries("ties", segment.ties),
                **_entries("effects", segment.table(effects)),
                **_entries("jumps", segment.jumps),
                **_entries("series_sources", Matrix.hstack(*map(segment.reciprocal_jump, effects)).T),
            },
        )

    @cached_property
    @precisely
    def points(self) -> list[Point]:
        """The grid has a = 0 and b = 0. Layers take over at b = a**2, and roots meet at 4 b = a**2."""
        drawn = list(log_grid(self.symbols, POINTS, DECADES))
        # The plain member is the commonest in use, and by chance the rarest on the grid.
        plain = [tuple(v * (s.is_zero is False) for s, v in zip(self.symbols, p, strict=True)) for p in drawn[:12]]
        points = grid = list(filter(self.reference.at, dict.fromkeys([*drawn, *plain])))
        if self.segment.order == 4:
            a, b = self.coefficients.values()
            beside = (point for gap in (b - a**2, 4 * b - a**2) for point in beside_zeros(gap, self.symbols, grid))
            points = [*grid, *filter(self.reference.at, beside)]
        return points

    @cached_property
    def all(self) -> list[Specimen]:
        if not self.points:
            raise Disagreement("no parameters were found at which the theory's tables are real and finite")
        materials = {point: CompiledMaterial(self.kernels, point) for point in self.points}
        return [Specimen(point, m, m.tables(), described(self.symbols, point)) for point, m in materials.items()]

    @precisely
    def reach(self, condition: Boolean) -> bool:
        """Whether any point meets a condition on the coefficients."""
        values = in_mpmath(self.symbols, list(self.coefficients.values()))
        return any(condition.xreplace(dict(zip(self.coefficients, values(*p), strict=True))) for p in self.points)


def _entries(name: str, matrix: Matrix) -> dict[str, Expr]:
    return {f"{name}[{i}][{j}]": matrix[i, j] for i in range(matrix.rows) for j in range(matrix.cols)}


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
        specimens.reference.check(specimen.parameters, flattened(specimen.tables))
    return True


@precisely
def _energy_rate_agrees(specimens: Specimens) -> bool:
    drift = {p: Dummy(f"drift of {p}", real=True) for p in specimens.symbols}
    rate = _entries("energy_rate", specimens.segment.mutual_energy_rate(drift))
    reference = Reference([*drift, *drift.values()], rate)
    speeds = log_grid(list(drift.values()), len(specimens.all), 2)
    for specimen, speed in zip(specimens.all, speeds, strict=False):
        got = flattened({"energy_rate": specimen.material.energy_rate(speed)})
        reference.check((*specimen.parameters, *speed), got)
    return True


def table_claims(specimens: Specimens) -> list[Claim]:
    checks = {
        "The compiled module has the theory's order, parameters, effects and supports": _same_interface,
        "Compiled `prepare` gives the derived tables, on a log grid and at each change of form": _tables_agree,
        "Compiled `energy_rate` gives the derived rate at the same points": _energy_rate_agrees,
    }
    topic = specimens.segment.theory.name
    return [Claim(topic, statement, "numeric", partial(check, specimens)) for statement, check in checks.items()]

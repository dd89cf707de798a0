"""From a work equation to the loads that a unit of its force puts on the member.

The force H stores the energy gap**2 / (2 * flexibility), whose variation is H times that of the gap.
Integration by parts writes the gap as work on the displacements, and the loads are its opposite.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Derivative, Dummy, Expr, Integral, Poly, Subs, factor, factorial, sympify
from sympy.core.function import AppliedUndef

from ..errors import InputError
from .formula import Formula
from .member import Member
from .theory import Work, span, x
from .variation import end_pairs, equation, is_of_degree


class Patch(NamedTuple):
    field: Expr
    start: Expr
    end: Expr
    load: Expr


@dataclass(frozen=True)
class UnitLoads:
    """`points` are by displacement and position."""

    patches: list[Patch]
    points: dict[tuple[Expr, Expr], Expr]


def _terms(gap: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each integral of the fields, or value of one at a point, with its factor."""
    parts: dict[Expr, Dummy] = {}
    for kind in (Integral, Subs, Derivative, AppliedUndef):
        found = sorted((part for part in gap.atoms(kind) if part.has(AppliedUndef)), key=str)
        parts |= (marks := {part: Dummy() for part in found})
        gap = gap.xreplace(marks)
    gap = gap.doit()
    if not is_of_degree(gap, list(parts.values()), 1) or gap.has(x) or any(x in p.free_symbols for p in parts):
        raise InputError("must be a sum of integrals of the fields, and of their values at points")
    return ((part, gap.diff(mark)) for part, mark in parts.items() if gap.has(mark))


def displacement_and_position(value: Expr) -> tuple[Expr, Expr]:
    if isinstance(value, Subs):
        return value.expr.subs(value.variables[0], x), value.point[0]
    (function,) = value.atoms(AppliedUndef)
    return function.func(x).diff(x, getattr(value, "derivative_count", 0)), function.args[0]


def unit_loads(work: Work, fields: Sequence[Expr]) -> UnitLoads:
    patches, points = [], []
    for part, weight in _terms(sympify(work.gap)):
        if not isinstance(part, Integral):
            points.append((displacement_and_position(part), -weight))
            continue
        if part.variables != [x] or len(part.limits[0]) != 3:
            raise InputError(f"{part} must run over x between two limits, such as (x, 0, span)")
        density, (_, start, end) = weight * part.function.doit(), part.limits[0]
        if not is_of_degree(density, fields, 1):
            raise InputError(f"{part} must be linear in the fields")
        loads = {field: factor(-equation(density, field)) for field in fields}
        patches += [Patch(field, start, end, load) for field, load in loads.items() if load != 0]
        for displacement, force in end_pairs(density, fields).items():
            points += [((displacement, start), force.subs(x, start)), ((displacement, end), -force.subs(x, end))]
    totals = {place: factor(sum(size for other, size in points if other == place)) for place, _ in points}
    return UnitLoads(patches, {place: size for place, size in totals.items() if size != 0})


def work_formula(name: str, work: Work, member: Member, most_terms: int) -> Formula:
    """`loads` has a row a patch, in powers of the distance from x."""
    loads = unit_loads(work, member.theory.fields)
    if not all(patch.load.is_polynomial(x) and Poly(patch.load, x).degree() < most_terms for patch in loads.patches):
        raise InputError(f"its load must be a polynomial in x, of degree {most_terms - 1} at most")
    loaded = [*(d for d, _ in loads.points), *(patch.field for patch in loads.patches)]
    if beyond := [d for d in loaded if d not in member.displacements]:
        raise InputError(f"it works on {beyond[0]}, which is not a displacement of this theory")
    terms = max((Poly(patch.load, x).degree() + 1 for patch in loads.patches), default=0)
    outputs = {
        "flexibility": sympify(work.flexibility).doit(),
        "least": [] if work.least is None else [work.least],
        "fields": [member.displacements.index(patch.field) for patch in loads.patches],
        "starts": [patch.start for patch in loads.patches],
        "ends": [patch.end for patch in loads.patches],
        "loads": [patch.load.diff(x, n) / factorial(n) for patch in loads.patches for n in range(terms)],
        "displacements": [member.displacements.index(d) for d, _ in loads.points],
        "positions": [position for _, position in loads.points],
        "sizes": list(loads.points.values()),
    }
    return Formula(name, f"The loads of a unit {work.name}.", (x, span, *member.theory.parameters), outputs)

"""A member whose coefficients follow an earlier state of itself, and the tangent of an energy that is not quadratic.

Newton's method replaces such an energy by its series to the second order about the last state, and solves that.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from dataclasses import field as attribute
from typing import Literal, Self

from sympy import Dummy, Expr, Matrix, Symbol

from .algebra import Grouped
from .theory import Theory


@dataclass(frozen=True, kw_only=True, eq=False)
class Following(Theory):
    """Some of its parameters are the values, point by point, that an earlier state has. With none they are zero.

    Attributes:
        moved: those that are a displacement or a free strain.
        forces: those that are the force on a displacement.
        unit: a free strain that is always 1. It makes quadratic what is linear in the fields.
    """

    moved: Mapping[Symbol, Expr] = attribute(default_factory=dict)
    forces: Mapping[Symbol, Expr] = attribute(default_factory=dict)
    unit: Symbol | None = None

    @property
    def pure_strains(self) -> list[Symbol]:
        return [strain for strain in (self.strain, self.unit) if strain is not None]

    def rewritten(self, rewrite: Callable[[Expr], Expr]) -> Self:
        moved, forces = ({rewrite(p): rewrite(e) for p, e in some.items()} for some in (self.moved, self.forces))
        return replace(super().rewritten(rewrite), moved=moved, forces=forces, unit=self.unit and rewrite(self.unit))


def _grouped(coefficient: Expr) -> Expr:
    return coefficient if coefficient.is_Atom else Grouped(coefficient)


def expanded(quantity: Expr, degree: Literal[1, 2], earlier: Mapping[Expr, Expr], unit: Symbol) -> Expr:
    """Taylor's series about the `earlier` value of each variable, with factors of `unit` to give all terms the degree.

    That of the second degree is an energy, and so lacks its constant. A variable may be given the earlier value 0
    if the quantity has no derivative by it that the series leaves out.
    """
    marks = {variable: Dummy(real=True) for variable in earlier}
    variables, values, marked = Matrix(list(earlier)), Matrix(list(earlier.values())), quantity.xreplace(marks)
    there = dict(zip(marks.values(), values, strict=True))
    gradient = Matrix([marked.diff(mark) for mark in marks.values()])
    if degree == 1:
        slopes = gradient.xreplace(there)
        return slopes.applyfunc(_grouped).dot(variables) + unit * _grouped(marked.xreplace(there) - slopes.dot(values))
    curvatures = Matrix(len(marks), len(marks), lambda i, j: gradient[min(i, j)].diff(list(there)[max(i, j)]))
    curvatures = curvatures.xreplace(there)
    slopes_at_zero = (gradient.xreplace(there) - curvatures * values).applyfunc(_grouped)
    return variables.dot(curvatures.applyfunc(_grouped) * variables) / 2 + unit * slopes_at_zero.dot(variables)

"""The calculus of variations: an energy's equations, and the forces at the ends of a member."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sympy import Add, Derivative, Dummy, Eq, Expr, cancel, expand

from ..errors import InputError
from .theory import Theory, x
from .theory import intensity as q


def highest_derivative(expression: Expr, field: Expr) -> int:
    orders = [d.derivative_count for d in expression.atoms(Derivative) if d.expr == field]
    return int(max(orders, default=0))


def primed(derivative: Expr) -> str:
    """A field or a derivative of one as an engineer writes it, such as w''."""
    if isinstance(derivative, Derivative):
        return primed(derivative.expr) + "'" * derivative.derivative_count
    return str(derivative.func)


def is_of_degree(expression: Expr, unknowns: Sequence[Expr], degree: int) -> bool:
    """Whether every term is a product of so many of the unknowns and their derivatives."""
    derivatives = [d for d in expression.atoms(Derivative) if d.expr in unknowns]
    marks = {unknown: Dummy() for unknown in [*unknowns, *derivatives]}
    polynomial = expression.xreplace(marks).as_poly(*marks.values(), Dummy())
    return polynomial is not None and all(sum(powers) == degree for powers in polynomial.monoms())


def variation(energy: Expr, field: Expr, order: int) -> Expr:
    """What is left beside the variation of the field's `order`-th derivative, once all higher
    ones are integrated by parts."""
    higher = range(order, highest_derivative(energy, field) + 1)
    terms = ((-1) ** (n - order) * energy.diff(field.diff(x, n)).diff(x, n - order) for n in higher)
    return expand(Add(*terms))


def equation(energy: Expr, field: Expr) -> Expr:
    """The left side of Euler and Lagrange's equation. The right side is the load on the field."""
    return variation(energy, field, 0)


def end_pairs(energy: Expr, fields: Sequence[Expr]) -> dict[Expr, Expr]:
    """Each displacement of a section, and the force that does work on it from the right."""
    return {
        field.diff(x, n): variation(energy, field, n + 1)
        for field in fields
        for n in range(highest_derivative(energy, field))
    }


def energy_of(stated: Eq, fields: Sequence[Expr], lever: Expr) -> Expr:
    """The sum of squares that is stationary where an equation holds."""
    if len(fields) != 1:
        raise InputError("does not fix the end forces of several fields; state their `energy` instead", "equation")
    residual = expand((stated.lhs - stated.rhs).doit()) if isinstance(stated, Eq) else None
    if residual is None or not residual.has(q):
        cause = "must be an Eq with the load q of spanwright.theories, such as Eq(EI * w.diff(x, 4), q)"
        raise InputError(cause, "equation")
    if highest_derivative(residual, q):
        cause = "has a derivative of the load q, which is left where another field was eliminated"
        raise InputError(f"{cause}; state the `energy` of all the fields instead", "equation")
    (field,), left = fields, expand(cancel(-lever * residual / residual.diff(q)) + lever * q)
    halves = range(highest_derivative(left, field) // 2 + 1)
    energy = Add(*((-1) ** n * left.diff(field.diff(x, 2 * n)) * field.diff(x, n) ** 2 / 2 for n in halves))
    if left.has(q) or cancel(equation(energy, field) - left) != 0:
        raise InputError("must be linear, with constant coefficients and only even derivatives", "equation")
    return energy


class Guess(NamedTuple):
    """Where both displacements are free, an equation's term with this coefficient leaves their forces open."""

    lower: int
    higher: int
    coefficient: Expr
    force: Expr


def guesses(theory: Theory) -> Iterator[Guess]:
    """The conditions at an end that a theory's `equation` leaves open, and its `effects` do not settle.

    The derivative of a product such as w w' adds nothing to the equation, so N w'^2 and -N w w'' have the same one.
    But it adds to the force on each factor a multiple of the other. An author who states the force on the higher
    factor as an effect has said that this multiple is zero.
    """
    if theory.energy != theory.energy_of_equation:
        return
    (field,), forces = theory.fields, list(end_pairs(theory.energy, theory.fields).values())
    effects = [effect for effect in theory.effects.values() if effect != 0]
    for order in range(1, len(forces)):
        coefficient = theory.energy.diff(field.diff(x, order), 2)
        for higher in range(order, min(2 * order, len(forces))) if coefficient != 0 else ():
            if all(cancel(effect / forces[higher]).has(field) for effect in effects):
                yield Guess(2 * order - 1 - higher, higher, coefficient, forces[higher])

"""The calculus of variations: an energy's equations, and the forces at the ends of a member."""

from collections.abc import Sequence

from sympy import Add, Derivative, Expr, expand

from .theory import x


def highest_derivative(expression: Expr, field: Expr) -> int:
    orders = [d.derivative_count for d in expression.atoms(Derivative) if d.expr == field]
    return int(max(orders, default=0))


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

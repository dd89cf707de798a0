"""What a theory states about a member: its fields, its energy, its supports and its results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, Function, Symbol

x = Symbol("x", real=True)


def field(name: str) -> Expr:
    """An unknown function of the distance `x` along the member."""
    return Function(name, real=True)(x)


@dataclass(frozen=True, kw_only=True, eq=False)
class Theory:
    """A linear member with constant coefficients.

    Attributes:
        name: what a model file calls it.
        parameters: the constants of a segment.
        fields: the unknown functions. Loads do their work on the first.
        energy: stored per unit length; quadratic in the fields and their derivatives.
        supports: for each kind of support, the displacements that it holds at zero.
        effects: the results, by name; linear in the fields.
        imposed: the symbol, if any, for a strain that a load case imposes.
    """

    name: str
    parameters: Sequence[Symbol]
    fields: Sequence[Expr]
    energy: Expr
    supports: Mapping[str, Sequence[Expr]]
    effects: Mapping[str, Expr]
    imposed: Symbol | None = None

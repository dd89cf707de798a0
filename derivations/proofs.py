"""What every symbolic claim rests on: an exact test for zero, and the arithmetic of dimensions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from sympy import (
    Abs,
    Add,
    Basic,
    Derivative,
    Dummy,
    Eq,
    Expr,
    MatrixBase,
    Max,
    Min,
    Mul,
    Piecewise,
    Pow,
    S,
    Symbol,
    exp,
    expand,
    flatten,
    linear_eq_to_matrix,
    sign,
    symbols,
    sympify,
)
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from .theory import x

# A dimension is written by its exponents: a moment is FORCE + LENGTH, and a pure number is 0.
FORCE, LENGTH = symbols("force length", cls=Dummy)


def vanishes(*residuals: Expr | MatrixBase | Iterable[Expr]) -> bool:
    """Whether each is zero for all values of its symbols. No number is tried: its numerator must expand to 0."""
    entries = [sympify(entry) for entry in flatten(residuals)]
    if not entries:
        raise ValueError("there is nothing to reduce")
    return all(_is_zero(entry) for entry in entries)


def _is_zero(residual: Expr) -> bool:
    if residual.has(TrigonometricFunction, HyperbolicFunction):
        residual = residual.rewrite([TrigonometricFunction, HyperbolicFunction], exp)
    numerator, denominator = residual.as_numer_denom()
    # Expanding turns exp(a - b) into a quotient, so there may be a denominator to clear once more.
    return bool(denominator != 0 and expand(expand(numerator).as_numer_denom()[0]) == 0)


def equals(left: Basic, right: Basic) -> Eq:
    """An equation to show as it is written."""
    return Eq(left, right, evaluate=False)


class Dimensions:
    """Collects what expressions demand of the dimensions of their symbols. One that is not given is unknown."""

    def __init__(self, given: Mapping[Expr, Expr]) -> None:
        self._of: dict[Expr, Expr] = defaultdict(Dummy, {x: LENGTH, **given})
        self._demands: set[Expr] = set()

    def alike(self, *expressions: Expr, dimension: Expr | None = None) -> Expr:
        """Demand one dimension of them all, and return it. Zero has any."""
        found = [self.of(e) for e in map(sympify, expressions) if e != 0]
        first, *others = (found or [Dummy()]) if dimension is None else [dimension, *found]
        self._demands |= {expand(other - first) for other in others}
        return first

    def of(self, expression: Expr) -> Expr:
        if isinstance(expression, Symbol | AppliedUndef):
            return self._of[expression]
        if isinstance(expression, Derivative):
            return self.of(expression.expr) - sum(self.of(variable) for variable in expression.variables)
        if isinstance(expression, Add | Abs | Min | Max):
            return self.alike(*expression.args)
        if isinstance(expression, Mul):
            return Add(*map(self.of, expression.args))
        if isinstance(expression, Pow) and expression.exp.is_number:
            return self.of(expression.base) * expression.exp
        if isinstance(expression, Piecewise):
            for relation in expression.atoms(Relational):
                self.alike(*relation.args)
            return self.alike(*(value for value, _ in expression.args))
        self.alike(*expression.args, dimension=None if isinstance(expression, sign) else S.Zero)
        return S.Zero

    def agree(self) -> bool:
        """Whether the unknown dimensions can be chosen to meet every demand."""
        demands = [sympify(demand) for demand in self._demands]
        unknowns = list(set().union(*(demand.free_symbols for demand in demands)) - {FORCE, LENGTH})
        matrix, _ = linear_eq_to_matrix([*demands, S.Zero], [*unknowns, FORCE, LENGTH])
        return all(pivot < len(unknowns) for pivot in matrix.to_DM().to_field().rref()[1])

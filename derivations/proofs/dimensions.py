"""Whether dimensions agree, where only some are stated. Inside, a dimension is its logarithm, and so linear."""

from collections import defaultdict
from collections.abc import Mapping

from sympy import (
    Abs,
    Add,
    Derivative,
    DiracDelta,
    Dummy,
    Expr,
    Max,
    Min,
    Mul,
    Piecewise,
    Pow,
    S,
    Symbol,
    expand,
    sign,
    sympify,
)
from sympy import linear_eq_to_matrix as as_matrix
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ..theory import FORCE, LENGTH, x


class Dimensions:
    """Collects what expressions demand of the dimensions of their symbols. One that is not given is unknown."""

    def __init__(self, given: Mapping[Expr, Expr]) -> None:
        self._logarithms: dict[Expr, Expr] = defaultdict(Dummy, {FORCE: FORCE, LENGTH: LENGTH, x: LENGTH})
        self._demands: set[Expr] = set()
        for symbol, dimension in given.items():
            self.alike(symbol, dimension)

    def alike(self, *expressions: Expr) -> Expr:
        """Demand one dimension of them all. Zero has any."""
        first, *others = [self._of(e) for e in map(sympify, expressions) if e != 0] or [Dummy()]
        self._demands |= {expand(other - first) for other in others}
        return first

    def _of(self, expression: Expr) -> Expr:
        if isinstance(expression, Symbol | AppliedUndef):
            return self._logarithms[expression]
        if isinstance(expression, Derivative):
            return self._of(expression.expr) - expression.derivative_count * LENGTH
        if isinstance(expression, Add | Abs | Min | Max):
            return self.alike(*expression.args)
        if isinstance(expression, Mul):
            return Add(*map(self._of, expression.args))
        if isinstance(expression, Pow) and expression.exp.is_number:
            return self._of(expression.base) * expression.exp
        if isinstance(expression, Piecewise):
            for relation in expression.atoms(Relational):
                self.alike(*relation.args)
            return self.alike(*(value for value, _ in expression.args))
        if isinstance(expression, DiracDelta):  # the slope of a kink's sign
            return -self._of(expression.args[0]) * (1 + sum(expression.args[1:]))
        if expression.args:
            self.alike(*expression.args, 0 if isinstance(expression, sign) else 1)
        return S.Zero

    def agree(self) -> bool:
        """Whether the unknown dimensions can be chosen to meet every demand."""
        unknowns = list(set().union(*(demand.free_symbols for demand in self._demands)) - {FORCE, LENGTH})
        matrix, _ = as_matrix([*self._demands, S.Zero], [*unknowns, FORCE, LENGTH])
        return all(pivot < len(unknowns) for pivot in matrix.to_DM().to_field().rref()[1])

"""Forms of a solution that neither overflow nor cancel.

A textbook's C1 exp(a x) + C2 exp(-a x) overflows on a long segment and cancels on a short one.
Long segments get *layers*, which decay away from each end, beside a polynomial *outer* solution.
Short ones need no form: the engine sums the series of y' = A y, whether or not roots meet or vanish.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, Matrix, Poly, Symbol, cancel, exp, expand, factor, prod, symbols

from ..derivations.theory import x

n = Symbol("n", integer=True, nonnegative=True)
forcing = Symbol("forcing", real=True)
from_start, to_end = symbols("from_start to_end", nonnegative=True)


@dataclass(frozen=True)
class Recurrence:
    """Coefficient n + `offset` of a power series, from others (by offset) and the load's n-th."""

    offset: int
    known: dict[int, Symbol]
    step: Expr


def recurrence(operator: Poly) -> Recurrence:
    """Match the powers x**n in  operator(sum of c[n] x**n) = sum of forcing[n] x**n.

    From the highest power downwards, it finds the polynomial solution.
    """
    terms = {k: Symbol(f"c{k}", real=True) for (k,) in sorted(operator.monoms())}
    weights = {k: operator.nth(k) * prod(n + i + 1 for i in range(k)) for k in terms}
    offset = min(terms)
    del terms[offset]
    return Recurrence(offset, terms, (forcing - sum(weights[k] * c for k, c in terms.items())) / weights[offset])


@dataclass(frozen=True)
class Layers:
    """A general solution in its stable form: outer functions, then the layers of each end."""

    outer: list[Expr]
    decaying: list[Expr]

    @classmethod
    def of(cls, basis: Sequence[Expr]) -> "Layers":
        """The equation is even, so the growing solutions span the mirror image of the decaying ones."""
        decaying = [f for f in basis if any(e.args[0].diff(x).is_negative for e in f.atoms(exp))]
        return cls([f for f in basis if f.is_polynomial(x)], decaying)

    @property
    def order(self) -> int:
        return len(self.outer) + 2 * len(self.decaying)

    @property
    def decay(self) -> Expr:
        (exponential,) = set().union(*(f.atoms(exp) for f in self.decaying))
        return -exponential.args[0].diff(x)

    def states(self) -> Matrix:
        """Derivatives (rows) of each layer (columns), by the distances from the two ends."""

        def row(k: int) -> list[Expr]:
            left = [f.diff(x, k).subs(x, from_start) for f in self.decaying]
            right = [(-1) ** k * f.diff(x, k).subs(x, to_end) for f in self.decaying]
            return [*left, *right]

        return Matrix([row(k) for k in range(self.order)])

    def _at_one_point(self) -> Matrix:
        outer = Matrix(self.order, len(self.outer), lambda k, i: self.outer[i].diff(x, k).subs(x, 0))
        return outer.row_join(self.states().subs({from_start: 0, to_end: 0})).applyfunc(expand)

    def antiderivative(self) -> Matrix:
        """Takes the constants of the layers to those of their integral."""
        layers = self._at_one_point()[:, len(self.outer) :]
        count = len(self.decaying)
        ends = (slice(0, count), slice(count, None))
        return Matrix.diag(*(layers[1 : count + 1, e].solve(layers[:count, e]) for e in ends)).applyfunc(factor)

    def source(self, jump: Matrix) -> Matrix:
        """The constants left (row 0) and right (row 1) of a jump, with every layer fading from it."""
        constants = list(self._at_one_point().LUsolve(jump).applyfunc(cancel))
        first_right = self.order - len(self.decaying)
        left = [-c if i >= first_right else 0 for i, c in enumerate(constants)]
        right = [c if i < first_right else 0 for i, c in enumerate(constants)]
        return Matrix([left, right])

"""Exact algebra on coefficients that may hold roots and functions of x."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from sympy import Dummy, Expr, Function, ImmutableMatrix, Matrix, S, cancel, factor, ones, sympify

from .theory import x


class Grouped(Function):
    """An expression that the algebra here takes as one symbol, so that it is never multiplied out."""

    nargs = 1

    def fdiff(self, argindex: int = 1) -> Expr:
        return S.One

    def _eval_is_extended_real(self) -> bool | None:
        return self.args[0].is_extended_real

    def _mpmathcode(self, printer: Any) -> str:
        return f"({printer._print(self.args[0])})"


def _masked(matrix: Matrix, operation: Callable[[Matrix], Matrix]) -> Matrix:
    """Operate with a new symbol in place of each root, function, and power of a sum that holds x.

    SymPy then works in rational functions, and never multiplies out a haunch's (1 + c x**2)**3.
    """
    masks: dict[Expr, Dummy] = {}

    def mask(part: Expr) -> Expr:
        return masks.setdefault(part, Dummy(f"mask{len(masks):04}"))

    def hidden(part: Expr) -> Expr:
        if part.is_Pow and part.exp.is_Rational and not part.exp.is_Integer:
            return mask(part.base ** (1 / sympify(part.exp.q))) ** part.exp.p
        if part.is_Pow and part.exp.is_Integer:
            return (mask(part.base) if part.base.is_Add and part.base.has(x) else hidden(part.base)) ** part.exp
        if part.is_Pow or isinstance(part, Function):
            return mask(part)
        return part.func(*map(hidden, part.args)) if part.is_Add or part.is_Mul else part

    return operation(matrix.applyfunc(hidden)).xreplace({symbol: part for part, symbol in masks.items()})


def tidy(matrix: Matrix) -> Matrix:
    """Each entry in factors, so that what cancels does so before it is rounded."""
    return Matrix(_tidied(ImmutableMatrix(matrix)))


@lru_cache(256)  # the kernels, the description and the claims each derive a theory's tables
def _tidied(matrix: ImmutableMatrix) -> ImmutableMatrix:
    factored = _masked(matrix, lambda plain: plain.applyfunc(lambda entry: factor(cancel(entry))))
    return factored.applyfunc(lambda entry: 0 if is_zero(entry) else entry)


def is_zero(expression: Expr) -> bool:
    """Masks hide identities such as sin**2 + cos**2 = 1, whose rounding no series can follow."""
    if not expression.has(x) or not any(part.is_Add for part in expression.atoms(Expr)):
        return bool(expression == 0)
    symbols = sorted(expression.free_symbols, key=str)
    point = {symbol: sympify(7 + 2 * i) / (53 + 10 * i) for i, symbol in enumerate(symbols)}
    return bool(abs(expression.xreplace(point).evalf(50, maxn=200)) < 1e-60 and expression.simplify() == 0)


def inverse(matrix: Matrix) -> Matrix | None:
    """None if it is singular for all values of its symbols."""

    def bordered(plain: Matrix) -> Matrix:
        """The adjugate, above a row of the determinant."""
        entries = plain.applyfunc(cancel).to_DM().to_field()
        adjugate, determinant = entries.adj_det()
        return adjugate.to_Matrix().col_join(entries.domain.to_sympy(determinant) * ones(1, plain.cols))

    both = tidy(_masked(matrix, bordered))
    return None if both[-1, 0] == 0 else tidy(both[:-1, :] / both[-1, 0])


def squares(form: Matrix) -> list[tuple[Expr, Matrix]]:
    """A quadratic form as a sum of squares: each one's factor, and the row that is squared.

    There is one for each variable. If no factor is negative, nor is the form. A product without its square counts as
    a negative one, with no row.
    """
    found = []
    for n in range(form.rows):
        if (pivot := form[n, n]) != 0:
            found.append((pivot, tidy(form[n, :] / pivot)))
            form = tidy(form - form[:, n] * form[n, :] / pivot)
        else:
            found.append((-sum(map(abs, form[n, :])), 0 * form[n, :]))
    return found

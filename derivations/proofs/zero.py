"""What every symbolic claim rests on: an exact test for zero, and exact limits."""

from collections.abc import Iterable, Iterator
from functools import cache

import sympy as sp
from sympy import QQ, Basic, Dummy, Eq, Expr, MatrixBase, Mul, S, Symbol, cos, exp, expand, sin, sympify
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction
from sympy.polys.rings import PolyElement, PolyRing


def vanishes(*residuals: Expr | MatrixBase | Iterable[Expr]) -> bool:
    """Whether each is zero for all values of its symbols. No number is tried: its numerator must expand to 0."""
    entries = [sympify(entry) for entry in sp.flatten([list(r) if isinstance(r, Iterator) else r for r in residuals])]
    if not entries:
        raise ValueError("there is nothing to reduce")
    return all(_is_zero(entry) for entry in entries)


def _is_zero(residual: Expr) -> bool:
    if residual.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
        return False
    numerator = _with_plain_exponentials(residual).as_numer_denom()[0]
    if _is_zero_polynomial(numerator):
        return True
    if all(part.is_Symbol for part in _parts(numerator)):
        return False
    # Far slower, but roots and waves obey identities that the polynomial knows nothing of.
    residual = expand(residual.rewrite([TrigonometricFunction, HyperbolicFunction], exp).as_numer_denom()[0])
    return bool(expand(residual.as_numer_denom()[0]) == 0)


def _with_plain_exponentials(expression: Expr) -> Expr:
    """With each exponential as a product of whole powers of as few new symbols as will do."""
    terms = {e: expand(e.exp).as_coefficients_dict() for e in expression.atoms(exp)}
    steps: dict[Expr, Expr] = {}
    for rest, factor in (item for some in terms.values() for item in some.items()):
        steps[rest] = sp.gcd(steps.get(rest, 0), factor)
    bases = {rest: Dummy(positive=True if rest.is_real else None) for rest in steps}
    return expression.xreplace(
        {e: Mul(*(bases[r] ** (f / steps[r]) for r, f in some.items())) for e, some in terms.items()}
    )


def _parts(expression: Expr) -> set[Expr]:
    """What it is a rational function of."""
    if expression.is_Add or expression.is_Mul:
        return set().union(*map(_parts, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return _parts(expression.base)
    return set() if expression.is_Rational else {expression}


def _polynomials(*expressions: Expr) -> tuple[dict[Expr, PolyElement], list[PolyElement]]:
    """A generator for each part, and the expressions in those. It is many times faster than `expand`."""
    parts = sorted(set().union(*map(_parts, expressions)), key=sp.default_sort_key)
    ring = PolyRing(sp.symbols(f"t:{len(parts)}"), QQ)
    renamed = dict(zip(parts, ring.symbols, strict=True))
    return dict(zip(parts, ring.gens, strict=True)), [ring.from_expr(e.xreplace(renamed)) for e in expressions]


def _is_zero_polynomial(expression: Expr) -> bool:
    of, (polynomial,) = _polynomials(expression)
    circles = [of[s] ** 2 + of[cos(*s.args)] ** 2 - 1 for s in of if isinstance(s, sin) and cos(*s.args) in of]
    return not (polynomial.rem(circles) if circles else polynomial)


@cache
def _taylor(function: Expr, variable: Symbol, terms: int) -> Expr:
    return sp.Add(*(function.diff(variable, n).subs(variable, 0) * variable**n / sp.factorial(n) for n in range(terms)))


def limit_at_zero(quotient: Expr, variable: Symbol, terms: int = 6) -> Expr:
    """From the leading Taylor terms of numerator and denominator, whose functions must be exp, sin and cos."""
    sides = sympify(quotient).as_numer_denom()
    series = {f: _taylor(f, variable, terms) for side in sides for f in side.atoms(exp, sin, cos) if f.has(variable)}
    of, (numerator, denominator, t) = _polynomials(*(side.xreplace(series) for side in sides), variable)
    lowest = denominator.tail_degree(t)
    if terms > 50 or any(part.has(variable) for part in of if part != variable):
        raise ValueError(f"Taylor's series do not settle the limit in {variable}")
    if not 0 <= lowest < terms:
        return limit_at_zero(quotient, variable, 2 * terms)
    if numerator and numerator.tail_degree(t) < lowest:
        raise ValueError(f"there is no finite limit as {variable} goes to 0")
    return numerator.coeff_wrt(t, lowest).as_expr(*of) / denominator.coeff_wrt(t, lowest).as_expr(*of)


def equals(left: Basic, right: Basic) -> Eq:
    """An equation to show as it is written."""
    return Eq(left, right, evaluate=False)

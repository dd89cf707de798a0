"""What every symbolic claim rests on: an exact test for zero, and exact limits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

import sympy as sp
from sympy import QQ, Abs, Basic, Dummy, Eq, Expr, MatrixBase, Mul, S, Symbol, cos, exp, expand, sin, sympify
from sympy.core.function import AppliedUndef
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
    if residual.is_Rational or residual.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
        return bool(residual == 0)
    residual = _canonical(residual)
    if _reduces_to_zero(residual):
        return True
    if len({wave.args for wave in residual.atoms(TrigonometricFunction)}) < 2 and not residual.has(sp.I):
        return False
    # Far slower, but waves of several arguments obey identities that the polynomial knows nothing of.
    residual = expand(residual.rewrite(TrigonometricFunction, exp).as_numer_denom()[0])
    return bool(expand(residual.as_numer_denom()[0]) == 0)


@lru_cache(4096)
def _canonical(part: Expr) -> Expr:
    """With fewer kinds of function, and one way to write what stands in a function or under a root."""
    if part.is_Atom or isinstance(part, AppliedUndef | sp.Derivative | sp.Subs | sp.Integral | sp.Piecewise):
        return part
    if isinstance(part, sp.DiracDelta):  # at a kink itself, no coefficient has a slope
        return S.Zero
    arguments = list(map(_canonical, part.args))
    if part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer):
        return part if arguments == list(part.args) else part.func(*arguments)
    if part.is_Pow or isinstance(part, Abs):
        powers = (factor.as_base_exp() for factor in Mul.make_args(sp.factor(arguments[0])))
        if part.is_Pow:
            return sp.expand_power_base(Mul(*(base**n for base, n in powers)) ** arguments[1], deep=False)
        return Mul(*(Abs(base) ** n if n.is_Integer else Abs(base**n) for base, n in powers))
    part = part.func(*map(expand, arguments))
    return (
        part.replace(sp.tan, lambda z: sin(z) / cos(z))
        .replace(sp.sign, lambda z: z / _canonical(Abs(z)))
        .rewrite(HyperbolicFunction, exp)
    )


def _with_plain_powers(expression: Expr) -> tuple[Expr, dict[Expr, tuple[int, Expr]]]:
    """With each exponential and root as a product of whole powers of as few new symbols as will do.

    Also returns, for each symbol that is a root, the whole power that it is known to have, and the value of that.
    """
    powers = [p for p in expression.atoms(exp, sp.Pow) if not p.exp.is_Integer]
    terms = {p: expand(p.exp).as_coefficients_dict() for p in powers}
    steps: dict[tuple[Expr, Expr], Expr] = {}
    for power, some in terms.items():
        for rest, factor in some.items():
            steps[power.base, rest] = sp.gcd(steps.get((power.base, rest), int(rest == 1)), factor)
    new = {key: Dummy() for key in sorted(steps, key=lambda key: -sp.count_ops(key[0]))}  # outer roots first
    plain = {p: Mul(*(new[p.base, r] ** (f / steps[p.base, r]) for r, f in some.items())) for p, some in terms.items()}
    roots = {s: (int(1 / steps[base, rest]), base.xreplace(plain)) for (base, rest), s in new.items() if rest == 1}
    return expression.xreplace(plain), roots


class _Fraction(NamedTuple):
    """The denominator stays in irreducible factors, so that a sum finds its least one with no division."""

    above: PolyElement
    below: Counter[PolyElement]


def _multiplied(factors: Counter[PolyElement]) -> PolyElement:
    return prod(factor**count for factor, count in factors.items())


def _fraction(part: Expr, ring: PolyRing, known: dict[Expr, _Fraction]) -> _Fraction:
    """`known` begins with the generators."""
    if part in known:
        return known[part]
    if part.is_Rational:
        return _Fraction(ring(part), Counter())
    if part.is_Pow:
        (above, below), n = _fraction(part.base, ring, known), int(part.exp)
        if n < 0:
            if not above:
                raise ZeroDivisionError(f"{part.base} is zero")
            content, factors = above.factor_list()
            above, below = ring(_multiplied(below)).quo_ground(content), Counter(dict(factors))
        known[part] = _Fraction(above ** abs(n), Counter({f: count * abs(n) for f, count in below.items()}))
        return known[part]
    fractions, below = [_fraction(argument, ring, known) for argument in part.args], Counter[PolyElement]()
    for fraction in fractions:
        below = below + fraction.below if part.is_Mul else below | fraction.below
    above = (
        prod(f.above for f in fractions)
        if part.is_Mul
        else sum(f.above * _multiplied(below - f.below) for f in fractions)
    )
    known[part] = _Fraction(above, below)
    return known[part]


def _reduces_to_zero(expression: Expr) -> bool:
    """As a polynomial in its parts, once each root's, sine's and magnitude's higher powers are taken away."""
    expression, roots = _with_plain_powers(expression)
    parts = _parts(expression).union(*(_parts(value) for _, value in roots.values()))
    roots |= {part: (2, part.args[0] ** 2) for part in parts if isinstance(part, Abs) and part.args[0].is_real}
    roots |= {part: (2, 1 - cos(*part.args) ** 2) for part in parts if isinstance(part, sin)}
    parts = parts.union(roots, *(_parts(value) for _, value in roots.values()))
    ring = PolyRing(sp.symbols(f"t:{len(parts)}"), QQ)
    known = {
        part: _Fraction(t, Counter()) for part, t in zip(sorted(parts, key=sp.default_sort_key), ring.gens, strict=True)
    }

    def reduced(polynomial: PolyElement) -> PolyElement:
        for root, (power, value) in roots.items():
            t, (above, below) = known[root].above, _fraction(value, ring, known)
            if polynomial and (most := (degree := polynomial.degree(t)) // power):
                steps = [above**k * _multiplied(below) ** (most - k) for k in range(most + 1)]
                polynomial = sum(
                    polynomial.coeff_wrt(t, n) * t ** (n % power) * steps[n // power] for n in range(degree + 1)
                )
        return polynomial

    above, below = _fraction(expression, ring, known)
    return not reduced(above) and all(map(reduced, below))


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

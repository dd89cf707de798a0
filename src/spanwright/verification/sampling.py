"""Log grids, expressions in many digits, and how close a double must come to them."""

import math
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import Any

import mpmath
from mpmath import mpf
from sympy import Abs, Add, Expr, Mul, Pow, Symbol, lambdify, sympify

from ..derivations.algebra import Grouped
from .outcomes import Disagreement

DIGITS = 60
TOLERANCE = 1e-12
# An expression may be real on only a small part of a grid.
DRAWS_A_POINT = 20
# The points and the decades of each grid. On the milder one, no term of a sum hides behind another.
_STATED_GRIDS = (12, 2), (24, 8)

Point = tuple[float, ...]
precisely = mpmath.workdps(DIGITS)

_OPERATIONS: dict[type, Callable[..., mpf]] = {
    Add: lambda *terms: mpmath.fsum(terms),
    Mul: lambda *factors: mpmath.fprod(factors),
    Pow: mpmath.power,
    Abs: abs,
    Grouped: lambda value: value,
}


def log_grid(symbols: Sequence[Symbol], count: int, decades: float) -> Iterator[Point]:
    """A Latin hypercube: each symbol takes every step of a log grid about 1 once, in an order of its own.

    Where its assumptions allow, it is also negative at a quarter of the points, and zero at another.
    """
    chance = random.Random(len(symbols))

    def column(symbol: Symbol) -> list[float]:
        sizes = [10 ** (decades * ((i + chance.random()) / count - 0.5)) for i in range(count)]
        if symbol.is_integer:
            sizes = [float(1 + i % 12) for i in range(count)]
        negative, zero = -1 if symbol.is_negative is not False else 1, 0 if symbol.is_zero is not False else 1
        signs = [-1, -1, -1, -zero] if symbol.is_nonpositive else [1, 1, negative, zero]
        return chance.sample([size * signs[i % 4] for i, size in enumerate(sizes)], count)

    return zip(*map(column, symbols), strict=True) if symbols else iter([()])


def beside_zeros(gap: Expr, symbols: Sequence[Symbol], grid: Sequence[Point]) -> Iterator[Point]:
    """Up to four pairs of points that agree to nine digits, either side of where a gap closes.

    They are found by bisection between two points of the grid at which its signs differ.
    """
    reference = Reference(symbols, {"gap": gap})

    def value(point: Point) -> mpf:
        return (reference.at(point) or [0])[0]

    by_signs = sorted(grid, key=lambda point: [(p > 0) - (p < 0) for p in point])
    pairs = ((p, r) for p, r in pairwise(by_signs) if all(map(_alike, p, r)) and value(p) * value(r) < 0)
    for low, high in islice(pairs, 4):
        gaps = [value(low), value(high)]
        for _ in range(36):  # no closer, or rounding would decide the side
            middle = tuple(math.copysign(math.sqrt(p * r), p) for p, r in zip(low, high, strict=True))
            gaps.append(value(middle))
            low, high = (middle, high) if gaps[-1] * gaps[0] > 0 else (low, middle)
        if abs(gaps[-1]) < abs(gaps[-16]):  # else the sign changes at a pole
            yield from (low, high)


def _alike(first: float, second: float) -> bool:
    return first * second > 0 or first == second


def flattened(values: Mapping[str, Any]) -> dict[str, Any]:
    """Nested sequences, by the names that C gives their items."""
    flat: dict[str, Any] = {}
    for name, value in values.items():
        nested = isinstance(value, Sequence)
        flat |= flattened({f"{name}[{i}]": part for i, part in enumerate(value)}) if nested else {name: value}
    return flat


def in_mpmath(inputs: Sequence[Symbol], expressions: Sequence[Expr]) -> Callable[..., list[mpf]]:
    """Printed by SymPy, so that it shares no printer, template or rewriting with the kernels."""
    # A plain name each: a user's symbol may be called anything.
    plain = {symbol: Symbol(f"_{i}", **symbol.assumptions0) for i, symbol in enumerate(inputs)}
    renamed = [sympify(e).xreplace(plain) for e in expressions]
    repeats = any(e.has(Grouped) for e in renamed)  # a tangent has the same long parts dozens of times
    function = lambdify(list(plain.values()), renamed, "mpmath", docstring_limit=0, cse=repeats)
    return lambda *values: [mpmath.mpmathify(value) for value in function(*map(mpmath.mpmathify, values))]


def _with_rounding(part: Expr, known: dict[Expr, tuple[mpf, mpf]]) -> tuple[mpf, mpf]:
    """The value, and Wilkinson's running bound on its error, per unit of the rounding in each input and step."""
    if part not in known:
        if part.is_number:
            value, inherited = mpf(part.evalf(DIGITS)), 0
        else:
            values, errors = zip(*(_with_rounding(argument, known) for argument in part.args), strict=True)
            operation = _OPERATIONS.get(part.func) or getattr(mpmath, part.func.__name__)
            value, step = operation(*values), mpf(10) ** (-DIGITS // 2)
            moved = (operation(*values[:i], values[i] + step * e, *values[i + 1 :]) for i, e in enumerate(errors))
            inherited = mpmath.fsum(abs(each - value) for each in moved) / step
        known[part] = value, abs(value) + inherited
    return known[part]


class Reference:
    """Named expressions, to hold doubles against. Unless they `may_cancel`, one that loses digits is a fault."""

    def __init__(self, inputs: Sequence[Symbol], outputs: Mapping[str, Expr], may_cancel: bool = False) -> None:
        self.inputs, self.names, self.expressions = inputs, list(outputs), list(outputs.values())
        self.may_cancel, self._function = may_cancel, in_mpmath(inputs, self.expressions)

    def at(self, point: Sequence[float | mpf]) -> list[mpf] | None:
        """None outside the expressions' domain, and where a double cannot hold them."""
        try:
            values = self._function(*point)
        except (ZeroDivisionError, OverflowError):
            return None
        return (
            values if all(isinstance(v, mpf) and (v == 0 or 1e-200 < abs(float(v)) < 1e200) for v in values) else None
        )

    def _are_close(self, exact: Sequence[mpf], got: Mapping[str, float], tolerance: float) -> bool:
        pairs = zip(self.names, map(float, exact), strict=True)
        return all(abs(got.get(name, 0) - value) <= tolerance * abs(value) for name, value in pairs)

    def is_met(self, point: Point, got: Mapping[str, float], tolerance: float) -> bool:
        """Whether each value is within that share of itself. One that is missing is zero."""
        exact = self.at(point)
        return exact is not None and self._are_close(exact, got, tolerance)

    def _sensitivities(self, point: Point, exact: Sequence[mpf]) -> list[mpf]:
        step, totals = mpf(10) ** (-DIGITS // 2), [mpf(0)] * len(exact)
        for i in range(len(point)):
            moved = self.at([value * (1 + step) if j == i else value for j, value in enumerate(point)]) or exact
            for k, change in enumerate(abs(m - e) / step for m, e in zip(moved, exact, strict=True)):
                if change * step**0.5 < 1 + abs(exact[k]) + totals[k]:  # a step across a branch is no sensitivity
                    totals[k] += change
        return totals

    def _roundings(self, point: Point) -> list[mpf]:
        known = {symbol: (mpf(value), abs(mpf(value))) for symbol, value in zip(self.inputs, point, strict=True)}
        return [_with_rounding(sympify(expression), known)[1] for expression in self.expressions]

    def check(self, point: Point, got: Mapping[str, float], tolerance: float = TOLERANCE) -> bool:
        """A value may be off by the tolerance times its size and its sensitivity to the inputs' last digits.

        Returns False where the point tells nothing, and raises a `Disagreement` where a value is wrong.
        """
        if (exact := self.at(point)) is None:
            return False
        if self._are_close(exact, got, tolerance):
            return True
        spreads = self._roundings(point) if self.may_cancel else self._sensitivities(point, exact)
        for name, value, spread in zip(self.names, exact, spreads, strict=True):
            if self.may_cancel and not math.isfinite(got[name]) and tolerance * spread > abs(value):
                return False  # a divisor has lost all of its digits
            require_close(name, got[name], value, abs(value) + spread, described(self.inputs, point), tolerance)
        return True


@precisely
def gives(
    function: Callable[[Point], Mapping[str, float]], inputs: Sequence[Symbol], outputs: Mapping[str, Expr]
) -> bool:
    """Whether it returns just these outputs, wherever they are real and finite. A user's may cancel."""
    reference, tried = Reference(inputs, outputs, may_cancel=True), 0
    for count, decades in _STATED_GRIDS:
        for point in islice(
            (p for p in log_grid(inputs, DRAWS_A_POINT * count, decades) if reference.at(p) is not None), count
        ):
            if (got := function(point)).keys() != outputs.keys():
                raise Disagreement(f"it differs by {', '.join(sorted(got.keys() ^ outputs.keys()))}")
            tried += reference.check(point, got)
    if not tried:
        raise Disagreement("its expressions are real and finite at no point of the grid")
    return True


def described(symbols: Sequence[Symbol], point: Point) -> str:
    return ", ".join(f"{symbol} = {value:.6g}" for symbol, value in zip(symbols, point, strict=True))


def require_close(name: str, got: float, exact: mpf, size: mpf, where: str, tolerance: float = TOLERANCE) -> None:
    if not (math.isfinite(got) and abs(got - exact) <= tolerance * size):
        raise Disagreement(f"{name} is {got!r} and should be {mpmath.nstr(exact, 17)}, at {where}")

"""Solutions that stand in `formulas()` and `kernels()`, put back into their equations and conditions."""

from functools import cache

from sympy import Expr, Function, Piecewise, Poly, Rational, exp, factorial, symbols

from .. import floor, loads, patches
from ..claim import Claim
from ..girder import EI
from ..patches import CABLE, FRAME, PLAIN, TAUT, alpha, half, xi
from ..theory import q, x
from .statement import outputs
from .zero import equals, vanishes


def _polynomial(coefficients: list[Expr]) -> Expr:
    return Poly(coefficients[::-1], x).as_expr()


def _loads() -> bool:
    patch, gradient, lever = loads.linear_patch(), loads.temperature_gradient(), loads.lever()
    (first, last, length), (expansion, difference, depth) = patch.inputs, gradient.inputs
    load = _polynomial(outputs(patch)["coefficients"])
    on_start, on_end = map(_polynomial, outputs(lever, length).values())
    bottom_less_top = outputs(gradient)["curvature"] * depth  # the strains of a sagging girder
    return vanishes(
        (load.subs(x, 0) - first, load.subs(x, length) - last),
        (on_start + on_end - 1, on_start * x - on_end * (length - x)),
        bottom_less_top + expansion * difference,
    )


def _cross_girder() -> bool:
    """By Maxwell's theorem one formula gives the deflection on both sides of the load."""
    width, at = floor.width, floor.at
    near, far = (outputs(floor.crossbeam_work(), width, EI, *places)["flexibility"] for places in ((x, at), (at, x)))
    shares = outputs(floor.crossbeam_shares())
    return vanishes(
        [side.diff(x, n).subs(x, end) for side, end in ((near, 0), (far, width)) for n in (0, 2)],
        [(far - near).diff(x, n).subs(x, at) for n in range(3)],
        (EI * near.diff(x, 3) + shares["near"], EI * far.diff(x, 3) - shares["far"], sum(shares.values()) - 1),
    )


def _patch_moments() -> bool:
    residuals = []
    for moments, rate in ((TAUT, alpha), (PLAIN, 0)):
        left, right = patches.under_point(moments)
        residuals += [M.diff(x, 2) - rate**2 * M for M in (left, right)]
        residuals += [left.subs(x, 0), right.subs(x, 2 * half), (right - left).subs(x, xi)]
        residuals.append((right - left).diff(x).subs(x, xi) + 1)
        for load in (CABLE, FRAME):
            M = patches.under_symmetric(moments, load)
            residuals += [M.diff(x, 2) - rate**2 * M + load.uniform, M.subs(x, 0) - load.end_moment]
            residuals.append(M.diff(x).subs(x, half) - load.at_crown / 2)
    return vanishes(residuals)


def _patch_deflections() -> bool:
    shapes = {load: patches.unit_deflection(load) for load in (CABLE, FRAME)}
    return vanishes(
        [EI * w.diff(x, 2) + patches.under_symmetric(TAUT, load) for load, w in shapes.items()],
        [(w.subs(x, 0), w.diff(x).subs(x, half)) for w in shapes.values()],
        patches.work(CABLE, shapes[FRAME]) - patches.work(FRAME, shapes[CABLE]),
    )


@cache
def _stretch() -> tuple[list[Expr], list[Expr], Piecewise]:
    start, end, *_ = (formula := patches.stretch()).inputs
    found = outputs(formula, start, end, end - start, alpha, exp(-alpha * start), exp(-alpha * end))
    (choice,) = found["integrals"].atoms(Piecewise)
    closed = {choice: choice.args[-1].expr}
    return found["integrals"].xreplace(closed), found["rates"].xreplace(closed), choice


def _stretch_integrates() -> bool:
    (integrals, rates, _), (start, end) = _stretch(), symbols("start end", real=True)
    return vanishes(
        [(i.diff(end) - f.subs(x, end), i.subs(end, start)) for i, f in zip(integrals, patches.FUNCTIONS, strict=True)],
        [integral.diff(alpha) - rate for integral, rate in zip(integrals[-len(rates) :], rates, strict=True)],
    )


def _stretch_series() -> bool:
    """No derivative of 1 - exp(-z) exceeds 1 for a positive z, so Lagrange's remainder is below z**terms / terms!."""
    (short, reach), _ = _stretch()[2].args
    (start, end), terms = symbols("start end", real=True), patches.SERIES_TERMS
    z = alpha * (end - start)
    taylor = -sum((-z) ** n / factorial(n) for n in range(1, terms))
    small = reach.rhs ** (terms - 1) / factorial(terms) < Rational(1, 10**18)
    return bool(small) and vanishes(short - exp(-alpha * start) * taylor, reach.lhs - z)


def claims() -> list[Claim]:
    M = Function("M")(x)
    checks = {
        ("loads", "A linear load, a stringer's reactions and a gradient's curvature meet their conditions"): _loads,
        ("floor", "The cross girder's deflection meets its end conditions and the jump at the load"): _cross_girder,
        ("patches", "The deflections follow from the moments and the ends, and are reciprocal"): _patch_deflections,
        ("patches", "A stretch's stable integrals and their rates equal the plain ones"): _stretch_integrates,
        ("patches", "A short stretch's series leaves out less than 1e-18 of its first term"): _stretch_series,
    }
    statement = "The moments satisfy their equation and their end and jump conditions"
    return [
        Claim("patches", statement, "symbolic", _patch_moments, equals(M.diff(x, 2) - alpha**2 * M, -q)),
        *(Claim(topic, statement, "symbolic", check) for (topic, statement), check in checks.items()),
    ]

"""The closed form for patches, put back into its equations and conditions."""

from functools import cache

from sympy import Expr, Function, Matrix, Piecewise, Rational, exp, factorial, integrate, symbols

from ...derivations import patches
from ...derivations.claim import Claim
from ...derivations.patches import UNIT_LOADS, compliance, half, xi
from ...derivations.proofs.zero import equals, vanishes
from ...derivations.solutions import OPERATOR, a, alpha, applied, b, derivatives
from ...derivations.theory import q, x
from ..statement import outputs


def _equation(deflection: Expr) -> Expr:
    return applied(OPERATOR.subs({a: alpha**2, b: 0}), deflection)


def _patch_conditions() -> bool:
    """In the words of the strength of materials, and not by the variation that derived them."""
    residuals = []
    left, right = map(patches.general, patches.under_point())
    residuals += [_equation(left), _equation(right), (right - left).diff(x, 3).subs(x, xi) - compliance]
    residuals += [side.diff(x, n).subs(x, end) for side, end in ((left, 0), (right, 2 * half)) for n in (0, 2)]
    residuals += [(right - left).diff(x, n).subs(x, xi) for n in range(3)]
    for load in UNIT_LOADS:
        w = patches.under_symmetric(load)
        M = -w.diff(x, 2) / compliance
        residuals += [_equation(w) - compliance * load.uniform, w.subs(x, 0), M.subs(x, 0) - load.end_moment]
        residuals += [w.diff(x).subs(x, half), M.diff(x).subs(x, half) - load.at_crown / 2]
    return vanishes(residuals)


def _patch_end_forces() -> bool:
    """The force across a section changes by the load, and is the moment's slope and the tension along the slope."""
    w = Function("w")(x)
    across, bending = (Matrix(row).dot(derivatives([w])) for row in outputs(patches.end_forces()).values())
    return vanishes(
        compliance * across.diff(x) + applied(OPERATOR.subs(b, 0), w),
        across + bending.diff(x) - a * w.diff(x) / compliance,
    )


def _patch_works() -> bool:
    """Each redundant's work on the other's deflection is one number, and a patch over all the span works as the
    first redundant does."""
    (first, second), formula = UNIT_LOADS, patches.patch_work()
    integrals = [2 * integrate(function, (x, 0, half)) for function in patches.FUNCTIONS]
    given = *patches.SPAN.symbols, *integrals, *(i.diff(alpha) for i in integrals[-2:]), first.uniform
    works, rates = outputs(formula, *given, alpha, exp(-alpha * half)).values()
    return vanishes(
        works[1] - patches.work(first, patches.under_symmetric(second)),
        (works[0] - works[3], works[1] - works[4]),
        [work.diff(alpha) - 2 * alpha * rate for work, rate in zip(works, rates, strict=True)],
    )


def _patch_iteration() -> bool:
    """With works that are linear in `a`, as they are to first order."""
    step, (own, mutual, other) = symbols("step"), patches.flexibilities
    tried, stepped = outputs(patches.trial()), outputs(patches.newton_step())
    works = [work + step * rate for work, rate in zip(*patches.WORKS.fields.values(), strict=True)]
    first, second = (force + step * rate for force, rate in zip(*tried.values(), strict=True))
    gaps = (
        (works[0] + own) * first + (works[1] + mutual) * second + works[3],
        (works[1] + mutual) * first + (works[2] + other) * second + works[4],
    )
    tangents = zip(stepped["forces"], *patches.TRIAL.fields.values(), strict=True)
    return vanishes(
        [gap.diff(step, n).subs(step, 0) for gap in gaps for n in range(2)],
        [after - before - rate * stepped["step"] for after, before, rate in tangents],
        patches.a_at_rest + Matrix(patches.a_rates).dot(stepped["forces"]) - a - stepped["step"],
    )


@cache
def _stretch() -> tuple[list[Expr], list[Expr], Piecewise]:
    start, end = symbols("start end", real=True)
    found = outputs(patches.stretch(), start, exp(-alpha * start), end, exp(-alpha * end), alpha)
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
    w = Function("w")(x)
    checks = {
        "The end forces that a member must have are in equilibrium": _patch_end_forces,
        "The works are reciprocal, and their rates are their derivatives": _patch_works,
        "A step meets the work equations and the tension to first order": _patch_iteration,
        "A stretch's stable integrals and their rates equal the plain ones": _stretch_integrates,
        "A short stretch's series leaves out less than 1e-18 of its first term": _stretch_series,
    }
    statement = "The deflections satisfy their equation and their end and jump conditions"
    return [
        Claim("patches", statement, "symbolic", _patch_conditions, equals(_equation(w), compliance * q)),
        *(Claim("patches", statement, "symbolic", check) for statement, check in checks.items()),
    ]

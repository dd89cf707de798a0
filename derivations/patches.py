"""One suspended span under one uniform patch, in closed form: the case that is solved by the million.

Between pins the girder's equation splits in two. With alpha**2 = N / EI the moment obeys
M'' - alpha**2 M = -q, and the deflection is what the axial force takes off the moment M0 of a
plain beam: N w = M0 - M. Cable and frame load the girder symmetrically, so their states are
written for the left half, and a point beyond the crown is folded back onto it.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sympy import (
    Add,
    Eq,
    Expr,
    Matrix,
    Mul,
    Piecewise,
    Rational,
    Symbol,
    exp,
    expand,
    factor,
    horner,
    integrate,
    linear_eq_to_matrix,
    series,
    solve,
    sqrt,
    symbols,
)

from .formula import Formula
from .girder import EI
from .theory import x

alpha, half = symbols("alpha half", positive=True)  # `half` is half the span
value, xi = symbols("value xi", real=True)
H = symbols("H_cable H_frame", real=True)
N = EI * alpha**2

# Below this reach 1 - exp(-z) would lose a digit, and this many terms of its series lose none.
SERIES_REACH, SERIES_TERMS = Rational(1, 8), 12


class Symmetric(NamedTuple):
    """What a unit of a redundant puts on the girder, and how far the redundant gives way."""

    uniform: Expr
    at_crown: Expr
    end_moment: Expr
    flexibility: Symbol


cable_load, crown_force, end_moment = symbols("cable_load crown_force end_moment", real=True)
CABLE = Symmetric(cable_load, 0, 0, Symbol("cable_flexibility", real=True))
FRAME = Symmetric(0, crown_force, end_moment, Symbol("frame_flexibility", real=True))
BRIDGE = (EI, half, cable_load, crown_force, end_moment)


class Moments(NamedTuple):
    """The general solution for the moment: two functions, and the answer to a unit uniform load."""

    basis: tuple[Expr, Expr]
    particular: Expr


TAUT = Moments((exp(-alpha * x), exp(alpha * x)), 1 / alpha**2)
PLAIN = Moments((x**0, x), -(x**2) / 2)
FUNCTIONS = (x**0, x, x**2, *TAUT.basis)


def decay_over(distance: Symbol) -> Symbol:
    return Symbol(f"decay_{distance}", positive=True)


def in_decays(expression: Expr) -> Expr:
    """Each exponential as a product of exp(-alpha * distance), so that a few serve all terms."""

    def product(exponent: Expr) -> Expr:
        terms = (term.as_coeff_Mul() for term in Add.make_args(expand(-exponent / alpha)))
        return Mul(*(decay_over(distance) ** power for power, distance in terms))

    return expression.replace(exp, product)


def constants(conditions: Sequence[Expr], unknowns: Sequence[Symbol]) -> dict[Symbol, Expr]:
    matrix, right_side = linear_eq_to_matrix(conditions, unknowns)
    return dict(zip(unknowns, matrix.LUsolve(right_side).applyfunc(factor), strict=True))


def under_symmetric(moments: Moments, load: Symmetric) -> Expr:
    c = symbols("c:2")
    M = c[0] * moments.basis[0] + c[1] * moments.basis[1] + load.uniform * moments.particular
    return M.subs(constants([M.subs(x, 0) - load.end_moment, 2 * M.diff(x).subs(x, half) - load.at_crown], c))


def under_point(moments: Moments) -> tuple[Expr, Expr]:
    """The moment left and right of a unit load at xi."""
    c = symbols("c:4")
    left, right = (c[i] * moments.basis[0] + c[i + 1] * moments.basis[1] for i in (0, 2))
    step = right - left
    found = constants([left.subs(x, 0), right.subs(x, 2 * half), step.subs(x, xi), step.diff(x).subs(x, xi) + 1], c)
    return factor(left.subs(found)), factor(right.subs(found))


def deflection(moment: Callable[[Moments], Expr]) -> Expr:
    return (moment(PLAIN) - moment(TAUT)) / N


def over(expression: Expr, variable: Symbol, integrals: Sequence[Expr]) -> Expr:
    """The integral of a sum of the `FUNCTIONS`, given theirs. Factors that are constant stay as they are."""
    outside, inside = expression.as_independent(variable, as_Add=False)
    if outside == 0:
        return outside
    known = [function.subs(x, variable) for function in FUNCTIONS]
    if inside in known:
        return outside * integrals[known.index(inside)]
    return outside * Add(
        *(over(term, variable, integrals) for term in Add.make_args(inside if inside.is_Add else expand(inside)))
    )


def unit_deflection(load: Symmetric) -> Expr:
    return deflection(lambda moments: under_symmetric(moments, load))


def work(load: Symmetric, w: Expr) -> Expr:
    """Of a symmetric load on a symmetric deflection."""
    area = over(w, x, [integrate(function, (x, 0, half)) for function in FUNCTIONS])
    on_one_half = load.uniform * area + load.end_moment * w.diff(x).subs(x, 0)
    return 2 * on_one_half + load.at_crown * w.subs(x, half)


def decay() -> Formula:
    force, distance = symbols("N distance", positive=True)
    rate = sqrt(force / EI)
    outputs = {"alpha": rate, "factor": exp(-rate * distance)}
    return Formula(
        "decay",
        "The rate at which a taut girder forgets, and what is left after a distance.",
        (force, EI, distance),
        outputs,
    )


def stretch() -> Formula:
    """A patch enters only through these integrals. Each has the length as a factor, so a short one loses nothing."""
    start, end, length = symbols("start end length", real=True)
    z, drop = symbols("z drop", real=True)
    short = horner(series(1 - exp(-z), z, n=SERIES_TERMS).removeO()).subs(z, alpha * length)
    stable_drop = Piecewise(
        (decay_over(start) * short, alpha * length < SERIES_REACH), (decay_over(start) - decay_over(end), True)
    )

    def integral(function: Expr) -> Expr:
        whole = integrate(function, (x, start, end))
        if function.is_polynomial(x):
            return length * factor(whole / (end - start))
        return drop * in_decays(factor(whole / (exp(-alpha * start) - exp(-alpha * end))))

    def rate(function: Expr) -> Expr:
        drop_rate = length * decay_over(end) - start * drop  # that of exp(-alpha start) - exp(-alpha end)
        factor_on_drop = factor(integrate(function, (x, start, end)) / (exp(-alpha * start) - exp(-alpha * end)))
        return in_decays(factor_on_drop * drop_rate + factor(factor_on_drop.diff(alpha)) * drop)

    outputs = {"integrals": [*map(integral, FUNCTIONS)], "rates": [*map(rate, TAUT.basis)]}
    return Formula(
        "stretch",
        "The integrals of 1, x, x**2, exp(-alpha x) and exp(alpha x) over a stretch; the last two's rates.",
        (start, end, length, alpha, decay_over(start), decay_over(end)),
        {name: [e.subs(drop, stable_drop) for e in values] for name, values in outputs.items()},
    )


def patch_work() -> Formula:
    """The integrals are those over the patch, folded onto the left half."""
    integrals, rates = symbols("integral:5", real=True), symbols("rate3:5", real=True)
    shapes = [unit_deflection(load) for load in (CABLE, FRAME)]
    works = [work(CABLE, shapes[0]), work(FRAME, shapes[0]), work(FRAME, shapes[1])]
    works += [value * over(w, x, integrals) for w in shapes]

    def with_N(w: Expr) -> Expr:
        return (w.diff(alpha) + sum(w.diff(i) * rate for i, rate in zip(integrals[3:], rates, strict=True))) / N.diff(
            alpha
        )

    return Formula(
        "patch_work",
        "The work of cable on cable, cable on frame, frame on frame, and the patch on each; and its rates with N.",
        (*BRIDGE, value, alpha, decay_over(half), *integrals, *rates),
        {"works": [in_decays(w) for w in works], "rates": [in_decays(with_N(w)) for w in works]},
    )


def trial() -> Formula:
    works, rates = symbols("work:5", real=True), symbols("rate:5", real=True)

    def equations(w: Sequence[Symbol]) -> tuple[Matrix, Matrix]:
        return Matrix([[w[0], w[1]], [w[1], w[2]]]), Matrix(w[3:])

    (mutual, loaded), (mutual_rate, loaded_rate) = equations(works), equations(rates)
    total = mutual + Matrix.diag(CABLE.flexibility, FRAME.flexibility)
    determinant = (total.adjugate() * total)[0, 0]  # Cramer's rule, with nothing multiplied out
    forces = -(total.adjugate() * loaded) / determinant
    force_rates = -(total.adjugate() * (loaded_rate + mutual_rate * forces)) / determinant
    summary = "The pull and the thrust that the work equations give at a trial N, and their rates with N."
    inputs = (*works, *rates, CABLE.flexibility, FRAME.flexibility)
    return Formula("trial", summary, inputs, {"forces": list(forces), "rates": list(force_rates)})


def newton_step() -> Formula:
    """Along their tangents, the pull less the thrust makes up N's excess over the dead load's."""
    rates, (excess, step) = symbols("cable_rate frame_rate", real=True), symbols("excess step", real=True)
    pull, thrust = (h + rate * step for h, rate in zip(H, rates, strict=True))
    found = solve(Eq(pull - thrust, excess + step), step)[0]
    outputs = {"step": found, "H_cable": pull.subs(step, found), "H_frame": thrust.subs(step, found)}
    summary = "From a trial N that exceeds the dead load's by `excess`: the step in N, and both forces after it."
    return Formula("newton_step", summary, (*H, *rates, excess), outputs)


def patch_fields() -> Formula:
    """The integrals are over the patch's part before the section, and over its part after."""
    before, after = symbols("before:5", real=True), symbols("after:5", real=True)
    folded, beyond = symbols("folded beyond", real=True)

    def moment(moments: Moments, derivative: int) -> Expr:
        left, right = (part.diff(x, derivative) for part in under_point(moments))
        patch = over(right, xi, before) + over(left, xi, after)
        redundants = H[0] * under_symmetric(moments, CABLE) + H[1] * under_symmetric(moments, FRAME)
        return value * patch + (-beyond) ** derivative * redundants.diff(x, derivative).subs(x, folded)

    outputs = {
        "M": moment(TAUT, 0),
        "V": moment(TAUT, 1),
        "w": deflection(lambda moments: moment(moments, 0)),
        "slope": deflection(lambda moments: moment(moments, 1)),
    }
    inputs = (*BRIDGE, value, *H, x, folded, beyond, alpha, *map(decay_over, (half, x, folded)), *before, *after)
    return Formula(
        "patch_fields", "The effects at the section x.", inputs, {k: in_decays(e) for k, e in outputs.items()}
    )


def bearing() -> Formula:
    """The end of the girder is in vertical equilibrium. The tower takes the cable's pull; the thrust is turned."""
    V, slope, beyond, dead_thrust, end_force, R = symbols("V slope beyond dead_thrust end_force R", real=True)
    across = V - (dead_thrust + H[1]) * slope
    reaction = solve(Eq(R + beyond * across, end_force * H[1]), R)[0]
    inputs = (V, slope, H[1], beyond, dead_thrust, end_force)
    return Formula("bearing", "The reaction under one end of the girder.", inputs, {"reaction": reaction})


def formulas() -> list[Formula]:
    return [bearing()]


def kernels() -> list[Formula]:
    return [decay(), stretch(), patch_work(), trial(), newton_step(), patch_fields()]

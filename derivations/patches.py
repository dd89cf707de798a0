"""One span in tension between pins, under one uniform patch, in closed form: the case that is solved by the million.

The member is any whose generated closed form reports  w'''' - a w'' = compliance * q  with a > 0. Two redundants
load it, both symmetrically: the first uniformly, as a cable does, and the second at the crown and the ends, as a
frame does. They change `a` in proportion. Their deflections are written for the left half, and a point beyond the
crown is folded back onto it.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from sympy import (
    Add,
    Eq,
    Expr,
    Matrix,
    Mul,
    Piecewise,
    Rational,
    S,
    Symbol,
    exp,
    expand,
    factor,
    factor_terms,
    horner,
    integrate,
    linsolve,
    series,
    solve,
    symbols,
)

from .formula import Formula, Struct
from .solutions import REGIMES, a, alpha, derivatives, rates, w
from .theory import x
from .variation import end_pairs

compliance, half = symbols("compliance half", positive=True)  # `half` is half the span
value, xi = symbols("value xi", real=True)
H = symbols("H:2", real=True)

# The equation leaves open what holds at an end. These are the forces of the plainest energy that has it, and the
# evaluator takes this route only with a member whose own forces are the same.
ENERGY = (w.diff(x, 2) ** 2 + a * w.diff(x) ** 2) / (2 * compliance)
ON_DEFLECTION, ON_SLOPE = end_pairs(ENERGY, [w]).values()

REGIME = REGIMES["taut"]
PARTICULAR = REGIME.particular(S.One)
POWERS = [*(f for f in REGIME.basis if f.is_polynomial(x)), PARTICULAR.as_independent(x)[1]]
LAYERS = [f for f in REGIME.basis if not f.is_polynomial(x)]
FUNCTIONS = [*POWERS, *LAYERS]

# Below this reach 1 - exp(-z) would lose a digit, and this many terms of its series lose none.
SERIES_REACH, SERIES_TERMS = Rational(1, 8), 12


class Symmetric(NamedTuple):
    """What a unit of a redundant puts on the member. The moment is that on the left end's slope."""

    uniform: Expr
    at_crown: Expr
    end_moment: Expr


uniform, crown_force, end_moment = symbols("uniform crown_force end_moment", real=True)
UNIT_LOADS = Symmetric(uniform, S.Zero, S.Zero), Symmetric(S.Zero, crown_force, end_moment)
flexibilities = symbols("flexibility:3", real=True)  # of the first redundant, of one by the other, and of the second
a_at_rest, a_rates = Symbol("a_at_rest", real=True), symbols("a_rate:2", real=True)  # by each redundant

SPAN = Struct(
    "Span",
    {
        **{symbol.name: symbol for symbol in (compliance, half, uniform, crown_force, end_moment, a_at_rest)},
        "a_rates": a_rates,
        "flexibilities": flexibilities,
    },
)


# Exponentials


def decay_over(distance: Symbol) -> Symbol:
    return Symbol(f"decay_{distance}", positive=True)


def in_decays(expression: Expr) -> Expr:
    """Each exponential as a product of exp(-alpha * distance), so that a few serve all terms."""

    def product(exponent: Expr) -> Expr:
        terms = (term.as_coeff_Mul() for term in Add.make_args(expand(-exponent / alpha)))
        return Mul(*(decay_over(distance) ** power for power, distance in terms))

    return expression.replace(exp, product)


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


# The general solution, and what the conditions make of it


def general(constants: Sequence[Expr]) -> Expr:
    return Add(*(constant * function for constant, function in zip(constants, REGIME.basis, strict=True)))


def at(quantity: Expr, deflection: Expr, position: Expr) -> Expr:
    return quantity.subs(REGIME.coefficients).subs(w, deflection).doit().subs(x, position)


def fitted(conditions: Sequence[Expr], constants: Sequence[Symbol]) -> list[Expr]:
    """The constants that make the conditions vanish."""
    (found,) = linsolve([in_decays(condition) for condition in conditions], constants)
    exponentials = {decay_over(distance): exp(-alpha * distance) for distance in (half, xi)}
    return [factor(constant).xreplace(exponentials) for constant in found]


@cache
def under_symmetric(load: Symmetric) -> Expr:
    """The deflection of the left half, which carries half of the force at the crown."""
    constants, loaded = symbols("c:4"), compliance * load.uniform * PARTICULAR
    trial = general(constants) + loaded
    pinned = [at(w, trial, 0), at(ON_SLOPE, trial, 0) + load.end_moment]
    level = [at(w.diff(x), trial, half), 2 * at(ON_DEFLECTION, trial, half) - load.at_crown]
    return factor_terms(general(fitted([*pinned, *level], constants)) + loaded)


@cache
def under_point() -> tuple[list[Expr], list[Expr]]:
    """The constants left and right of a unit load at xi."""
    constants = symbols("c:8")
    left, right = general(constants[:4]), general(constants[4:])
    pinned = [at(held, side, end) for side, end in ((left, 0), (right, 2 * half)) for held in (w, ON_SLOPE)]
    joined = [at(continuous, left - right, xi) for continuous in (w, w.diff(x), ON_SLOPE)]
    found = fitted([*pinned, *joined, at(ON_DEFLECTION, left - right, xi) - 1], constants)
    return found[:4], found[4:]


def work(load: Symmetric, deflection: Expr) -> Expr:
    """Of a symmetric load on a symmetric deflection."""
    area = over(deflection, x, [integrate(function, (x, 0, half)) for function in FUNCTIONS])
    on_one_half = load.uniform * area + load.end_moment * deflection.diff(x).subs(x, 0)
    return 2 * on_one_half + load.at_crown * deflection.subs(x, half)


# The kernels, and the structs that they pass on


def _place(position: Symbol) -> Struct:
    return Struct("Place", {"x": position, "decay": decay_over(position)})


def _stretch(name: str) -> Struct:
    sizes = {"integrals": len(FUNCTIONS), "rates": len(LAYERS)}
    return Struct("Stretch", {key: symbols(f"{name}_{key}:{size}", real=True) for key, size in sizes.items()})


WORKS = Struct("PatchWork", {"works": symbols("work:5", real=True), "rates": symbols("rate:5", real=True)})
TRIAL = Struct("Trial", {"forces": H, "rates": symbols("H_rate:2", real=True)})


def layer() -> Formula:
    return Formula(
        "layer", "The rate at which a disturbance decays along the member.", [a], {"alpha": rates(REGIME)[alpha]}
    )


def place() -> Formula:
    summary = "A position, and what is left there of a disturbance at the left end."
    return Formula("place", summary, (alpha, x), {"x": x, "decay": exp(-alpha * x)})


def stretch() -> Formula:
    """A patch enters only through these integrals. Each has the length as a factor, so a short one loses nothing."""
    start, end, z, drop = symbols("x_start x_end z drop", real=True)
    length, exact_drop = end - start, exp(-alpha * start) - exp(-alpha * end)
    short = horner(series(1 - exp(-z), z, n=SERIES_TERMS).removeO()).subs(z, alpha * length)
    stable_drop = Piecewise((decay_over(start) * short, alpha * length < SERIES_REACH), (in_decays(exact_drop), True))
    drop_rate = length * decay_over(end) - start * drop

    powers = [length * factor(integrate(power, (x, start, end)) / length) for power in POWERS]
    per_drop = [factor(integrate(function, (x, start, end)) / exact_drop) for function in LAYERS]
    outputs = {
        "integrals": [*powers, *(drop * share for share in per_drop)],
        "rates": [share * drop_rate + factor(share.diff(alpha)) * drop for share in per_drop],
    }
    return Formula.on_structs(
        "stretch",
        f"The integrals of {', '.join(map(str, FUNCTIONS))} over a stretch; the last two's rates with alpha.",
        {"start": _place(start), "end": _place(end)},
        [alpha],
        {name: [in_decays(e).subs(drop, stable_drop) for e in values] for name, values in outputs.items()},
    )


def patch_work() -> Formula:
    """The integrals are those over the patch, folded onto the left half."""
    patch, (first, second) = _stretch("patch"), UNIT_LOADS
    integrals, integral_rates = patch.fields.values()
    shapes = [under_symmetric(load) for load in UNIT_LOADS]
    works = [work(first, shapes[0]), work(second, shapes[0]), work(second, shapes[1])]
    works += [value * over(shape, x, integrals) for shape in shapes]

    def with_a(term: Expr) -> Expr:
        pairs = zip(integrals[len(POWERS) :], integral_rates, strict=True)
        with_alpha = term.diff(alpha) + sum(term.diff(integral) * rate for integral, rate in pairs)
        return with_alpha / REGIME.coefficients[a].diff(alpha)

    return Formula.on_structs(
        "patch_work",
        "The work of the first redundant on itself and on the second, of that on itself, and of the patch on each.",
        {"span": SPAN, "patch": patch},
        (value, alpha, decay_over(half)),
        {"works": [in_decays(term) for term in works], "rates": [in_decays(with_a(term)) for term in works]},
    )


def trial() -> Formula:
    def symmetric(entries: Sequence[Symbol]) -> Matrix:
        return Matrix([[entries[0], entries[1]], [entries[1], entries[2]]])

    works, work_rates = WORKS.fields.values()
    total = symmetric(works) + symmetric(flexibilities)
    determinant = (total.adjugate() * total)[0, 0]  # Cramer's rule, with nothing multiplied out
    forces = -(total.adjugate() * Matrix(works[3:])) / determinant
    force_rates = -(total.adjugate() * (Matrix(work_rates[3:]) + symmetric(work_rates) * forces)) / determinant
    summary = "The redundants that the work equations give at a trial a, and their rates with a."
    outputs = {"forces": list(forces), "rates": list(force_rates)}
    return Formula.on_structs("trial", summary, {"span": SPAN, "work": WORKS}, (), outputs)


def newton_step() -> Formula:
    """Along their tangents, the redundants make up the excess of `a` over its value at rest."""
    step = Symbol("step", real=True)
    forces = Matrix(H) + Matrix(TRIAL.fields["rates"]) * step
    (found,) = solve(Eq(a_at_rest + forces.dot(a_rates), a + step), step)
    outputs = {"step": found, "forces": list(forces.subs(step, found))}
    summary = "The step from a trial a, and both redundants after it."
    return Formula.on_structs("newton_step", summary, {"span": SPAN, "tried": TRIAL}, [a], outputs)


def deflection() -> Formula:
    """The patch is in two parts, before the section and after it. `direction` is -1 where the fold mirrors it."""
    before, after = _stretch("before"), _stretch("after")
    folded, direction = symbols("x_folded direction", real=True)
    constants = [
        over(right, xi, before.fields["integrals"]) + over(left, xi, after.fields["integrals"])
        for left, right in zip(*under_point(), strict=True)
    ]
    of_patch = derivatives(REGIME.basis) * Matrix(constants)
    of_redundants = (derivatives([under_symmetric(load) for load in UNIT_LOADS]) * Matrix(H)).subs(x, folded)
    total = [value * of_patch[n] + direction ** (n % 2) * of_redundants[n] for n in range(4)]
    return Formula.on_structs(
        "deflection",
        "The deflection at a section, and its first three derivatives.",
        {"span": SPAN, "before": before, "after": after, "section": _place(x), "folded": _place(folded)},
        (direction, value, *H, alpha, decay_over(half)),
        {"derivatives": [in_decays(derivative) for derivative in total]},
    )


def end_forces() -> Formula:
    rows = Matrix([ON_DEFLECTION, ON_SLOPE]).jacobian(derivatives([w])).tolist()
    summary = "The whole forces that the closed form takes a member to have, as factors on w and its derivatives."
    return Formula("end_forces", summary, (a, compliance), dict(zip(("on_deflection", "on_slope"), rows, strict=True)))


def formulas() -> list[Formula]:
    return [end_forces()]


def kernels() -> list[Formula]:
    return [layer(), place(), stretch(), patch_work(), trial(), newton_step(), deflection()]

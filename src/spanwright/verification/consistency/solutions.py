"""The general solutions against their equation and conditions, and against each other in the limit."""

from collections.abc import Callable
from functools import cache, partial

from sympy import Expr, Integer, Matrix, Poly, Symbol, eye, symbols

from ...derivations.bending import Bending
from ...derivations.claim import Claim
from ...derivations.member import Member
from ...derivations.proofs.zero import equals, limit_at_zero, vanishes
from ...derivations.solutions import (
    OPERATOR,
    REGIMES,
    Element,
    Regime,
    a,
    alpha,
    applied,
    at_both_ends,
    b,
    beta,
    derivatives,
    length,
)
from ...derivations.theory import Theory, field, x
from ..statement import put

# The solutions serve any member with their equation, so they are tried on one that no edit of a page changes.
EI, (N, k), w = Symbol("EI", positive=True), symbols("N k", real=True), field("w")
ENERGY = (EI * w.diff(x, 2) ** 2 + N * w.diff(x) ** 2 + k * w**2) / 2

PLAIN, TAUT, PUSHED = (REGIMES[name] for name in ("plain", "taut", "pushed"))
CUBIC_LOAD = Poly(symbols("q:4", real=True)[::-1], x).as_expr()
LINEAR_LOAD = Poly(symbols("q:2", real=True)[::-1], x).as_expr()
ONE = Integer(1)

# What vanishes, in which regime, the rates that go to zero with it, and the regime that is left.
LIMITS = [
    ("N", "taut", [alpha], "plain"),
    ("N", "pushed", [beta], "plain"),
    ("k", "taut and bedded", [beta], "taut"),
    ("k", "pushed and bedded", [alpha], "pushed"),
    ("k", "toppling", [beta], "taut"),
    ("k", "toppling", [alpha], "pushed"),
    ("k with N", "bedded", [beta, alpha], "plain"),
]


@cache
def _member() -> Member:
    return Member(Theory(name="solutions", parameters=(EI, N, k), fields=(w,), energy=ENERGY, supports={}, effects={}))


@cache
def _element(regime: Regime) -> Element:
    return Element(_member(), regime.basis)


def _parameters(regime: Regime) -> dict[Symbol, Expr]:
    return {N: EI * regime.coefficients[a], k: EI * regime.coefficients[b]}


def _residual(regime: Regime, deflection: Expr, load: Expr = 0) -> Expr:
    """In the equation that the energy gives."""
    return put(_member().equations[0].subs(_parameters(regime)), {w: deflection}) - load


def _solves(regime: Regime) -> bool:
    independent = not vanishes(derivatives(regime.basis).subs(x, 0).det())
    loaded = _residual(regime, regime.particular(CUBIC_LOAD) / EI, CUBIC_LOAD)
    return independent and vanishes([_residual(regime, f) for f in regime.basis], loaded)


def _meets_end_conditions(regime: Regime) -> bool:
    """Straight from the functions, since `at_both_ends` is under test too."""
    element = _element(regime)
    clamped = element.clamped(regime.particular(LINEAR_LOAD) / EI)
    states = derivatives([*(Matrix([regime.basis]) * element.constants), clamped], 2)
    at_ends = states.subs(x, 0).col_join(states.subs(x, length))
    return vanishes(at_ends - eye(4, 5), _residual(regime, clamped, LINEAR_LOAD))


def _balances(regime: Regime) -> bool:
    """Moments about the start include that of N, which acts at the deflected ends."""
    stiffness = _element(regime).stiffness
    forces = Matrix([[1, 0, 1, 0]]) * stiffness
    moments = Matrix([[0, 1, length, 1]]) * stiffness - N * Matrix([[-1, 0, 1, 0]])
    return vanishes(forces.subs(_parameters(regime)), moments.subs(_parameters(regime)))


def _reciprocal(regime: Regime) -> bool:
    element = _element(regime)
    held = at_both_ends(_member(), [element.clamped(regime.particular(ONE) / EI)])[1]
    residuals = [element.stiffness - element.stiffness.T, held + element.work(ONE)]
    return vanishes(*(residual.subs(_parameters(regime)) for residual in residuals))


def _tends_to(regime: Regime, rates: list[Symbol], limit: Regime) -> bool:
    solutions, expected = (Matrix([*r.unit_solutions, r.from_rest(ONE)]) for r in (regime, limit))
    for rate in rates:
        solutions = solutions.applyfunc(partial(limit_at_zero, variable=rate))
    return vanishes(solutions - expected)


def _stiffness_tends_to_plain() -> bool:
    taut = _element(TAUT).stiffness.subs(_parameters(TAUT))
    return vanishes(taut.applyfunc(partial(limit_at_zero, variable=alpha)) - _element(PLAIN).stiffness.subs(N, 0))


def _patch_becomes_force() -> bool:
    """Just beyond a unit load spread over a width x, the state is S(x)/x. If S(0) = 0, its limit is S'(0)."""
    wanted = Matrix([0, *Bending(_member()).states[:, :4].solve(_member().jumps[:, 2])])
    return vanishes(*(derivatives([r.from_rest(ONE) / EI], 5).subs(x, 0) - wanted for r in REGIMES.values()))


def claims() -> list[Claim]:
    def claim(statement: str, holds: Callable[[], bool], shown: Expr | None = None) -> Claim:
        return Claim("solutions", statement, "symbolic", holds, shown)

    of_an_element = {
        "Its shapes take each unit end displacement, and under load its ends stay held": _meets_end_conditions,
        "Its end forces are in equilibrium": _balances,
        "Its stiffness is symmetric, and its held ends take the work of a uniform load": _reciprocal,
    }
    return [
        *(
            claim(
                f"The {name} case has four independent solutions, and one for any cubic load",
                partial(_solves, regime),
                equals(applied(OPERATOR, w).subs(regime.coefficients), 0),
            )
            for name, regime in REGIMES.items()
        ),
        *(
            claim(statement.replace("Its", f"A {regime.name} segment's", 1), partial(check, regime))
            for regime in (PLAIN, TAUT, PUSHED)
            for statement, check in of_an_element.items()
        ),
        *(
            claim(
                f"As {what} goes to 0, the {name} solutions become the {limit} ones",
                partial(_tends_to, REGIMES[name], rates, REGIMES[limit]),
            )
            for what, name, rates, limit in LIMITS
        ),
        claim("As N goes to 0, the taut stiffness becomes the plain one", _stiffness_tends_to_plain),
        claim(
            "As a patch shrinks to a point, its effect becomes the jump of a force, in every case", _patch_becomes_force
        ),
    ]

"""K. Beyer, Die Statik im Stahlbetonbau (1956), section 59: continuous arches.

His deltas are EI times the true ones, and his span l' is l where all spans have one crown section.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sympy import Expr, Matrix, Rational, Symbol, symbols

from ....core.network import Floats
from ....derivations import arch
from ....derivations import arch_redundants as derived
from ....derivations.claim import Claim, Erratum
from ....derivations.girder import EI
from ....derivations.proofs.zero import equals, vanishes
from ....loads import Couple, Shift, Uniform
from ....model import Model

l, f, h = derived.span, derived.rise, arch.height
n, reduced_height, nu = symbols("n h' nu", positive=True)
e11, e12, e22 = symbols("epsilon_11 epsilon_12 epsilon_22")
SPANS, MOMENTS = symbols("l_2 l_3", positive=True), symbols("X_1:4")

CROWN_I = 0.018  # E is 1 throughout
PIER = {"pier_height": 21.0, "top_EI": 0.0833, "base_EI": 0.667}
EXAMPLE = {"spans": [24.0] * 3, "rises": 8.0, "EI": CROWN_I, "supports": ["fixed", PIER, PIER, "fixed"]}
FRAME = {"spans": [10.0], "rises": 1.8, "EI": 1.0, "supports": {"type": "pin", "pier_height": 4.0, "top_EI": 3.0}}


def _model(keys: dict[str, Any]) -> Model:
    return Model.from_dict({"structure": {"type": "arch", **keys}})


def _near(found: ArrayLike, printed: ArrayLike, tolerance: float) -> bool:
    """Within a share of the largest printed value."""
    return bool(np.abs(np.subtract(found, printed)).max() <= tolerance * np.abs(printed).max())


def _three_moments(figure: int, own: int, divisor: int, crown_hinge: bool) -> Claim:
    printed = -MOMENTS[0] * SPANS[0] + own * MOMENTS[1] * sum(SPANS) - MOMENTS[2] * SPANS[1]
    kind = "three-hinged" if crown_hinge else "two-hinged"
    return Claim(
        "beyer",
        f"The three-moment equation of {kind} arches on pins (Abb. {figure}).",
        "symbolic",
        lambda: vanishes(divisor * EI * derived.three_moments(SPANS, MOMENTS, crown_hinge) - printed),
        equals(printed, divisor * Symbol("delta_20")),
    )


@cache
def _head_flexibility() -> Matrix:
    in_his_terms = {arch.base_EI: EI * h / (n * reduced_height), arch.top_EI: EI * h / reduced_height}
    return EI * derived.head_flexibility().subs(in_his_terms)


def _pier_claims() -> list[Claim]:
    coupled = h * reduced_height * (1 + n) / 4
    printed = Matrix([[h**2 * reduced_height * (2 + 3 * n) / 15, coupled], [coupled, reduced_height * (2 + n) / 3]])
    symbolic = Matrix([[e11, e12], [e12, e22]])
    wrong, right = e11 - e12 * e22 / Symbol("epsilon_21"), e11 - e12**2 / e22

    def sway_is(form: Expr) -> bool:
        values = dict(zip(symbolic, _head_flexibility(), strict=True)) | {Symbol("epsilon_21"): _head_flexibility()[1]}
        return vanishes(form.subs(values) - 1 / _head_flexibility().inv(method="ADJ")[0, 0])

    return [
        Claim(
            "beyer",
            "The flexibilities of a tapered pier's head.",
            "symbolic",
            lambda: vanishes(_head_flexibility() - printed),
            equals(symbolic, printed),
        ),
        Claim(
            "beyer",
            "The sway of a pier's head that does not rotate, under a unit force.",
            "symbolic",
            lambda: sway_is(right) and not sway_is(wrong),
            erratum=Erratum(wrong, right, "As transcribed, two indices are exchanged, and the dimensions disagree."),
        ),
    ]


def _fixed_arch_claims() -> list[Claim]:
    printed = Rational(15, 4) * l / f / (1 + nu) * derived.along**2 * (1 - derived.along) ** 2

    def solver_agrees() -> bool:
        shares = np.linspace(0, 1, 9)
        line = _model({"spans": [24.0], "rises": 8.0, "EI": 1.0, "supports": "fixed"}).influence(
            "thrust", 12, 24 * shares
        )
        return _near(
            line.values[0], [float(printed.subs({l: 24, f: 8, nu: 0, derived.along: s})) for s in shares], 1e-12
        )

    return [
        Claim(
            "beyer",
            "The influence line of a fixed arch's thrust, with nu = 45 EI / (4 EA f^2).",
            "symbolic",
            lambda: vanishes(derived.fixed_thrust() - printed.subs(nu, 45 * EI / (4 * derived.EA * f**2))),
            equals(derived.H, printed),
        ),
        Claim("beyer", "The solver gives that line for an arch that does not shorten.", "numeric", solver_agrees),
    ]


@cache
def _stages() -> tuple[Floats, Floats, Floats]:
    """The example's first-stage matrix, its moments Y under each thrust (a row each), and its second-stage matrix."""
    data = {l: 24, f: 8, EI: CROWN_I, h: 21, arch.top_EI: PIER["top_EI"], arch.base_EI: PIER["base_EI"]}
    delta = np.array((EI * derived.row_flexibility(3)).xreplace(data), float)
    moments, thrusts = [0, 2, 3, 5, 6, 8], [1, 4, 7]
    first, mixed = delta[np.ix_(moments, moments)], -delta[np.ix_(moments, thrusts)]
    Y = np.linalg.solve(first, mixed)
    return first * 6 / 24, Y.T, delta[np.ix_(thrusts, thrusts)] - mixed.T @ Y


def _line_factors() -> Floats:
    """The first thrust's influence line in the first span, as multiples of his three tabulated functions."""
    s = np.array([0.2, 0.5, 0.7])
    omegas = np.array([s - 2 * s**3 + s**4, (1 - s) - (1 - s) ** 3, s - s**3])
    return np.linalg.solve(omegas.T, _model(EXAMPLE).influence("thrust", 12, 24 * s).values[0])


def _solver_inverts_the_second_stage() -> bool:
    """Shifting an abutment opens a gap at one thrust and no other."""
    thrust = _model(EXAMPLE).solve([Shift(value=1 / CROWN_I, at=0.0)]).thrust
    return _near(thrust, np.linalg.inv(_stages()[2])[0], 1e-10)


def _unrotating_factors() -> Floats:
    """Each line is a factor times the square of zeta (1 - zeta), which is 1/16 at a crown."""
    return 16 * _model(EXAMPLE).influence("thrust_unrotating", [12, 36], [12, 36, 60]).values


def _numbers(statement: str, found: Callable[[], ArrayLike], printed: ArrayLike, tolerance: float = 1e-3) -> Claim:
    return Claim("beyer", statement, "numeric", lambda: _near(found(), printed, tolerance))


def _misprint(
    what: str, found: Callable[[], ArrayLike], printed: list[float], right: list[float], reason: str
) -> Claim:
    def holds() -> bool:
        return _near(found(), right, 1e-3) and not _near(found(), printed, 1e-2)

    erratum = Erratum(", ".join(map(str, printed)), ", ".join(map(str, right)), reason)
    return Claim("beyer", f"The example's {what}.", "numeric", holds, erratum=erratum)


def _example_claims() -> list[Claim]:
    data = {h: 21, reduced_height: 21 * CROWN_I / 0.0833, n: 0.125}
    printed_first = np.diag([2, *[2.8025] * 4, 2]) + sum(np.diag([1, -0.8025, 1, -0.8025, 1], k) for k in (1, -1))
    slip = "As transcribed, it does not follow from the printed inverse matrix and load terms."
    inherited = "As transcribed, they inherit the errors in Y25 and Y51."
    return [
        _numbers(
            "The example's pier flexibilities are 317.0, 26.8 and 3.21.",
            lambda: np.array(_head_flexibility().subs(data), float).ravel()[[0, 1, 3]] / [317.0, 26.8, 3.21],
            1.0,
            2e-3,
        ),
        _numbers("The example's first-stage matrix.", lambda: _stages()[0], printed_first),
        _numbers(
            "The example's first-stage moments Y, but for Y25 and Y51.",
            lambda: [*_stages()[1][0, [0, 1, 2, 3, 5]], *_stages()[1][1, [0, 2]]],
            [7.13148, 1.73705, 3.36421, -1.33282, 0.23237, -2.03050, 3.30281],
        ),
        _misprint("Y25", lambda: _stages()[1][1, 1], [4.36445], [4.061], slip),
        _misprint("Y51", lambda: _stages()[1][0, 4], [-0.04356], [-0.465], slip),
        _numbers("The example's delta22 is 525.0.", lambda: _stages()[2][0, 0], 525.036),
        _misprint(
            "delta25, delta28 and delta55",
            lambda: _stages()[2][[0, 0, 1], [1, 2, 1]],
            [-467.877, 22.513, 973.546],
            [-426.4, 38.14, 989.4],
            inherited,
        ),
        Claim("beyer", "The solver agrees with the derived second stage.", "numeric", _solver_inverts_the_second_stage),
        _misprint(
            "factors of the first thrust's influence line, in the first span",
            _line_factors,
            [9.3788, -3.1397, -3.0587],
            [5.509, -2.059, -1.39],
            inherited,
        ),
        _numbers(
            "The example's influence lines with unrotating pier heads.",
            _unrotating_factors,
            [[7.7081, 2.5221, 1.0241], [2.5221, 6.2116, 2.5221]],
        ),
        _numbers(
            "The middle frame of Abb. 551 has the thrust 4.731 under 3 per unit length, and 0.1810 under unit couples.",
            lambda: [
                _model(FRAME).solve([Uniform(value=3.0)]).thrust[0] / 4.731,
                _model(FRAME).solve([Couple(value=1.0, at=0.0), Couple(value=-1.0, at=10.0)]).thrust[0] / 0.1810,
            ],
            1.0,
        ),
    ]


def claims() -> list[Claim]:
    three_moments = [_three_moments(547, 4, 30, crown_hinge=True), _three_moments(548, 3, 24, crown_hinge=False)]
    return [*three_moments, *_pier_claims(), *_fixed_arch_claims(), *_example_claims()]

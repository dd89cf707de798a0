"""A. Spilker, Beitrag zur Berechnung des durch einen vollwandigen Balken verstärkten steifen Bogens (1922).

Der Bauingenieur 3. The examples are in tf and m.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sympy import Expr, Matrix, Symbol, expand, solve, sqrt, symbols

from ....core.network import Floats
from ....derivations import five_moments as derived
from ....derivations.arch_redundants import rise, span
from ....derivations.claim import Claim, Erratum
from ....derivations.five_moments import H, at, moments, panel, post_loads, station
from ....derivations.proofs.zero import equals, vanishes
from ....loads import Point
from ....model import Model
from .substitute_beams import ALPHAS, beta_numbers, decomposed, equation, k, long_beam, on_springs

before, own, after = ALPHAS

SINGLE = {"panels": 5, "panel_length": 2.0, "girder_EI": 80840.0, "stringer_EI": 2709.0}
DOUBLE = {"panels": 6, "panel_length": 3.0, "girder_EI": 860000.0, "stringer_EI": 5160.0}
SINGLE_OMEGA, DOUBLE_OMEGA = [[1.22e-4]], [[3.3e-5, 6.4e-5], [6.4e-5, 1.42e-4]]


def _is_left_side(form: Expr) -> bool:
    return vanishes(equation().subs(dict.fromkeys([H, *post_loads.values()], 0)) - form)


def _left_side(weight: int) -> Expr:
    factors = [before, 1 - 2 * (before + own), 4 + before + weight * own + after, 1 - 2 * (own + after), after]
    return Matrix(factors).dot(Matrix(list(moments.values())))


def _symbolic_claims() -> list[Claim]:
    betas = symbols("beta_{r-1} beta_r beta_{r+1}")
    ordinate = -panel * own * (betas[0] - 2 * betas[1] + betas[2])
    omega, omega_mirrored = (s - s**3 for s in (at / panel, 1 - at / panel))
    inside = -panel * (betas[1] * omega_mirrored + betas[2] * omega)
    height = 4 * rise * station * (span - station) / span**2
    thrust_term = (1 - k) * (6 * height - 4 * rise * panel**2 / span**2)
    aa, ab, bb, epsilon, X1, X2, mu, nu = symbols("omega_aa omega_ab omega_bb epsilon X_1 X_2 mu nu", real=True)
    roots = [epsilon + sign * sqrt(1 + epsilon**2) for sign in (1, -1)]
    share, wrong, right = Symbol("k"), (X1 - X1) / (X1 - X2), (X1 - 1) / (X1 - X2)

    def on_a_post() -> bool:
        """The equation of the post before has this post as its next, and so on."""
        terms = [-equation().diff(post_loads[-post]).subs(ALPHAS[1 - post], own) for post in (-1, 0, 1)]
        return vanishes(Matrix(betas).dot(Matrix(terms)) - ordinate)

    def in_a_panel() -> bool:
        terms = [-derived.normalised(kink) for kink in derived.panel_kinks()]
        return vanishes(Matrix(betas[1:]).dot(Matrix(terms)) - inside)

    def ratios() -> bool:
        found = derived.uncoupling_ratios(Matrix([[aa, ab], [ab, bb]]).subs(bb, aa + 2 * ab * epsilon))
        return len(found) == 2 and vanishes(sum(found) - sum(roots), expand(found[0] * found[1] - roots[0] * roots[1]))

    def parts() -> bool:
        found = solve([mu + nu - share, mu * X1 + nu * X2 - share], [mu, nu])
        return vanishes(found[mu] - (1 - X2) / (X1 - X2) * share, found[nu] - right * share) and right != wrong

    lost = "As transcribed, the general row has lost the factor 4 on alpha_r, which the first two rows have."
    return [
        Claim(
            "spilker",
            "The five-moment equation (eq. 3).",
            "symbolic",
            lambda: _is_left_side(_left_side(4)) and not _is_left_side(_left_side(1)),
            erratum=Erratum(_left_side(1), _left_side(4), lost),
        ),
        Claim(
            "spilker",
            "The load term of the thrust, for an arch that does not shorten (eq. 6).",
            "symbolic",
            lambda: vanishes(equation().diff(H) - thrust_term),
        ),
        Claim("spilker", "The ordinate at a post (eq. 9).", "symbolic", on_a_post, equals(Symbol("eta"), ordinate)),
        Claim("spilker", "The ordinate in a panel (eq. 10).", "symbolic", in_a_panel, equals(Symbol("zeta"), inside)),
        Claim("spilker", "The ratios that uncouple two stringers (eq. 12).", "symbolic", ratios, equals(X1, roots[0])),
        Claim(
            "spilker",
            "The parts of a load in those ratios (eq. 13).",
            "symbolic",
            parts,
            erratum=Erratum(
                "nu = k (X1 - X1) / (X1 - X2)", equals(nu, right * share), "As transcribed, X1 stands for 1."
            ),
        ),
    ]


def _line(keys: dict[str, Any], omega: Sequence[Sequence[float]], section: float, load_at: ArrayLike) -> Floats:
    model = Model.from_dict({"structure": {"type": "floor", "crossbeam_flexibility": omega, **keys}})
    return model.influence("M", section, load_at).values[0]


def _single() -> Floats:
    return _line(SINGLE, SINGLE_OMEGA, 4.0, np.arange(0.0, 11, 2))


def _double() -> Floats:
    return _line(DOUBLE, DOUBLE_OMEGA, 9.0, np.arange(0.0, 19, 3))


def _single_decomposed() -> Floats:
    share = 80840 / (80840 + 2709)
    return decomposed(np.full(6, 6 * 2709 * share / 2**3 * SINGLE_OMEGA[0][0]), 2.0, 2, share)


def _double_parts() -> tuple[Floats, Floats, Floats]:
    """X1 and X2, mu and nu, and the two alphas."""
    ratios = np.array(sorted(derived.uncoupling_ratios(Matrix(DOUBLE_OMEGA)), reverse=True), float)
    parts = np.linalg.solve([np.ones(2), ratios], np.full(2, 860000 / (860000 + 2 * 5160)))
    return ratios, parts, 6 * 5160 / 3**3 * (DOUBLE_OMEGA[0][0] + ratios * DOUBLE_OMEGA[0][1])


def _double_decomposed() -> Floats:
    _, parts, alphas = _double_parts()
    springs = sum(part * on_springs(np.full(7, alpha), 3.0, 3) for part, alpha in zip(parts, alphas, strict=True))
    return (1 - parts.sum()) * np.array([0, 1.5, 3, 4.5, 3, 1.5, 0]) + springs


def _arch_decomposes() -> bool:
    """Eq. 8, on posts of unequal length. The thrust is the solver's."""
    keys = {
        "span": 40.0,
        "rise": 6.0,
        "panels": 8,
        "arch_EI": 3e5,
        "girder_EI": 9e5,
        "post_EA": 2e5,
        "deck_height": 7.0,
    }
    model, share, x = Model.from_dict({"structure": {"type": "stiffened-arch", **keys}}), 0.25, np.linspace(0, 40, 9)
    y = 6 * x * (40 - x) / 400
    alphas = 6 * 9e5 * share / 5**3 * (7 - y) / 2e5
    per_thrust = beta_numbers(alphas)[2] @ ((1 - share) * (6 * y - 4 * 6 / 8**2))
    solutions = [model.solve([Point(value=1.0, at=position)], 10.0) for position in x]
    expected = decomposed(alphas, 5.0, 2, share) - per_thrust * np.array([s.thrust[0] for s in solutions])
    return _near([s.M[0] for s in solutions], expected, 1e-11)


def _in_the_panel() -> Floats:
    """The double track's ordinates above their chord, at the fifths of the panel before the section."""
    line = _line(DOUBLE, DOUBLE_OMEGA, 9.0, np.linspace(6, 9, 6))
    return (line - np.linspace(line[0], line[-1], 6))[1:-1]


def _near(found: ArrayLike, printed: ArrayLike, tolerance: float = 0.002) -> bool:
    """By default, as near as sums of ordinates rounded to three places can be."""
    return bool(np.abs(np.subtract(found, printed)).max() <= tolerance)


def _numeric_claims() -> list[Claim]:
    agreeing = {
        "The beta numbers for alpha = 0.24, 0.197 and 0.004, to 0.002.": lambda: _near(
            [*long_beam(0.24)[:3], *long_beam(0.197), *long_beam(0.004)],
            [0.185, -0.001, -0.008, 0.195, -0.007, -0.007, 0.001, 0.285, -0.074, 0.019, -0.005],
        ),
        "For the stiffened arch, his decomposition (eq. 8) is exact.": _arch_decomposes,
        "For a single track, his decomposition is exact.": lambda: _near(_single_decomposed(), _single(), 1e-12),
        "For a double track, his decomposition (eq. 15) is within 0.002 of the exact line, whose peak is 0.186.": (
            lambda: _near(_double_decomposed(), _double())
        ),
        "The single track's ordinates, with 0.077 + 0.172 at the section, to 0.002.": lambda: _near(
            _single(), 0.0324 * np.array([0, 1.2, 2.4, 1.6, 0.8, 0]) + [0.001, -0.085, 0.172, -0.083, -0.008, 0.004]
        ),
        "The double track's X, mu, nu and alphas, to 0.002.": lambda: _near(
            _double_parts(), [[2.167, -0.463], [0.550, 0.439], [0.197, 0.004]]
        ),
        "The double track's ordinates 0.187, -0.032 and 0.002, to 0.002.": lambda: _near(
            _double()[[3, 2, 0]], [0.187, -0.032, 0.002]
        ),
    }
    misprinted = [
        (
            "The double track's ordinate at the first inner cross girder.",
            lambda: _double()[1],
            [-0.016],
            [0.016],
            "As transcribed, the sign is wrong: its two parts are 0.018 and -0.002.",
        ),
        (
            "The double track's beta_2.",
            lambda: _double_parts()[1] @ [long_beam(alpha)[1] for alpha in _double_parts()[2]],
            [0.004],
            [-0.036],
            "As transcribed, the sum does not follow from its printed terms.",
        ),
        (
            "The double track's ordinates inside the panel.",
            _in_the_panel,
            [-0.134, -0.234, -0.267, -0.201],
            [-0.102, -0.192, -0.230, -0.179],
            "As transcribed, they leave out beta_2, which is not negligible.",
        ),
    ]

    def misprint(statement: str, found: Any, printed: list[float], right: list[float], reason: str) -> Claim:
        erratum = Erratum(", ".join(map(str, printed)), ", ".join(map(str, right)), reason)
        return Claim(
            "spilker",
            statement,
            "numeric",
            lambda: _near(found(), right, 1e-3) and not _near(found(), printed),
            None,
            erratum,
        )

    claims = [Claim("spilker", statement, "numeric", holds) for statement, holds in agreeing.items()]
    return [*claims, *(misprint(*entry) for entry in misprinted)]


def claims() -> list[Claim]:
    return [*_symbolic_claims(), *_numeric_claims()]

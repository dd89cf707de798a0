"""Hawranek's equations as they are printed. Nothing is computed with them: they are only compared."""

from sympy import Expr, exp, symbols

from .....derivations.solutions import alpha
from .derived import F4, H1, H2, J4, F, J, cos_beta, h, k, l, n, p, r, w

C = C1, C2, C3, C4, C5, C6 = symbols("C_1:7")
Z, Ls = symbols("Z L_s")


def plus(first: Expr, second: Expr, at: Expr = l) -> Expr:
    return first * exp(alpha * at) + second * exp(-alpha * at)


def minus(first: Expr, second: Expr, at: Expr = l) -> Expr:
    return plus(first, -second, at)


def e(*places: Expr) -> Expr:
    return sum(exp(alpha * at) for at in places)


R1, R2 = (H2 / r - p) / alpha**2, H2 / (r * alpha**2)
D1, D2, SPREAD = H1 * h - R1, H1 * h - R2, minus(1, 1)
EQ_23 = D1 * (1 - e(l)) / SPREAD
EQ_24 = [D1 * (1 - e(-l)) / SPREAD, -D1 * (1 - e(l)) / SPREAD]
EQ_42 = [
    (2 * D2 - 2 * D1 * e(-l) + (R2 - R1) * e(l - k, k - l)) / (2 * SPREAD),
    (2 * D1 * e(l) - 2 * D2 - (R2 - R1) * e(l - k, k - l)) / (2 * SPREAD),
    (2 * D2 - 2 * D1 * e(-l) + (R2 - R1) * e(-l) * e(k, -k)) / (2 * SPREAD),
    (2 * D1 * e(l) - 2 * D2 - (R2 - R1) * e(l) * e(k, -k)) / (2 * SPREAD),
]
z, s, u, q = l - w, l - k, l + w, l + k
EQ_47 = [
    ((R2 - R1) * (e(*added) - e(*taken)) + 2 * D2 * (e(l) - 1 if i % 2 else 1 - e(-l))) / (2 * SPREAD)
    for i, (added, taken) in enumerate(
        [
            ((z, -z), (s, -s)),
            ((s, -s), (z, -z)),
            ((z, -z), (-s, -q)),
            ((q, s), (z, -z)),
            ((-z, -u), (-s, -q)),
            ((q, s), (u, z)),
        ]
    )
]
EQ_49 = p * k**2 * (3 * l - 2 * k) / 12 - p * k / alpha**2

# Equation I for a level girder, with eqs. 48 and 49, and all on one side.
EQ_I = H1 * l * h + H2 * (l**3 / (12 * r) - l / (r * alpha**2) + r * alpha**2 * Ls)
EQ_I -= (minus(C3, C4) - C1 + C2) / alpha + EQ_49

BOTH_HALVES = l * ((h + n * l / 4) ** 2 + n**2 * l**2 / 48)
LEG_FORCE = 2 * h * cos_beta * J / F4
PITCHED = BOTH_HALVES + l * J / F + 2 * cos_beta * h**3 * J / (3 * J4) + LEG_FORCE
FLAT = l * h + l * J / (h * F) + 2 * h**2 * J / (3 * J4) + 2 * J / F4
WEIGHT = l * (4 * h + n * l) / 8 - n / alpha**2

EQ_36 = (
    2
    * (
        (C1 + C2) * (l * h / 2 + n * (l**2 / 8 - 1 / alpha**2))
        + n / alpha**2 * plus(C1, C2, l / 2)
        + h / alpha * (C1 - C2)
    )
    / PITCHED
)
EQ_37 = 2 * ((C1 + C2) * l * alpha / 2 + C1 - C2) / (alpha * FLAT)
EQ_59 = ((C1 + C2 + plus(C3, C4)) * l * alpha / 2 + C1 - C2 - minus(C3, C4)) / (alpha * FLAT)
EQ_62 = ((w - k) * p / alpha**2 + l / 2 * (C1 + C2 + plus(C5, C6)) + (C1 - C2 - minus(C5, C6)) / alpha) / FLAT
EQ_58 = (
    (C1 + C2) * WEIGHT
    + plus(C3, C4) * l * (4 * h + n * l) / 8
    + (C1 - C2 - minus(C3, C4)) * h / alpha
    + plus(C1, C2) * n / alpha**2
)


def eq_56(crown: Expr) -> Expr:
    """The transcription has l for `crown`."""
    return (
        -p / alpha**2 * (l / 2 - k) * (h + n / 2 * (l / 2 + k))
        + (C1 + C2 + plus(C3, C4)) * WEIGHT
        + (C1 - C2 - minus(C3, C4)) * h / alpha
        + (plus(C1, C2, k) - plus(C3, C4, k) + 2 * plus(C3, C4, crown)) * n / alpha**2
    )

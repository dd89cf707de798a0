"""Spilker's hand method (1922), on the derived five-moment equation: beta numbers and substitute beams."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sympy import Expr, cancel, lambdify, symbols

from ....core.network import Floats
from ....derivations import five_moments as derived
from ....derivations.five_moments import lower_EI, moments, panel, upper_EI

ALPHAS = symbols("alpha_{r-1} alpha_r alpha_{r+1}", positive=True)
k = lower_EI / (upper_EI + lower_EI)


@cache
def equation() -> Expr:
    """The derived five-moment equation, with the posts' flexibilities in terms of his alpha (eq. 4)."""
    alphas = zip(derived.flexibilities.values(), ALPHAS, strict=True)
    return derived.normalised(derived.kink()).subs({f: a * panel**3 / (6 * upper_EI * k) for f, a in alphas})


@cache
def _row() -> Any:
    return lambdify(ALPHAS, [cancel(equation().diff(M)) for M in moments.values()])


def beta_numbers(alphas: ArrayLike) -> Floats:
    """The inverse of the derived equations' matrix, with a row and a column for every post."""
    alphas = np.asarray(alphas)
    matrix, betas = np.zeros((len(alphas), len(alphas) + 2)), np.zeros((len(alphas), len(alphas)))
    for r in range(1, len(alphas) - 1):
        matrix[r, r - 1 : r + 4] = _row()(*alphas[r - 1 : r + 2])
    betas[1:-1, 1:-1] = np.linalg.inv(matrix[1:-1, 2:-2])
    return betas


def long_beam(alpha: float) -> Floats:
    """The betas from the middle of a long beam outwards, as in the tables that he reads."""
    return beta_numbers([alpha] * 31)[15, 15:19]


def on_springs(alphas: Floats, length: float, post: int) -> Floats:
    """A substitute beam's ordinates at the posts, by eq. 9."""
    return -length * alphas * np.diff(np.pad(beta_numbers(alphas)[post], 1), 2)


def decomposed(alphas: Floats, length: float, post: int, share: float) -> Floats:
    """The upper beam's line without thrust: a simple beam's, a substitute beam's, and the shift of eq. 11."""
    springs, along = on_springs(alphas, length, post), np.linspace(0, 1, len(alphas))
    simple = (len(alphas) - 1) * length * np.minimum(along * (1 - along[post]), along[post] * (1 - along))
    return (1 - share) * (simple + springs[0] * (1 - along) + springs[-1] * along) + share * springs

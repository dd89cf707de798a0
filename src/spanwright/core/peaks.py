"""The extremes of an envelope over the whole bridge.

An envelope is the greatest of many smooth functions of the section, so all its kinks point down, and
it cannot rise above a chord by more than its smooth curvature allows. Cells that cannot hold the
peak are dropped, and the others divided, until nothing is left to gain.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from .network import Floats
from .sections import Sections

_FIRST_SAMPLES, _PARTS, _MOST_CELLS, _MOST_ROUNDS = 640, 8, 48, 60
_CAUTION = 4  # on the curvature seen between samples


def peak(
    values: Callable[[Sections], Floats],
    breaks: Sequence[float],
    member: int,
    tolerance: float,
    accuracy: float = 1e-13,
    first_parts: int = 64,
    scale: float = 0.0,
) -> tuple[float, Sections]:
    """The greatest value and its section. Between the breaks, the values must be continuous.

    `accuracy` is that of the values, as a share of the largest or of `scale`. More would chase noise.
    """
    cells = np.array(list(pairwise(breaks)))
    parts = max(min(first_parts, _FIRST_SAMPLES // len(cells)), _PARTS)
    best, section, waiting = -np.inf, None, np.empty((0, 3))
    for _ in range(_MOST_ROUNDS):
        x = np.linspace(cells[:, 0], cells[:, 1], parts + 1, axis=1)
        left = np.zeros(x.shape, bool)
        left[:, -1] = True
        where = Sections(x.ravel(), left.ravel(), member)
        y = values(where).reshape(x.shape)
        scale = max(scale, np.abs(y).max())
        if y.max() > best + 1e-14 * scale:
            best = y.max()
            section = where.at(int(np.argmax(y >= best - 1e-13 * scale)))  # of twins, the first

        bulge = np.maximum(-np.diff(y, 2, axis=1), 0).max(axis=1, keepdims=True) * _CAUTION / 8
        bounds = np.maximum(y[:, :-1], y[:, 1:]) + bulge
        new = np.stack([x[:, :-1], x[:, 1:], bounds], axis=-1)[np.diff(x, axis=1) > 100 * tolerance]
        # The newest go first, so that the best is soon good enough to rule out most that wait.
        waiting = np.vstack([new[np.argsort(-new[:, 2])], waiting])
        waiting = waiting[waiting[:, 2] > best + accuracy * scale]
        cells, waiting, parts = np.sort(waiting[:_MOST_CELLS, :2], axis=0), waiting[_MOST_CELLS:], _PARTS
        if not len(cells):
            break
    assert section is not None
    return float(best), section

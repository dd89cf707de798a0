"""The extremes of an envelope over the whole bridge.

An envelope is the greatest of many smooth functions of the section, so all its kinks point down, and
it cannot rise above a chord by more than its smooth curvature allows. Cells that cannot hold the
peak are dropped, and the others divided, until nothing is left to gain.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections

_FIRST_SAMPLES, _PARTS, _MOST_CELLS = 640, 8, 48
_CAUTION = 4  # on the curvature seen between samples


def peak(
    values: Callable[[Sections], Floats],
    breaks: Sequence[float],
    member: int,
    tolerance: float,
    accuracy: float = 1e-13,
    first_parts: int = 64,
) -> tuple[float, Sections]:
    """The greatest value and its section. Between the breaks, the values must be continuous.

    `accuracy` is that of the values, as a share of the largest; a search for more would chase their noise.
    """
    cells = np.array(list(pairwise(breaks)))
    parts = max(min(first_parts, _FIRST_SAMPLES // len(cells)), _PARTS)
    best, section, scale = -np.inf, None, 0.0
    while len(cells):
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
        hopeful = (bounds > best + accuracy * scale) & (np.diff(x, axis=1) > 100 * tolerance)
        cells = np.stack([x[:, :-1][hopeful], x[:, 1:][hopeful]], axis=1)
        cells, parts = cells[np.sort(np.argsort(-bounds[hopeful])[:_MOST_CELLS])], _PARTS
    assert section is not None
    return float(best), section

"""The extremes of an envelope over the whole bridge.

An envelope is the greatest of many smooth functions of the section, so all its kinks point down, and
it cannot rise above a chord by more than its smooth curvature allows. Cells that cannot hold the
peak are dropped, and the others divided, until nothing is left to gain.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ..errors import InputError
from .network import Floats
from .sections import Sections

_FIRST_SAMPLES, _PARTS = 640, 8
_CELLS_A_ROUND = 48  # or one for each stretch between breaks, since each may hold a peak as high as the best
_MOST_ROUNDS = 1000  # a single peak takes about ten; this only ends a search that would never finish
_CAUTION = 4  # on the curvature seen between samples
_FINEST = 100  # in tolerances: a cell this narrow is as good as one section
_NARROW = 1e-8  # in this share of a stretch a smooth curve is straight to the last digit, and any bend is rounding


def peak(
    values: Callable[[Sections], Floats],
    breaks: Sequence[float],
    member: int,
    tolerance: float,
    accuracy: float = 1e-13,
    first_parts: int = 64,
    scale: float = 0.0,
    what: str = "the diagram",
) -> tuple[float, Sections]:
    """The greatest value and its section. Between the breaks, the values must be continuous.

    `accuracy` is that of the values, as a share of the largest or of `scale`. More would chase noise;
    so where the values prove rougher, as those of an effect that is zero but for rounding do, that is the limit.

    Raises:
        InputError: if the search does not converge. `what` names the values in the message.
    """
    cells = np.array(list(pairwise(breaks)))
    parts = max(min(first_parts, _FIRST_SAMPLES // len(cells)), _PARTS)
    batch = max(_CELLS_A_ROUND, len(cells))
    narrow = max(_NARROW * np.diff(breaks).max(), _PARTS * _FINEST * tolerance)
    best, section, waiting, noise = -np.inf, None, np.empty((0, 3)), 0.0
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

        bends, is_narrow = np.diff(y, 2, axis=1), cells[:, 1] - cells[:, 0] < narrow
        if is_narrow.any():  # the median, so that a jump or a kink does not pass for noise
            noise = max(noise, np.median(np.abs(bends[is_narrow]), axis=1).max())
        bulge = np.maximum(-bends, 0).max(axis=1, keepdims=True) * _CAUTION / 8
        bounds = np.maximum(y[:, :-1], y[:, 1:]) + bulge
        new = np.stack([x[:, :-1], x[:, 1:], bounds], axis=-1)[np.diff(x, axis=1) > _FINEST * tolerance]
        # The newest go first, so that the best is soon good enough to rule out most that wait.
        waiting = np.vstack([new[np.argsort(-new[:, 2])], waiting])
        waiting = waiting[waiting[:, 2] > best + max(accuracy * scale, _CAUTION * noise)]
        cells, waiting, parts = np.sort(waiting[:batch, :2], axis=0), waiting[batch:], _PARTS
        if not len(cells):
            assert section is not None
            return float(best), section
    raise InputError(
        f"no convergence: the search for the peak of {what} had reached a size of {abs(best):.6g}, "
        f"and after {_MOST_ROUNDS} rounds could not yet rule out a greater one"
    )

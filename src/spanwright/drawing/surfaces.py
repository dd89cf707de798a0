"""An influence surface in plan, as data for contours. A curved girder's axis is laid straight."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..core.network import Floats

_MOST_BANDS = 8  # on one side of zero
# From the most negative to the most positive, and white between.
_NEGATIVE, _POSITIVE = np.array([194, 87, 26]), np.array([31, 99, 168])
_DEEPEST_TINT = 0.75


class Relief(NamedTuple):
    """`ordinates` has a row for each y. Each band between two `levels` has its colour."""

    x: Floats
    y: Floats
    ordinates: Floats
    levels: Floats
    colours: list[str]

    def bands(self) -> Iterator[tuple[float, float, str]]:
        """What is exactly zero, as the ground beside a skew deck is, belongs to none."""
        for (low, high), colour in zip(pairwise(self.levels.tolist()), self.colours, strict=True):
            yield low or 1e-9 * high, high or 1e-9 * low, colour


def relief(x: Floats, y: Floats, ordinates: Floats) -> Relief:
    """Choose round levels for the contours, and a colour for each band."""
    size = float(np.abs(ordinates).max()) or 1.0
    power = 10 ** np.floor(np.log10(size / _MOST_BANDS))
    step = next(power * factor for factor in (1, 2, 5, 10) if size <= _MOST_BANDS * power * factor)
    ordinates = np.where(np.abs(ordinates) < 1e-9 * size, 0.0, ordinates)
    levels = step * np.arange(np.floor(ordinates.min() / step), max(np.ceil(ordinates.max() / step), 1) + 1)
    return Relief(x, y, ordinates, levels, [_colour(middle / size) for middle in levels[:-1] + step / 2])


def _colour(share: float) -> str:
    tint = _DEEPEST_TINT * min(abs(share), 1.0) ** 0.7
    red, green, blue = np.rint(255 + tint * ((_POSITIVE if share > 0 else _NEGATIVE) - 255)).astype(int)
    return f"#{red:02x}{green:02x}{blue:02x}"

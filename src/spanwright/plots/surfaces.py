"""An influence surface in plan, as data for contours. A curved girder's axis is laid straight."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..core.system import System
from .curves import around, coarse, evenly, load_joints

_PARTS_ACROSS = 4  # of each bay; the surface is linear there, but its contours are not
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


def relief(system: System, effect: str, where: Sections, edges: Sequence[float]) -> Relief:
    """Of one section, from the first of the `edges` across to the last."""
    knots = [y for y in system.knots_across(effect, where) if edges[0] < y < edges[-1]]
    across = sorted({*edges, *knots})
    y = evenly(across, [_PARTS_ACROSS] * len(across))
    ends = {x for at in y.tolist() for x in system.width.ends_at(at, system.length)} if system.width else ()
    beside = [x + way * 1e-9 * system.length for x in ends for way in (-1, 1)]
    x = around(system, [*coarse(load_joints(system)), *beside], where)
    (ordinates,) = system.surfaces(effect, where, x, y, 1)
    size = float(np.abs(ordinates).max()) or 1.0
    power = 10 ** np.floor(np.log10(size / _MOST_BANDS))
    step = next(power * factor for factor in (1, 2, 5, 10) if size <= _MOST_BANDS * power * factor)
    ordinates[np.abs(ordinates) < 1e-9 * size] = 0.0
    levels = step * np.arange(np.floor(ordinates.min() / step), max(np.ceil(ordinates.max() / step), 1) + 1)
    return Relief(x, y, ordinates, levels, [_colour(middle / size) for middle in levels[:-1] + step / 2])


def _colour(share: float) -> str:
    tint = _DEEPEST_TINT * min(abs(share), 1.0) ** 0.7
    red, green, blue = np.rint(255 + tint * ((_POSITIVE if share > 0 else _NEGATIVE) - 255)).astype(int)
    return f"#{red:02x}{green:02x}{blue:02x}"


def girders_in_plan(system: System) -> list[tuple[float, float, float]]:
    """The start, the end and the y of each."""
    across = system.width.knots if system.width and system.width.knots else [0.0]
    origins = [strand.origin for strand in system.network.strands] or [0.0]
    return [(origin, origin + system.length, y) for origin, y in zip(origins, across, strict=False)]

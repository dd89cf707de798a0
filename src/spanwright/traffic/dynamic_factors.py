"""Dynamic factors, and those of EN 1991-2 for railways: Φ2 for carefully maintained track, and Φ3 for standard."""

from math import sqrt
from typing import NamedTuple

import numpy as np

from ..core.network import Floats


class DynamicFactor(NamedTuple):
    """The factor `value` on a traffic. Its `rule` is "impact", or "phi2" or "phi3" for a determinant `length`."""

    traffic: str
    rule: str
    value: float
    length: float | None = None


class _Formula(NamedTuple):
    """numerator / (sqrt(L) - 0.2) + constant, from 1 up to `most`, with L in metres."""

    numerator: float
    constant: float
    most: float


_FORMULAS = {"phi2": _Formula(1.44, 0.82, 1.67), "phi3": _Formula(2.16, 0.73, 2.0)}
_SHORTEST = 1.0  # m: both formulas have reached their most by then, and have a pole further down
_TIMES_MEAN_SPAN = (1.0, 1.2, 1.3, 1.4, 1.5)  # for one span, two, three, four, and more


def dynamic_factor(name: str, metres: float) -> float:
    """For a determinant length."""
    numerator, constant, most = _FORMULAS[name]
    return min(max(numerator / (sqrt(max(metres, _SHORTEST)) - 0.2) + constant, 1.0), most)


def determinant_length(supports: Floats) -> float:
    """Of a girder that is continuous over these positions."""
    spans = np.diff(supports)
    times = _TIMES_MEAN_SPAN[min(len(spans), len(_TIMES_MEAN_SPAN)) - 1]
    return float(max(times * spans.mean(), spans.max()))

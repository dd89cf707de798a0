"""Curves and surfaces as plain data, and how Matplotlib draws one of them. Nothing here knows of results or bridges.

This module has the data. `axes` draws a diagram; `surfaces` chooses a surface's contours, and `contours` draws them.
"""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..core.network import Floats
from ..units import typeset

MOST_CURVES = 50  # in one diagram


class Curve(NamedTuple):
    label: str
    x: Floats
    y: Floats


class Diagram(NamedTuple):
    """A "band" has two curves, the most and the least. "stems" are values at places, such as reactions."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    kind: Literal["lines", "band", "stems"] = "lines"
    downwards: bool = False
    owners: tuple[str, str] | None = None
    """The members that have the greatest and the least value, where the curves are over several."""


Diagrams = dict[str, Callable[[], Diagram]]  # by effect; each is computed when it is called


def axis_label(name: str, unit: str) -> str:
    return f"{name} [{typeset(unit) or '-'}]"


def thinned(count: int, most: int) -> list[int]:
    """Return at most so many evenly spread indices."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()

"""The work equation of a force H that acts along a curve y(x), and so causes the moment -H y.

The gap that H works through is the integral of y times the girder's curvature. It is a `Work`
like that of any theory, and `unit_loads` finds the loads that H puts on the girder.
"""

from dataclasses import dataclass

from sympy import Expr, Integral, S

from .girder import curvature, slope, w
from .redundants import unit_loads
from .theory import Work, x


@dataclass(frozen=True)
class Gap:
    """A gap, as the work of a distributed load and of the force and couple at each end."""

    load: Expr
    start: tuple[Expr, Expr]
    end: tuple[Expr, Expr]


def gap(y: Expr, start: Expr, end: Expr) -> Gap:
    """The integral of y times the curvature, over a stretch along which y is smooth."""
    loads = unit_loads(Work("H", Integral(y * curvature, (x, start, end))), [w])

    def at(position: Expr) -> tuple[Expr, Expr]:
        return -loads.points.get((w, position), S.Zero), -loads.points.get((slope, position), S.Zero)

    return Gap(-sum((patch.load for patch in loads.patches), S.Zero), at(start), at(end))

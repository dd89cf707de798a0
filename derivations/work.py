"""The work equation of a force H that acts along a curve y(x), and so causes the moment -H y.

The gap that H works through is the integral of y times the girder's curvature. Integration by parts
turns that into work on the deflection, and so shows the loads that H puts on the girder.
"""

from dataclasses import dataclass

from sympy import Expr, simplify

from .girder import curvature, slope, w
from .theory import x
from .variation import end_pairs, variation


@dataclass(frozen=True)
class Work:
    """A gap, as the work of a distributed load and of the force and couple at each end."""

    load: Expr
    start: tuple[Expr, Expr]
    end: tuple[Expr, Expr]


def gap(y: Expr, start: Expr, end: Expr) -> Work:
    """The integral of y times the curvature, over a stretch along which y is smooth."""
    density = y * curvature
    at_ends = end_pairs(density, [w])
    force, couple = at_ends[w], at_ends[slope]
    return Work(
        simplify(variation(density, w, 0)),
        (-force.subs(x, start), -couple.subs(x, start)),
        (force.subs(x, end), couple.subs(x, end)),
    )

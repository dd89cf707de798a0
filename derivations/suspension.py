"""Hawranek's two work equations: for the cable's pull H2, and for the frame's thrust H1.

Both forces act on the girder along a curve y(x), where they cause the moment -H y. The gap that
H works through is therefore the integral of y times the girder's curvature. Integration by parts
turns that into work on the deflection, and so shows the loads that H puts on the girder.
"""

from dataclasses import dataclass

from sympy import Eq, Expr, Symbol, integrate, pi, simplify, sin, solve, symbols

from .formula import Formula
from .girder import EI, N, bending, curvature, kappa, slope, tension, w
from .theory import x
from .variation import end_pairs, variation

span, sag, leg_height, crown_height = symbols("span sag leg_height crown_height", positive=True)
leg_EI, girder_EA = symbols("leg_EI girder_EA", positive=True)
H = Symbol("H", real=True)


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


def cable_curve() -> Expr:
    """The dead load is uniform, so the cable hangs below its chord as a parabola."""
    c = symbols("c:3")
    y = c[0] + c[1] * x + c[2] * x**2
    return y.subs(solve([y.subs(x, 0), y.subs(x, span), Eq(y.subs(x, span / 2), sag)], c))


def cable_work() -> Formula:
    """Equation I (eq. 28). The towers carry the cable's ends, so those do no work on the girder."""
    taken_up = gap(cable_curve(), 0, span)
    summary = "The load on the girder from a unit pull in the cable; its work is the cable's stretch."
    return Formula("cable_work", summary, (span, sag), {"load": -taken_up.load})


def girder_axis() -> tuple[Expr, Expr]:
    """The height of the frame's girder over its feet, left and right of the crown (eq. 3)."""
    left = leg_height + (crown_height - leg_height) * x / (span / 2)
    return left, left.subs(x, span - x)


def frame_flexibility() -> Expr:
    """Castigliano's theorem on what the girder's bending leaves out: two legs, and its shortening."""
    legs = 2 * integrate((H * x) ** 2 / (2 * leg_EI), (x, 0, leg_height))
    shortening = integrate(H**2 / (2 * girder_EA), (x, 0, span))
    return (legs + shortening).diff(H, 2)


def frame_work() -> Formula:
    """Equation II. The two halves leave a force at the crown, which Hawranek's constants miss."""
    left, right = gap(girder_axis()[0], 0, span / 2), gap(girder_axis()[1], span / 2, span)
    outputs = {
        "left_couple": -left.start[1],
        "crown_force": -simplify(left.end[0] + right.start[0]),
        "right_couple": -right.end[1],
        "end_force": -left.start[0],
        "flexibility": frame_flexibility(),
    }
    summary = "The loads on the girder from a unit thrust; their work is what legs and girder give way."
    return Formula("frame_work", summary, (span, leg_height, crown_height, leg_EI, girder_EA), outputs)


def sway_buckling() -> Formula:
    """An antisymmetric wave does no work on cable or frame, so it bounds the girder's compression."""
    wave = sin(2 * pi * x / span)
    energy = integrate((bending + tension).subs(kappa, 0).subs(w, wave).doit(), (x, 0, span))
    summary = "The axial force at which a suspended girder buckles in two half waves."
    return Formula("sway_buckling", summary, (span, EI), {"N": solve(energy, N)[0]})


def formulas() -> list[Formula]:
    return [cable_work(), frame_work(), sway_buckling()]

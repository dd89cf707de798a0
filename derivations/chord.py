"""A pin-ended bar, whose chord has exact geometry, and the sag of a stay.

The axial force is a redundant, with the work equation  elongation - flexibility * force = imposed elongation.
Forces and displacements are what a load adds to the dead-load state. Vectors are to the right and down.
"""

from sympy import Expr, Function, Matrix, Symbol, cancel, dsolve, expand, hessian, integrate, solve, sqrt, symbols

from .formula import Formula
from .theory import x

run, drop, dead, force = symbols("run drop dead force", real=True)
length, weight, tension = symbols("length weight tension", positive=True)


def chord() -> Formula:
    """The last end moves by (u, w) against the first. Newton's equations for the next state are

    stiffness * (u, w) + direction * force = loads,    direction . (u, w) - flexibility * force = gap.
    """
    u, w = moved = Matrix(symbols("u w", real=True))
    at_rest = Matrix([run, drop])
    growth = expand((at_rest + moved).dot(at_rest + moved) - at_rest.dot(at_rest))
    stretched = sqrt(length**2 + growth)
    # The dead load balances the work that its own force does in the first order.
    potential = (dead + force) * (stretched - length) - dead * at_rest.dot(moved) / length
    state = Matrix([u, w, force])
    residual, tangent = Matrix([potential]).jacobian(state).T, hessian(potential, state)
    # The difference of the two lengths would lose the digits of a small strain.
    residual[2] = cancel(residual[2] * (stretched + length)) / (stretched + length)
    *loads, gap = tangent * state - residual
    outputs = {"stiffness": list(tangent[:2, :2]), "direction": list(tangent[2, :2]), "loads": loads, "gap": gap}
    return Formula("chord", "A bar's tangent at a state.", (run, drop, length, dead, u, w, force), outputs)


def _hanging() -> Expr:
    """A stay hangs as a flat parabola, under the part of its weight that is square to its chord."""
    y = Function("y")
    return dsolve(tension * y(x).diff(x, 2) + weight * run / length, ics={y(0): 0, y(length): 0}).rhs


def sag() -> Formula:
    """It is longer than its chord, and more force draws some of that out."""
    excess = integrate(_hanging().diff(x) ** 2 / 2, (x, 0, length))
    residual = cancel(excess.subs(tension, dead + force) - excess.subs(tension, dead)).factor()
    flexibility = -excess.diff(tension).subs(tension, dead + force)
    outputs = {"flexibility": flexibility, "gap": -flexibility * force - residual}
    return Formula("sag", "What the sag adds to a bar's tangent.", (run, length, weight, dead, force), outputs)


def slack() -> Formula:
    share = Symbol("share", positive=True)
    outputs = {"tension": solve(_hanging().subs(x, length / 2) - share * length, tension)[0]}
    return Formula("slack", "The tension at which a stay sags by a share of its length.", (run, weight, share), outputs)


def funicular() -> Formula:
    pull, lift = symbols("pull lift", real=True)
    along = force * Matrix([run, drop]) / length
    found = solve(along - Matrix([pull, lift]), [force, lift])
    summary = "The force in a straight length of cable, and its part downwards, for a horizontal pull."
    return Formula("funicular", summary, (run, drop, length, pull), {"force": found[force], "down": found[lift]})


def kernels() -> list[Formula]:
    return [chord(), sag()]


def formulas() -> list[Formula]:
    return [chord(), sag(), slack(), funicular()]

"""Porell's piers: what the girder's theory does not already say of a pendulum or a two-hinged frame.

A leg is a girder (girder.py) that stands on a hinge at x = 0, with its share of the pier's vertical `load` as its
axial force. A frame's beam is a girder too. The evaluator joins them as it does any bars.
"""

from sympy import Eq, Expr, Poly, integrate, solve, symbols

from .formula import Formula
from .girder import EI, N, bending, foundation, k, kappa, tension, w
from .theory import x

height, legs, spacing = symbols("height legs spacing", positive=True)
load, intensity, stiffness, sway = symbols("load intensity stiffness sway", real=True)


def axial_force(count: Expr | int) -> Expr:
    """Equal legs share the load, which presses on them."""
    return solve(Eq(count * N + load, 0), N)[0]


def sway_stiffness(density: Expr, shape: Expr) -> Expr:
    """Of a leg that takes this shape as its head sways."""
    return integrate(density.subs(kappa, 0).subs(w, shape).doit(), (x, 0, height)).diff(sway, 2)


def pendulum() -> Formula:
    """A pendulum takes no moment at its head either, so it tilts and stays straight (eq. 1)."""
    pushing = sway_stiffness(bending + tension, sway * x / height).subs(N, axial_force(1))
    summary = "The sideways force with which a pendulum pier resists a unit sway. It is negative: it pushes on."
    return Formula("pendulum", summary, (load, height), {"stiffness": pushing})


def leg_force() -> Formula:
    summary = "The axial force in each of a pier's legs."
    return Formula("leg_force", summary, (load, legs), {"N": axial_force(legs)})


def equivalent_leg() -> Formula:
    """Porell's constant EI for a leg whose own varies. With no load, the two are then alike under any beam."""
    c = symbols("c:4")
    cubic = Poly(c, x).as_expr()
    foot = [cubic.subs(x, 0), cubic.diff(x, 2).subs(x, 0)]
    head = [Eq(cubic.subs(x, height), sway), cubic.diff(x).subs(x, height)]
    plain = sway_stiffness(bending, cubic.subs(solve(foot + head, c)))
    summary = "The constant EI of an unloaded leg that has this sway stiffness while its head cannot turn."
    return Formula("equivalent_leg", summary, (height, stiffness), {"EI": solve(Eq(plain, stiffness), EI)[0]})


def gathered() -> Formula:
    summary = "What one of a row of piers takes of a force per length, be it vertical or sideways."
    return Formula("gathered", summary, (intensity, spacing), {"force": integrate(intensity, (x, 0, spacing))})


def smeared_piers() -> Formula:
    """In an even sway, the foundation between two piers stores what one of them does."""
    stored = integrate(foundation.subs(w, sway), (x, 0, spacing))
    modulus = solve(Eq(stored.diff(sway, 2), stiffness), k)[0]
    summary = "The foundation that stands for a row of piers: its force per length in a unit sway."
    return Formula("smeared_piers", summary, (stiffness, spacing), {"modulus": modulus})


def formulas() -> list[Formula]:
    return [pendulum(), leg_force(), equivalent_leg(), gathered(), smeared_piers()]

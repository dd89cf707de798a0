"""The girder's energy against statics: a free body, drawn with the signs that results have."""

from sympy import Symbol, symbols

from .. import girder, work
from ..claim import Claim
from ..girder import EI, N, k, kappa, w
from ..member import Member
from ..theory import field, q, x
from .zero import equals, vanishes


def claims() -> list[Claim]:
    theory = girder.THEORY
    member, M, V = Member(theory), theory.effects["M"], theory.effects["V"]
    slope, moment, shear = w.diff(x), field("M"), field("V")

    def bends() -> bool:
        return vanishes(M + EI * (w.diff(x, 2) + kappa), V - M.diff(x), theory.effects["slope"] - slope)

    def balances() -> bool:
        """The load q, the foundation's push, and the upright part of N on each deflected face."""
        return vanishes((V + N * slope).diff(x) - k * w + member.equations[0])

    def supported() -> bool:
        free_of = {w: V + N * slope, slope: -M}
        held = {kind: set(displacements) for kind, displacements in theory.supports.items()}
        return held == {"free": set(), "pin": {w}, "fixed": {w, slope}} and vanishes(
            [free_of[d] - force for d, force in zip(member.displacements, member.forces, strict=True)]
        )

    def gap_is_work() -> bool:
        """A gap grows with its stretch's end, and shrinks with its start, by y times the curvature there."""
        y, (start, end) = field("y"), symbols("start end", real=True)
        taken = work.gap(y, start, end)
        rates = []
        for place, (force, couple), sign in ((start, taken.start, -1), (end, taken.end, 1)):
            at_end = (force * w.subs(x, place) + couple * slope.subs(x, place)).subs(place, x)
            rates.append(at_end.diff(x) + sign * (taken.load * w + y * w.diff(x, 2)))
        return vanishes(rates)

    checks = {
        "M is the sagging moment of plane sections, and V its derivative": (
            bends,
            equals(Symbol("M"), -EI * (w.diff(x, 2) + kappa)),
        ),
        "The equation is the equilibrium of a deflected slice": (
            balances,
            equals(moment.diff(x, 2) + N * w.diff(x, 2) - k * w + q, 0),
        ),
        "An end that is free to turn has no moment, and one that is free to deflect no upright force": (
            supported,
            equals(shear + N * slope, 0),
        ),
        "The gap of a force along any curve equals the work of its loads on the deflection": (gap_is_work, None),
    }
    return [Claim("girder", statement, "symbolic", *check) for statement, check in checks.items()]

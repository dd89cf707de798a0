"""The work equations against geometry.

Here each gap comes from a line that keeps its length as it deflects, and not from the moment -H y.
"""

from collections.abc import Callable

from sympy import Dummy, Expr, Integral, Poly, Subs, Symbol, interpolate, sqrt, symbols

from ....derivations import arch, girder, suspension
from ....derivations.claim import Claim
from ....derivations.girder import EI, N, w
from ....derivations.member import Member
from ....derivations.proofs.zero import equals, vanishes
from ....derivations.redundants import UnitLoads
from ....derivations.solutions import REGIMES, Element, length
from ....derivations.theory import field, span, x
from ...consistency.work import is_work_of
from ...statement import placed

slope, rise = w.diff(x), Symbol("rise", real=True)
H, flexibility, y = Symbol("H"), Symbol("flexibility"), field("y")


def _spread(height: Expr) -> Expr:
    """How much wider an element of a line becomes as it deflects by w, to first order."""
    share = Dummy(real=True)
    width = sqrt(1 + height.diff(x) ** 2 - (height.diff(x) - share * slope) ** 2)
    return width.diff(share).subs(share, 0)


def _is_gap(stated: Expr, geometric: Expr) -> bool:
    return is_work_of(stated - geometric, UnitLoads([], {}), [w])


def _cable() -> bool:
    """It hangs down, so what it would narrow it must stretch. The towers, and not the girder, hold its ends."""
    curve = suspension.cable_drop
    towers = (curve.diff(x) * w).subs(x, 0) - (curve.diff(x) * w).subs(x, span)
    return _is_gap(placed(suspension.THEORY, "curtain", "pull").gap, Integral(-_spread(-curve), (x, 0, span)) + towers)


def _frame() -> bool:
    """The legs turn with the corners, and spread the feet further."""
    corner, left_turn, right_turn = symbols("h left_turn right_turn", real=True)
    left, right = rise * x / (span / 2), rise * (span - x) / (span / 2)
    halves = Integral(_spread(left), (x, 0, span / 2)) + Integral(_spread(right), (x, span / 2, span))
    legs = placed(suspension.THEORY, "legs", "thrust", leg_height=corner, left_slope=left_turn, right_slope=right_turn)
    girder = placed(suspension.THEORY, "frame", "thrust", rise=rise)
    return _is_gap(girder.gap + legs.gap, halves + corner * left_turn - corner * right_turn)


def _stiffening_arch() -> bool:
    axis = interpolate([(0, 0), (span / 2, rise), (span, 0)], x)
    return _is_gap(placed(suspension.THEORY, "arch", "thrust", rise=rise).gap, Integral(_spread(axis), (x, 0, span)))


def _legs() -> bool:
    """By the girder's own stiffness, each is a cantilever from its corner."""
    at_foot = Element(Member(girder.THEORY), REGIMES["plain"].basis).stiffness[2:, 2:].subs(N, 0)
    legs = placed(suspension.THEORY, "legs", "thrust", leg_height=length, leg_EI=EI)
    return vanishes(legs.flexibility - 2 * at_foot.inv()[0, 0])


def _pier() -> bool:
    """A bar with Beyer's law for EI, bent by its moments. Along it x runs down, and it sways to the right."""
    height, top, base = symbols("height top base", positive=True)
    at_head, at_base, wind, sway, tilt, pressure, strain, EA = symbols("M0 M1 p s0 s1 R strain EA", real=True)
    moment = at_head * (1 - x / height) + at_base * x / height + wind * x * (height - x) / 2
    curvature = Poly(-moment * (1 / top - (1 / top - 1 / base) * x**2 / height**2), x)
    shape = sway + tilt * x + curvature.integrate().integrate().as_expr()
    values = {"height": height, "top_EI": top, "base_EI": base, "pier_EA": EA, "wind": wind, "pier_strain": strain}
    values |= {"head_moment": at_head, "base_moment": at_base}
    for end, place in (("head", 0), ("foot", height)):
        values |= {f"{end}_sway": shape.subs(x, place), f"{end}_rotation": -shape.diff(x).subs(x, place)}
    growth = height * (strain - pressure / EA)
    forces = {"head_moment": (at_head, 0), "base_moment": (at_base, 0), "reaction": (pressure, growth)}
    works = ((placed(arch.THEORY, "pier", name, **values), *sizes) for name, sizes in forces.items())
    return vanishes(work.gap - work.flexibility * force - left for work, force, left in works)


def claims() -> list[Claim]:
    def claim(topic: str, force: str, holds: Callable[[], bool], gap: Expr) -> Claim:
        statement = f"The gap of {force} is what a line that keeps its length spreads by"
        return Claim(topic, statement, "symbolic", holds, equals(flexibility * H, gap))

    spread = Integral(y.diff(x) * slope, (x, 0, span))
    turns = suspension.leg_height * (Subs(slope, x, 0) - Subs(slope, x, span))
    return [
        claim("suspension", "the cable's pull", _cable, spread),
        claim("suspension", "the frame's thrust", _frame, spread + turns),
        claim("suspension", "the stiffening arch's thrust", _stiffening_arch, spread),
        Claim(
            "suspension", "The legs' flexibility is that of two cantilevers of the girder's theory", "symbolic", _legs
        ),
        Claim("arch", "A pier's work equations hold where its ends turn as it bends", "symbolic", _pier),
    ]

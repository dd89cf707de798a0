"""The work equations against the energy.

A cable, or the legs that hold a thrust, store gap^2 / (2 flexibility). That is stationary, with the girder's
energy, where H = gap / flexibility and a unit of H loads the girder against the gap's variation.
Here each gap comes from the geometry of a line that keeps its length, and not from the moment -H y.
"""

from collections.abc import Callable, Sequence

from sympy import Dummy, Expr, Integral, Poly, Subs, Symbol, interpolate, sqrt, symbols

from ....derivations import arch, girder, pier, suspension
from ....derivations.claim import Claim
from ....derivations.girder import EI, N, w
from ....derivations.member import Member
from ....derivations.proofs.zero import equals, vanishes
from ....derivations.redundants import UnitLoads
from ....derivations.solutions import REGIMES, Element, length
from ....derivations.theory import field, span, x
from ...consistency.work import is_work_of
from ...statement import outputs, placed

slope, rise = w.diff(x), Symbol("rise", real=True)
H, flexibility, y = Symbol("H"), Symbol("flexibility"), field("y")


def _spread(height: Expr) -> Expr:
    """How much wider an element of a line becomes as it deflects by w, to first order."""
    share = Dummy(real=True)
    width = sqrt(1 + height.diff(x) ** 2 - (height.diff(x) - share * slope) ** 2)
    return width.diff(share).subs(share, 0)


def _does_the_work(stretches: Sequence[tuple[Expr, Expr, Expr]], load: Expr, concentrated: Expr) -> bool:
    """Whether the integral of each stretch's density, the load's work and the concentrated work add up to zero.

    They do for every w if what is under each integral is a derivative, and the ends' terms cancel.
    """
    inside = []
    for density, start, end in stretches:
        integral = density.diff(slope) * w
        inside.append(density + load * w - integral.diff(x))
        concentrated += integral.subs(x, end) - integral.subs(x, start)
    return vanishes(inside, concentrated)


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


def _arch() -> bool:
    formula = arch.pull_work()
    *_, piece, pull, rate = formula.inputs
    loads = outputs(formula)
    ends = loads["start_force"] * w.subs(x, 0) + loads["end_force"] * w.subs(x, piece)
    load = Poly(loads["load"][::-1], x).as_expr()
    return _does_the_work([(-(pull + rate * x) * _spread(arch.y), 0, piece)], load, ends)


def _pier() -> bool:
    """Forces, and clockwise moments about the foot. Its ends turn against the chord as its curvature bends it."""
    found, height, residuals = outputs(pier.pier_work()), pier.height, []
    moments = {"head": 1 - x / height, "base": x / height, "wind": x * (height - x) / 2}
    for cause, moment in moments.items():
        (on_head, head_couple, on_foot, foot_couple), wind = found[f"{cause}_loads"], int(cause == "wind")
        turn = Poly(-moment * pier.compliance, x).integrate()
        chord = turn.integrate().eval(height) / height
        head_turn, foot_turn = found[f"{cause}_turns"]
        residuals += [
            on_head + on_foot - wind * height,
            on_head * height + head_couple + foot_couple - wind * height**2 / 2,
            head_turn - (turn.eval(0) - chord),
            foot_turn + (turn.eval(height) - chord),
        ]
    return vanishes(residuals)


def claims() -> list[Claim]:
    def claim(topic: str, force: str, holds: Callable[[], bool], gap: Expr) -> Claim:
        statement = f"The work equation of {force}, and its loads on the girder, are the stationarity of the energy"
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
        claim("arch", "an arch's thrust", _arch, spread),
        Claim("pier", "A pier's end loads are in equilibrium, and its ends turn as it bends", "symbolic", _pier),
    ]

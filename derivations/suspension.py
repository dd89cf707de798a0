"""Hawranek's two work equations: for the cable's pull H2, and for the thrust H1 of a frame or an arch.

Each force acts on the girder along a curve y(x); `work.gap` finds the loads that it puts on the girder.
Their work on the deflection equals what everything else gives way, under load, warmth and movement.
"""

from sympy import Eq, Expr, S, Symbol, asinh, cosh, factor, integrate, pi, sin, solve, sqrt, symbols

from .formula import Formula
from .girder import EI, N, bending, kappa, tension, w
from .theory import x
from .work import gap

span, sag, length, leg_height, crown_height = symbols("span sag length leg_height crown_height", positive=True)
EA, leg_EI, bend = symbols("EA leg_EI bend", positive=True)
H, rise, drop, slope, force, strain = symbols("H rise drop slope force strain", real=True)


def parabola(middle: Expr) -> Expr:
    c = symbols("c:3")
    y = c[0] + c[1] * x + c[2] * x**2
    return y.subs(solve([y.subs(x, 0), y.subs(x, span), Eq(y.subs(x, span / 2), middle)], c))


def cable_curve() -> Expr:
    """The dead load is uniform, so the cable hangs below its chord as a parabola."""
    return parabola(sag)


# Equation I: the cable


def cable_work() -> Formula:
    """Eq. 28. The towers carry the cable's ends, so those do no work on the girder."""
    taken_up = gap(cable_curve(), 0, span)
    summary = "The load on the girder from a unit pull in the cable; its work is the cable's stretch."
    return Formula("cable_work", summary, (span, sag), {"load": -taken_up.load})


def cable_piece() -> Formula:
    """The cable carries its load by bending its course: y'' = -load / H."""
    course = Symbol("course", real=True)
    y = drop + integrate(slope + integrate(-course, x), x)
    outputs = {"drop": y.subs(x, length), "slope": y.diff(x).subs(x, length), "area": integrate(y, (x, 0, length))}
    summary = "A cable's drop and slope after a length with the curvature `course`, and the area over it."
    return Formula("cable_piece", summary, (length, drop, slope, course), outputs)


def cable_force() -> Expr:
    """The force runs along the cable, and its horizontal part is 1."""
    along, down = symbols("along down", positive=True)
    return solve(Eq(along**2, 1 + down**2), along)[0].subs(down, slope)


def stay() -> Formula:
    summary = "The force in a cable of this slope under a unit pull, and so its work through a slip of its end."
    return Formula("stay", summary, (slope,), {"force": cable_force()})


def complementary_energy(share: Expr) -> Expr:
    """Per length, of a bar that takes this share of H and has a free strain."""
    return (share * H) ** 2 / (2 * EA) + share * H * strain


def _yielding(energy: Expr) -> dict[str, Expr]:
    """Castigliano's theorem: the gap is dU/dH = flexibility * H + thermal_length * strain."""
    return {"flexibility": energy.diff(H, 2), "thermal_length": energy.diff(H, strain)}


def bar_work() -> Formula:
    """The terms of eq. 27a for backstays, pylons and legs, and of eq. 5 for a hanger."""
    summary = "What a straight bar, with this force under a unit H, gives way per unit of H and of free strain."
    return Formula("bar_work", summary, (force, length, EA), _yielding(length * complementary_energy(force)))


def curve_work() -> Formula:
    """The sums of eq. 27a as integrals. Along a parabola ds = sqrt(1 + slope^2) d(slope) / bend."""
    angle = Symbol("angle", real=True)  # the slope is its sinh, which takes the roots away
    per_angle = (complementary_energy(cable_force()) * sqrt(1 + slope**2) * cosh(angle) / bend).subs(
        1 + slope**2, cosh(angle) ** 2
    )
    summed = {name: integrate(density, angle) for name, density in _yielding(per_angle).items()}
    outputs = {name: factor(total.subs(angle, asinh(slope))) for name, total in summed.items()}
    summary = "The same for a cable with the curvature `bend`, from its lowest point to where it has this slope."
    return Formula("curve_work", summary, (slope, bend, EA), outputs)


def warm_hangers() -> Formula:
    """Hangers that lengthen by strain * s(x) let the cable rise as much over the girder (eqs. 2 and 5)."""
    hanger = length - cable_curve()
    load = -H * (strain * hanger).diff(x, 2)
    per_bend = load.subs(sag, solve(Eq(-cable_curve().diff(x, 2), bend), sag)[0])
    summary = "The load on the girder where hangers warm under a cable with the pull H and the curvature `bend`."
    return Formula("warm_hangers", summary, (H, bend, strain), {"load": per_bend})


# Equation II: the frame or the arch


def girder_axis(corner: Expr = leg_height, crown: Expr = crown_height) -> tuple[Expr, Expr]:
    """The height of the frame's girder over its feet, left and right of the crown (eq. 3)."""
    left = corner + (crown - corner) * x / (span / 2)
    return left, left.subs(x, span - x)


def frame_work() -> Formula:
    """The two halves leave a force at the crown, which Hawranek's constants miss."""
    corner = Symbol("corner_height", nonnegative=True)
    axis = girder_axis(corner, corner + rise)
    left, right = gap(axis[0], 0, span / 2), gap(axis[1], span / 2, span)
    outputs = {
        "left_couple": -left.start[1],
        "crown_force": -factor(left.end[0] + right.start[0]),
        "right_couple": -right.end[1],
        "end_force": -left.start[0],
    }
    summary = "The loads on a pitched girder from a unit thrust that acts so far below its corners."
    return Formula("frame_work", summary, (span, corner, rise), outputs)


def leg_work() -> Formula:
    """In first order. In second order (eqs. 6 to 9) each leg is a bar of the girder's own theory."""
    energy = 2 * integrate((H * x) ** 2 / (2 * leg_EI), (x, 0, leg_height))
    summary = "What the bending of both legs gives way under a unit thrust."
    return Formula("leg_work", summary, (leg_height, leg_EI), {"flexibility": energy.diff(H, 2)})


def arch_work() -> Formula:
    """The end of section VIII: y1 is the arch's axis."""
    work = gap(parabola(rise), 0, span)
    summary = "The loads on a two-hinged parabolic arch from a unit thrust."
    return Formula("arch_work", summary, (span, rise), {"load": -work.load, "end_force": -work.start[0]})


def free_growth(y: Expr) -> Expr:
    """A warm girder keeps its shape, so its deflection is this (the last term of eq. 7)."""
    return -strain * y


def warm_frame() -> Formula:
    """The kinks of free growth take no moment, so the work of the thrust through them is given back."""
    crown = Symbol("crown_height", real=True)
    left, right = (free_growth(y).diff(x) for y in girder_axis(S.Zero, rise))
    outputs = {"corner_kink": left, "crown_kink": right - left, "gap": -strain * span - crown * (right - left)}
    summary = "What a free strain imposes on a pitched girder whose crown is so high over the line of thrust."
    return Formula("warm_frame", summary, (span, rise, crown, strain), outputs)


def warm_arch() -> Formula:
    y = parabola(rise)
    imposed = -free_growth(y).diff(x, 2)
    outputs = {"curvature": imposed, "gap": -strain * span + integrate(y * imposed, (x, 0, span))}
    return Formula("warm_arch", "What a free strain imposes on the arch.", (span, rise, strain), outputs)


def smooth_crown() -> Formula:
    """Hawranek's one pair of constants solves the level girder; his deflection adds -(y1 - h) H1 / N to it.

    His equation II loads the frame with p_t alone, measures along the sloping girder, and counts the
    thrust as an axial force in the legs. Their yielding, with that term, comes in as `legs`.
    """
    legs = Symbol("legs", nonnegative=True)
    y = girder_axis(leg_height, leg_height + rise)[0]
    pitch = y - leg_height
    outputs = {
        "pitch_area": 2 * integrate(pitch, (x, 0, span / 2)),
        "flexibility": legs / sqrt(1 + y.diff(x) ** 2) + 2 * integrate(pitch * y / EI, (x, 0, span / 2)),
    }
    summary = "The terms by which the printed equations I and II differ from those of a level girder."
    return Formula("smooth_crown", summary, (span, leg_height, rise, EI, legs), outputs)


def sway_buckling() -> Formula:
    """An antisymmetric wave does no work on cable or frame, so it bounds the girder's compression."""
    wave = sin(2 * pi * x / span)
    energy = integrate((bending + tension).subs(kappa, 0).subs(w, wave).doit(), (x, 0, span))
    summary = "The axial force at which a suspended girder buckles in two half waves."
    return Formula("sway_buckling", summary, (span, EI), {"N": solve(energy, N)[0]})


def cable_share() -> Formula:
    """Stüssi's eq. 1: the hangers lift the girder by -(H0 + H)(y'' + w''), of which the dead load had -H0 y''."""
    dead, moment = symbols("dead moment", real=True)
    curvature = solve(Eq(moment, EI * (Symbol("curvature") - kappa)), Symbol("curvature"))[0]
    lift = (dead + H) * (bend + curvature) - dead * bend
    outputs = {
        "per_pull": lift.diff(H).subs({moment: 0, kappa: 0}),
        "per_moment": lift.diff(H, moment),
        "per_strain": lift.diff(H, kappa),
    }
    summary = "p_k is per_pull * H + (H0 + H) * (per_moment * M + per_strain * the imposed curvature)."
    return Formula("cable_share", summary, (bend, EI), outputs)


def formulas() -> list[Formula]:
    cable = (cable_work, cable_piece, stay, bar_work, curve_work, warm_hangers, cable_share)
    frame = (frame_work, leg_work, arch_work, warm_frame, warm_arch, smooth_crown, sway_buckling)
    return [formula() for formula in (*cable, *frame)]

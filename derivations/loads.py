"""Loads that are given in other terms than those the segment takes."""

from sympy import Eq, Expr, Poly, Symbol, integrate, solve, symbols

from .formula import Formula
from .theory import x


def linear_patch() -> Formula:
    first, last, length, constant, rate = symbols("first last length constant rate", real=True)
    load = constant + rate * x
    fitted = solve([Eq(load.subs(x, 0), first), Eq(load.subs(x, length), last)], [constant, rate])
    coefficients = Poly(load.subs(fitted), x).all_coeffs()[::-1]
    summary = "A load that varies linearly, in powers of the distance from its start."
    return Formula("linear_patch", summary, (first, last, length), {"coefficients": coefficients})


def thermal_strain(expansion: Expr, warming: Expr) -> Expr:
    return expansion * warming


def free_strain() -> Formula:
    inputs = symbols("expansion warming", real=True)
    return Formula(
        "free_strain", "The strain of a free bar that is warmed.", inputs, {"strain": thermal_strain(*inputs)}
    )


def temperature_gradient() -> Formula:
    """Sections stay plane, so a fibre at z below the axis stretches by curvature * z."""
    expansion, difference, depth, z, curvature = symbols("expansion difference depth z curvature", real=True)
    temperature = -difference * z / depth
    free = solve(Eq(curvature * z, thermal_strain(expansion, temperature)), curvature)[0]
    summary = "The sagging curvature of a free girder whose top is warmer than its bottom by `difference`."
    return Formula("temperature_gradient", summary, (expansion, difference, depth), {"curvature": free})


def reactions(length: Symbol) -> tuple[Expr, Expr]:
    """A simple span is in equilibrium under a unit load at x and its two reactions."""
    start, end = symbols("start end", real=True)
    shares = solve([Eq(start + end, 1), Eq(end * length, x)], [start, end])
    return shares[start], shares[end]


def lever() -> Formula:
    length = Symbol("length", real=True)
    outputs = dict(zip(("on_start", "on_end"), reactions(length), strict=True))
    summary = "What a stringer passes to each end of a unit load, in powers of the load's distance from its start."
    return Formula("lever", summary, (length,), {end: Poly(s, x).all_coeffs()[::-1] for end, s in outputs.items()})


def simple_span() -> Formula:
    """The forces at a section balance the reaction on the side where the load is not."""
    length, section = symbols("length section", real=True)
    start, end = (reaction.subs(x, section) for reaction in reactions(length))
    outputs = {"M": [end * (length - section), start * section], "V": [-end, start]}
    summary = "The effects at a section of a simple span, under a unit load just before it and just after it."
    return Formula("simple_span", summary, (length, section), outputs)


def area_patch() -> Formula:
    """A member takes a share of each load, which is linear in the load's y. The area's edge is linear in x."""
    share, share_rate, edge, edge_rate, y = symbols("share share_rate edge edge_rate y", real=True)
    taken = integrate(share + share_rate * y, (y, 0, edge + edge_rate * x))
    summary = "What a member takes of a unit pressure from y = 0 to an edge, in powers of x."
    coefficients = Poly(taken, x).all_coeffs()[::-1]
    return Formula("area_patch", summary, (share, share_rate, edge, edge_rate), {"coefficients": coefficients})


def stress() -> Formula:
    """Sections stay plane, so the stress is linear in the depth z below the centroid. W is I / z."""
    A, W, z, N, M, mean, rate = symbols("A W z N M mean rate", real=True)
    at_fibre = (mean + rate * z).subs(solve([Eq(mean * A, N), Eq(rate * W * z, M)], [mean, rate]))
    summary = "The stress at a fibre for a unit of the axial force, and for a unit of the sagging moment."
    return Formula("stress", summary, (A, W), {"on_N": at_fibre.diff(N), "on_M": at_fibre.diff(M)})


def kernels() -> list[Formula]:
    return [lever()]


def formulas() -> list[Formula]:
    return [linear_patch(), free_strain(), temperature_gradient(), lever(), simple_span(), area_patch(), stress()]

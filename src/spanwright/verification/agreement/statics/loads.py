"""Loads, and the cross girder that hands them on, against their conditions."""

from sympy import Expr, Poly, integrate, symbols

from ....derivations import floor, loads
from ....derivations.claim import Claim
from ....derivations.proofs.zero import vanishes
from ....derivations.theory import x
from ...statement import by_name, outputs, placed


def _polynomial(coefficients: list[Expr]) -> Expr:
    return Poly(coefficients[::-1], x).as_expr()


def _loads() -> bool:
    patch, gradient, lever = loads.linear_patch(), loads.temperature_gradient(), loads.lever()
    (first, last, length), (expansion, difference, depth) = patch.inputs, gradient.inputs
    load = _polynomial(outputs(patch)["coefficients"])
    on_start, on_end = map(_polynomial, outputs(lever, length).values())
    bottom_less_top = outputs(gradient)["curvature"] * depth  # the strains of a sagging girder
    return vanishes(
        (load.subs(x, 0) - first, load.subs(x, length) - last),
        (on_start + on_end - 1, on_start * x - on_end * (length - x)),
        bottom_less_top + expansion * difference,
    )


def _simple_span() -> bool:
    """Take moments of what is to the left of the section, with the load on either side of it."""
    formula = loads.simple_span()
    (length, section), found = formula.inputs, outputs(formula)
    reaction = 1 - section / length
    return vanishes(
        [M - reaction * section for M in found["M"]], (found["V"][0] - reaction + 1, found["V"][1] - reaction)
    )


def _stress() -> bool:
    """Over a rectangle of unit width, the stresses add up to the force and to the moment."""
    depth, z, N, M = symbols("depth z N M", positive=True)
    at_fibre = outputs(loads.stress(), depth, depth**3 / 12 / z)
    stress, whole = N * at_fibre["on_N"] + M * at_fibre["on_M"], (z, -depth / 2, depth / 2)
    return vanishes(integrate(stress, whole) - N, integrate(stress * z, whole) - M)


def _cross_girder() -> bool:
    """By Maxwell's theorem one formula gives the deflection on both sides of the load."""
    width, at, EI = symbols("width at EI", positive=True)
    stated = floor.THEORY.parts["cross girder"].values["flexibility"]
    near, far = (by_name(stated, width=width, crossbeam_EI=EI, first=a, second=b) for a, b in ((x, at), (at, x)))
    shares = {
        side: -placed(floor.THEORY, "seat", "seat_force", width=width, first=at, on_stringer=0, on_near=a, on_far=b).gap
        for side, a, b in (("near", 1, 0), ("far", 0, 1))
    }
    return vanishes(
        [side.diff(x, n).subs(x, end) for side, end in ((near, 0), (far, width)) for n in (0, 2)],
        [(far - near).diff(x, n).subs(x, at) for n in range(3)],
        (EI * near.diff(x, 3) + shares["near"], EI * far.diff(x, 3) - shares["far"], sum(shares.values()) - 1),
    )


def claims() -> list[Claim]:
    checks = {
        ("loads", "A linear load, a stringer's reactions and a gradient's curvature meet their conditions"): _loads,
        ("loads", "A simple span's M and V under a load at the section balance the left reaction"): _simple_span,
        ("loads", "The stresses of a rectangle add up to its N and its M"): _stress,
        ("floor", "The cross girder's deflection meets its end conditions and the jump at the load"): _cross_girder,
    }
    return [Claim(topic, statement, "symbolic", check) for (topic, statement), check in checks.items()]

"""A prestressing tendon, as the loads that it puts on a girder.

It presses on the fibre that it lies in, so its potential is its force times that fibre's strain. The part that a
girder feels is the lever's: the *moment* of the tendon, force times eccentricity, times the curvature. Varying it
gives loads along the tendon, and at its anchors. A member that stretches also feels the force times its axial strain.
"""

from sympy import Expr, Function, Poly, Symbol, symbols

from . import curved
from .formula import Formula
from .theory import field, x
from .variation import end_pairs, equation

TERMS = 11  # of the moment, as a polynomial

moment = Function("moment", real=True)(x)
potential = moment * curved.curvature  # a straight girder's, too, where `bend` is zero
FIELDS = (curved.w, curved.twist)

# A load works against the potential. Of the tendon's own forces on a section, the girder takes the opposite.
load, torque = (-equation(potential, field) for field in FIELDS)
_on_end = end_pairs(potential + curved.THEORY.energy, FIELDS)
_elastic = end_pairs(curved.THEORY.energy, FIELDS)
end_force, end_couple = ((_elastic[d] - _on_end[d]).expand() for d in (curved.w, curved.slope))
primary_moment = -potential.diff(curved.w.diff(x, 2)) / curved.curvature.diff(curved.w.diff(x, 2))

force, along = Function("force", real=True)(x), field("along")
shortening = force * along.diff(x)
axial_load, end_push = -equation(shortening, along), -end_pairs(shortening, [along])[along]
primary_force = -shortening.diff(along.diff(x))


def tendon() -> Formula:
    """At the start of a tendon, the anchor's loads have the other sign."""
    powers, length = symbols(f"moment:{TERMS}", real=True), Symbol("length", positive=True)
    forces = symbols(f"force:{TERMS}", real=True)
    polynomials = {moment: Poly(powers[::-1], x).as_expr(), force: Poly(forces[::-1], x).as_expr()}

    def of_polynomial(expression: Expr) -> Expr:
        return expression.subs(polynomials).doit()

    def coefficients(expression: Expr) -> list[Expr]:
        return Poly(of_polynomial(expression), x).all_coeffs()[::-1]

    def at_anchors(on_end: Expr) -> list[Expr]:
        return [-of_polynomial(on_end).subs(x, 0), of_polynomial(on_end).subs(x, length)]

    return Formula(
        "tendon",
        "The loads of a tendon, from its moment and its force, in powers of the distance from its start.",
        (length, curved.bend, *powers, *forces),
        {
            "load": coefficients(load),
            "torque": coefficients(torque),
            "forces": at_anchors(end_force),
            "couples": at_anchors(end_couple),
            "primary_moment": coefficients(primary_moment),
            "axial_load": coefficients(axial_load),
            "pushes": at_anchors(end_push),
            "primary_force": coefficients(primary_force),
        },
    )


def formulas() -> list[Formula]:
    return [tendon()]

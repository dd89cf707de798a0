"""Which parameters of a theory may be loads that buckle it, such as an axial force."""

from sympy import Matrix, Symbol, sympify

from .algebra import tidy
from .member import Member
from .theory import FORCE


def energy_terms(member: Member) -> dict[Symbol, Matrix]:
    """Each such parameter's part of the energy, as a quadratic form. Where that is negative, it is a load.

    Unless the theory names them, they are those that have a force in their dimension, and to which a part of
    the energy is proportional. A part that only couples highest derivatives is a stiffness, whatever its sign.
    """
    theory, half, count = member.theory, member.half, member.half + len(member.highest)
    stiffness = member.stiffness[:count, :count]
    terms = {}
    for parameter in theory.buckling or theory.parameters:
        rate = tidy(stiffness.diff(parameter))
        is_force = sympify(theory.dimensions[parameter]).has(FORCE) and not rate.has(parameter)
        only_couples = not any(rate[:half, :]) and not any(rate.diagonal())
        if theory.buckling or (is_force and not only_couples):
            terms[parameter] = parameter * rate
    return terms

"""Which effects behave as a plain girder's V and M do under loads that all act downwards.

Between its joints V' = -q, so V only falls; and M' = V, so M is concave. Their peaks are then at a few known sections.
An axial force, a foundation or a curve in plan spoils that, so each answer names the parameters that must be zero.
"""

from collections.abc import Collection
from typing import Literal

from sympy import Expr, Matrix, Symbol, sympify

from .algebra import tidy
from .member import Member

Shape = Literal["falling", "concave"]


def shape_of(member: Member, effect: Expr) -> tuple[Shape, list[Symbol]] | None:
    """Return the effect's shape, and the parameters that must be zero for it."""
    zeros = [parameter for parameter in member.theory.parameters if parameter.is_zero is None]
    if member.theory.work or _holds_the_load(member, effect):
        return None
    row = member.rows([effect])[:, : member.order]
    if (shape := _shape(member, row, zeros)) is None:
        return None
    for parameter in list(zeros):
        fewer = [other for other in zeros if other != parameter]
        if _shape(member, row, fewer) == shape:
            zeros = fewer
    return shape, zeros


def _holds_the_load(member: Member, effect: Expr) -> bool:
    """Return whether the effect takes anything from a load directly, and not through the state."""
    direct = member.load_terms(effect)
    return any(direct.has(load) and any(member.shares[:, i]) for i, load in enumerate(member.intensities))


def _shape(member: Member, row: Matrix, zeros: Collection[Symbol]) -> Shape | None:
    """Differentiate the effect along the member until the load appears. Nothing else may appear with it."""
    stated = row, member.system[:, : member.order], member.ties, member.shares
    row, system, ties, shares = (matrix.subs(dict.fromkeys(zeros, 0)) for matrix in stated)
    if not shares.free_symbols <= sympify(member.theory.lever).free_symbols:  # only a lever is the same everywhere
        return None
    for shape in ("falling", "concave"):
        on_forces = row[:, member.half :]
        if row.free_symbols or any(tidy(on_forces * ties)):  # a step or a taper would add its own slope
            return None
        on_axis, *others = loads = tidy(-on_forces * shares.T)
        row = tidy(row * system)
        if any(loads):
            return shape if on_axis.is_negative and not any(others) and not any(row) else None
    return None

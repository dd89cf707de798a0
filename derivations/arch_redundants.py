"""Arches and piers by the force method, as Beyer (1956, section 59) treats them.

The evaluator needs none of this, since the engine solves the same conditions for any row of arches.
"""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Add, Expr, Matrix, Symbol, expand, factor, hessian, integrate, solve, symbols

from . import arch, rib
from .girder import EI
from .theory import x

span, EA = symbols("span EA", positive=True)
rise, H, first, last = symbols("rise H first last", real=True)
along = Symbol("zeta", positive=True)  # a load's position, as a share of the span


def parabola() -> Expr:
    """The rib's axis between level springings."""
    y = integrate(rib.y_x.subs(rib.circular, 0), x)
    return y.subs(solve([y.subs(x, span), y.subs(x, span / 2) - rise], [rib.gradient, rib.bend]))


def arch_moment() -> Expr:
    """In an unloaded span, from its end moments and its thrust."""
    return first + (last - first) * x / span - H * parabola()


def arch_energy() -> Expr:
    return integrate(expand(arch_moment() ** 2 / (2 * EI)), (x, 0, span))


def three_moments(spans: Sequence[Expr], moments: Sequence[Expr], crown_hinge: bool) -> Expr:
    """The kink between two arches on pins. The crown's hinge fixes each thrust, or else its work equation does."""
    condition = arch_moment().subs(x, span / 2) if crown_hinge else arch_energy().diff(H)
    energy = arch_energy().subs(H, solve(condition, H)[0])
    both = (energy.subs({span: spans[i], first: moments[i], last: moments[i + 1]}) for i in range(2))
    return expand(Add(*both).diff(moments[1]))


def fixed_thrust() -> Expr:
    """Under a unit load. As is usual for flat arches, the thrust stands for the normal force."""
    at = along * span
    simple = [((1 - along) * x, 0, at), (along * (span - x), at, span)]
    loaded = Add(*(integrate(expand(M * arch_moment() / EI), (x, start, end)) for M, start, end in simple))
    energy = arch_energy() + loaded + integrate(H**2 / (2 * EA), (x, 0, span))
    return factor(solve([energy.diff(X) for X in (first, last, H)], [first, last, H])[H])


def head_energy(force: Expr, couple: Expr) -> Expr:
    """Of a pier with a fixed foot, under a force to the right and a clockwise couple on its head."""
    moments = arch.head_moment, arch.base_moment
    gaps = {work.name: work.gap for work in arch.pier.work}
    work = Add(*(moment * gaps[moment.name] for moment in moments))
    balance = [work.diff(arch.head_sway) - force, work.diff(arch.head_rotation) - couple]
    return arch.pier_bending.subs(arch.wind, 0).subs(solve(balance, moments))


def head_flexibility() -> Matrix:
    loads = symbols("force couple", real=True)
    return hessian(head_energy(*loads), loads)


def row_flexibility(count: int) -> Matrix:
    """Of equal arches on equal piers between fixed ends. Each span has three redundants: M, the thrust, M."""
    redundants = symbols(f"X1:{3 * count + 1}", real=True)
    by_span = [redundants[3 * i : 3 * i + 3] for i in range(count)]
    arch, head = arch_energy(), head_flexibility()
    energy = Add(*(arch.subs(dict(zip((first, H, last), own, strict=True))) for own in by_span))
    for (_, left_thrust, left_moment), (right_moment, right_thrust, _) in pairwise(by_span):
        on_head = Matrix([left_thrust - right_thrust, left_moment - right_moment])
        energy += on_head.dot(head * on_head) / 2
    gaps = [expand(energy.diff(X)) for X in redundants]
    return Matrix([[gap.coeff(X) for X in redundants] for gap in gaps])

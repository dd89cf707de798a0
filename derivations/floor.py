"""A cross girder: a simple beam between two main girders, which carries the stringers (Spilker 1922)."""

from sympy import Eq, Expr, factor, integrate, solve, symbols

from .formula import Formula
from .theory import x

width, EI, at, first, second = symbols("width EI at first second", positive=True)


def reactions(position: Expr) -> tuple[Expr, Expr]:
    """What the two main girders take of a unit load."""
    near, far = symbols("near far")
    found = solve([Eq(near + far, 1), Eq(far * width, position)], [near, far])
    return found[near], found[far]


def moments(position: Expr) -> tuple[Expr, Expr]:
    """Of a unit load, on its near side and on its far side."""
    near, far = reactions(position)
    return near * x, far * (width - x)


def crossbeam_shares() -> Formula:
    near, far = reactions(at)
    summary = "What each main girder takes of a unit load at this distance from the first."
    return Formula("crossbeam_shares", summary, (width, at), {"near": near, "far": far})


def crossbeam_work() -> Formula:
    """By the work of one unit load's moments on the other's curvature."""
    (before_first, after_first), (before_second, after_second) = moments(first), moments(second)
    stretches = [
        (before_first * before_second, 0, first),
        (after_first * before_second, first, second),
        (after_first * after_second, second, width),
    ]
    deflection = sum(integrate(product.expand() / EI, (x, start, end)) for product, start, end in stretches)
    summary = "The cross girder's deflection at `first` under a unit load at `second`, which is no nearer."
    return Formula("crossbeam_work", summary, (width, EI, first, second), {"flexibility": factor(deflection)})


def formulas() -> list[Formula]:
    return [crossbeam_shares(), crossbeam_work()]

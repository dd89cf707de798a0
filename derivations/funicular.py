"""The curves that a uniform dead load gives: a cable's between its hangers' ends, and the axis of a parabolic arch."""

from sympy import Eq, Function, dsolve, solve, symbols

from .formula import Formula
from .theory import x

# A unit of x of a cable with the horizontal pull H balances its load q if H y'' + q = 0. The `bend` is q / H.
start, start_slope, bend = symbols("start start_slope bend", real=True)
_y = Function("y")
curve = dsolve(Eq(_y(x).diff(x, 2) + bend, 0), ics={_y(0): start, _y(x).diff(x).subs(x, 0): start_slope}).rhs


def hanging() -> Formula:
    summary = "The drop and the slope of a cable, at the distance x from where they are known."
    return Formula("hanging", summary, (start, start_slope, bend, x), {"drop": curve, "slope": curve.diff(x)})


def arch_axis() -> Formula:
    """It is the same curve upside down, through both springings and the crown."""
    rise, half = symbols("rise half", positive=True)
    fitted = solve([curve.subs(x, 0), curve.subs(x, half) - rise, curve.subs(x, 2 * half)], [start, start_slope, bend])
    height = curve.subs(fitted).factor()
    outputs = {"height": height, "gradient": height.diff(x).factor(), "arching": -height.diff(x, 2)}
    return Formula("arch_axis", "The axis of a parabolic arch of the span 2 * half.", (rise, half, x), outputs)


def formulas() -> list[Formula]:
    return [hanging(), arch_axis()]

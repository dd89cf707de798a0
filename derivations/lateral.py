"""Porell's piers: what a pendulum or a two-hinged frame does to the deck that it carries.

A leg is hinged at its foot, x = 0. It carries the vertical `load` and the sideways force H, and
stands z out of plumb, so that

    EI(x) z'' = -(load z + H x).

Porell's closed form, for constant EI, is 0/0 at no load. Here z is split into a tilt and a `bow`,
which has a power series for every load and every taper.
"""

from functools import cache

from sympy import Eq, Expr, Function, Piecewise, Poly, binomial, expand, expand_func, factor, integrate, solve, symbols

from .formula import Formula
from .theory import x

height, width, EI, beam_EI, length = symbols("height width EI beam_EI length", positive=True)
load, H, tilt, sway = symbols("load H tilt sway", real=True)
head_bow, head_slope = symbols("head_bow head_slope", real=True)
bow = Function("bow")(x)
LEGS = 2
HIGHEST_TAPER = 4


def pendulum() -> Formula:
    """A pendulum takes no moment at its head either (eq. 1)."""
    force = solve(Eq(load * sway + H * height, 0), H)[0]
    summary = "The sideways force with which a pendulum pier resists a unit sway. It is negative: it pushes on."
    return Formula("pendulum", summary, (load, height), {"stiffness": force / sway})


def moment(z: Expr) -> Expr:
    return load * z + H * x


# Forces are scaled so that the moment rises from the foot at a unit rate.
SHAPE = tilt * x - bow
SCALED = {H: solve(Eq(moment(tilt * x).diff(x), 1), H)[0]}


def bow_equation(stiffness: Expr) -> Expr:
    """EI bow'' + load bow - x, which is zero. The bow starts from the foot with no value and no slope."""
    return -expand(stiffness * SHAPE.diff(x, 2) + moment(SHAPE).subs(SCALED))


def bow_series() -> Formula:
    """Along a stretch, x = start + length t and the stiffness is EI (1 + growth t)**taper. Match the powers t**n."""
    t, (n, start, growth, taper) = symbols("t", positive=True), symbols("n start growth taper", real=True)
    stiffness = EI * sum(expand_func(binomial(taper, j)) * (growth * t) ** j for j in range(HIGHEST_TAPER + 1))
    *known, wanted = terms = symbols(f"c:{HIGHEST_TAPER + 1}")
    series: Expr = sum(c * t ** (n + 2 - HIGHEST_TAPER + j) for j, c in enumerate(terms))

    equation = bow_equation(stiffness)
    given = equation.subs(bow, 0).doit()
    unknown = (equation - given).subs(bow.diff(x, 2), series.diff(t, 2) / length**2).subs(bow, series)
    matched = expand(unknown / t**n).coeff(t, 0)
    constant, rate = Poly(given.subs(x, start + length * t), t).all_coeffs()[::-1]
    forcing = Piecewise((constant, n < 1), (rate, n < 2), (0, True))
    step = -(forcing + sum(c * factor(matched.coeff(c)) for c in known)) / factor(matched.coeff(wanted))
    summary = "The coefficient of t**(n + 2) in a leg's bow, from the four before it."
    return Formula("bow_series", summary, (n, load, start, length, EI, growth, taper, *known), {"term": step})


def at_head(expression: Expr) -> Expr:
    return expression.subs(SCALED).subs(bow.diff(x), head_slope).subs(bow, head_bow).subs(x, height)


def leg_moment() -> Formula:
    """It is zero at the head of a leg that buckles between two hinges."""
    summary = "The moment in a leg at a height, where it has this bow."
    return Formula("leg_moment", summary, (load, height, head_bow), {"M": expand(at_head(moment(SHAPE)))})


def beam_flexibility(far_moment: int) -> Expr:
    """The turn of each end of the frame's beam under unit moments that bend it to an arc (1) or to an S (-1).

    The two moments do half of their turn each as work, so the turn equals the strain energy.
    """
    bending = 1 + (far_moment - 1) * x / width
    return integrate(bending**2 / (2 * beam_EI), (x, 0, width))


@cache
def head(far_moment: int) -> dict[str, Expr]:
    """Leg and beam turn together (eq. 47). The two legs share the frame's load."""
    joined = Eq(at_head(SHAPE.diff(x)), beam_flexibility(far_moment) * at_head(moment(SHAPE)))
    tilted = {tilt: solve(joined, tilt)[0]}
    results = {"sway": SHAPE, "force": LEGS * H, "M": moment(SHAPE)}
    return {name: expand(at_head(value).subs(tilted)) for name, value in results.items()}


def frame_head() -> Formula:
    """A frame sways with its beam bent to an S. With its head held, it buckles sooner with the beam bent to an arc."""
    summary = "A frame's sway, with the force and the legs' moment that go with it. `bulge` is 0 where it buckles held."
    outputs = head(-1) | {"bulge": head(1)["sway"]}
    return Formula("frame_head", summary, (load, height, width, beam_EI, head_bow, head_slope), outputs)


def equivalent_leg() -> Formula:
    """Porell's constant stiffness for a leg whose own varies: the one that sways as far when it carries no load."""
    curvature = solve(bow_equation(EI).subs(load, 0), bow.diff(x, 2))[0]
    slope = integrate(curvature, (x, 0, x))
    plain = {head_slope: slope.subs(x, height), head_bow: integrate(slope, (x, 0, height))}
    unloaded = head(-1)["sway"].subs(load, 0)
    summary = "The constant EI that gives an unloaded frame the sway that it has with this bow."
    outputs = {"EI": solve(unloaded.subs(plain) - unloaded, EI)[0]}
    return Formula("equivalent_leg", summary, (height, head_bow, head_slope), outputs)


def formulas() -> list[Formula]:
    return [pendulum(), bow_series(), leg_moment(), frame_head(), equivalent_leg()]

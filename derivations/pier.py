"""A tapered pier (Beyer 1956, section 59), and a post. Here x runs down from the head.

The pier is a simple beam between its head and its foot, and its two end moments are redundants. A moment
is positive where it stretches the right face.
"""

from sympy import Eq, Expr, Matrix, factor, integrate, solve, symbols

from .formula import Formula
from .theory import x
from .work import gap

height, top_EI, base_EI, EA = symbols("height top_EI base_EI EA", positive=True)
head_moment, base_moment, wind = symbols("head_moment base_moment wind", real=True)

compliance = (1 - (1 - top_EI / base_EI) * (x / height) ** 2) / top_EI  # Beyer's law for 1 / EI


def moment() -> Expr:
    """In equilibrium with the wind, between the two end moments."""
    c = symbols("c:3")
    M = c[0] + c[1] * x + c[2] * x**2
    conditions = [Eq(M.diff(x, 2), -wind), Eq(M.subs(x, 0), head_moment), Eq(M.subs(x, height), base_moment)]
    return M.subs(solve(conditions, c))


def complementary_energy(M: Expr) -> Expr:
    return integrate((M**2 * compliance / 2).expand(), (x, 0, height))


def end_loads(M: Expr) -> list[Expr]:
    """What the pier puts on its head and on its foot: at each a force to the right and a clockwise couple."""
    work = gap(M, 0, height)
    # The joints take the opposite of what bends the pier. As x runs down, a positive slope is anticlockwise.
    return [load for force, couple in (work.start, work.end) for load in (-force, couple)]


def pier_work() -> Formula:
    """By Castigliano's theorem, an end turns against the chord by the energy's derivative by its moment."""
    M, causes = moment(), {"head": head_moment, "base": base_moment, "wind": wind}
    turns = Matrix([complementary_energy(M)]).jacobian([head_moment, base_moment])
    outputs = {}
    for name, cause in causes.items():
        outputs[f"{name}_loads"] = [factor(load) for load in end_loads(M.diff(cause))]
        outputs[f"{name}_turns"] = [factor(turn) for turn in turns.diff(cause)]
    summary = "For a unit of each end moment and of wind: the loads on head and foot, and how far each turns."
    return Formula("pier_work", summary, (height, top_EI, base_EI), outputs)


def post_work() -> Formula:
    force = symbols("force", real=True)
    energy = integrate(force**2 / (2 * EA), (x, 0, height))
    summary = "How far a pier or post shortens under a unit force."
    return Formula("post_work", summary, (height, EA), {"flexibility": energy.diff(force, 2)})


def post_growth() -> Formula:
    strain = symbols("strain", real=True)
    summary = "How far the head of a free pier or post rises under a uniform strain."
    return Formula("post_growth", summary, (height, strain), {"lift": integrate(strain, (x, 0, height))})


def formulas() -> list[Formula]:
    return [pier_work(), post_work(), post_growth()]

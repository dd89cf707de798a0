"""Two beams tied by elastic posts, by the force method, as Spilker (1922) treats them.

The redundants are the upper beam's moments at the posts. A load that is shared in the ratio of the two EI
bends both alike and leaves the posts idle. What is left is equal and opposite on the two, and so are its
moments. The evaluator needs none of this, since the engine solves the coupled beams directly.
"""

from sympy import Add, Expr, Matrix, S, expand, integrate, solve, symbols

from .arch_redundants import parabola
from .theory import x

panel, upper_EI, lower_EI, station = symbols("lambda EI_upper EI_lower x_r", positive=True)
H, at = symbols("H xi", real=True)

# By post, counted from the one whose equation is wanted.
moments = {post: symbols(f"M_{{r{post:+}}}" if post else "M_r", real=True) for post in range(-2, 3)}
flexibilities = {post: symbols(f"f{post + 1}", positive=True) for post in range(-1, 2)}
post_loads = {post: symbols(f"C{post + 1}", real=True) for post in range(-1, 2)}

compliance = 1 / upper_EI + 1 / lower_EI


def upper_moment(post: int) -> Expr:
    """In the unloaded panel after a post."""
    return moments[post] + (moments[post + 1] - moments[post]) * x / panel


def post_force(post: int) -> Expr:
    """The load that stands on it, and the jump in the upper beam's shear."""
    return post_loads[post] + upper_moment(post).diff(x) - upper_moment(post - 1).diff(x)


def kink() -> Expr:
    """Over the middle post, by Castigliano's theorem. The lower beam is an arch, and the post is at `station`."""
    posts = Add(*(flexibility * post_force(post) ** 2 / 2 for post, flexibility in flexibilities.items()))
    panels = S.Zero
    for post in (-1, 0):
        upper = upper_moment(post)
        lower = -upper - H * parabola().subs(x, station + post * panel + x)
        panels += upper**2 / (2 * upper_EI) + lower**2 / (2 * lower_EI)
    return expand(posts.diff(moments[0])) + integrate(expand(panels.diff(moments[0])), (x, 0, panel))


def panel_kinks() -> list[Expr]:
    """Over the posts before and after a unit load that stands `at` a distance into their panel."""
    simple = [((1 - at / panel) * x, 0, at), (at * (1 - x / panel), at, panel)]
    units = [upper_moment(0).diff(moments[post]) for post in (0, 1)]
    return [Add(*(integrate(expand(M * unit * compliance), (x, a, b)) for M, a, b in simple)) for unit in units]


def normalised(gap: Expr) -> Expr:
    """Scaled as in the three-moment equation, so that on rigid posts a neighbour's moment counts once."""
    neighbour = integrate(upper_moment(0).diff(moments[0]) * upper_moment(0).diff(moments[1]), (x, 0, panel))
    return gap / (neighbour * compliance)


def uncoupling_ratios(flexibility: Matrix) -> list[Expr]:
    """The ratios of two stringers' loads under which a cross girder deflects in the same ratio."""
    ratio = symbols("X")
    deflections = flexibility * Matrix([1, ratio])
    return solve(deflections[1] - ratio * deflections[0], ratio)

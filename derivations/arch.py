"""An arch as a girder (Beyer 1956, section 59).

With I cos(phi) constant, ds / I is dx / I at the crown, so the arch bends like a straight girder of the
crown's EI. Its curve shows only in how far it moves sideways, and in what an axial strain does to it.
A *piece* is a smooth stretch of the axis. Its height y is a parabola, and its axial strain is uniform.
"""

from sympy import Eq, Expr, Matrix, Poly, Symbol, expand, factor, integrate, solve, symbols

from .formula import Formula
from .girder import EI, M, bending, curvature, kappa, slope, w
from .theory import x
from .variation import end_pairs, variation

span, length, EA = symbols("span length EA", positive=True)
rise, climb, gradient, bend, strain = symbols("rise climb gradient bend strain", real=True)

y = integrate(gradient + bend * x, x)


def parabola() -> Expr:
    """The axis over a span whose right end is higher by `climb`, and whose middle is `rise` above the chord."""
    return y.subs(solve([Eq(y.subs(x, span), climb), Eq(y.subs(x, span / 2), climb / 2 + rise)], [gradient, bend]))


def pitch() -> tuple[Expr, Expr]:
    """The two straight halves through the same three points."""
    crown = climb / 2 + rise
    return crown * x / (span / 2), crown + (climb - crown) * (x - span / 2) / (span / 2)


def span_axis() -> Formula:
    outputs = {
        "gradient": parabola().diff(x).subs(x, 0),
        "bend": parabola().diff(x, 2),
        "pitches": [factor(half.diff(x)) for half in pitch()],
    }
    summary = "y' at the start and y'' of a parabolic span, and y' on each half of a pitched one."
    return Formula("span_axis", summary, (span, rise, climb), outputs)


def axis_point() -> Formula:
    summary = "The height above the start of a piece, and y', at the distance x."
    return Formula("axis_point", summary, (gradient, bend, x), {"height": y, "gradient": y.diff(x)})


def kinematics() -> tuple[Expr, Expr]:
    """The clockwise rotation of a section, and du/dx, where u is its movement to the right."""
    rotation, spread = symbols("rotation spread")
    element = Matrix([1, y.diff(x)])
    moved = strain * element + rotation * Matrix([element[1], -element[0]])
    found = solve(moved - Matrix([spread, -slope]), [rotation, spread])
    return found[rotation], expand(found[spread])


rotation, spread = kinematics()
arch_bending = bending.subs(-curvature, rotation.diff(x))


def pull_work() -> Formula:
    """A horizontal tension T in a stretch does the work T du. A thrust is a negative one.

    Horizontal loads are too: each pulls on all of the arch to its left.
    """
    pull, rate = symbols("pull rate", real=True)
    density = (pull + rate * x) * spread
    force, load = end_pairs(density, [w])[w], Poly(variation(density, w, 0), x)
    outputs = {
        "load": [load.coeff_monomial(x**power) for power in range(2)],
        "start_force": -force.subs(x, 0),
        "end_force": force.subs(x, length),
        "on_strain": integrate(density.diff(strain), (x, 0, length)),
    }
    summary = "The loads on the girder and on its strain that do the work of the tension `pull + rate x`."
    return Formula("pull_work", summary, (gradient, bend, length, pull, rate), outputs)


def strain_energy() -> Formula:
    """A piece that stretches keeps its angles but not its w'', so its strain enters the bending energy.

    A cos(phi) is constant like I cos(phi), so that EA ds is the crown's EA times (ds / dx)^2 dx.
    """
    coupling = arch_bending.diff(strain).subs(strain, 0)
    stretching = EA * strain**2 / 2 * (1 + y.diff(x) ** 2)
    outputs = {
        "with_end_slope": end_pairs(coupling, [w])[slope],
        "with_imposed": coupling.diff(kappa),
        "with_itself": integrate(arch_bending.diff(strain, 2), (x, 0, length)),
        "moment": M.subs(-curvature, rotation.diff(x)).diff(strain),
        "stiffness_per_EA": integrate(stretching.diff(strain, 2, EA), (x, 0, length)),
    }
    summary = "The second derivatives of a piece's energy by its strain, and the M of a unit strain."
    return Formula("strain_energy", summary, (gradient, bend, length, EI), outputs)


def section_rotation() -> Formula:
    summary = "The clockwise rotation of a section, for a unit w' and for a unit strain."
    outputs = {"per_slope": rotation.diff(slope), "per_strain": rotation.diff(strain).subs(x, 0)}
    return Formula("section_rotation", summary, (gradient,), outputs)


def section_forces() -> Formula:
    """The part to the left of a section pushes on the rest with the thrust H and an upward force."""
    H, V, upward = symbols("H V upward", real=True)
    secant = Symbol("secant", positive=True)
    (upward_force,) = solve(Eq(V, upward - H * gradient), upward)  # the moments on an element
    push = Matrix([H, upward_force])
    along, across = Matrix([1, gradient]) / secant, Matrix([-gradient, 1]) / secant
    forces = {"N": -push.dot(along), "Q": push.dot(across)}
    outputs = {name: [force.diff(V), force.diff(H)] for name, force in forces.items()}
    summary = "The normal force and the shear across the axis, for a unit V = dM/dx and for a unit thrust."
    return Formula("section_forces", summary, (gradient, secant), outputs)


def formulas() -> list[Formula]:
    return [span_axis(), axis_point(), pull_work(), strain_energy(), section_rotation(), section_forces()]

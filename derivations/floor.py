"""Stringers on elastic cross girders on main girders (Spilker 1922).

Each force of a part has a work equation,  flexibility * force = gap.
"""

from sympy import Eq, Expr, factor, integrate, solve, symbols

from .language import FORCE, GIRDER, LENGTH, Bridge, Part, Work, x

# The members. To change one, say `replace(GIRDER, energy=...)`, with `replace` from `dataclasses`.
stringer = girder = GIRDER

# The forces: of two stringers on a cross girder, and of a bearing.
seat_force, other_force, reaction = symbols("seat_force other_force reaction", real=True)
# The joints: the deflections of a stringer, and of the main girders.
on_stringer, on_near, on_far, sinking = joints = symbols("on_stringer on_near on_far sinking", real=True)
settlement, flexibility = symbols("settlement flexibility", real=True)
# A cross girder is a simple beam between the main girders. Along it, x runs from the near one.
width, crossbeam_EI, first, second = symbols("width crossbeam_EI first second", positive=True)


def reactions(position: Expr) -> tuple[Expr, Expr]:
    """What the two main girders take of a unit load."""
    near, far = symbols("near far")
    found = solve([Eq(near + far, 1), Eq(far * width, position)], [near, far])
    return found[near], found[far]


def moments(position: Expr) -> tuple[Expr, Expr]:
    """Of a unit load, on its near side and on its far side."""
    near, far = reactions(position)
    return near * x, far * (width - x)


# Spilker's omega: the deflection at `first` under a unit load at `second`, which is no nearer. It is the work of one
# load's moments on the other's curvature. A model may give these numbers itself.
(before_first, after_first), (before_second, after_second) = moments(first), moments(second)
stretches = [
    (before_first * before_second, 0, first),
    (after_first * before_second, first, second),
    (after_first * after_second, second, width),
]
omega = sum(integrate(product.expand() / crossbeam_EI, (x, start, end)) for product, start, end in stretches)
crossbeam = Part(values={"flexibility": factor(omega)})

# A stringer at `first` sinks below the cross girder's chord by what its own force and each other one bend that.
near_share, far_share = reactions(first)
seat = Part(work=[Work("seat_force", on_stringer - near_share * on_near - far_share * on_far, flexibility)])
pair = Part(work=[Work("seat_force", -flexibility * other_force), Work("other_force", -flexibility * seat_force)])

bearing = Part(work=[Work("reaction", sinking - settlement)])

THEORY = Bridge(
    name="floor",
    layout="floor",
    members={"stringer": stringer, "girder": girder},
    parts={"cross girder": crossbeam, "seat": seat, "pair of seats": pair, "bearing": bearing},
    joints=joints,
    imposed=[settlement],
    parameters=[],  # any that you add becomes a key of the model file; give its dimension below
    dimensions={
        **dict.fromkeys([seat_force, other_force, reaction], FORCE),
        **dict.fromkeys([*joints, settlement, width, first, second], LENGTH),
        crossbeam_EI: FORCE * LENGTH**2,
        flexibility: LENGTH / FORCE,
    },
    assumptions=[
        "Stringers, cross girders and main girders are linearly elastic. Shear strain and torsion are neglected.",
        "The floor takes no axial force, so it does not act as a flange of the main girders.",
    ],
)

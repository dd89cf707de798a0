"""A bar of a grillage, at any angle in plan: it bends and twists.

The deck's x runs forward, its y to the right, and w down. A section's tilt is a vector in those axes, so girders and
cross beams join with no change of axes.
"""

from sympy import Matrix, Symbol, symbols

from .theory import FORCE, LENGTH, Theory, field, offset, x

EI, GJ = symbols("EI GJ", positive=True)
kappa = Symbol("kappa", real=True)  # the sagging curvature that a case imposes

# The unit vectors along the bar, and to its right.
forward, right = symbols("forward right", real=True)
axis, across = Matrix([forward, right]), Matrix([-right, forward])

w, tilt_x, tilt_y, V = fields = tuple(map(field, ("w", "tilt_x", "tilt_y", "V")))
tilt = Matrix([tilt_x, tilt_y])
rotation, twist = tilt.dot(axis), tilt.dot(across)

curvature, rate_of_twist = -rotation.diff(x), twist.diff(x)
bending = EI * (curvature - kappa) ** 2 / 2
torsion = GJ * rate_of_twist**2 / 2
# The shear works through the angle between the axis and the sections. In this complementary form 1 / GA may be zero.
shear_compliance, k = symbols("shear_compliance k", nonnegative=True)
shear = V * (w.diff(x) - rotation) - shear_compliance * V**2 / 2
foundation = k * w**2 / 2

THEORY = Theory(
    name="grillage",
    parameters=(EI, GJ, shear_compliance, k, forward, right),
    fields=fields,
    energy=bending + torsion + shear + foundation,
    loads={"down": w + offset * twist},
    supports={"free": (), "pin": (w,)},
    releases={"moment": (tilt_x,), "shear": (w,), "torque": (tilt_y,)},  # of a girder, which runs along x
    effects={
        "M": EI * (curvature - kappa),
        "V": V,
        "T": GJ * rate_of_twist,
        "w": w,
        "slope": w.diff(x),
        "twist": twist,
    },
    dimensions={
        **dict.fromkeys([tilt_x, tilt_y, forward, right], 1),
        **dict.fromkeys([EI, GJ], FORCE * LENGTH**2),
        **{w: LENGTH, V: FORCE, shear_compliance: 1 / FORCE, k: FORCE / LENGTH**2},
    },
    defaults={shear_compliance: 0, k: 0, forward: 1, right: 0},
    imposed=kappa,
    assumptions=[
        "The deck is a plane grillage of straight, linearly elastic bars, and its deflections are small.",
        "St Venant's shear flow carries all of the torque. Without a GA, shear strain is neglected.",
    ],
)

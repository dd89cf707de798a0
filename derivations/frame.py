"""A member of a plane frame, at any inclination: it bends, shears and stretches. Its displacements are small.

Vectors are to the right and down, and rotations are clockwise, so members join with no change of axes.
"""

from sympy import Matrix, Symbol, sqrt, symbols

from .algebra import Grouped
from .tangent import Following
from .theory import FORCE, LENGTH, field, mass, x

# A unit of x takes the axis to the right by `run` and down by `drop`. Loads and masses are for a unit of x.
# Stiffnesses are for a unit of length, of which `scale` go to a unit of x. Beyer's I cos(phi) has the scale 1.
run, drop = symbols("run drop", real=True)
scale = Symbol("scale", positive=True)
element, across = Matrix([run, drop]), Matrix([-drop, run])
length = Grouped(sqrt(element.dot(element)))

# A section moves by (u, w) and turns. What lies beyond it pulls it with the force (X, Z).
w, rotation, u, X, Z = fields = tuple(map(field, ("w", "rotation", "u", "X", "Z")))
moved, force = Matrix([u, w]), Matrix([X, Z])
N, V = force.dot(element) / length, force.dot(across) / length

EI = Symbol("EI", positive=True)
kappa, strain = symbols("kappa strain", real=True)
bending = EI / scale * (-rotation.diff(x) - kappa * length) ** 2 / 2
M = -bending.diff(rotation.diff(x))

# An element turns and takes its free strain. The force works through whatever else its ends move by, and that is the
# elastic strain. In this complementary form, 1 / EA and 1 / GA may be zero.
compliance, shear_compliance = symbols("compliance shear_compliance", nonnegative=True)
misfit = moved.diff(x) - rotation * across - strain * element
stretching = force.dot(misfit) - scale * (compliance * N**2 + shear_compliance * V**2) / 2

# A foundation resists the displacement across the member.
k = Symbol("k", nonnegative=True)
foundation = Grouped(k * scale / length**2) * moved.dot(across) ** 2 / 2

# For buckling: the dead load's axial force is `dead`, and a `factor` multiplies those of a load case.
# The axial force works on the slope of the axis, as Engesser has it.
dead, factor, X0, Z0 = symbols("dead factor X0 Z0", real=True)
axial_force = (dead / scale * element + factor * Matrix([X0, Z0])).dot(element) / length
tension = Grouped(axial_force / length**3) * moved.diff(x).dot(across) ** 2 / 2

THEORY = Following(
    name="frame",
    parameters=(EI, compliance, shear_compliance, k, run, drop, scale, dead, X0, Z0, factor),
    fields=fields,
    energy=bending + stretching + foundation + tension,
    kinetic=mass * moved.dot(moved) / 2,
    supports={"free": (), "roller": (w,), "pin": (w, u), "fixed": (w, rotation, u)},
    loads={"down": w, "forward": u, "along": moved.dot(element) / length, "across": moved.dot(across) / length},
    effects={"N": N, "V": V, "M": M, "w": w, "u": u, "rotation": rotation, "Z": Z},
    dimensions={
        **dict.fromkeys([rotation, run, drop, scale, factor], 1),
        **dict.fromkeys([X, Z, X0, Z0, dead], FORCE),
        **dict.fromkeys([compliance, shear_compliance], 1 / FORCE),
        **{w: LENGTH, u: LENGTH, EI: FORCE * LENGTH**2, k: FORCE / LENGTH**2},
    },
    defaults={**dict.fromkeys([compliance, shear_compliance, k, drop, dead, X0, Z0, factor], 0), run: 1, scale: 1},
    imposed=kappa,
    strain=strain,
    buckling=[factor],
    forces={X0: u, Z0: w},
)

"""The rib of an arch, as a member along the horizontal x, and the bearings under it. Nothing assumes a flat arch."""

from sympy import Matrix, Symbol, sqrt, symbols

from .language import FORCE, GIRDER, LENGTH, Part, Theory, Work, field, x

# The axis has the height y. With `circular` 0, y' is linear in x: a parabola, or without `bend` a straight line.
# With `circular` 1, the sine of its inclination phi is linear: a circle.
gradient, bend = symbols("gradient bend", real=True)
circular, constant = symbols("circular constant", nonnegative=True)
y_x = (gradient + bend * x) / sqrt(1 - circular * (gradient + bend * x) ** 2)
secant = sqrt(1 + y_x**2)  # ds / dx

# Beyer keeps I cos(phi) and A cos(phi) constant, so an element ds yields as dx would at the crown. With `constant` 1,
# the section itself is constant.
reduced_length = 1 - constant + constant * secant

# A section sinks by w, turns clockwise, and moves to the right by u. What lies beyond it pulls it to the right with
# the force X, and down with Z. Vectors are to the right and down.
(w,), (EI, tension, modulus, *added), kappa = GIRDER.fields, GIRDER.parameters, GIRDER.imposed
rotation, u, X, Z = map(field, ("rotation", "u", "X", "Z"))
element, across, force = Matrix([1, -y_x]), Matrix([y_x, 1]), Matrix([X, Z])
N, Q = force.dot(element) / secant, force.dot(across) / secant

# It bends as the girder does, but by the rate of its rotation. The imposed curvature is per unit of x.
bending = GIRDER.energy.subs({tension: 0, modulus: 0}).subs(w.diff(x, 2), rotation.diff(x)) / reduced_length

# An element turns and takes its free strain. The force works through whatever else its ends move by, and that is the
# stretch under N and the shear under Q. In this complementary form, the `compliance` 1 / EA and 1 / GA may be zero.
strain = Symbol("strain", real=True)
compliance, one_over_GA = symbols("compliance one_over_GA", nonnegative=True)
misfit = Matrix([u, w]).diff(x) - rotation * across - strain * element
stretching = force.dot(misfit) - reduced_length * (compliance * N**2 + one_over_GA * Q**2) / 2

rib = Theory(
    name="rib",
    # A parameter that you add becomes a key.
    parameters=(EI, compliance, one_over_GA, gradient, bend, circular, constant, *added),
    fields=(w, rotation, u, X, Z),
    energy=bending + stretching,
    supports={"roller": (w,), "pin": (w, u), "fixed": (w, rotation, u)},
    releases={"moment": (rotation,)},
    loads={"down": w, "forward": u},
    effects={
        "M": -bending.diff(rotation.diff(x)),
        "V": -stretching.diff(rotation),  # dM/dx, by the moments on an element
        "w": w,
        "slope": w.diff(x),
        "N": N,
        "Q": Q,
        "thrust": -X,
    },
    dimensions={
        **dict.fromkeys([rotation, gradient, circular, constant], 1),
        **dict.fromkeys([compliance, one_over_GA], 1 / FORCE),
        **{w: LENGTH, u: LENGTH, X: FORCE, Z: FORCE, EI: FORCE * LENGTH**2, bend: 1 / LENGTH},
        **{parameter: GIRDER.dimensions[parameter] for parameter in added},
    },
    defaults={one_over_GA: 0} | {p: value for p, value in GIRDER.defaults.items() if p in added},
    imposed=kappa,
    strain=strain,
)

# A bearing holds up to three displacements of a foot, but for the movements of the ground. It pushes up, pushes to the
# right, and turns anticlockwise.
reaction, horizontal_reaction, clamping = symbols("reaction horizontal_reaction clamping", real=True)
sinking, foot_sway, foot_rotation = rib_joints = symbols("sinking foot_sway foot_rotation", real=True)
arch_strain, settlement, shift, tilt = rib_imposed = symbols("arch_strain settlement shift tilt", real=True)
rib_parts = {
    "warming": Part(along="arch", imposes={strain: arch_strain}),
    "bearing": Part(work=[Work("reaction", sinking - settlement)]),
    "pin": Part(work=[Work("horizontal_reaction", shift - foot_sway)]),
    "clamp": Part(work=[Work("clamping", foot_rotation - tilt)]),
}
rib_dimensions = {
    **dict.fromkeys([reaction, horizontal_reaction], FORCE),
    **dict.fromkeys([sinking, foot_sway, settlement, shift], LENGTH),
    **dict.fromkeys([foot_rotation, arch_strain, tilt], 1),
    clamping: FORCE * LENGTH,
}

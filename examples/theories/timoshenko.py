"""A girder that shears as well as bends, so that its sections turn by less than its axis does."""

from sympy import Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w = field("w")  # the deflection
phi = field("phi")  # the rotation of the section
EI, GA = symbols("EI GA", positive=True)  # GA is for the shear area
kappa = Symbol("kappa", real=True)  # the curvature that a load case imposes

curvature = -phi.diff(x) - kappa
shear_strain = w.diff(x) - phi

THEORY = Theory(
    name="timoshenko",
    fields=[w, phi],
    parameters=[EI, GA],
    dimensions={w: LENGTH, phi: 1, EI: FORCE * LENGTH**2, GA: FORCE},
    energy=EI * curvature**2 / 2 + GA * shear_strain**2 / 2,
    supports={"pin": [w], "fixed": [w, phi], "free": []},
    effects={"M": EI * curvature, "V": GA * shear_strain, "w": w, "rotation": phi},
    imposed=kappa,
    assumptions=["Sections stay plane, but not normal to the axis."],
)

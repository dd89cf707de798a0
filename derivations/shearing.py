"""The girder with shear strain (Timoshenko): its sections turn by less than its axis does.

The axial force works on the slope of the axis, as Engesser has it.
"""

from dataclasses import replace

from sympy import Symbol

from . import girder
from .girder import EI, foundation, kappa, slope, tension, w
from .theory import FORCE, field, x

GA = Symbol("GA", positive=True)  # of the shear area
rotation = field("rotation")  # of the section

curvature = -rotation.diff(x)
shear_strain = slope - rotation

bending = EI * (curvature - kappa) ** 2 / 2
shear = GA * shear_strain**2 / 2

M = -bending.diff(rotation.diff(x))

THEORY = replace(
    girder.THEORY,
    name="shearing",
    parameters=(*girder.THEORY.parameters, GA),
    fields=(w, rotation),
    energy=bending + shear + tension + foundation,
    supports={"free": (), "pin": (w,), "fixed": (w, rotation)},
    effects={"M": M, "V": M.diff(x), "w": w, "slope": slope, "rotation": rotation},
    dimensions={**girder.THEORY.dimensions, rotation: 1, GA: FORCE},
    assumptions=[
        "The girder is straight and linearly elastic. Sections stay plane, but shear turns them against the axis.",
        "Deflections are small. The axial force works on the slope of the axis (Engesser).",
    ],
)

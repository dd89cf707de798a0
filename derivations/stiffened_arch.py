"""A stiff arch and a stiffening girder, joined by elastic posts (Spilker 1922).

Each force of a part has a work equation,  flexibility * force = gap.  An EA that a model leaves out is infinite.
"""

from sympy import Symbol, integrate, symbols

from .language import FORCE, GIRDER, LENGTH, Bridge, Part, Work, x
from .rib import rib, rib_dimensions, rib_imposed, rib_joints, rib_parts

# To change the girder, say `replace(GIRDER, energy=...)`, with `replace` from `dataclasses`.
girder = GIRDER

# A post pushes the girder up and the arch down. The girder is `above` the arch; where that is negative, the post is a
# hanger. The girder is free to lengthen, so its own strain enters nothing.
post_force, above = symbols("post_force above", real=True)
post_length, EA = Symbol("post_length", nonnegative=True), Symbol("EA", positive=True)
on_girder, on_arch = post_joints = symbols("on_girder on_arch", real=True)  # the deflections of its two ends
post_strain, girder_strain = post_imposed = symbols("post_strain girder_strain", real=True)

post_energy = integrate(post_force**2 / (2 * EA), (x, 0, post_length))
post = Part(work=[Work("post_force", on_girder - on_arch + above * post_strain, post_energy.diff(post_force, 2))])

THEORY = Bridge(
    name="stiffened-arch",
    layout="stiffened-arch",
    members={"girder": girder, "arch": rib},
    parts={**rib_parts, "post": post},
    joints=[*rib_joints, *post_joints],
    imposed=[*rib_imposed, *post_imposed],
    parameters=[],  # any that you add becomes a key of the model file; give its dimension below
    dimensions={
        **rib_dimensions,
        **dict.fromkeys([on_girder, on_arch, above, post_length], LENGTH),
        **{post_force: FORCE, EA: FORCE, post_strain: 1, girder_strain: 1},
    },
    assumptions=[
        "Arch and girder are linearly elastic, and shear strain is neglected.",
        "Equilibrium is that of the undeformed structure, and buckling is not checked.",
        "The posts are hinged at both ends and carry only vertical force, in either sense.",
    ],
)

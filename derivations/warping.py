"""The curved girder with a section that resists warping (Vlasov; Dabrowski).

The warping is the rate of twist. It must be continuous where the radius changes, though the twist's own
derivative is not. So it is a field of its own, and the torque is the multiplier that ties it to the others.
"""

from dataclasses import replace

from sympy import Symbol

from . import curved
from .curved import GJ, M, bend, bending, rate_of_twist, slope, twist, w
from .theory import FORCE, LENGTH, field, x

ECw = Symbol("ECw", positive=True)
warping, T = field("warping"), field("T")

bimoment = -ECw * warping.diff(x)

THEORY = replace(
    curved.THEORY,
    name="warping",
    parameters=(*curved.THEORY.parameters, ECw),
    fields=(w, twist, warping, T),
    energy=bending + GJ * warping**2 / 2 + ECw * warping.diff(x) ** 2 / 2 + T * (rate_of_twist - warping),
    supports={**curved.THEORY.supports, "fixed": (w, slope, twist, warping)},
    releases={**curved.THEORY.releases, "torque": (twist, warping)},
    effects={
        **curved.THEORY.effects,
        "V": M.diff(x) + bend * T,
        "T": T,
        "B": bimoment,
        "T_warping": T - GJ * warping,
    },
    dimensions={**curved.THEORY.dimensions, warping: 1 / LENGTH, T: FORCE * LENGTH, ECw: FORCE * LENGTH**4},
    assumptions=[
        curved.THEORY.assumptions[0],
        "Warping and St Venant's shear flow share the torque. Neither bending nor warping causes shear strain.",
    ],
)

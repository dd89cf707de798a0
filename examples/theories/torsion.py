"""The twist of a thin-walled girder, resisted by St Venant's shear flow and by warping (Vlasov).

The loads stand at a distance e from the shear centre, so each is a torque as well.
"""

from sympy import Eq, Symbol

from spanwright.theories import FORCE, LENGTH, Theory, field, q, x

twist = field("twist")
ECw = Symbol("ECw", positive=True)  # the warping stiffness
GJ = Symbol("GJ", nonnegative=True)
e = Symbol("e", real=True)

bimoment = -ECw * twist.diff(x, 2)
warping_torque = bimoment.diff(x)
shear_torque = GJ * twist.diff(x)

THEORY = Theory(
    name="torsion",
    fields=[twist],
    parameters=[ECw, GJ, e],
    dimensions={twist: 1, ECw: FORCE * LENGTH**4, GJ: FORCE * LENGTH**2, e: LENGTH},
    equation=Eq(ECw * twist.diff(x, 4) - GJ * twist.diff(x, 2), e * q),
    lever=e,
    supports={"fork": [twist], "fixed": [twist, twist.diff(x)], "free": []},
    effects={
        "B": bimoment,
        "T": shear_torque + warping_torque,
        "T_shear": shear_torque,
        "T_warping": warping_torque,
        "twist": twist,
    },
    assumptions=["The cross-section keeps its shape, and warping causes no shear strain."],
)

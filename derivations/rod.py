"""The member of a plane frame with displacements and rotations of any size (Reissner 1972). Its strains are small.

Forces and displacements are what a load adds to the dead-load state. The energy is not quadratic, so the kernels are
those of its tangent at an earlier state. Where the solution is that state again, it is exact.
"""

from dataclasses import replace

from sympy import cos, sin, symbols

from . import frame
from .frame import X0, Z0, X, Z, across, compliance, element, force, length, moved, rotation, scale, strain
from .tangent import expanded
from .theory import x

# The element and its normal turn with the section. In halves of the angle, a small turn keeps its digits.
versine, sine = 2 * sin(rotation / 2) ** 2, 2 * sin(rotation / 2) * cos(rotation / 2)
turn, turn_across = sine * across - versine * element, -sine * element - versine * across

# The whole force is `dead` times the element, and what the load adds.
dead = frame.dead / scale
N = force.dot(element + turn) / length - dead * length * versine
V = force.dot(across + turn_across) / length - dead * length * sine

# As in the frame. Of the dead load's force only the work in the turn is left, since the dead load balances the rest.
work = force.dot(moved.diff(x) - turn) + dead * length**2 * versine
stretching = work - strain * length * N - scale * (compliance * N**2 + frame.shear_compliance * V**2) / 2

rotation0, strain0, unit = symbols("rotation0 strain0 unit", real=True)
earlier = {**dict.fromkeys(moved.diff(x), 0), rotation: rotation0, X: X0, Z: Z0, strain: strain0}

THEORY = replace(
    frame.THEORY,
    name="rod",
    parameters=(*frame.THEORY.parameters[:-1], rotation0, strain0),
    energy=frame.bending + frame.foundation + expanded(stretching, 2, earlier, unit),
    effects={**frame.THEORY.effects, "N": expanded(N, 1, earlier, unit), "V": expanded(V, 1, earlier, unit)},
    dimensions={**frame.THEORY.dimensions, rotation0: 1, strain0: 1, unit: 1},
    defaults={
        **{p: value for p, value in frame.THEORY.defaults.items() if p != frame.factor},
        rotation0: 0,
        strain0: 0,
    },
    buckling=[strain0],
    moved={rotation0: rotation, strain0: strain},
    unit=unit,
)

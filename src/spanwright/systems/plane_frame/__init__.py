"""Beams and bars between named nodes, in one plane: trusses, portals, tied arches and stayed bridges.

tables, structure, loads   the keys of a model file
framework                  the same as plain geometry, which a suspension bridge can be given as too
dead                       the forces that balance the initial ones
layout, order              a framework as a network, and the order in which that is solved
actions, system            its loads and results
buckling, mechanism        how it fails
check                      whether loads that the linear theory solves are past buckling
"""

from .loads import Movement, Nodal, Shortening
from .structure import PlaneFrame
from .tables import FrameMember

__all__ = ["FrameMember", "Movement", "Nodal", "PlaneFrame", "Shortening"]
STRUCTURE = PlaneFrame

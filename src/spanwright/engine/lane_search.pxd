"""The worst lanes on one surface.

Lanes that touch are one pitch apart, so their places are taken from a *lattice*: some phases, each repeated at the
pitch. It starts with the phases at which a lane meets a kerb, or a wheel a knot. Between two phases the effects
of a vehicle and of a strip are within their bulges of a chord; so dynamic programming over the lattice gives a
bound on all layouts. The lattice is divided beside the lanes of that bound, until a real layout comes up to it.
"""

from .arena cimport Arena
from .lane_rules cimport LaneRules
from .lane_vehicle cimport Vehicle
from .pressure cimport Pressure
from .wheels cimport Surface


cdef struct Lane:
    int road, option
    double centre, vehicle, strip  # the centres of the lane and of its loads


cdef struct Layout:
    double value   # with the areas, and with the adverse sign as positive
    double factor  # on its lanes
    int count
    Lane* lanes    # from left to right


cdef struct Problem:
    const LaneRules* rules
    const Surface* surface
    Vehicle* vehicles
    const Pressure* pressure       # of the sense
    const unsigned char* allowed   # by option
    int sense


cdef int worst_lanes(const Problem* problem, Arena* arena, Layout* out) except -1 nogil

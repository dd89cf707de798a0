"""Start the local search again wherever a higher peak may be: with a vehicle elsewhere, or a lane on other stretches.

The tangent of the best case so far tells what each would lose. It can win that back only by moving the drivers, and so
changing the stiffness; where it moves them too little for that, it is not tried.
"""

from .arena cimport Arena
from .equilibrium cimport Iterate
from .line cimport Jump, Line
from .load_case cimport LoadCase, Search
from .pattern cimport GROUPS, Pattern, Placement


cdef struct Freedom:
    # One way in which a vehicle can move. That of group 0 is its travel; that of a later group, the gap before it.
    double low, high  # finite: beyond them, what moves is off the bridge
    double radius     # placements that differ by less belong to one peak


cdef struct Vehicle:
    const Pattern* pattern    # as it was given. If it has no items, nothing below is set
    Freedom freedoms[GROUPS]  # [pattern.group_count]
    double* driver_ranges     # [drivers]: the most by which each differs between two placements


cdef int describe_vehicle(const Pattern* pattern, const Iterate* iterate, Arena* arena, Vehicle* out) except -1 nogil
cdef int place_vehicle(
    const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Placement* most_and_least
) except -1 nogil
cdef Pattern held_near(const Vehicle* vehicle, const Placement* placement) noexcept nogil
cdef int move_vehicle(Search* search, int traffic, const Vehicle* vehicle, LoadCase* best) except -1 nogil
cdef int switch_lanes(Search* search, double intensity, LoadCase* best) except -1 nogil

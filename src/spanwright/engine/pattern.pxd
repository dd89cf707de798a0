"""The C form of what `spanwright.traffic.patterns` describes, and the lines that it is searched on."""

from .arena cimport Arena, Scratch
from .line cimport Jump, Line

cdef enum:
    GROUPS = 11


cdef struct Item:
    # An axle or a block, by its distances behind the front of its group.
    int group
    bint is_axle
    double front, back, value


cdef struct Pattern:
    int item_count, group_count
    Item* items
    double gaps[GROUPS][2]     # the least and the most from the front of the group before
    double lane
    bint clears_lane
    double clear_front, clear_back
    bint drops_relieving, has_blocks
    bint directions[2]         # towards the right, towards the left
    double travel[2]
    int panel_count
    double* panel_points


cdef struct Placement:
    double value
    int direction              # +1, -1, or 0 for no vehicle
    double fronts[GROUPS]
    int sides[GROUPS]          # as a station's


cdef class CompiledPattern(Scratch):
    cdef Pattern pattern


cdef int carried_line(
    const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Line* out
) except -1 nogil

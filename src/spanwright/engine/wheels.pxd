"""An influence surface, and the lines that wheels follow on it.

The surface has a line along each strand, and between them shares that are linear across each bay. A section of a cross
beam adds its tent. Only what stands on the deck counts, and the deck's ends may be skew.
"""

from .arena cimport Arena
from .line cimport Jump, Line
from .network cimport Bay, Tent, Width


cdef struct Surface:
    const Width* width
    int strand_count
    Line* strands     # all over the same length, and continued past their members' ends
    const Tent* tent  # NULL unless the section is on a cross beam
    Jump jump


cdef struct Axle:
    double track
    double left_share  # of the load, on the left wheel


cdef struct Slope:
    double value, rate


cdef inline const Bay* bay_at(const Width* width, double y) noexcept nogil:
    cdef int i = 0
    while i < width.knot_count and width.knots[i] <= y:
        i += 1
    return &width.bays[i]


cdef void strand_weights(const Width* width, double centre, Axle axle, double* total) noexcept nogil
cdef Slope tent_across(const Tent* tent, double y) noexcept nogil
cdef Slope tent_along(const Tent* tent, double station) noexcept nogil
cdef double height_at(const Surface* surface, double x, double y) noexcept nogil
cdef int uncut_line(const Surface* surface, double y, Arena* arena, Line* out) except -1 nogil
cdef int axle_line(const Surface* surface, double centre, Axle axle, Arena* arena, Line* out) except -1 nogil

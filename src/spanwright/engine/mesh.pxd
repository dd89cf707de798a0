"""A network cut into segments, wherever a load changes or a series would reach too far."""

from .arena cimport Arena
from .network cimport Loads, Net
from .segment cimport Segment

cpdef enum Outcome:
    SOLVED = 0
    SINGULAR = 1
    TOO_MANY_SEGMENTS = 2
    BELOW_FLOOR = 3
    NOT_CONVERGED = 4


cdef struct Mesh:
    const Net* net
    double driver        # the force that the parameters follow
    Segment* segments
    int count
    int* first_segment   # of each bar, and one past the last


cdef int cut(Mesh* mesh, const Net* net, double driver, const Loads* loads, double reach, Arena* arena) except -1 nogil
cdef int locate(const Mesh* mesh, int member, double x, bint left) noexcept nogil

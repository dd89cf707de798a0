"""A rigid set of loads crosses a line. Its effect is a piecewise polynomial of its position, so it is
monotonic between *stations*: the breaks, and the stationary points between them."""

from .arena cimport Arena
from .line cimport Jump, Line


cdef struct Term:
    # weight * line(position + offset)
    const Line* line
    double offset, weight
    double beyond   # the line's value past its end
    int cursor      # the piece that it stands on, from -1 to the line's count


cdef struct Station:
    double position, value
    int side        # the value is the limit from below (-1) or above (+1), or is attained there (0)


cdef enum:
    # A side like 0, but with the load that stands on the section just across it.
    ACROSS = 2


cdef inline int lean(int side) noexcept nogil:
    return 0 if side == ACROSS else side


cdef struct Stations:
    Station* items
    int count, capacity
    Arena* arena


cdef inline Stations no_stations(Arena* arena) noexcept nogil:
    return Stations(NULL, 0, 0, arena)


cdef double value_at(const Term* terms, int count, const Jump* jump, double position) noexcept nogil
cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil

"""A rigid set of loads crosses a line. Its effect is a piecewise polynomial of its position, so it is
monotonic between *stations*: the breaks, and the stationary points between them."""

from .line cimport Jump
from .stations cimport ACROSS, Station, Stations, Term, lean, no_stations, only_extremes, set_term


cdef double value_at(const Term* terms, int count, const Jump* jump, double position) noexcept nogil
cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil

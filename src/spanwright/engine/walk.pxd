"""A rigid set of loads crosses a line. Its effect is a piecewise polynomial of its position, so it is
monotonic between *stations*: the breaks, and the stationary points between them."""

from .arena cimport Arena
from .line cimport Jump, Line


cdef struct Term:
    # weight * line(position + offset)
    const Line* line
    double offset, weight
    double beyond   # the line's value past its end
    # Where the walk has got to:
    int cursor      # the piece that it stands on, from -1 to the line's count
    double leaves   # the position at which it leaves that piece
    double c[4]     # the piece times the weight, if that is a cubic at most; else zeros
    double shift    # from the position to that cubic's variable


cdef inline Term* set_term(Term* term, const Line* line, double offset, double weight, double beyond) noexcept nogil:
    """Returns the next."""
    term.line, term.offset, term.weight, term.beyond = line, offset, weight, beyond
    return term + 1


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
    Arena* arena    # NULL if only two are kept: the highest and the lowest


cdef inline Stations no_stations(Arena* arena) noexcept nogil:
    return Stations(NULL, 0, 0, arena)


cdef inline Stations only_extremes(Station* highest_and_lowest) noexcept nogil:
    """They are replaced only by stations that beat them, so stretches that cannot are not searched."""
    return Stations(highest_and_lowest, 2, 2, NULL)


cdef double value_at(const Term* terms, int count, const Jump* jump, double position) noexcept nogil
cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil

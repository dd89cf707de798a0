# cython: cdivision=True
"""The loads of a walk, and the *stations* at which their effect may be extreme."""

from libc.math cimport fabs

from .arena cimport Arena, with_room
from .line cimport Cubic, Line, Piece, crossings
from .polynomial cimport TERMS, differentiate, horner, quadratic_crossings

cdef extern from *:
    # A turn beyond this share of the way to a break is that break's limit, which may not be attained.
    const double NEAR_BREAK "(1 - 1e-11)"


cdef struct Term:
    # weight * line(position + offset)
    const Line* line
    double offset, weight
    double beyond       # the line's value past its end
    # Where the walk has got to:
    int cursor          # the piece that it stands on, from -1 to the line's count
    double leaves       # the position at which it leaves that piece
    Cubic cubic         # that piece's, times the weight
    double shift        # from the position to that cubic's variable
    const Piece* piece  # on the stretch that `bounded` is searching; NULL if off the line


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
    double margin   # a position this near a break cannot be told from it


cdef inline Stations no_stations(Arena* arena) noexcept nogil:
    return Stations(NULL, 0, 0, arena, 0)


cdef inline Stations only_extremes(Station* highest_and_lowest) noexcept nogil:
    """They are replaced only by stations that beat them, so stretches that cannot are not searched."""
    return Stations(highest_and_lowest, 2, 2, NULL, 0)


cdef inline int add_station(Stations* out, double position, double value, int side) except -1 nogil:
    if out.arena == NULL:
        if value > out.items[0].value:
            out.items[0] = Station(position, value, side)
        if value < out.items[1].value:
            out.items[1] = Station(position, value, side)
        return 0
    out.items = <Station*>with_room(out.arena, out.items, out.count, &out.capacity, sizeof(Station))
    out.items[out.count] = Station(position, value, side)
    out.count += 1
    return 0


cdef inline double inner_reach(const Stations* stations, double half) noexcept nogil:
    """From the middle of a stretch, to where a position counts as its end."""
    return min(half * NEAR_BREAK, half - stations.margin)


cdef inline int add_stations(const Piece* total, Stations* out) except -1 nogil:
    cdef double slope[TERMS]
    cdef double turns[TERMS]
    cdef double half = 0.5 * (total.end - total.start)
    cdef int i, turn_count = 0
    if total.terms > 4:
        turn_count = crossings(slope, differentiate(total.c, total.terms, slope), -half, half, turns)
    elif fabs(total.c[1]) < half * (2 * fabs(total.c[2]) + 3 * half * fabs(total.c[3])):
        turn_count = quadratic_crossings(total.c[1], 2 * total.c[2], 3 * total.c[3], -half, half, turns)
    add_station(out, total.start, horner(total.c, total.terms, -half), 1)
    for i in range(turn_count):
        if fabs(turns[i]) < inner_reach(out, half):
            add_station(out, total.origin + turns[i], horner(total.c, total.terms, turns[i]), 0)
    return add_station(out, total.end, horner(total.c, total.terms, half), -1)

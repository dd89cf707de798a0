"""Piecewise polynomials. A line is zero outside its pieces, which follow each other without gaps.

A piece may have no length: it then holds the ordinate on the outer side of a jump at the line's end.
"""

from libc.math cimport INFINITY

from .arena cimport Arena, with_room
from .polynomial cimport TERMS


cdef struct Cubic:
    # It stands for a longer polynomial, from which its value, slope and curvature differ by at most the `errors`.
    double c[4]
    double errors[3]


cdef struct Piece:
    double start, end
    double origin  # the powers are of x - origin
    int terms
    Cubic near     # of a longer piece, once `trim` has found it; until then its first error is infinite
    double c[TERMS]


cdef struct Line:
    Piece* pieces
    int count, capacity
    Arena* arena


cdef struct Jump:
    # The section of a line, and which limit a load standing there gets. A line may also jump at a release.
    double x
    bint from_right
    double tolerance


cdef inline Line empty_line(Arena* arena) noexcept nogil:
    return Line(NULL, 0, 0, arena)


cdef inline Piece* new_piece(Line* line, double start, double end, double origin) except NULL nogil:
    line.pieces = <Piece*>with_room(line.arena, line.pieces, line.count, &line.capacity, sizeof(Piece))
    cdef Piece* piece = &line.pieces[line.count]
    line.count += 1
    piece.start, piece.end, piece.origin, piece.terms = start, end, origin, 0
    piece.near.errors[0] = INFINITY
    return piece


cdef inline Py_ssize_t count_up_to(const double* x, Py_ssize_t first, Py_ssize_t last, double bound) noexcept nogil:
    """The first index in the range whose position is past the bound; the positions ascend."""
    cdef Py_ssize_t middle
    while first < last:
        middle = (first + last) >> 1
        if x[middle] <= bound:
            first = middle + 1
        else:
            last = middle
    return first


cdef void add_piece(Piece* total, const Piece* piece, double weight, double offset) noexcept nogil
cdef double size_of(const Piece* piece) noexcept nogil
cdef void trim(Piece* piece) noexcept nogil
cdef int crossings(const double* c, int terms, double low, double high, double* out) noexcept nogil
cdef int combine(const Line* a, double a_weight, const Line* b, double b_weight, Line* out) except -1 nogil
cdef int add_line(Line* total, const Line* line, double weight, Arena* arena) except -1 nogil
cdef double area(const Piece* piece, double start, double end) noexcept nogil
cdef int integral(const Line* line, Line* out, double* total) except -1 nogil
cdef int adverse_part(const Line* line, double sign, Line* out) except -1 nogil
cdef double ordinate(const Line* line, const Jump* jump, double x) noexcept nogil
cdef void sample(const Line* line, const Jump* jump, const double* x, Py_ssize_t count, double* out) noexcept nogil

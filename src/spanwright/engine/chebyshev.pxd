"""The polynomial that follows a smooth function on -1 <= t <= 1, from its values at Chebyshev's nodes."""

cdef enum:
    NODES = 28
    FEW_NODES = 12


# The `count` of nodes is one of the two.
cdef double node(int index, int count) noexcept nogil
cdef int interpolate(const double* values, int count, double tolerance, double* c) noexcept nogil

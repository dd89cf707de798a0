"""The polynomial that follows a smooth function on -1 <= t <= 1, from its values at Chebyshev's nodes."""

cdef enum:
    NODES = 28


cdef double node(int index) noexcept nogil
cdef int interpolate(const double* values, double tolerance, double* c) noexcept nogil

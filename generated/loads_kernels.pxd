# Written by `spanwright generate` from derivations/loads.py. Edit that, not this.

cimport cython


cdef struct Lever:
    double on_start[2]
    double on_end[2]


# What a stringer passes to each end of a unit load, in powers of the load's distance from its start.
# 2 operations
@cython.cdivision(True)
cdef inline Lever lever(double length) noexcept nogil:
    cdef Lever result
    cdef double t0 = 1.0/length
    result.on_start[0] = 1.0
    result.on_start[1] = -t0
    result.on_end[0] = 0.0
    result.on_end[1] = t0
    return result

cdef extern from "simd.h":
    # The return type of a function that is built once for each width of vector.
    ctypedef void vectorised "SPANWRIGHT_VECTORISED void"
    # An array that no other argument overlaps.
    ctypedef double* unshared "double* __restrict"

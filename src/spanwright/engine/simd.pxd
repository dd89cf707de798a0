cdef extern from "simd.h":
    # The return type of a function that is built once for each width of vector.
    ctypedef void vectorised "SPANWRIGHT_VECTORISED void"


cdef inline Py_ssize_t unaligned(const double* out, Py_ssize_t count) noexcept nogil:
    """How many values come before a cache line starts. A vector store across two lines costs double."""
    return min(count, <Py_ssize_t>((-<size_t>out & 63) >> 3))

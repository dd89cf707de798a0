"""The number of negative eigenvalues of a sparse symmetric matrix, by Sylvester's law of inertia."""

from .sparse cimport Entries


cdef int negative_eigenvalues(const Entries* matrix, int size) except -1 nogil

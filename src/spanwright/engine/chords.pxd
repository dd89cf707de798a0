"""The tangent of the pin-ended bars about a reference, as couplings and as loads on dofs."""

from .arena cimport Arena
from .network cimport Coupling, Net
from .reference cimport Reference


cdef struct Tangents:
    int coupling_count
    Coupling* couplings
    double* loads  # [dof_count], or NULL if the network has no chord


cdef int chord_tangents(const Net* net, const Reference* about, Arena* arena, Tangents* out) except -1 nogil

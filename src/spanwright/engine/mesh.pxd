"""A network cut into segments: wherever a load changes, a series would reach too far, or coefficients vary too much."""

from .arena cimport Arena
from .network cimport Coupling, DrivenCoupling, Loads, Net
from .segment cimport Segment


cdef struct Mesh:
    # It lives in the arena that it was cut in, and needs the network to outlive it.
    const Net* net
    const double* drivers  # [driver_count]: the forces that the parameters follow
    double reach           # the most rate times length of a series
    Segment* segments      # bar by bar, from left to right
    int count, capacity
    int* first_segment     # [bar_count + 1]
    int constant_count     # of all segments together
    bint may_buckle, unstable


cdef inline Coupling coupling_at(const Mesh* mesh, int index) noexcept nogil:
    """The driven couplings are counted after the others."""
    cdef const DrivenCoupling* driven
    if index < mesh.net.coupling_count:
        return mesh.net.couplings[index]
    driven = &mesh.net.driven_couplings[index - mesh.net.coupling_count]
    return Coupling(driven.row, driven.column, driven.rate * mesh.drivers[driven.driver])


cdef int cut(
    Mesh* mesh, const Net* net, const double* drivers, const Loads* loads, double reach, Arena* arena
) except -1 nogil
cdef int locate(const Mesh* mesh, int member, double x, bint left) noexcept nogil

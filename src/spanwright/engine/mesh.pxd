"""A network cut into segments: wherever a load changes, a series would reach too far, or coefficients vary too much."""

from .arena cimport Arena
from .chords cimport Tangents
from .coefficients cimport Conditions
from .network cimport Coupling, DrivenCoupling, Loads, Net
from .segment cimport Segment


cdef struct Mesh:
    # It lives in the arena that it was cut in, and needs the network to outlive it.
    const Net* net
    Conditions conditions  # its own copy of the drivers; the reference is of use only while it is cut
    Tangents chords
    double reach           # the most rate times length of a series
    Segment* segments      # bar by bar, from left to right
    int count, capacity
    int* first_segment     # [bar_count + 1]
    int constant_count     # of all segments together
    bint may_buckle, unstable


cdef inline int coupling_count(const Mesh* mesh) noexcept nogil:
    return mesh.net.coupling_count + mesh.net.driven_coupling_count + mesh.chords.coupling_count


cdef inline Coupling coupling_at(const Mesh* mesh, int index) noexcept nogil:
    """The fixed couplings are counted first, then the driven ones, and then the chords'."""
    cdef const DrivenCoupling* driven
    if index < mesh.net.coupling_count:
        return mesh.net.couplings[index]
    index -= mesh.net.coupling_count
    if index >= mesh.net.driven_coupling_count:
        return mesh.chords.couplings[index - mesh.net.driven_coupling_count]
    driven = &mesh.net.driven_couplings[index]
    return Coupling(driven.row, driven.column, driven.rate * mesh.conditions.drivers[driven.driver])


cdef int cut(
    Mesh* mesh, const Net* net, Conditions conditions, const Loads* loads, double reach, Arena* arena
) except -1 nogil
cdef void size_state(const Net* net, const Segment* segment, double length, double* sizes) noexcept nogil
cdef int locate(const Mesh* mesh, int member, double x, bint left) noexcept nogil

"""What a network's coefficients follow where displacements are large: an earlier state, and how far a solve leaves it.

The network *about* a reference is its tangent there. So solving it is one step of Newton's method.
"""

from .arena cimport Arena, Scratch
from .network cimport Bar, CompiledNetwork, Net
from .polynomial cimport Polynomial


cdef struct Stretch:
    # A segment of the earlier state.
    double start, end, centre
    Polynomial* followed  # [its bar's follower_count], in powers of the distance from the centre


cdef struct Reference:
    # It lives in the arena that it was taken in, and does not need the state any more.
    const Net* net       # that it is used with
    Stretch* stretches   # bar by bar, from left to right; none for a bar that follows nothing
    int* first_stretch   # [bar_count + 1]
    double* dofs         # [dof_count]
    double angle, force  # the largest of each that is followed, dead loads included
    bint keeps_cuts      # whether a mesh is cut wherever this was, and so follows it exactly. If not, it is a guess


cdef class CompiledReference(Scratch):
    cdef Reference* reference


cdef inline bint follows(const Bar* bar, const Reference* about) noexcept nogil:
    return about != NULL and bar.follower_count > 0


cdef inline bint follows_force(const Bar* bar, int follower) noexcept nogil:
    """Else it follows an angle or a strain."""
    return bar.kernels.order // 2 <= bar.kernels.followers[follower].entry < bar.kernels.order


cdef const Reference* reference_in(CompiledReference about, CompiledNetwork network) noexcept
cdef Polynomial* followed_on(
    const Reference* about, const Bar* bar, double start, double end, Arena* arena
) except NULL nogil

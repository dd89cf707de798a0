"""A mesh, assembled and solved.

Conditions between the segments' constants replace the usual stiffness matrix, which a segment a millionth as long
as its neighbour would swamp. The matrix is square, and has this layout:

    columns   each segment's constants, from its `first_unknown`; then the dofs, from `first_dof`
    rows      `order` for each segment, from its `first_unknown`: half for its start, and half for its end
                  at an end of a bar    the displacements there, less their dofs, are zero
                  inside a bar          the state is continuous. That takes the halves on both sides of the cut
              then one for each dof, from `first_dof`
                  a displacement        the forces of the bars' ends, and its couplings, balance its load
                  a redundant           its work equation, as in core/network.py

Loads make a column like any function's, which goes to the right side with the other sign.
"""

from .arena cimport Arena, Scratch
from .coefficients cimport Conditions
from .mesh cimport Mesh
from .network cimport CompiledNetwork, Loads, Net, Probe
from .segment cimport Segment, Solution
from .sparse cimport Entries, Factors


cdef struct State:
    # It lives in the arena that it was solved in. Once solved it is only read, so threads may share it.
    Mesh mesh
    Factors factors
    int first_dof
    double* unknowns  # [factors.size]


cdef class CompiledState(Scratch):
    cdef State state
    cdef CompiledNetwork network
    cdef readonly int outcome


cdef inline void solution_on(
    const State* state, const Segment* segment, const double* unknowns, bint loaded, Solution* out
) noexcept nogil:
    cdef int i
    for i in range(segment.order):
        out.constants[i] = unknowns[segment.first_unknown + i]
    out.dofs, out.loaded, out.start, out.end = unknowns + state.first_dof, loaded, segment.start, segment.end


cdef int add_source_terms(
    const State* state, const Segment* segment, const Solution* side, bint at_end, Entries* out
) except -1 nogil
cdef int solve_state(
    State* state, const Net* net, Conditions conditions, const Loads* loads, bint transposed, Arena* arena
) except -1 nogil
cdef double measure(const State* state, const Probe* probe) noexcept nogil

"""A mesh, assembled and solved.

The unknowns are each segment's constants and then the dofs. Conditions between them replace the
usual stiffness matrix, which a segment a millionth as long as its neighbour would swamp.
"""

from .arena cimport Arena, Scratch
from .mesh cimport Mesh
from .network cimport CompiledNetwork, Loads, Net, Polynomial, Probe
from .segment cimport Segment, Solution, add_scaled
from .sparse cimport Entries, Factors


cdef struct State:
    Mesh mesh
    Factors factors
    int first_dof      # among the unknowns, and among the equations
    double* unknowns


cdef class CompiledState(Scratch):
    cdef State state
    cdef CompiledNetwork network
    cdef readonly int outcome


cdef inline void add_redundant_loads(const Segment* segment, const double* dofs, Polynomial* load) noexcept nogil:
    cdef int i
    for i in range(segment.bar.shape_count):
        add_scaled(load, &segment.bar.shapes[i].load, dofs[segment.bar.shapes[i].dof], segment.centre - segment.bar.start)


cdef int add_terms(
    const State* state, int index, const Solution* solution, bint start, bint end, int column, Entries* out
) except -1 nogil
cdef int solve_state(State* state, const Net* net, double driver, const Loads* loads, Arena* arena) except -1 nogil
cdef double measure(const State* state, const Probe* probe) noexcept nogil

"""The second derivative of a solved deflection, where it holds the load itself and so is no effect of the theory."""

from .mesh cimport locate
from .polynomial cimport TERMS, horner
from .segment cimport Segment, Solution, sum_functions
from .state cimport CompiledState, solution_on


def second_derivatives(CompiledState state, int member, const double[:] x, const unsigned char[:] left):
    """The member must have several fields, so that its solutions are series."""
    cdef const Segment* segment
    cdef Solution solution
    cdef double c[TERMS]
    cdef int terms, n
    cdef Py_ssize_t i
    found = []
    for i in range(x.shape[0]):
        segment = &state.state.mesh.segments[locate(&state.state.mesh, member, x[i], left[i])]
        solution_on(&state.state, segment, state.state.unknowns, True, &solution)
        terms = sum_functions(segment, &solution, 0, c)
        for n in range(2, terms):
            c[n] *= n * (n - 1)
        found.append(horner(c + 2, terms - 2, x[i] - segment.centre) if terms > 2 else 0.0)
    return found

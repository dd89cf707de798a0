from .arena cimport Mark, take, zeroed
from .mesh cimport locate
from .segment cimport Segment, Solution, basis_solution, reciprocal_solutions, sum_functions
from .sparse cimport Entries, no_entries, solve
from .state cimport add_source_terms, solution_on

# Fewer sections to a segment are drawn as quickly one by one.
cdef int FEWEST_SECTIONS = 8


cdef bint gains_by_unit_lines(const State* state, CompiledProbes probes, int most_segments) noexcept:
    """Return whether the lines have this form, and are enough for it to pay."""
    cdef const Segment* segment
    cdef int i
    if state.mesh.count > most_segments or probes.count < FEWEST_SECTIONS * state.mesh.count:
        return False
    if state.mesh.net.member_count > 1 or state.mesh.net.deck_shares[0] != 1 or state.mesh.net.strand_count:
        return False
    for i in range(state.mesh.count):
        segment = &state.mesh.segments[i]
        if segment.order != 4 or segment.closed or not segment.cubic or segment.bar.unit_load_count:
            return False
    return probes.items[0].effect_count > 0 and probes.items[0].term_count == 0  # all probes are alike in that


cdef int start_store(Store* out, const State* state, Arena* arena) except -1 nogil:
    out[0] = Store(state, <UnitLines**>zeroed(arena, state.mesh.count * sizeof(UnitLines*)), arena)
    return 0


cdef int draw_line(const State* state, int constant, UnitLines* lines, Arena* arena) except -1 nogil:
    cdef const Segment* segment = &state.mesh.segments[lines.source]
    cdef int size = state.factors.size, i
    cdef Mark mark = arena.top
    cdef double* right_side = <double*>zeroed(arena, 4 * size * sizeof(double))
    cdef double* unknowns = right_side + size
    cdef Entries terms = no_entries(arena)
    cdef Solution solution
    basis_solution(segment, constant, &solution)
    sum_functions(segment, &solution, segment.order, lines.step[constant])
    add_source_terms(state, segment, &solution, True, &terms)
    for i in range(terms.count):
        right_side[terms.items[i].row] -= terms.items[i].value
    solve(&state.factors, right_side, unknowns, unknowns + size)
    for i in range(state.mesh.count):
        segment = &state.mesh.segments[i]
        solution_on(state, segment, unknowns, False, &solution)
        sum_functions(segment, &solution, segment.order, lines.left[i][constant])
    arena.top = mark
    return 0


cdef const UnitLines* unit_lines_at(Store* store, const Probe* probe, double* constants) except NULL nogil:
    """Return the unit lines of the probe's segment, and fill the four `constants` that weight them into its line."""
    cdef const State* state = store.state
    cdef int source = locate(&state.mesh, probe.member, probe.x, probe.left), i
    cdef const Segment* segment = &state.mesh.segments[source]
    cdef UnitLines* lines = store.by_source[source]
    cdef Solution sides[2]
    reciprocal_solutions(segment, probe, min(max(probe.x, segment.start), segment.end), sides)
    for i in range(4):
        constants[i] = sides[1].constants[i]
    if lines == NULL:
        lines = store.by_source[source] = <UnitLines*>take(store.arena, sizeof(UnitLines))
        lines.source, lines.left = source, <Cubics*>take(store.arena, state.mesh.count * sizeof(Cubics))
        for i in range(4):
            draw_line(state, i, lines, store.arena)
    return lines

from abi cimport ORDER, ROW

from .arena cimport take, zeroed
from .coefficients cimport Coefficient, Coefficients, value_at
from .material cimport Material
from .mesh cimport coupling_at, coupling_count, cut, locate, size_state
from .network cimport CompiledLoads, CompiledProbes, Coupling
from .outcome cimport SINGULAR, SOLVED
from .reference cimport CompiledReference, reference_in
from .segment cimport effect_row, end_state, function_state, function_work, row_value, work
from .series cimport SERIES_REACH
from .sparse cimport add_entry, factorise, no_entries, reserve, solve

# A work equation touches every segment of its bars. As a pivot it would fill the whole matrix.
cdef double DENSE_ROW_PREFERENCE = 1e-6


cdef inline int add_end_terms(
    const State* state, const Segment* segment, bint at_end, const double* values, int column, Entries* out
) except -1 nogil:
    """What a state at one end of a segment adds to the conditions there."""
    cdef int order = segment.order, half = order // 2, row = segment.first_unknown, i
    cdef double sign = 1 if at_end else -1
    if segment.closes_bar if at_end else segment.opens_bar:
        for i in range(half):
            add_entry(out, row + at_end * half + i, column, values[i])
            add_entry(out, state.first_dof + segment.bar.dofs[at_end * half + i], column, sign * values[half + i])
    else:
        for i in range(order):
            add_entry(out, row + (half if at_end else -half) + i, column, sign * values[i])
    return 0


cdef int add_function(
    const State* state, const Segment* segment, int function, int column, Entries* out
) except -1 nogil:
    cdef double values[ORDER]
    cdef int at_end, i
    for at_end in range(2):
        function_state(segment, function, at_end, values)
        add_end_terms(state, segment, at_end, values, column, out)
    for i in range(segment.bar.unit_load_count):
        add_entry(out, state.first_dof + segment.bar.unit_loads[i].dof, column, -function_work(segment, function, i))
    return 0


cdef int add_source_terms(
    const State* state, const Segment* segment, const Solution* side, bint at_end, Entries* out
) except -1 nogil:
    """The column of a solution that runs from a jump inside the segment to one of its ends."""
    cdef double values[ORDER]
    cdef int i
    end_state(segment, side, at_end, values)
    add_end_terms(state, segment, at_end, values, 0, out)
    for i in range(segment.bar.unit_load_count):
        add_entry(out, state.first_dof + segment.bar.unit_loads[i].dof, 0, -work(segment, side, i))
    return 0


cdef int add_bar_end(const State* state, const Segment* segment, bint at_end, Entries* matrix) except -1 nogil:
    """The ties act between the dofs themselves. Where two taut bars meet, they then cancel without rounding."""
    cdef const Coefficients* coefficients = &segment.material.coefficients
    cdef int half = segment.order // 2, first = state.first_dof, i
    cdef const int* dofs = segment.bar.dofs + at_end * half
    cdef Coefficient tie
    cdef double value
    for i in range(half):
        add_entry(matrix, segment.first_unknown + at_end * half + i, first + dofs[i], -1)
    for tie in coefficients.ties.items[:coefficients.ties.count]:
        value = value_at(coefficients, &tie, segment.end if at_end else segment.start)
        add_entry(matrix, first + dofs[tie.row], first + dofs[tie.column], value if at_end else -value)
    return 0


cdef int add_segment(const State* state, const Segment* segment, Entries* matrix) except -1 nogil:
    cdef int i
    for i in range(segment.order):
        add_function(state, segment, i, segment.first_unknown + i, matrix)
    for i in range(segment.bar.unit_load_count):
        add_function(state, segment, segment.order + i, state.first_dof + segment.bar.unit_loads[i].dof, matrix)
    if segment.opens_bar:
        add_bar_end(state, segment, False, matrix)
    if segment.closes_bar:
        add_bar_end(state, segment, True, matrix)
    return 0


cdef int add_couplings(const State* state, bint transposed, Entries* matrix) except -1 nogil:
    cdef Coupling coupling
    cdef int i
    for i in range(coupling_count(&state.mesh)):
        coupling = coupling_at(&state.mesh, i)
        if transposed:
            coupling.row, coupling.column = coupling.column, coupling.row
        add_entry(matrix, state.first_dof + coupling.row, state.first_dof + coupling.column, coupling.value)
    return 0


cdef void estimate_sizes(const State* state, double* columns, double* rows) noexcept nogil:
    """The size of each unknown in a unit deflection that waves over the longest bar."""
    cdef const Net* net = state.mesh.net
    cdef const Material* material = NULL
    cdef const Segment* segment
    cdef double sizes[ORDER]
    cdef int index, i
    for i in range(state.first_dof + net.dof_count):
        rows[i] = 1
    if net.sizes != NULL:
        for i in range(net.dof_count):
            columns[state.first_dof + i] = net.sizes[i]
    for index in range(state.mesh.count):
        segment = &state.mesh.segments[index]
        if segment.material != material:
            material = segment.material
            size_state(net, segment, net.longest_bar, sizes)
            if net.sizes == NULL:
                for i in reversed(range(segment.order)):
                    sizes[i] /= sizes[0]
        for i in range(segment.order):
            columns[segment.first_unknown + i] = 1 if segment.closed else sizes[i]
            columns[state.first_dof + segment.bar.dofs[i]] = sizes[i % (segment.order // 2)]
        for i in range(segment.bar.unit_load_count):
            rows[state.first_dof + segment.bar.unit_loads[i].dof] = DENSE_ROW_PREFERENCE


cdef void order_columns(const State* state, int* columns) noexcept nogil:
    cdef const Mesh* mesh = &state.mesh
    cdef const Segment* last
    cdef int item, column, count = 0
    for item in mesh.net.sequence[:mesh.net.bar_count + mesh.net.dof_count]:
        if item < 0:
            columns[count] = state.first_dof - 1 - item
            count += 1
            continue
        last = &mesh.segments[mesh.first_segment[item + 1] - 1]
        for column in range(mesh.segments[mesh.first_segment[item]].first_unknown, last.first_unknown + last.order):
            columns[count] = column
            count += 1


cdef int likely_entries(const Mesh* mesh) noexcept nogil:
    """So that they are seldom copied to a larger array."""
    cdef const Segment* segment
    cdef int count = coupling_count(mesh), i, k, loads, of_end
    for i in range(mesh.count):
        segment = &mesh.segments[i]
        loads = segment.bar.unit_load_count
        count += (segment.order + loads) * (loads + (2 * segment.order if segment.closed else 0))
        if not segment.closed:
            for k in range(2 * segment.order * (segment.order + loads)):
                count += segment.end_states[k] != 0
        of_end = segment.order // 2 + segment.material.coefficients.ties.count
        count += (segment.opens_bar + segment.closes_bar) * of_end
    return count


cdef int assemble(State* state, bint transposed, Arena* arena) except -1 nogil:
    cdef const Net* net = state.mesh.net
    cdef int size = state.first_dof + net.dof_count, i
    cdef int* columns = <int*>take(arena, size * sizeof(int))
    cdef double* scales = <double*>zeroed(arena, 2 * size * sizeof(double))
    cdef Entries matrix
    reserve(&matrix, likely_entries(&state.mesh), arena)
    for i in range(state.mesh.count):
        add_segment(state, &state.mesh.segments[i], &matrix)
    add_couplings(state, transposed, &matrix)
    order_columns(state, columns)
    estimate_sizes(state, scales, scales + size)
    return SOLVED if factorise(&state.factors, &matrix, size, columns, scales, scales + size) else SINGULAR


cdef int add_load_terms(const State* state, const Segment* segment, Entries* out) except -1 nogil:
    cdef double before[ORDER]
    cdef int i
    if segment.loaded:
        add_function(state, segment, segment.function_count - 1, 0, out)
    for i in range(segment.order):
        before[i] = -segment.jump[i]
    return add_end_terms(state, segment, False, before, 0, out)


cdef int solve_state(
    State* state, const Net* net, Conditions conditions, const Loads* loads, bint transposed, Arena* arena
) except -1 nogil:
    """With the conditions held, and the couplings transposed if asked. Returns an `Outcome`."""
    cdef int i, size, outcome = cut(&state.mesh, net, conditions, loads, SERIES_REACH, arena)
    cdef Entries terms = no_entries(arena)
    cdef double* right_side
    state.first_dof = state.mesh.constant_count
    outcome = outcome or assemble(state, transposed, arena)
    if outcome != SOLVED:
        return outcome
    size = state.factors.size
    right_side = <double*>zeroed(arena, 3 * size * sizeof(double))
    for i in range(state.mesh.count):
        add_load_terms(state, &state.mesh.segments[i], &terms)
    for i in range(terms.count):
        right_side[terms.items[i].row] -= terms.items[i].value
    if loads.on_dofs != NULL:
        for i in range(net.dof_count):
            right_side[state.first_dof + i] += loads.on_dofs[i]
    if state.mesh.chords.loads != NULL:
        for i in range(net.dof_count):
            right_side[state.first_dof + i] += state.mesh.chords.loads[i]
    state.unknowns = <double*>take(arena, size * sizeof(double))
    solve(&state.factors, right_side, state.unknowns, right_side + size)
    return SOLVED


cdef double measure(const State* state, const Probe* probe) noexcept nogil:
    cdef const double* dofs = state.unknowns + state.first_dof
    cdef const Segment* segment
    cdef double row[ROW]
    cdef double total = 0, x
    cdef Solution solution
    cdef int i
    for i in range(probe.term_count):
        total += probe.factors[i] * dofs[probe.dofs[i]]
    if not probe.effect_count:
        return total
    segment = &state.mesh.segments[locate(&state.mesh, probe.member, probe.x, probe.left)]
    x = min(max(probe.x, segment.start), segment.end)
    solution_on(state, segment, state.unknowns, True, &solution)
    for i in range(probe.effect_count):
        effect_row(segment, probe.effects[i], x, row)
        total += probe.weights[i] * row_value(segment, &solution, row, x)
    return total


cdef class CompiledState(Scratch):
    """Check `outcome` before anything else. Drivers that are not given are zero."""

    def __init__(
        self, CompiledNetwork network, CompiledLoads loads, drivers=(), bint transposed=False,
        CompiledReference about=None,
    ):
        cdef double* held = <double*>zeroed(&self.arena, max(network.net.driver_count, len(drivers)) * sizeof(double))
        cdef Conditions conditions = Conditions(held, reference_in(about, network))
        self.network = network
        for i, value in enumerate(drivers):
            held[i] = value
        with nogil:
            self.outcome = solve_state(&self.state, &network.net, conditions, &loads.loads, transposed, &self.arena)

    @property
    def drivers(self):
        return [self.state.mesh.conditions.drivers[i] for i in range(self.network.net.driver_count)]

    @property
    def segment_count(self):
        return self.state.mesh.count

    @property
    def longest_extent(self):
        """The greatest rate, times the longest bar."""
        cdef double rate = 0
        cdef int i
        for i in range(self.state.mesh.count):
            rate = max(rate, self.state.mesh.segments[i].material.rate)
        return rate * self.network.net.longest_bar

    @property
    def may_buckle(self):
        return self.state.mesh.may_buckle

    def dof(self, int index):
        return self.state.unknowns[self.state.first_dof + index]

    def dofs(self):
        return [self.state.unknowns[self.state.first_dof + i] for i in range(self.network.net.dof_count)]

    def measure(self, CompiledProbes probes, double[::1] out, Py_ssize_t first, Py_ssize_t last):
        cdef Py_ssize_t i
        with nogil:
            for i in range(first, last):
                out[i] = measure(&self.state, &probes.items[i])

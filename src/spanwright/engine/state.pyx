from abi cimport ORDER
from libc.math cimport fabs

from .arena cimport take, zeroed
from .mesh cimport SINGULAR, SOLVED, cut, locate
from .network cimport CompiledLoads, CompiledProbes
from .segment cimport SERIES_REACH, add_state, clear, dot, shape_on, solution_on, work
from .sparse cimport add_entry, factorise, no_entries, reserve, solve

cdef double DENSE_ROW_PREFERENCE = 1e-6


cdef int add_end_terms(
    const State* state, int index, bint at_end, const double* values, double imposed, int column, Entries* out
) except -1 nogil:
    """What a state at one end of a segment adds to the conditions there.

    Inside a bar the state is continuous. At a bar's end its displacements are the dofs', and its
    forces enter their equilibrium.
    """
    cdef const Segment* segment = &state.mesh.segments[index]
    cdef int order = segment.kernels.order, half = order // 2, i, dof
    cdef double sign = 1 if at_end else -1
    cdef const double* row
    if not (segment.closes_bar if at_end else segment.opens_bar):
        for i in range(order):
            add_entry(out, (index + at_end) * order - half + i, column, sign * values[i])
        return 0
    for i in range(half):
        row = segment.material.ends[i]
        add_entry(out, index * order + at_end * half + i, column, dot(row, values, order) + row[order] * imposed)
        row = segment.material.ends[half + i]
        dof = segment.bar.dofs[at_end * half + i]
        add_entry(out, state.first_dof + dof, column, sign * (dot(row, values, order) + row[order] * imposed))
    return 0


cdef int add_terms(
    const State* state, int index, const Solution* solution, bint start, bint end, int column, Entries* out
) except -1 nogil:
    """What a solution adds to the conditions at the ends that it reaches, and to the work equations."""
    cdef const Segment* segment = &state.mesh.segments[index]
    cdef double values[ORDER]
    cdef int at_end, i
    for at_end in range(not start, end + 1):
        clear(values)
        add_state(segment, solution, segment.end if at_end else segment.start, values)
        add_end_terms(state, index, at_end, values, 0, column, out)
    for i in range(segment.bar.shape_count):
        add_entry(out, state.first_dof + segment.bar.shapes[i].dof, column, -work(segment, solution, i))
    return 0


cdef int add_segment(const State* state, int index, Entries* matrix) except -1 nogil:
    cdef const Segment* segment = &state.mesh.segments[index]
    cdef const int* dofs
    cdef int order = segment.kernels.order, half = order // 2, i, j, at_end
    cdef double constants[ORDER]
    cdef Solution solution
    cdef Polynomial load
    load.terms = 0
    clear(constants)
    for i in range(order):
        constants[i] = 1
        solution_on(segment, constants, &load, &solution)
        add_terms(state, index, &solution, True, True, index * order + i, matrix)
        constants[i] = 0
    for i in range(segment.bar.shape_count):
        load = shape_on(segment, i)
        solution_on(segment, constants, &load, &solution)
        add_terms(state, index, &solution, True, True, state.first_dof + segment.bar.shapes[i].dof, matrix)
    for at_end in range(not segment.opens_bar, segment.closes_bar + 1):
        dofs = segment.bar.dofs + at_end * half
        for i in range(half):
            add_entry(matrix, index * order + at_end * half + i, state.first_dof + dofs[i], -1)
            for j in range(half):
                add_entry(
                    matrix, state.first_dof + dofs[i], state.first_dof + dofs[j], (2 * at_end - 1) * segment.material.ties[i][j]
                )
    return 0


cdef void estimate_sizes(const State* state, double* columns, double* rows) noexcept nogil:
    """The size of each unknown in a unit deflection that waves over the longest bar."""
    cdef const Net* net = state.mesh.net
    cdef int order = net.kernels.order, half = order // 2, s, i, k
    cdef double longest = 0, wave
    cdef double sizes[ORDER]
    cdef double displacements[ORDER]
    cdef const Segment* segment
    for i in range(net.bar_count):
        longest = max(longest, net.bars[i].end - net.bars[i].start)
    for i in range(state.first_dof + net.dof_count):
        rows[i] = 1
    for s in range(state.mesh.count):
        segment = &state.mesh.segments[s]
        wave = max(1 / longest, segment.material.rate)
        for k in range(order):
            sizes[k] = sizes[k - 1] * wave if k else 1
        for i in range(half):
            displacements[i] = 0
            for k in range(order):
                displacements[i] += fabs(segment.material.ends[i][k]) * sizes[k]
        for k in range(order):
            columns[s * order + k] = (1 if segment.closed else sizes[k]) / displacements[0]
            columns[state.first_dof + segment.bar.dofs[k]] = displacements[k % half] / displacements[0]
        for i in range(segment.bar.shape_count):
            rows[state.first_dof + segment.bar.shapes[i].dof] = DENSE_ROW_PREFERENCE


cdef int assemble(State* state, Arena* arena) except -1 nogil:
    cdef const Net* net = state.mesh.net
    cdef int order = net.kernels.order, size = state.first_dof + net.dof_count, i, item, column, count = 0
    cdef Entries matrix
    cdef int* sequence = <int*>take(arena, size * sizeof(int))
    cdef double* scales = <double*>zeroed(arena, 2 * size * sizeof(double))
    reserve(&matrix, order * size + net.coupling_count, arena)
    for i in range(state.mesh.count):
        add_segment(state, i, &matrix)
    for i in range(net.coupling_count):
        add_entry(
            &matrix, state.first_dof + net.couplings[i].row, state.first_dof + net.couplings[i].column, net.couplings[i].value
        )
    for i in range(net.bar_count + net.dof_count):
        item = net.sequence[i]
        if item < 0:
            sequence[count] = state.first_dof - 1 - item
            count += 1
            continue
        for column in range(order * state.mesh.first_segment[item], order * state.mesh.first_segment[item + 1]):
            sequence[count] = column
            count += 1
    estimate_sizes(state, scales, scales + size)
    return SOLVED if factorise(&state.factors, &matrix, size, sequence, scales, scales + size) else SINGULAR


cdef int add_load_terms(const State* state, int index, Entries* out) except -1 nogil:
    cdef const Segment* segment = &state.mesh.segments[index]
    cdef double values[ORDER]
    cdef Solution solution
    cdef int k
    clear(values)
    if segment.load.terms:
        solution_on(segment, values, &segment.load, &solution)
        add_terms(state, index, &solution, True, True, 0, out)
    add_end_terms(state, index, True, values, segment.imposed, 0, out)
    for k in range(segment.kernels.order):
        values[k] = -segment.jump[k]
    return add_end_terms(state, index, False, values, segment.imposed, 0, out)


cdef int solve_state(State* state, const Net* net, double driver, const Loads* loads, Arena* arena) except -1 nogil:
    """Returns an `Outcome`. The state lives in the arena."""
    cdef int i, size, outcome = cut(&state.mesh, net, driver, loads, SERIES_REACH, arena)
    cdef Entries terms = no_entries(arena)
    cdef double* right_side
    state.first_dof = state.mesh.count * net.kernels.order
    if outcome == SOLVED:
        outcome = assemble(state, arena)
    if outcome != SOLVED:
        return outcome
    size = state.factors.size
    right_side = <double*>zeroed(arena, 3 * size * sizeof(double))
    for i in range(state.mesh.count):
        add_load_terms(state, i, &terms)
    for i in range(terms.count):
        right_side[terms.items[i].row] -= terms.items[i].value
    for i in range(net.dof_count if loads.on_dofs != NULL else 0):
        right_side[state.first_dof + i] += loads.on_dofs[i]
    state.unknowns = <double*>take(arena, size * sizeof(double))
    solve(&state.factors, right_side, state.unknowns, right_side + size)
    return SOLVED


cdef double measure(const State* state, const Probe* probe) noexcept nogil:
    cdef const double* dofs = state.unknowns + state.first_dof
    cdef int order = state.mesh.net.kernels.order, i, index
    cdef double total = 0
    cdef double values[ORDER]
    cdef const Segment* segment
    cdef const double* row
    cdef Polynomial load
    cdef Solution solution
    for i in range(probe.term_count):
        total += probe.factors[i] * dofs[probe.dofs[i]]
    if probe.effect < 0:
        return total
    index = locate(&state.mesh, probe.member, probe.x, probe.left)
    segment = &state.mesh.segments[index]
    load = segment.load
    add_redundant_loads(segment, dofs, &load)
    solution_on(segment, state.unknowns + index * order, &load, &solution)
    clear(values)
    add_state(segment, &solution, min(max(probe.x, segment.start), segment.end), values)
    row = segment.material.effects[probe.effect]
    return total + probe.weight * (dot(row, values, order) + row[order] * segment.imposed)


cdef class CompiledState(Scratch):
    """Check `outcome` before anything else. A solved state is only read, so threads may share it."""

    def __init__(self, CompiledNetwork network, CompiledLoads loads, double driver):
        self.network = network
        with nogil:
            self.outcome = solve_state(&self.state, &network.net, driver, &loads.loads, &self.arena)

    @property
    def driver(self):
        return self.state.mesh.driver

    @property
    def segment_count(self):
        return self.state.mesh.count

    @property
    def may_buckle(self):
        cdef int i
        for i in range(self.state.mesh.count):
            if self.state.mesh.segments[i].material.least_modulus < 0:
                return True
        return False

    def dof(self, int index):
        return self.state.unknowns[self.state.first_dof + index]

    def measure(self, CompiledProbes probes, double[::1] out, Py_ssize_t first, Py_ssize_t last):
        cdef Py_ssize_t i
        with nogil:
            for i in range(first, last):
                out[i] = measure(&self.state, &probes.items[i])

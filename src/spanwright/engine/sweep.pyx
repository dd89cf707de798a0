"""The ordinates of many influence lines at the same positions.

A cubic is quickest by Horner's rule. A long series is not; but on each segment it is a sum of five
functions of the position, times constants that depend on the section alone. Those are tabulated once.
"""

from abi cimport ORDER
from libc.math cimport INFINITY

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .influence cimport Response, Tracer, deck_line, respond, start_tracer
from .line cimport Jump, Line, count_up_to, sample
from .network cimport CompiledProbes, Probe
from .segment cimport Segment, add_state
from .simd cimport unaligned, vectorised
from .state cimport CompiledState, State

cdef enum:
    FUNCTIONS = 5  # the basis of a fourth-order equation, and the answer to one redundant's load
    FEWEST_LINES = 20
    TILE = 512
    RUNS = 48


cdef struct Run:
    # Part of a line that waits to be written.
    double weights[FUNCTIONS]
    Py_ssize_t first, last
    double* row


cdef struct Table:
    const double* x
    Py_ssize_t count
    double* functions[FUNCTIONS]
    Run runs[RUNS]
    int run_count


cdef bint is_separable(const State* state) noexcept nogil:
    cdef const Segment* segment
    cdef bint long_series = False
    cdef int s
    if state.mesh.net.kernels.order != 4 or state.mesh.net.member_count > 1 or state.mesh.net.deck_shares[0] != 1:
        return False
    for s in range(state.mesh.count):
        segment = &state.mesh.segments[s]
        if segment.closed or segment.bar.shape_count > 1:
            return False
        long_series |= segment.series_terms > 8
    return long_series


cdef int tabulate(const State* state, Table* table, Arena* arena) except -1 nogil:
    cdef double* unknowns = <double*>zeroed(arena, state.factors.size * sizeof(double))
    cdef Jump nowhere = Jump(-INFINITY, False, 0)
    cdef Response unit
    cdef Line line
    cdef int function, i
    unit.state, unit.unknowns, unit.loaded, unit.source = state, unknowns, False, -1
    for function in range(FUNCTIONS):
        for i in range(state.factors.size):
            unknowns[i] = function == (i % 4 if i < state.first_dof else 4)
        table.functions[function] = <double*>take(arena, table.count * sizeof(double))
        deck_line(&unit, arena, &line)
        sample(&line, &nowhere, table.x, table.count, table.functions[function])
    return 0


cdef inline void add_run(Table* table, const double* weights, Py_ssize_t first, Py_ssize_t last, double* row) noexcept nogil:
    cdef Run* run = &table.runs[table.run_count]
    cdef int i
    run.first, run.last, run.row = first, last, row
    for i in range(FUNCTIONS):
        run.weights[i] = weights[i]
    table.run_count += last > first


cdef vectorised write_runs(Table* table) noexcept nogil:
    """A tile of positions at a time, so that its part of the table stays in the nearest cache."""
    cdef const double* f0 = table.functions[0]
    cdef const double* f1 = table.functions[1]
    cdef const double* f2 = table.functions[2]
    cdef const double* f3 = table.functions[3]
    cdef const double* f4 = table.functions[4]
    cdef double w0, w1, w2, w3, w4
    cdef Py_ssize_t tile, j, first, last, aligned, skew
    cdef double* row
    cdef int i
    for tile in range(table.count // TILE + 2):
        for i in range(table.run_count):
            row = table.runs[i].row
            skew = unaligned(row, 8) - 8
            first, last = max(table.runs[i].first, tile * TILE + skew), min(table.runs[i].last, (tile + 1) * TILE + skew)
            if first >= last:
                continue
            w0, w1, w2 = table.runs[i].weights[0], table.runs[i].weights[1], table.runs[i].weights[2]
            w3, w4, aligned = table.runs[i].weights[3], table.runs[i].weights[4], first + unaligned(row + first, last - first)
            for j in range(first, aligned):
                row[j] = w0 * f0[j] + w1 * f1[j] + w2 * f2[j] + w3 * f3[j] + w4 * f4[j]
            for j in range(aligned, last):
                row[j] = w0 * f0[j] + w1 * f1[j] + w2 * f2[j] + w3 * f3[j] + w4 * f4[j]
    table.run_count = 0


cdef void add_line(const Response* response, Table* table, const Jump* jump, double* row) noexcept nogil:
    cdef const State* state = response.state
    cdef const Segment* segment
    cdef double weights[ORDER]
    cdef Py_ssize_t done = 0, reached, split
    cdef int s, i
    for s in range(state.mesh.count):
        if table.run_count + 2 > RUNS:
            write_runs(table)
        segment = &state.mesh.segments[s]
        reached = count_up_to(table.x, done, table.count, segment.end) if s + 1 < state.mesh.count else table.count
        for i in range(4):
            weights[i] = response.unknowns[4 * s + i]
        weights[4] = response.unknowns[state.first_dof + segment.bar.shapes[0].dof] if segment.bar.shape_count else 0
        if s == response.source:
            split = count_up_to(table.x, done, reached, jump.x - jump.tolerance if jump.from_right else jump.x + jump.tolerance)
            add_run(table, weights, done, split, row)
            add_state(segment, &response.sides[1], segment.centre, weights)
            done = split
        add_run(table, weights, done, reached, row)
        done = reached


cdef bint jumps_at_a_joint(const Response* response, const Jump* jump) noexcept nogil:
    """There the table may have given a position to the segment on the wrong side."""
    if response.source < 0:
        return False
    cdef const Segment* segment = &response.state.mesh.segments[response.source]
    return min(jump.x - segment.start, segment.end - jump.x) <= 2 * jump.tolerance


def sweep(
    CompiledState state, CompiledProbes probes, const double[::1] load_at, double[:, ::1] out, Py_ssize_t first, Py_ssize_t last
):
    """Fill rows `first` up to `last` with each probe's ordinates at the ascending positions."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef bint tabulated = last - first >= FEWEST_LINES and is_separable(&state.state)
    cdef const Probe* probe
    cdef Tracer tracer
    cdef Table table
    cdef Line line
    cdef Jump jump
    cdef Mark mark
    cdef Py_ssize_t i
    table.x, table.count, table.run_count = &load_at[0], load_at.shape[0], 0
    with nogil:
        start_tracer(&tracer, &state.state, last - first, arena)
        if tabulated:
            tabulate(&state.state, &table, arena)
        mark = arena.top
        for i in range(first, last):
            probe = &probes.items[i]
            jump = Jump(probe.x, probe.left, state.state.mesh.net.tolerance)
            respond(&tracer, probe, arena)
            if tabulated and not jumps_at_a_joint(&tracer.response, &jump):
                add_line(&tracer.response, &table, &jump, &out[i, 0])
            else:
                deck_line(&tracer.response, arena, &line)
                sample(&line, &jump, table.x, table.count, &out[i, 0])
            arena.top = mark
        write_runs(&table)

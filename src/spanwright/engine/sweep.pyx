"""The ordinates of many influence lines at the same positions.

A cubic is quickest by Horner's rule, and a plain girder's cubics come from its unit lines.
A long series is not; but on each segment it is a sum of five functions of the position,
times constants that depend on the section alone. Those are tabulated once.
That grid also serves any result so large that writing it is what takes the time.
"""

from libc.math cimport INFINITY

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .influence cimport Response, Tracer, deck_line, influence_line, jump_of, respond, start_tracer
from .line cimport Jump, Line, count_up_to, sample
from .mesh cimport Mesh
from .network cimport CompiledProbes, Probe
from .segment cimport Segment
from .simd cimport unshared, vectorised
from .state cimport CompiledState, State
from .unit_lines cimport Store, UnitLines, gains_by_unit_lines, start_store, unit_lines_at

cdef extern from "streaming.h" nogil:
    bint can_stream()
    void end_streaming()
    void stream_rows(double** functions, const double** weights, double** rows, Py_ssize_t first, Py_ssize_t last)

cdef extern from "lanes.h" nogil:
    void write_vector(double c0, double c1, double c2, double c3, double centre, const double* x, double* out)

cdef enum:
    FUNCTIONS = 5  # the basis of a fourth-order equation, and the answer to one redundant's load
    FEWEST_LINES = 20
    MOST_SEGMENTS = 100  # for unit lines, whose memory grows with the square
    LARGE = 1 << 21  # values in a result that the cache cannot hold
    LINE = 8       # values in a cache line
    ROWS = 4       # lines written in one pass over the grid


cdef struct Run:
    # A line's constants, for the positions before `last`.
    double weights[FUNCTIONS]
    Py_ssize_t last


cdef struct Grid:
    const double* x
    Py_ssize_t count
    double* functions[FUNCTIONS]
    double* spare_rows
    bint streams
    int waiting            # lines that are not yet written
    double* rows[ROWS]
    Run* runs[ROWS]


cdef bint gains_by_grid(const State* state, bint streams) noexcept nogil:
    cdef const Segment* segment
    cdef bint gains = streams
    cdef int s
    if state.mesh.net.member_count > 1 or state.mesh.net.deck_shares[0] != 1:
        return False
    for s in range(state.mesh.count):
        segment = &state.mesh.segments[s]
        if segment.order != 4 or segment.closed or segment.bar.unit_load_count > 1:
            return False
        gains |= max(segment.functions[0].terms, segment.functions[3].terms) > 8
    return gains


cdef int tabulate(const State* state, Grid* grid, Arena* arena) except -1 nogil:
    cdef double* unknowns = <double*>zeroed(arena, state.factors.size * sizeof(double))
    cdef Jump nowhere = Jump(-INFINITY, False, state.mesh.net.tolerance)
    cdef Response unit
    cdef Line line
    cdef int function, i
    grid.spare_rows = <double*>take(arena, (ROWS - 1) * grid.count * sizeof(double))
    for i in range(ROWS):
        grid.runs[i] = <Run*>take(arena, (state.mesh.count + 1) * sizeof(Run))
    unit.state, unit.unknowns, unit.loaded, unit.source = state, unknowns, False, -1
    for function in range(FUNCTIONS):
        for i in range(state.factors.size):
            unknowns[i] = function == (i % 4 if i < state.first_dof else 4)
        grid.functions[function] = <double*>take(arena, grid.count * sizeof(double))
        deck_line(&unit, arena, &line)
        sample(&line, &nowhere, grid.x, grid.count, grid.functions[function])
    return 0


cdef inline double weighed(const Run* run, double f0, double f1, double f2, double f3, double f4) noexcept nogil:
    return run.weights[0] * f0 + run.weights[1] * f1 + run.weights[2] * f2 + run.weights[3] * f3 + run.weights[4] * f4


cdef vectorised write_runs(
    const Grid* grid, const Run** runs, Py_ssize_t first, Py_ssize_t last,
    unshared a, unshared b, unshared c, unshared d,
) noexcept nogil:
    cdef double f0, f1, f2, f3, f4
    cdef Py_ssize_t j
    for j in range(first, last):
        f0, f1, f2 = grid.functions[0][j], grid.functions[1][j], grid.functions[2][j]
        f3, f4 = grid.functions[3][j], grid.functions[4][j]
        a[j], b[j] = weighed(runs[0], f0, f1, f2, f3, f4), weighed(runs[1], f0, f1, f2, f3, f4)
        c[j], d[j] = weighed(runs[2], f0, f1, f2, f3, f4), weighed(runs[3], f0, f1, f2, f3, f4)


cdef void write_stretch(Grid* grid, const Run** runs, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    """Whole cache lines are streamed, if the rows start at the same place in one."""
    cdef double** rows = grid.rows
    cdef const double* weights[ROWS]
    cdef Py_ssize_t start = first + (-(<size_t>(rows[0] + first) // sizeof(double)) & (LINE - 1))
    cdef Py_ssize_t end = start + (last - start) // LINE * LINE
    cdef bint streams = grid.streams and end > start
    cdef int i
    for i in range(ROWS):
        weights[i] = &runs[i].weights[0]
        streams &= (<size_t>rows[i] - <size_t>rows[0]) % (LINE * sizeof(double)) == 0
    if streams:
        write_runs(grid, runs, first, start, rows[0], rows[1], rows[2], rows[3])
        stream_rows(grid.functions, weights, rows, start, end)
    write_runs(grid, runs, end if streams else first, last, rows[0], rows[1], rows[2], rows[3])


cdef void write_rows(Grid* grid) noexcept nogil:
    cdef const Run* runs[ROWS]
    cdef Py_ssize_t first = 0, last
    cdef int i
    for i in range(ROWS):
        runs[i] = grid.runs[i if i < grid.waiting else 0]
        if i >= grid.waiting:
            grid.rows[i] = grid.spare_rows + (i - 1) * grid.count
    while first < grid.count:
        last = grid.count
        for i in range(ROWS):
            while runs[i].last <= first:
                runs[i] += 1
            last = min(last, runs[i].last)
        write_stretch(grid, runs, first, last)
        first = last
    grid.waiting = 0


cdef void add_line(const Response* response, Grid* grid, const Jump* jump, double* row) noexcept nogil:
    cdef const State* state = response.state
    cdef const Segment* segment
    cdef Run* run = grid.runs[grid.waiting]
    cdef Py_ssize_t done = 0, reached
    cdef double last_on_left
    cdef int s, i
    for s in range(state.mesh.count):
        segment = &state.mesh.segments[s]
        reached = grid.count
        if s + 1 < state.mesh.count:
            reached = count_up_to(grid.x, done, grid.count, segment.end - jump.tolerance)
        for i in range(4):
            run.weights[i] = response.unknowns[4 * s + i]
        run.weights[4] = 0
        if segment.bar.unit_load_count:
            run.weights[4] = response.unknowns[state.first_dof + segment.bar.unit_loads[0].dof]
        if s == response.source:
            last_on_left = jump.x - jump.tolerance if jump.from_right else jump.x + jump.tolerance
            run.last = count_up_to(grid.x, done, reached, last_on_left)
            run[1] = run[0]
            run += 1
            for i in range(4):
                run.weights[i] += response.sides[1].constants[i]
        run.last = done = reached
        run += 1
    grid.rows[grid.waiting] = row
    grid.waiting += 1


cdef inline Py_ssize_t interleaved(Py_ssize_t step, Py_ssize_t count) noexcept nogil:
    """An order in which rows that are written together lie a multiple of a cache line apart."""
    cdef Py_ssize_t within = step % (ROWS * LINE), block = step - within
    return block + within // ROWS + within % ROWS * LINE if block + ROWS * LINE <= count else step


cdef inline bint is_at_a_joint(const Segment* segment, double x, double tolerance) noexcept nogil:
    return min(x - segment.start, segment.end - x) <= 2 * tolerance


cdef bint jumps_at_a_joint(const Response* response, const Jump* jump) noexcept nogil:
    """There the grid may have given a position to the segment on the wrong side."""
    if response.source < 0:
        return False
    return is_at_a_joint(&response.state.mesh.segments[response.source], jump.x, jump.tolerance)


cdef inline void write_cubic(
    const double* c, double centre, const double* x, Py_ssize_t first, Py_ssize_t last, unshared row
) noexcept nogil:
    cdef double c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], t
    cdef Py_ssize_t j
    if last - first < LINE:
        for j in range(first, last):
            t = x[j] - centre
            row[j] = ((c3 * t + c2) * t + c1) * t + c0
        return
    # Whole cache lines, and one vector at each end that overlaps them.
    write_vector(c0, c1, c2, c3, centre, x + first, row + first)
    j = first + LINE - <size_t>(row + first) // sizeof(double) % LINE
    while j + LINE < last:
        write_vector(c0, c1, c2, c3, centre, x + j, row + j)
        j += LINE
    write_vector(c0, c1, c2, c3, centre, x + last - LINE, row + last - LINE)


cdef inline void add_weighed(const double (*lines)[4], const double* constants, double* c) noexcept nogil:
    cdef int n
    for n in range(4):
        c[n] += (
            constants[0] * lines[0][n] + constants[1] * lines[1][n]
            + constants[2] * lines[2][n] + constants[3] * lines[3][n]
        )


cdef vectorised write_line(
    const Mesh* mesh, const UnitLines* lines, const double* constants, const double* x,
    const Py_ssize_t* starts,  # [segments + 1]: the first position on each
    Py_ssize_t section,        # the first position right of the section
    double* row,
) noexcept nogil:
    cdef double c[4]
    cdef Py_ssize_t first
    cdef int s
    for s in range(mesh.count):
        first = starts[s]
        c[0] = c[1] = c[2] = c[3] = 0
        add_weighed(lines.left[s], constants, c)
        if s == lines.source:
            write_cubic(c, mesh.segments[s].centre, x, first, section, row)
            add_weighed(lines.step, constants, c)
            first = section
        write_cubic(c, mesh.segments[s].centre, x, first, starts[s + 1], row)


cdef inline Py_ssize_t count_from(
    const double* x, Py_ssize_t first, Py_ssize_t last, double bound, Py_ssize_t guess
) noexcept nogil:
    """As `count_up_to`, and quicker if that is a little past the guess."""
    cdef Py_ssize_t found = guess, j
    if not (first < guess and guess + LINE < last and x[guess - 1] <= bound < x[guess + LINE]):
        return count_up_to(x, first, last, bound)
    for j in range(LINE):
        found += x[guess + j] <= bound
    return found


cdef int sweep_unit_lines(
    Tracer* tracer, const Probe* probes, Py_ssize_t count, const double* x, Py_ssize_t positions, double* out,
    Arena* arena,
) except -1 nogil:
    cdef const Mesh* mesh = &tracer.state.mesh
    cdef Py_ssize_t* starts = <Py_ssize_t*>zeroed(arena, (mesh.count + 1) * sizeof(Py_ssize_t))
    cdef double tolerance = mesh.net.tolerance, last_on_left
    cdef const UnitLines* lines
    cdef double constants[4]
    cdef Py_ssize_t i, section = 0
    cdef Store store
    cdef Line line
    cdef Jump jump
    cdef Mark mark
    for i in range(1, mesh.count):
        starts[i] = count_up_to(x, starts[i - 1], positions, mesh.segments[i - 1].end - tolerance)
    starts[mesh.count] = positions
    start_store(&store, tracer.state, arena)
    for i in range(count):
        lines = unit_lines_at(&store, &probes[i], constants)
        if is_at_a_joint(&mesh.segments[lines.source], probes[i].x, tolerance):
            mark = arena.top
            influence_line(tracer, &probes[i], arena, &line, &jump)
            sample(&line, &jump, x, positions, out + i * positions)
            arena.top = mark
            continue
        last_on_left = probes[i].x - tolerance if probes[i].left else probes[i].x + tolerance
        section = count_from(x, starts[lines.source], starts[lines.source + 1], last_on_left, section)
        write_line(mesh, lines, constants, x, starts, section, out + i * positions)
    return 0


def sweep(
    CompiledState state, CompiledProbes probes, const double[::1] load_at, double[:, ::1] out,
    Py_ssize_t first, Py_ssize_t last,
):
    """Fill rows `first` up to `last` with each probe's ordinates at the ascending positions."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef const Probe* probe
    cdef Tracer tracer
    cdef Grid grid
    cdef Line line
    cdef Jump jump
    cdef Mark mark
    cdef Py_ssize_t i, step
    grid.streams = out.shape[0] * out.shape[1] >= LARGE and can_stream()
    cdef bint tabulated = probes.count >= FEWEST_LINES and gains_by_grid(&state.state, grid.streams)
    grid.x, grid.count, grid.waiting = &load_at[0], load_at.shape[0], 0
    start_tracer(&tracer, &state.state, probes.count, arena)
    if not tabulated and last > first and gains_by_unit_lines(&state.state, probes, MOST_SEGMENTS):
        with nogil:
            sweep_unit_lines(&tracer, probes.items + first, last - first, grid.x, grid.count, &out[first, 0], arena)
        return
    with nogil:
        if tabulated:
            tabulate(&state.state, &grid, arena)
        mark = arena.top
        for step in range(last - first):
            i = first + interleaved(step, last - first)
            probe = &probes.items[i]
            jump = jump_of(state.state.mesh.net, probe)
            respond(&tracer, probe, arena)
            if tabulated and not jumps_at_a_joint(&tracer.response, &jump):
                add_line(&tracer.response, &grid, &jump, &out[i, 0])
            else:
                deck_line(&tracer.response, arena, &line)
                sample(&line, &jump, grid.x, grid.count, &out[i, 0])
            arena.top = mark
            if grid.waiting and (step % ROWS == ROWS - 1 or first + step + 1 == last):
                write_rows(&grid)
        end_streaming()

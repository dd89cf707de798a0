from libc.limits cimport INT_MAX
from libc.math cimport fabs
from libc.string cimport memset

from .arena cimport take, zeroed
from .influence cimport jump_of, kept_slot, source_terms, trace_between
from .line cimport empty_line
from .sparse cimport Entries, Entry, no_entries

# About 140 plain spans. A line over fewer reaches most of them.
cdef int FEWEST_UNKNOWNS = 1000
# As in `sparse.solve`: an equation is held to the rounding of its terms, or of this share of the largest anywhere.
cdef double ROUNDING = 5e-16
cdef double FLOOR = 1e-14
cdef double ONE_CORRECTION = 1e-13
# A value below this share of the largest is dropped, far below the product of the first two.
cdef double FAINT = 1e-32


cdef bint is_long(const State* state) noexcept nogil:
    """Whether it is one long member, of which a line needs only the segments' constants."""
    cdef int i
    if state.factors.size < FEWEST_UNKNOWNS or state.mesh.net.member_count > 1:
        return False
    if state.mesh.net.deck_shares[0] != 1 or state.mesh.net.strand_count:
        return False
    for i in range(state.mesh.count):
        if state.mesh.segments[i].bar.unit_load_count or state.mesh.segments[i].order != state.mesh.segments[0].order:
            return False
    return True


cdef int start_near(Near* near, const State* state, Arena* arena) except -1 nogil:
    cdef const Factors* factors = &state.factors
    cdef size_t size = factors.size
    cdef int i
    near.factors, near.tracer.state = factors, state
    near.tracer.unknowns = <double*>take(arena, size * sizeof(double))
    near.tracer.kept_columns = <double*>take(arena, KEPT_COLUMNS * size * sizeof(double))
    for i in range(KEPT_COLUMNS):
        near.tracer.kept_rows[i] = -1
    near.solution = <double*>zeroed(arena, 3 * size * sizeof(double))
    near.residuals, near.bulk = near.solution + size, near.solution + 2 * size
    near.step_of_row = <int*>take(arena, size * sizeof(int))
    near.column_starts = <int*>zeroed(arena, (size + 1) * sizeof(int))
    for i in range(factors.size):
        near.step_of_row[factors.pivot_rows[i]] = i
    for i in range(factors.matrix.count):  # they are in order, and no column is empty
        near.column_starts[factors.matrix.items[i].column + 1] = i + 1
    return 0


cdef inline void widen(Range* indices, int index) noexcept nogil:
    indices.first, indices.last = min(indices.first, index), max(indices.last, index + 1)


cdef inline bint counts(Near* near, int row) noexcept nogil:
    cdef double size = fabs(near.residuals[row]) * near.factors.row_scales[row]
    near.largest = max(near.largest, size)
    return not size <= FAINT * near.largest


cdef inline void eliminate(Near* near, const Entry* first, const Entry* last, double value, Range* rows) noexcept nogil:
    while first < last:
        near.residuals[first.row] -= first.value * value
        widen(rows, near.step_of_row[first.row])
        first += 1


cdef void add_substituted(Near* near) noexcept nogil:
    """Add the answer to the residuals to the solution, and clear them."""
    cdef const Factors* factors = near.factors
    cdef const Entry* lower = factors.lower.items
    cdef const Entry* upper = factors.upper.items
    cdef Range rows = near.rows
    cdef int step = rows.first, row
    cdef double value
    while step < rows.last:
        row = factors.pivot_rows[step]
        if counts(near, row):
            value = near.residuals[row]
            eliminate(near, lower + factors.lower_first[step], lower + factors.lower_first[step + 1], value, &rows)
        step += 1
    while step > rows.first:
        step -= 1
        row = factors.pivot_rows[step]
        if counts(near, row):
            value = near.residuals[row] * factors.pivots[step]
            near.solution[factors.order[step]] += value
            widen(&near.steps, step)
            eliminate(near, upper + factors.upper_first[step], upper + factors.upper_first[step + 1], value, &rows)
        near.residuals[row] = 0


cdef double backward_error(Near* near, int loaded_row) noexcept nogil:
    """The largest residual, as a share of its equation's terms. It leaves the residuals."""
    cdef const Factors* factors = near.factors
    cdef double term, error = 0, floor = 0
    cdef int step, row, column, i
    cdef Entry entry
    near.residuals[loaded_row] = near.bulk[loaded_row] = 1
    for step in range(near.steps.first, near.steps.last):
        column = factors.order[step]
        for i in range(near.column_starts[column], near.column_starts[column + 1]):
            entry = factors.matrix.items[i]
            term = entry.value * near.solution[column]
            near.residuals[entry.row] -= term
            near.bulk[entry.row] += fabs(term)
            widen(&near.rows, near.step_of_row[entry.row])
    for row in factors.pivot_rows[near.rows.first:near.rows.last]:
        floor = max(floor, FLOOR * near.bulk[row] * factors.row_scales[row])
    for row in factors.pivot_rows[near.rows.first:near.rows.last]:
        term = near.bulk[row] * factors.row_scales[row] + floor
        if fabs(near.residuals[row]) * factors.row_scales[row] > error * term:
            error = fabs(near.residuals[row]) * factors.row_scales[row] / term
        near.bulk[row] = 0
    return error


cdef void solve_unit(Near* near, int row) noexcept nogil:
    """For a unit on the right side of one equation, with refinement."""
    cdef double error, previous = 4
    near.largest, near.residuals[row] = 0, 1
    near.steps, near.rows = Range(INT_MAX, 0), Range(near.step_of_row[row], near.step_of_row[row] + 1)
    add_substituted(near)
    for _ in range(8):
        error = backward_error(near, row)
        if error <= ROUNDING or error > 0.5 * previous:
            break
        add_substituted(near)
        if error <= ONE_CORRECTION:
            break
        previous = error
    for row in near.factors.pivot_rows[near.rows.first:near.rows.last]:
        near.residuals[row] = 0


cdef int keep_response(Near* near, int row) noexcept nogil:
    """Returns its slot."""
    cdef int slot = kept_slot(near.tracer.state, row), step, column
    cdef double* kept = near.tracer.kept_columns + <size_t>slot * near.factors.size
    cdef Range constants = Range(INT_MAX, 0)
    if near.tracer.kept_rows[slot] == row:
        return slot
    solve_unit(near, row)
    for step in range(near.steps.first, near.steps.last):
        if near.factors.order[step] < near.tracer.state.first_dof:
            widen(&constants, near.factors.order[step])
    for column in range(constants.first, constants.last):
        kept[column] = near.solution[column]
    for step in range(near.steps.first, near.steps.last):
        near.solution[near.factors.order[step]] = 0
    near.tracer.kept_rows[slot], near.kept[slot] = row, constants
    return slot


cdef void cover(double* unknowns, int order, int first, int last, Range* segments) noexcept nogil:
    """Widen the segments to those with these constants. The new ones start at zero."""
    cdef Range wider = Range(min(segments.first, first // order), max(segments.last, (last + order - 1) // order))
    memset(unknowns + wider.first * order, 0, (segments.first - wider.first) * order * sizeof(double))
    memset(unknowns + segments.last * order, 0, (wider.last - segments.last) * order * sizeof(double))
    segments[0] = wider


cdef int near_line(Near* near, const Probe* probe, Arena* arena, Line* line, Jump* jump) except -1 nogil:
    """As `influence_line`, but it ends where it has died away."""
    cdef const State* state = near.tracer.state
    cdef double* unknowns = near.tracer.unknowns
    cdef int order = state.mesh.segments[0].order, slot, i
    cdef Entries terms = no_entries(arena)
    cdef Range segments = Range(0, 0), kept
    cdef const double* column
    cdef Entry term
    source_terms(&near.tracer, probe, &terms)
    cdef int source = near.tracer.response.source
    if source >= 0:
        segments = Range(source, source)
        cover(unknowns, order, source * order, (source + 1) * order, &segments)
    for term in terms.items[:terms.count]:
        slot = keep_response(near, term.row)
        kept, column = near.kept[slot], near.tracer.kept_columns + <size_t>slot * near.factors.size
        if kept.first >= kept.last:
            continue
        if segments.first == segments.last:
            segments = Range(kept.first // order, kept.first // order)
        cover(unknowns, order, kept.first, kept.last, &segments)
        for i in range(kept.first, kept.last):
            unknowns[i] -= term.value * column[i]
    if segments.first == segments.last:  # no load has any effect
        cover(unknowns, order, 0, order, &segments)
    # One more segment on the right, so that a section at a joint is not taken for one at the end.
    cover(unknowns, order, segments.first * order, min(segments.last + 1, state.mesh.count) * order, &segments)
    jump[0], line[0] = jump_of(state.mesh.net, probe), empty_line(arena)
    return trace_between(&near.tracer.response, segments.first, segments.last, -1, line)

from libc.math cimport fabs
from libc.string cimport memcpy, memset

from .arena cimport take, zeroed

# A pivot below this share of the terms that made it may be nothing but their rounding.
cdef double DOUBTFUL = 1e-11
# A row of more terms, such as that of the head of a great fan of stays, is a reluctant pivot.
cdef int DENSE_ROW = 200


cdef int* gather_columns(const Entries* entries, int size, Entries* out) except NULL nogil:
    """Sort by column and add up what shares a place. Returns where each column starts."""
    cdef Arena* arena = entries.arena
    cdef int* first = <int*>zeroed(arena, (size + 2) * sizeof(int))
    cdef int* place = <int*>zeroed(arena, size * sizeof(int))
    cdef Entry* items = <Entry*>take(arena, entries.count * sizeof(Entry))
    cdef Entry entry
    cdef int i, column, start = 0, count = 0
    for i in range(entries.count):
        first[entries.items[i].column + 2] += 1
    for column in range(size):
        first[column + 2] += first[column + 1]
    for i in range(entries.count):
        entry = entries.items[i]
        items[first[entry.column + 1]] = entry
        first[entry.column + 1] += 1
    for column in range(size):
        first[column] = count
        for i in range(start, first[column + 1]):
            entry = items[i]
            if place[entry.row] > first[column]:
                items[place[entry.row] - 1].value += entry.value
            else:
                items[count] = entry
                count += 1
                place[entry.row] = count
        start = first[column + 1]
    first[size] = count
    out[0] = Entries(items, count, count, arena)
    return first


cdef int scale_rows(const Entries* matrix, int size, const double* column_scales, double* row_scales) except -1 nogil:
    """Divide each row's scale by its largest term, so that the choice of pivots is free of units.

    A row of one term, such as a rigid support's, is a perfect pivot: it mixes nothing into the others.
    """
    cdef double* largest = <double*>zeroed(matrix.arena, size * sizeof(double))
    cdef int* counts = <int*>zeroed(matrix.arena, size * sizeof(int))
    cdef Entry entry
    cdef int i
    for i in range(matrix.count):
        entry = matrix.items[i]
        largest[entry.row] = max(largest[entry.row], fabs(entry.value) * column_scales[entry.column])
        counts[entry.row] += entry.value != 0
    for i in range(size):
        if counts[i] > DENSE_ROW:
            row_scales[i] = min(row_scales[i], 1e-6)
        if largest[i] > 0:
            row_scales[i] /= largest[i]
        if counts[i] == 1:
            row_scales[i] *= 1e6
    return 0


cdef int factorise(
    Factors* factors, const Entries* entries, int size, const int* order,
    const double* column_scales, double* row_scales,
) except -1 nogil:
    """Left-looking elimination with scaled partial pivoting. Returns 0 if the matrix is singular.

    The entries are overwritten, once they have been gathered.

    `column_scales` are the unknowns' likely sizes, or zero where unknown. `row_scales` come in as
    preferences: a dense row should be a reluctant pivot, for it fills all that follow.
    """
    cdef Arena* arena = entries.arena
    cdef int* first = gather_columns(entries, size, &factors.matrix)
    cdef double* column = <double*>zeroed(arena, size * sizeof(double))
    cdef double* bulk = <double*>zeroed(arena, size * sizeof(double))
    cdef int* step_of = <int*>take(arena, size * sizeof(int))
    cdef int* touched = <int*>take(arena, size * sizeof(int))
    cdef int step, earlier, earliest, i, row, count, pivot_row
    cdef double value, change, best
    cdef Entries lower_bulk = Entries(entries.items, 0, entries.capacity, arena)
    cdef bint doubtful = False
    cdef Entry entry

    scale_rows(&factors.matrix, size, column_scales, row_scales)
    factors.size, factors.order, factors.row_scales = size, order, row_scales
    reserve(&factors.lower, factors.matrix.count, arena)
    reserve(&factors.upper, factors.matrix.count, arena)
    factors.pivots = <double*>take(arena, size * sizeof(double))
    factors.pivot_rows = <int*>take(arena, size * sizeof(int))
    factors.lower_first = <int*>zeroed(arena, (size + 1) * sizeof(int))
    factors.upper_first = <int*>zeroed(arena, (size + 1) * sizeof(int))
    for row in range(size):
        step_of[row] = size

    for step in range(size):
        count, earliest = 0, step
        for i in range(first[order[step]], first[order[step] + 1]):
            entry = factors.matrix.items[i]
            if entry.value != 0:
                column[entry.row], bulk[entry.row] = entry.value, fabs(entry.value)
                touched[count] = entry.row
                count += 1
                earliest = min(earliest, step_of[entry.row])
        for earlier in range(earliest, step):
            row = factors.pivot_rows[earlier]
            value = column[row]
            if value == 0:
                continue
            add_entry(&factors.upper, row, step, value)
            for i in range(factors.lower_first[earlier], factors.lower_first[earlier + 1]):
                entry = factors.lower.items[i]
                change = max(fabs(entry.value) * bulk[row], lower_bulk.items[i].value * fabs(value))
                if bulk[entry.row] == 0 and change != 0:
                    touched[count] = entry.row
                    count += 1
                column[entry.row] -= entry.value * value
                bulk[entry.row] = max(bulk[entry.row], change)

        pivot_row, best = -1, 0
        for i in range(count):
            row = touched[i]
            if step_of[row] < size:
                column[row] = 0
            elif fabs(column[row]) * row_scales[row] > best:
                pivot_row, best = row, fabs(column[row]) * row_scales[row]
        if pivot_row < 0:
            return 0
        factors.pivot_rows[step], factors.pivots[step], step_of[pivot_row] = pivot_row, 1 / column[pivot_row], step
        doubtful |= fabs(column[pivot_row]) <= DOUBTFUL * bulk[pivot_row]
        column[pivot_row] = 0
        for i in range(count):
            row = touched[i]
            value = column[row] * factors.pivots[step]
            if value != 0:
                add_entry(&factors.lower, row, step, value)
                add_entry(&lower_bulk, row, step, bulk[row] * fabs(factors.pivots[step]))
            column[row] = bulk[row] = 0
        factors.lower_first[step + 1], factors.upper_first[step + 1] = factors.lower.count, factors.upper.count
    return not doubtful or withstands_rounding(factors, arena)


cdef double largest_scaled(const Factors* factors, const double* by_row) noexcept nogil:
    cdef double largest = 0
    cdef int i
    for i in range(factors.size):
        largest = max(by_row[i] * factors.row_scales[i], largest)
    return largest


cdef inline double arbitrary(unsigned long long index) noexcept nogil:
    """Between -1 and 1, in no pattern that a structure could share."""
    cdef unsigned long long bits = (index + 1) * 0x9E3779B97F4A7C15ULL
    bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15ULL
    return <long long>bits / 9.223372036854776e18


cdef int withstands_rounding(const Factors* factors, Arena* arena) except -1 nogil:
    """Whether an arbitrary solution keeps some digits under its residual, and the rounding of every term.

    A tiny pivot alone does not tell a mechanism from very short spans.
    """
    cdef int size = factors.size, i
    cdef double* right_side = <double*>take(arena, 4 * size * sizeof(double))
    cdef double* solution = right_side + size
    cdef double* work = solution + size
    cdef double sizes[2]
    cdef int trial
    for i in range(size):
        right_side[i] = arbitrary(2 * i) / factors.row_scales[i]
    for trial in range(2):
        solve(factors, right_side, solution, work)
        backward_error(factors, right_side, solution, work)
        sizes[trial] = largest_scaled(factors, work + size)
        for i in range(size):
            right_side[i] = work[i] + 2e-16 * work[size + i] * arbitrary(2 * i + 1)
    return sizes[1] < 1e-4 * sizes[0]


cdef void add_substituted(const Factors* factors, double* right_side, double* solution) noexcept nogil:
    cdef int step, i
    cdef double value
    for step in range(factors.size):
        value = right_side[factors.pivot_rows[step]]
        if value != 0:
            for i in range(factors.lower_first[step], factors.lower_first[step + 1]):
                right_side[factors.lower.items[i].row] -= factors.lower.items[i].value * value
    for step in reversed(range(factors.size)):
        value = right_side[factors.pivot_rows[step]] * factors.pivots[step]
        solution[factors.order[step]] += value
        for i in range(factors.upper_first[step], factors.upper_first[step + 1]):
            right_side[factors.upper.items[i].row] -= factors.upper.items[i].value * value


cdef double backward_error(
    const Factors* factors, const double* right_side, const double* solution, double* work
) noexcept nogil:
    """The largest residual, as a share of its equation's terms. `work` is left with the residuals, then those terms."""
    cdef int size = factors.size, i
    cdef double* bulk = work + size
    cdef double term, error = 0, floor = 0
    cdef Entry entry
    for i in range(size):
        work[i], bulk[i] = right_side[i], fabs(right_side[i])
    for i in range(factors.matrix.count):
        entry = factors.matrix.items[i]
        term = entry.value * solution[entry.column]
        work[entry.row] -= term
        bulk[entry.row] += fabs(term)
    for i in range(size):  # an equation whose terms should all vanish is held to this floor instead
        floor = max(floor, 1e-14 * bulk[i] * factors.row_scales[i])
    for i in range(size):
        term = bulk[i] * factors.row_scales[i] + floor
        if fabs(work[i]) * factors.row_scales[i] > error * term:
            error = fabs(work[i]) * factors.row_scales[i] / term
    return error


cdef void solve(const Factors* factors, const double* right_side, double* solution, double* work) noexcept nogil:
    """Refines until each equation holds to the rounding of its own terms. `work` is twice the size."""
    cdef double error, previous = 4
    memset(solution, 0, factors.size * sizeof(double))
    memcpy(work, right_side, factors.size * sizeof(double))
    add_substituted(factors, work, solution)
    for _ in range(8):
        error = backward_error(factors, right_side, solution, work)
        if error <= 5e-16 or error > 0.5 * previous:
            return
        add_substituted(factors, work, solution)
        if error <= 1e-13:  # so near that one correction is sure to be enough
            return
        previous = error

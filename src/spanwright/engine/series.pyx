from abi cimport HALF_ORDER, ORDER
from libc.math cimport fabs
from libc.string cimport memcpy, memset

from .arena cimport take
from .coefficients cimport Coefficient
from .polynomial cimport add_product, significant_terms
from .simd cimport vectorised

cdef extern from "lanes.h" nogil:
    void add_multiple(double* total, double factor, const double* lanes)

cdef enum:
    LANES = 8  # as in that header

# Where coefficients vary, a series ends with the last term that exceeds this share of its largest.
cdef double NEGLIGIBLE = 1e-15
# The same for a tangent, whose coefficients are known only about so well.
cdef double NEGLIGIBLE_IN_TANGENT = 1e-13

cdef double reciprocals[TERMS]  # 1 / (n + 1), so that no term waits for a division
reciprocals[:] = [1 / (n + 1.0) for n in range(TERMS)]


cdef int new_series(Series* out, int order, int terms, Arena* arena) except -1 nogil:
    cdef size_t size = (order + 1) * terms * sizeof(double)
    out[0] = Series(terms, terms, <double*>memset(take(arena, size), 0, size))
    return 0


cdef void add_deck_entry(Series* series, int order, const Table* deck) noexcept nogil:
    """The series and the deck's shares are in one variable."""
    cdef Coefficient share
    for share in deck.items[:deck.count]:
        add_product(
            share.value.c, share.value.terms, series.c + share.column * series.stride, series.terms,
            series.c + order * series.stride, series.terms, series.terms,
        )


cdef void place_forcing(Series* out, const Table* system, int order, const Forcing* forcing) noexcept nogil:
    """The forcing's term n waits in the place of the solution's term n + 1."""
    cdef int half = order // 2, i, n
    cdef Coefficient item
    for i in range(half):
        for n in range(min(forcing.loads[i].terms, out.terms - 1)):
            out.c[(half + i) * out.stride + n + 1] = -forcing.loads[i].c[n]
    for item in system.items[:system.count]:
        if item.column >= order:
            for n in range(min(item.value.terms, out.terms - 1)):
                out.c[item.row * out.stride + n + 1] += forcing.imposed[item.column - order] * item.value.c[n]


cdef vectorised continue_constant(Series* out, const Table* system, int order) noexcept nogil:
    """Each term waits for one product and sum of the term before, and for nothing else."""
    cdef int stride = out.stride, count = 0, n, i
    cdef int rows[ORDER * ORDER + HALF_ORDER * HALF_ORDER]  # a table may list a tie's place twice
    cdef int columns[ORDER * ORDER + HALF_ORDER * HALF_ORDER]
    cdef double values[ORDER * ORDER + HALF_ORDER * HALF_ORDER]
    cdef Coefficient item
    cdef double* term
    for item in system.items[:system.count]:
        if item.column < order:
            rows[count], columns[count], values[count] = item.row * stride + 1, item.column * stride, item.value.c[0]
            count += 1
    for i in range(order):
        for n in range(out.terms - 1):
            out.c[i * stride + n + 1] *= reciprocals[n]
    for n in range(out.terms - 1):
        term = out.c + n
        for i in range(count):
            term[rows[i]] += values[i] * reciprocals[n] * term[columns[i]]


cdef struct Abreast:
    # Several solutions, side by side in the lanes of a vector: by entry, by term, and by solution. A term that is not
    # yet known holds the sum of what has been added to it.
    double c[ORDER][MOST_TERMS][LANES]
    double largest[ORDER][LANES]  # of the known terms, by entry and by solution
    double negligible
    int cleared                   # the count of terms that have been set, if only to zero


cdef struct Room:
    Abreast work
    double spare[LANES]


cdef inline Abreast* aligned(Room* room) noexcept nogil:
    """Return the work at an address where no vector straddles two cache lines."""
    return <Abreast*>(<char*>room + (-<size_t>room) % (LANES * sizeof(double)))


cdef inline void clear_up_to(Abreast* work, int order, int terms) noexcept nogil:
    cdef int i
    if terms > work.cleared:
        for i in range(order):
            memset(work.c[i][work.cleared], 0, (terms - work.cleared) * sizeof(work.c[0][0]))
        work.cleared = terms


cdef inline void begin(Abreast* work, const Coefficients* coefficients, int order, int terms) noexcept nogil:
    work.negligible = NEGLIGIBLE if coefficients.followed == NULL else NEGLIGIBLE_IN_TANGENT
    work.cleared = 0
    clear_up_to(work, order, terms)
    memset(work.largest, 0, order * sizeof(work.largest[0]))


cdef inline bint has_ended(Abreast* work, int order, int last, double unit) noexcept nogil:
    """Return whether everywhere the last known term is negligible, and so is all that waits in the later ones."""
    cdef int i, n, lane
    cdef double size
    for i in range(order):
        for lane in range(LANES):
            size = fabs(work.c[i][last][lane])
            work.largest[i][lane] = size if size > work.largest[i][lane] else work.largest[i][lane]
    for i in range(order):
        for lane in range(LANES):
            if not fabs(work.c[i][last][lane]) <= work.negligible * work.largest[i][lane]:
                return False
    for n in range(last + 1, work.cleared):
        for i in range(order):
            for lane in range(LANES):
                if not unit * fabs(work.c[i][n][lane]) <= work.negligible * work.largest[i][lane] * n:
                    return False
    return True


cdef vectorised continue_varying(Abreast* work, const Table* system, int order, double unit, int* found) noexcept nogil:
    """Each term, once it is known, adds its products to all later ones."""
    cdef int longest = 1, n, i, k, lane
    cdef const Coefficient* item
    cdef const double* factors
    cdef double* later
    cdef double known[LANES]
    cdef double factor
    for i in range(system.count):
        longest = max(longest, system.items[i].value.terms)
    for n in range(MOST_TERMS - 1):
        if has_ended(work, order, n, unit) and n >= 3:
            found[0] = n + 1
            return
        clear_up_to(work, order, min(n + 1 + longest, MOST_TERMS))
        for i in range(system.count):
            item = &system.items[i]
            if item.column >= order:
                continue
            memcpy(known, work.c[item.column][n], sizeof(known))
            later, factors = work.c[item.row][n + 1], item.value.c
            for k in range(min(item.value.terms, MOST_TERMS - 1 - n)):
                add_multiple(later + k * LANES, factors[k], known)
        factor = unit * reciprocals[n]
        for i in range(order):
            for lane in range(LANES):
                work.c[i][n + 1][lane] *= factor
    found[0] = MOST_TERMS


cdef int take_lane(
    const Abreast* work, int lane, int found, const Coefficients* coefficients, const Table* deck, int order,
    Series* out, Arena* arena,
) except -1 nogil:
    """Copy out one solution, with the terms that count, in powers of the distance from the centre."""
    cdef int i, n, longest_share = 1, needed = 4
    for i in range(deck.count):
        longest_share = max(longest_share, deck.items[i].value.terms)
    new_series(out, order, min(found + longest_share - 1, MOST_TERMS), arena)
    for i in range(order):
        for n in range(found):
            out.c[i * out.stride + n] = work.c[i][n][lane]
    add_deck_entry(out, order, deck)
    for i in range(order + 1):
        needed = max(needed, significant_terms(out.c + i * out.stride, out.terms, work.negligible))
    out.terms = needed
    cdef double power = 1, inverse = 1 / coefficients.unit
    for n in range(out.terms):
        for i in range(order + 1):
            out.c[i * out.stride + n] *= power
        power *= inverse
    return 0


cdef int solve_varying_basis(
    Series* basis, const Coefficients* coefficients, const Table* deck, int order, Arena* arena
) except -1 nogil:
    """Find the solutions that have a unit state at the centre, as many at a time as a vector has lanes."""
    cdef Room room
    cdef Abreast* work = aligned(&room)
    cdef int first = 0, count, lane, found
    while first < order:
        count = min(order - first, <int>LANES)
        begin(work, coefficients, order, 1)
        for lane in range(count):
            work.c[first + lane][0][lane] = 1
        continue_varying(work, &coefficients.system, order, coefficients.unit, &found)
        for lane in range(count):
            take_lane(work, lane, found, coefficients, deck, order, &basis[first + lane], arena)
        first += count
    return 0


cdef int answer_varying(
    Series* out, const Coefficients* coefficients, const Table* deck, int order, const Forcing* forcing, Arena* arena
) except -1 nogil:
    """Find the solution that has no state at the centre."""
    cdef double placed[ORDER * MOST_TERMS]
    cdef Series waiting = Series(1, MOST_TERMS, &placed[0])
    cdef Room room
    cdef Abreast* work = aligned(&room)
    cdef int i, n, found
    for i in range(order // 2):
        waiting.terms = max(waiting.terms, forcing.loads[i].terms + 1)
    for i in range(coefficients.system.count):
        waiting.terms = max(waiting.terms, coefficients.system.items[i].value.terms + 1)
    waiting.stride = waiting.terms = min(waiting.terms, MOST_TERMS)
    memset(placed, 0, order * waiting.terms * sizeof(double))
    place_forcing(&waiting, &coefficients.system, order, forcing)
    begin(work, coefficients, order, waiting.terms)
    for i in range(order):
        for n in range(waiting.terms):
            work.c[i][n][0] = placed[i * waiting.stride + n]
    continue_varying(work, &coefficients.system, order, coefficients.unit, &found)
    return take_lane(work, 0, found, coefficients, deck, order, out, arena)


cdef int solve_series(
    Series* out, const Coefficients* coefficients, const Table* deck, int order, const double* state,
    const Forcing* forcing, int terms, Arena* arena,
) except -1 nogil:
    """Find a solution with so many terms. `state` or `forcing` may be NULL.

    If the coefficients vary it takes no state, and has the terms that count.
    """
    cdef int i
    if coefficients.varies:
        return answer_varying(out, coefficients, deck, order, forcing, arena)
    new_series(out, order, terms, arena)
    if state != NULL:
        for i in range(order):
            out.c[i * out.stride] = state[i]
    if forcing != NULL:
        place_forcing(out, &coefficients.system, order, forcing)
    continue_constant(out, &coefficients.system, order)
    add_deck_entry(out, order, deck)
    return 0

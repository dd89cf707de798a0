from abi cimport ORDER
from libc.math cimport fabs
from libc.string cimport memset

from .arena cimport take
from .coefficients cimport Coefficient
from .polynomial cimport add_product, significant_terms, stretch

# Where coefficients vary, a series ends with the last term that exceeds this share of its largest.
cdef double NEGLIGIBLE = 1e-15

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


cdef void continue_constant(Series* out, const Table* system, int order) noexcept nogil:
    cdef int stride = out.stride, n, i
    cdef const Coefficient* item
    cdef double* term
    for n in range(out.terms - 1):
        term = out.c + n
        for i in range(system.count):
            item = &system.items[i]
            if item.column < order:
                term[item.row * stride + 1] += item.value.c[0] * term[item.column * stride]
        for i in range(order):
            term[i * stride + 1] *= reciprocals[n]


cdef inline bint has_ended(const Series* series, int order, int last, double unit, double* largest) noexcept nogil:
    """Whether in each entry the last known term is negligible, and so is all that waits in the later ones."""
    cdef bint ended = True
    cdef double size
    cdef int i, n
    for i in range(order):
        size = fabs(series.c[i * series.stride + last])
        largest[i] = max(largest[i], size)
        ended &= size <= NEGLIGIBLE * largest[i]
    if not ended:
        return False
    for i in range(order):
        for n in range(last + 1, series.terms):
            if not unit * fabs(series.c[i * series.stride + n]) <= NEGLIGIBLE * largest[i] * n:
                return False
    return True


cdef int continue_varying(Series* out, const Table* system, int order, double unit) noexcept nogil:
    """Each term, once it is known, adds its products to all later ones. Returns the count of those that it found."""
    cdef int stride = out.stride, n, i, k
    cdef const Coefficient* item
    cdef double largest[ORDER]
    cdef double known
    cdef double* later
    memset(largest, 0, sizeof(largest))
    for n in range(out.terms - 1):
        if has_ended(out, order, n, unit, largest) and n >= 3:
            return n + 1
        for i in range(system.count):
            item = &system.items[i]
            if item.column < order and out.c[item.column * stride + n] != 0:
                known, later = out.c[item.column * stride + n], out.c + item.row * stride + n + 1
                for k in range(min(item.value.terms, out.terms - 1 - n)):
                    later[k] += known * item.value.c[k]
        for i in range(order):
            out.c[i * stride + n + 1] *= unit * reciprocals[n]
    return out.terms


cdef int solve_series(
    Series* out, const Coefficients* coefficients, const Table* deck, int order, const double* state,
    const Forcing* forcing, int terms, Arena* arena,
) except -1 nogil:
    """With so many terms; or if the coefficients vary, with those that count. `state` or `forcing` may be NULL."""
    cdef int i, needed = 4
    new_series(out, order, MOST_TERMS if coefficients.varies else terms, arena)
    if state != NULL:
        for i in range(order):
            out.c[i * out.stride] = state[i]
    if forcing != NULL:
        place_forcing(out, &coefficients.system, order, forcing)
    if not coefficients.varies:
        continue_constant(out, &coefficients.system, order)
        add_deck_entry(out, order, deck)
        return 0
    cdef int found = continue_varying(out, &coefficients.system, order, coefficients.unit), longest_share = 1
    for i in range(order):
        memset(out.c + i * out.stride + found, 0, (out.terms - found) * sizeof(double))
    for i in range(deck.count):
        longest_share = max(longest_share, deck.items[i].value.terms)
    out.terms = min(found + longest_share - 1, out.terms)
    add_deck_entry(out, order, deck)
    for i in range(order + 1):
        needed = max(needed, significant_terms(out.c + i * out.stride, out.terms, NEGLIGIBLE))
    out.terms = needed
    for i in range(order + 1):
        stretch(out.c + i * out.stride, out.terms, 1 / coefficients.unit)
    return 0

from abi cimport ORDER, Source
from libc.math cimport fabs, isfinite, pow, sqrt
from libc.string cimport memcpy, memset

from .arena cimport take, zeroed
from .coefficients cimport Coefficient, follow, varies
from .network cimport LOAD_TERMS
from .outcome cimport NOT_SMOOTH, SOLVED
from .polynomial cimport Polynomial, add_product, horner, spread
from .series cimport MOST_TERMS, SERIES_REACH, series_terms, solve_series, solve_varying_basis

ctypedef double Square[ORDER * ORDER]  # a theory uses the first order * order, row by row


cdef inline double size_of(const Coefficient* item) noexcept nogil:
    return fabs(item.value.c[0]) + spread(item.value.c, item.value.terms, 1)


cdef void bound_system(const Coefficients* coefficients, int order, Square bound) noexcept nogil:
    """Fill in the size of each entry of A. The ties count too, since a free end feels them."""
    cdef const Table* system = &coefficients.system
    cdef Coefficient item, tie
    cdef double* entry
    memset(bound, 0, order * order * sizeof(double))
    for item in system.items[:system.count]:
        if item.column < order:
            bound[item.row * order + item.column] += size_of(&item)
    for tie in coefficients.ties.items[:coefficients.ties.count]:
        for item in system.items[:system.count]:
            if item.row == tie.column and item.column < order:
                entry = &bound[(order // 2 + tie.row) * order + item.column]
                entry[0] = max(entry[0], size_of(&tie) * size_of(&item))


cdef void measure_system(Material* material) noexcept nogil:
    """Find the rate and the flexibilities from the powers of |A|.

    Their diagonals hold the loops by which a solution feeds itself. So the rate depends on no unit, and it bounds the
    growth of rounding as well as that of the solution.
    """
    cdef int order = material.order, half = order // 2, exponent, i, j, k
    cdef Square bound, power, higher
    cdef size_t size = order * order * sizeof(double)
    cdef double loop
    bound_system(&material.coefficients, order, bound)
    memcpy(power, bound, size)
    material.rate = 0
    for exponent in range(1, order + 1):
        loop = 0
        for i in range(order):
            loop = max(loop, power[i * order + i])
        if loop > 0:
            material.rate = max(material.rate, sqrt(loop) if exponent == 2 else pow(loop, 1.0 / exponent))
        if exponent == order:
            break
        for i in range(half):
            material.flexibilities[i * order + exponent] = power[i * order + half + i]
        memset(higher, 0, size)
        for i in range(order):
            for k in range(order):
                if bound[i * order + k] != 0:
                    for j in range(order):
                        higher[i * order + j] += bound[i * order + k] * power[k * order + j]
        memcpy(power, higher, size)


cdef void typical_state(const Material* material, double length, double* sizes) noexcept nogil:
    """Fill in the size of each entry in a deflection of unit energy, which waves over this length or as it must."""
    cdef int half = material.order // 2, i
    cdef double flexibility
    length = min(length, 1 / material.rate) if material.rate > 0 else length
    for i in range(half):
        flexibility = horner(material.flexibilities + i * material.order, material.order, length)
        # A displacement that no force moves, as on a bar that cannot stretch, borrows the first one's size.
        sizes[i] = sqrt(flexibility) if flexibility > 0 else sizes[0] if i else 1
        sizes[half + i] = 1 / sizes[i]


cdef int share_deck_load(Material* material, double offset, Arena* arena) except -1 nogil:
    cdef const Table* shares = &material.coefficients.shares
    cdef Table* deck = &material.deck
    cdef Coefficient item
    cdef Polynomial moved
    deck[0] = Table(0, <Coefficient*>take(arena, shares.count * sizeof(Coefficient)))
    for item in shares.items[:shares.count]:
        if item.row == 1 and offset != 0:
            moved = Polynomial(item.value.terms, <double*>take(arena, item.value.terms * sizeof(double)))
            add_product(&offset, 1, item.value.c, moved.terms, moved.c, 0, moved.terms)
            item.row, item.value = 0, moved
        if item.row == 0:
            deck.items[deck.count] = item
            deck.count += 1
    return 0


cdef int make_material(
    Material* out, const Net* net, const Bar* bar, const Conditions* conditions, double start, double end,
    double tolerance, Arena* arena,
) except -1 nogil:
    """Make all of it but its basis. Returns an `Outcome`."""
    cdef int outcome = follow(&out.coefficients, bar, conditions, start, end, tolerance, arena)
    cdef ClosedForm* form
    if outcome != SOLVED:
        return outcome
    out.order, out.closed_form = bar.kernels.order, NULL
    out.flexibilities = <double*>zeroed(arena, out.order // 2 * out.order * sizeof(double))
    measure_system(out)
    share_deck_load(out, net.offset, arena)
    if bar.kernels.closed_form == NULL or varies(bar, NULL) or bar.inertia != NULL:
        return SOLVED
    if out.rate * net.longest_bar > SERIES_REACH:
        form = <ClosedForm*>zeroed(arena, sizeof(ClosedForm))
        form.sources = <Source*>zeroed(arena, bar.kernels.effect_count * sizeof(Source))
        bar.kernels.closed_form(out.coefficients.parameters, form)
        out.closed_form = form if form.decay > 0 else NULL
    return SOLVED


cdef bint has_converged(const Series* series, int order) noexcept nogil:
    """Return whether it has ended with room left for the higher powers that a load adds."""
    cdef int i
    for i in range(order + 1):
        if not isfinite(series.c[i * series.stride + series.terms - 1]):
            return False
    return series.terms <= MOST_TERMS - LOAD_TERMS


cdef int add_basis(Material* material, const Net* net, Arena* arena) except -1 nogil:
    """Returns an `Outcome`."""
    cdef int order = material.order, i
    cdef int terms = series_terms(order, 0.5 * min(material.rate * net.longest_bar, SERIES_REACH))
    cdef double state[ORDER]
    material.basis = <Series*>take(arena, order * sizeof(Series))
    if material.coefficients.varies:
        solve_varying_basis(material.basis, &material.coefficients, &material.deck, order, arena)
        for i in range(order):
            if not has_converged(&material.basis[i], order):
                return NOT_SMOOTH
        return SOLVED
    for i in range(order):
        memset(state, 0, order * sizeof(double))
        state[i] = 1
        solve_series(&material.basis[i], &material.coefficients, &material.deck, order, state, NULL, terms, arena)
    return SOLVED

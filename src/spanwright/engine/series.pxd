"""The power series that solves  y' = A y + forcing  from a state at its centre."""

from .arena cimport Arena
from .coefficients cimport Coefficients, Table
from .polynomial cimport TERMS, Polynomial

cdef enum:
    # The rate times the length that one series may cover. Past it, a closed form's layers are well apart.
    SERIES_REACH = 4
    # A line's integral has one term more than the line.
    MOST_TERMS = TERMS - 1


cdef struct Series:
    # In powers of the distance from the centre. The coefficient of power n of entry i is c[i * stride + n].
    # After the state's entries comes one more: the displacement that a moving load works through.
    int terms   # at least 4, so that a cubic needs no count
    int stride
    double* c


cdef struct Forcing:
    const Polynomial* loads  # [order / 2]: on each displacement, in the coefficients' variable
    const double* imposed    # [STRAINS]


cdef inline int series_terms(int order, double reach) noexcept nogil:
    """Return enough terms to sum exp(reach) to rounding, in every entry of the state.

    A segment reaches SERIES_REACH / 2 from its centre. That takes order + 25 terms, which must not exceed MOST_TERMS.
    """
    cdef double power = reach, factorial = 1
    cdef int extra = 0
    while power > 1e-17 * factorial:
        extra += 1
        power *= reach
        factorial *= extra + 1
    return max(order + extra + (reach > 0), 4)


cdef int new_series(Series* out, int order, int terms, Arena* arena) except -1 nogil
cdef void add_deck_entry(Series* series, int order, const Table* deck) noexcept nogil
cdef int solve_varying_basis(
    Series* basis, const Coefficients* coefficients, const Table* deck, int order, Arena* arena
) except -1 nogil
cdef int solve_series(
    Series* out, const Coefficients* coefficients, const Table* deck, int order, const double* state,
    const Forcing* forcing, int terms, Arena* arena,
) except -1 nogil

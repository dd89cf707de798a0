# cython: cdivision=True
"""Arithmetic on coefficients, lowest power first."""

from libc.math cimport copysign, fabs, sqrt

cdef enum:
    TERMS = 48


cdef struct Polynomial:
    int terms
    double* c  # [terms]; whoever made it says what its variable is


cdef inline double horner(const double* c, int terms, double t) noexcept nogil:
    cdef double value = 0
    cdef int i
    if terms == 4:
        return ((c[3] * t + c[2]) * t + c[1]) * t + c[0]
    for i in reversed(range(terms)):
        value = value * t + c[i]
    return value


cdef inline void shift(double* c, int terms, double by, int wanted) noexcept nogil:
    """Move the origin to t = `by`. Only the first `wanted` coefficients are finished."""
    cdef int i, k
    if by == 0:
        return
    for k in range(min(wanted, terms - 1)):
        for i in reversed(range(k, terms - 1)):
            c[i] += by * c[i + 1]


cdef inline void stretch(double* c, int terms, double factor) noexcept nogil:
    """p(t) becomes p(factor * t)."""
    cdef double power = 1
    cdef int i
    for i in range(terms):
        c[i] *= power
        power *= factor


cdef inline int add_product(
    const double* a, int a_terms, const double* b, int b_terms, double* total, int terms, int most
) noexcept nogil:
    """Add a * b to a total of so many terms, and return its new count. Terms beyond the `most` are dropped."""
    cdef int i, k, needed = min(a_terms + b_terms - 1, most)
    for i in range(terms, needed):
        total[i] = 0
    for i in range(a_terms):
        for k in range(min(b_terms, needed - i)):
            total[i + k] += a[i] * b[k]
    return max(terms, needed)


cdef inline int significant_terms(const double* c, int terms, double share) noexcept nogil:
    """Up to the last coefficient that exceeds this share of the largest."""
    cdef double largest = 0
    cdef int i
    for i in range(terms):
        largest = max(largest, fabs(c[i]))
    while terms and fabs(c[terms - 1]) <= share * largest:
        terms -= 1
    return terms


cdef inline double dot(const double* a, const double* b, int count) noexcept nogil:
    cdef double total = 0
    cdef int i
    for i in range(count):
        total += a[i] * b[i]
    return total


cdef inline void add_derivatives(const double* c, int terms, double t, int count, double* out) noexcept nogil:
    cdef double d0 = 0, d1 = 0, d2 = 0, d3 = 0, factorial = 1
    cdef double moved[TERMS]
    cdef int i
    if count == 4:
        for i in reversed(range(terms)):
            d3, d2, d1, d0 = d3 * t + d2, d2 * t + d1, d1 * t + d0, d0 * t + c[i]
        out[0], out[1], out[2], out[3] = out[0] + d0, out[1] + d1, out[2] + 2 * d2, out[3] + 6 * d3
        return
    for i in range(terms):
        moved[i] = c[i]
    shift(moved, terms, t, count)
    for i in range(min(count, terms)):
        out[i] += factorial * moved[i]
        factorial *= i + 1


cdef inline int differentiate(const double* c, int terms, double* out) noexcept nogil:
    cdef int i
    for i in range(1, terms):
        out[i - 1] = i * c[i]
    return max(terms - 1, 0)


cdef inline void weigh_derivatives(
    const double* c, int terms, const double* weights, int count, double* out
) noexcept nogil:
    """The sum of the first `count` derivatives, each times its weight."""
    cdef double falling
    cdef int i, j, k
    for i in range(terms):
        out[i] = weights[0] * c[i]
    for k in range(1, count):
        if weights[k] != 0:
            for i in range(terms - k):
                falling = weights[k]
                for j in range(k):
                    falling *= i + j + 1
                out[i] += falling * c[i + k]


cdef inline double definite_integral(const double* c, int terms, double low, double high) noexcept nogil:
    cdef double at_low = 0, at_high = 0, term
    cdef int i
    for i in reversed(range(terms)):
        term = c[i] / (i + 1)
        at_low, at_high = (at_low + term) * low, (at_high + term) * high
    return at_high - at_low


cdef inline double product_integral(
    const double* a, int a_terms, const double* b, int b_terms, double low, double high
) noexcept nogil:
    """Both are scaled to the interval first, lest the product of two high coefficients underflow."""
    cdef double moments[2 * TERMS]  # the integrals of the powers
    cdef double reach = max(fabs(low), fabs(high)), power = 1, at_low = 1, at_high = 1, total = 0
    cdef double of_b[TERMS]         # the integral of b times each power
    cdef int i, j
    if b_terms == 1 or reach == 0:
        return b[0] * definite_integral(a, a_terms, low, high) if b_terms else 0
    low, high = low / reach, high / reach
    for i in range(a_terms + b_terms - 1):
        at_low, at_high = at_low * low, at_high * high
        moments[i] = (at_high - at_low) / (i + 1)
    for i in range(a_terms):
        of_b[i] = 0
    for j in range(b_terms):
        for i in range(a_terms):
            of_b[i] += b[j] * power * moments[i + j]
        power *= reach
    power = reach
    for i in range(a_terms):
        total += a[i] * power * of_b[i]
        power *= reach
    return total


cdef inline double spread(const double* c, int terms, double reach) noexcept nogil:
    """No value within `reach` of the origin is further than this from c[0]."""
    cdef double bound = 0
    cdef int i
    for i in reversed(range(1, terms)):
        bound = (bound + fabs(c[i])) * reach
    return bound


cdef inline int quadratic_crossings(
    double c0, double c1, double c2, double low, double high, double* out
) noexcept nogil:
    cdef double discriminant = c1 * c1 - 4 * c0 * c2, pivot, first, second
    cdef int count = 0
    if discriminant <= 0:
        return 0
    pivot = -0.5 * (c1 + copysign(sqrt(discriminant), c1))
    first, second = c0 / pivot, pivot / c2
    first, second = min(first, second), max(first, second)
    if low < first < high:
        out[0] = first
        count = 1
    if low < second < high:
        out[count] = second
        count += 1
    return count

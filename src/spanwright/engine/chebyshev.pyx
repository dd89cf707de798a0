from libc.math cimport M_PI, cos, fabs

cdef enum:
    # So many of the last coefficients must be negligible, since a symmetry makes every other one vanish.
    SPARE_TERMS = 3

# Powers of t whose coefficients add up to more than this multiple of the function would lose digits.
cdef double MOST_CANCELLATION = 64

cdef double at_nodes[2][NODES][NODES]  # [whether they are few][node][degree]: the value of Chebyshev's polynomial
cdef double in_powers[NODES][NODES]    # [degree][power]: its coefficient


cdef inline double at_node(int degree, int index, int count) noexcept nogil:
    return cos(M_PI * (degree * (2 * index + 1) % (4 * count)) / (2 * count))


cdef void fill_tables() noexcept:
    cdef int degree, i
    in_powers[0][0] = in_powers[1][1] = 1
    for degree in range(NODES):
        for i in range(NODES):
            at_nodes[0][i][degree] = at_node(degree, i, NODES)
            at_nodes[1][i][degree] = at_node(degree, i, FEW_NODES)
            if degree >= 2:
                in_powers[degree][i] = (2 * in_powers[degree - 1][i - 1] if i else 0) - in_powers[degree - 2][i]


fill_tables()


cdef double node(int index, int count) noexcept nogil:
    return at_nodes[count == FEW_NODES][index][1]


cdef int interpolate(const double* values, int count, double tolerance, double* c) noexcept nogil:
    """Write the coefficients of the powers of t, and return their count; or 0 if the tolerance is not met."""
    if count == FEW_NODES:  # two copies, whose loops the compiler knows the length of
        return interpolate_on(values, FEW_NODES, tolerance, c)
    return interpolate_on(values, NODES, tolerance, c)


cdef inline int interpolate_on(const double* values, int count, double tolerance, double* c) noexcept nogil:
    cdef double weights[NODES]
    cdef double largest = 0, total = 0
    cdef int degree, i, terms = count
    for degree in range(count):
        weights[degree] = c[degree] = 0
    for i in range(count):
        largest = max(largest, fabs(values[i]))
        for degree in range(count):
            weights[degree] += values[i] * (2.0 / count) * at_nodes[count == FEW_NODES][i][degree]
    weights[0] *= 0.5
    while terms > 1 and fabs(weights[terms - 1]) <= tolerance:
        terms -= 1
    for degree in reversed(range(terms)):
        for i in range(degree + 1):
            c[i] += weights[degree] * in_powers[degree][i]
    for i in range(terms):
        total += fabs(c[i])
    return terms if terms <= count - SPARE_TERMS and total <= MOST_CANCELLATION * largest else 0

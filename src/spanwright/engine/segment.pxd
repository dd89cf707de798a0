# cython: cdivision=True
"""One solution of the equation on one stretch: a polynomial, and in closed form the layers too."""

from abi cimport ORDER, Kernels, Material

from .network cimport LOAD_TERMS, Bar, Polynomial
from .polynomial cimport TERMS, add_derivatives, product_integral, shift, weigh_derivatives

cdef enum:
    # The largest root times the length that a series may cover. Past it, layers are well apart.
    SERIES_REACH = 4


cdef struct Segment:
    const Kernels* kernels
    const Material* material
    const Bar* bar
    double start, end, centre
    bint closed                # its form: closed, or a series about the centre
    int series_terms           # without load
    bint deflects_as_potential
    bint opens_bar, closes_bar
    Polynomial load            # about the centre
    double imposed
    double jump[ORDER]         # of the state, just before the start


cdef struct Solution:
    bint layered
    double left, right         # where the layers start
    double constants[ORDER]
    double origin
    int terms
    double c[TERMS]


cdef inline int series_terms(int order, double reach) noexcept nogil:
    """Enough to sum exp(reach) to rounding, in every derivative of the state."""
    cdef double power = reach, factorial = 1
    cdef int extra = 0
    while power > 1e-17 * factorial:
        extra += 1
        power *= reach
        factorial *= extra + 1
    return order + extra + (reach > 0)


cdef inline void add_scaled(Polynomial* total, const Polynomial* part, double weight, double moved_by) noexcept nogil:
    cdef double moved[LOAD_TERMS]
    cdef int i
    for i in range(part.terms):
        moved[i] = weight * part.c[i]
    shift(moved, part.terms, moved_by, part.terms)
    for i in range(total.terms, part.terms):
        total.c[i] = 0
    total.terms = max(total.terms, part.terms)
    for i in range(part.terms):
        total.c[i] += moved[i]


cdef inline Polynomial shape_on(const Segment* segment, int index) noexcept nogil:
    cdef Polynomial shape = segment.bar.shapes[index].load
    shift(shape.c, shape.terms, segment.centre - segment.bar.start, shape.terms)
    return shape


cdef inline void solution_on(
    const Segment* segment, const double* constants, const Polynomial* load, Solution* out
) noexcept nogil:
    """A series' constants are its state at the centre."""
    cdef int i
    out.layered, out.origin, out.left, out.right = segment.closed, segment.centre, segment.start, segment.end
    if segment.closed:
        out.terms = segment.material.outer(segment.material, constants, load.c, load.terms, out.c)
        for i in range(segment.kernels.order):
            out.constants[i] = constants[i]
    else:
        out.terms = segment.series_terms + load.terms
        segment.kernels.series(segment.material, constants, load.c, load.terms, out.terms, out.c)


cdef inline void source_on(const Segment* segment, int effect, double weight, double x, Solution* sides) noexcept nogil:
    """The solution left and right of the jump at x that draws an effect's influence line.

    A series holds up to the segment's end, and back to its centre.
    """
    cdef const Material* material = segment.material
    cdef int order = segment.kernels.order, side, i
    cdef Solution* out
    for side in range(2):
        out = &sides[side]
        out.layered, out.origin, out.terms = segment.closed, x, 0
        out.left, out.right = x if side else segment.start, segment.end if side else x
        if segment.closed:
            for i in range(order):
                out.constants[i] = weight * material.layer_sources[effect][side][i]
            out.terms = material.outer(material, out.constants, NULL, 0, out.c)
        elif side:
            for i in range(order):
                out.constants[i] = weight * material.series_sources[effect][i]
            out.terms = series_terms(order, material.rate * max(segment.end - x, x - segment.centre))
            segment.kernels.series(material, out.constants, NULL, 0, out.terms, out.c)


cdef inline void add_state(const Segment* segment, const Solution* solution, double x, double* state) noexcept nogil:
    add_derivatives(solution.c, solution.terms, x - solution.origin, segment.kernels.order, state)
    if solution.layered:
        segment.material.layers(segment.material, solution.constants, x - solution.left, solution.right - x, state)


cdef inline void clear(double* state) noexcept nogil:
    cdef int i
    for i in range(ORDER):
        state[i] = 0


cdef inline double dot(const double* row, const double* state, int order) noexcept nogil:
    cdef double total = 0
    cdef int i
    for i in range(order):
        total += row[i] * state[i]
    return total


cdef inline double work(const Segment* segment, const Solution* solution, int shape_index) noexcept nogil:
    """Of a redundant's load on the solution's deflection. Layers are integrated by parts."""
    cdef const Material* material = segment.material
    cdef Polynomial shape = segment.bar.shapes[shape_index].load
    cdef int order = segment.kernels.order, end, k
    cdef double deflection[TERMS]
    cdef double constants[ORDER]
    cdef double state[ORDER]
    cdef double slopes[LOAD_TERMS]
    cdef double total, x, sign
    shift(shape.c, shape.terms, solution.origin - segment.bar.start, shape.terms)
    weigh_derivatives(solution.c, solution.terms, material.ends[0], order, deflection)
    total = product_integral(
        deflection, solution.terms, shape.c, shape.terms, solution.left - solution.origin, solution.right - solution.origin
    )
    for end in range(2 if solution.layered else 0):
        x, sign = solution.right if end else solution.left, 2 * end - 1
        for k in range(order):
            constants[k] = solution.constants[k]
        for k in range(shape.terms):
            slopes[k] = 0
        add_derivatives(shape.c, shape.terms, x - solution.origin, shape.terms, slopes)
        for k in range(shape.terms):
            material.antiderivative(material, constants)
            clear(state)
            material.layers(material, constants, x - solution.left, solution.right - x, state)
            total += sign * slopes[k] * dot(material.ends[0], state, order)
            sign = -sign
    return total

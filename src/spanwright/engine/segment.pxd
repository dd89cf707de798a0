# cython: cdivision=True
"""A stretch of a bar on which the solution has one form, and the solutions that it can take.

Every solution is a weighted sum of the segment's *functions*, which are series about its centre:

    the first `order`     its basis. Their weights are the segment's *constants*, which are unknowns of the network
    one a unit load       the answer to a redundant's load. Its weight is that redundant
    last, if `loaded`     the answer to the segment's own load

A short segment's constants are its state at the centre. A *closed* one's basis adds layers that decay from each end.
"""

from abi cimport ORDER, PARAMETERS, ROW, STRAINS, ClosedForm

from .arena cimport Arena
from .coefficients cimport parameters_at
from .material cimport Material
from .network cimport Bar, Curve, Probe
from .polynomial cimport Polynomial, dot
from .series cimport Series


cdef struct Segment:
    const Material* material
    const Bar* bar
    int order
    int first_unknown
    double start, end, centre
    bint closed, opens_bar, closes_bar
    # What the case puts on it:
    bint loaded
    Polynomial* loads             # [order / 2]: on each displacement, in the variable of the material's coefficients
    double imposed[STRAINS]
    double* jump                  # [order]: of the state, just before the start
    # Filled by `tabulate`:
    int function_count
    Series* functions
    double* end_states            # [function][start, end][order], without layers
    Curve* unit_loads             # [the bar's unit_load_count], about the centre
    bint cubic                    # whether every function is


cdef struct Solution:
    double constants[ORDER]
    const double* dofs  # of the network, for the redundants' loads; NULL if those do not act
    bint loaded         # whether the segment's own load acts
    double start, end   # the part of the segment that it holds on, from whose ends its layers decay


cdef int tabulate(Segment* segment, Arena* arena) except -1 nogil
cdef void reciprocal_solutions(const Segment* segment, const Probe* probe, double x, Solution* sides) noexcept nogil
cdef double work(const Segment* segment, const Solution* solution, int unit_load) noexcept nogil
cdef double function_work(const Segment* segment, int function, int unit_load) noexcept nogil


cdef inline void basis_solution(const Segment* segment, int function, Solution* out) noexcept nogil:
    """Fill in the solution that is one function of the basis."""
    cdef int i
    for i in range(segment.order):
        out.constants[i] = i == function
    out.dofs, out.loaded, out.start, out.end = NULL, False, segment.start, segment.end


cdef inline double weight_of(const Segment* segment, const Solution* solution, int function) noexcept nogil:
    if function < segment.order:
        return solution.constants[function]
    if function == segment.order + segment.bar.unit_load_count:
        return solution.loaded
    return 0 if solution.dofs == NULL else solution.dofs[segment.bar.unit_loads[function - segment.order].dof]


cdef inline int sum_functions(const Segment* segment, const Solution* solution, int entry, double* c) noexcept nogil:
    """Sum one entry of the solution, without its layers, about the centre. Returns the count of terms."""
    cdef double c0 = 0, c1 = 0, c2 = 0, c3 = 0, weight
    cdef const Series* series
    cdef const double* part
    cdef int function, n, terms = 0
    if segment.cubic:
        for function in range(segment.function_count):
            series, weight = &segment.functions[function], weight_of(segment, solution, function)
            part = series.c + entry * series.stride
            c0, c1, c2, c3 = c0 + weight * part[0], c1 + weight * part[1], c2 + weight * part[2], c3 + weight * part[3]
        c[0], c[1], c[2], c[3] = c0, c1, c2, c3
        return 4
    for function in range(segment.function_count):
        series, weight = &segment.functions[function], weight_of(segment, solution, function)
        if weight == 0 and terms:
            continue
        part = series.c + entry * series.stride
        for n in range(min(terms, series.terms)):
            c[n] += weight * part[n]
        for n in range(terms, series.terms):
            c[n] = weight * part[n]
        terms = max(terms, series.terms)
    return terms


cdef inline void add_layers(
    const ClosedForm* form, const double* constants, double from_start, double to_end, double* state
) noexcept nogil:
    cdef double derivatives[4]
    cdef int i
    form.layers(form, constants, from_start, to_end, derivatives)
    for i in range(4):
        state[i] += dot(form.states[i], derivatives, 4)


cdef inline void function_state(const Segment* segment, int function, bint at_end, double* state) noexcept nogil:
    cdef const double* tabulated = segment.end_states + (2 * function + at_end) * segment.order
    cdef double length = segment.end - segment.start
    cdef double constants[4]
    cdef int i
    for i in range(segment.order):
        state[i] = tabulated[i]
    if segment.closed and function < 4:
        for i in range(4):
            constants[i] = i == function
        add_layers(segment.material.closed_form, constants, length if at_end else 0, 0 if at_end else length, state)


cdef inline void end_state(const Segment* segment, const Solution* solution, bint at_end, double* state) noexcept nogil:
    """Fill in the state at one end of the segment, of a solution that reaches that end and has no loads."""
    cdef int order = segment.order, function, i
    cdef double length = solution.end - solution.start, total
    for i in range(order):
        total = 0
        for function in range(order):
            total += solution.constants[function] * segment.end_states[(2 * function + at_end) * order + i]
        state[i] = total
    if segment.closed:
        add_layers(
            segment.material.closed_form, solution.constants, length if at_end else 0, 0 if at_end else length, state
        )


cdef inline void clear(double* values, int count) noexcept nogil:
    """Clear so many entries of a state or a row. The first 8 need no call of memset, which is slow for so few."""
    cdef int i
    for i in range(8):
        values[i] = 0
    for i in range(8, count):
        values[i] = 0


cdef inline void effect_row(const Segment* segment, int effect, double x, double* row) noexcept nogil:
    """Fill the row with the effect's factors on the state and on the free strains."""
    cdef double room[PARAMETERS]
    clear(row, segment.order + STRAINS)
    if effect >= segment.bar.kernels.effect_count:  # the displacements are counted after the effects
        row[effect - segment.bar.kernels.effect_count] = 1
        return
    segment.bar.kernels.effect(
        parameters_at(&segment.material.coefficients, segment.bar, x, room), x - segment.bar.origin, effect, row
    )


cdef double row_value(const Segment* segment, const Solution* solution, const double* row, double x) noexcept nogil

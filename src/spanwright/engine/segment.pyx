from abi cimport HALF_ORDER, ROW
from libc.string cimport memset

from .arena cimport take
from .network cimport LOAD_TERMS
from .polynomial cimport (
    TERMS, add_derivatives, horner, product_integral, shift, stretch, weigh_derivatives,
)
from .series cimport MOST_TERMS, Forcing, add_deck_entry, new_series, series_terms, solve_series
from .simd cimport vectorised


cdef int closed_series(
    Series* out, const Material* material, const double* constants, const Forcing* forcing, Arena* arena
) except -1 nogil:
    """Make the polynomial part of a closed form."""
    cdef const ClosedForm* form = material.closed_form
    cdef double field[TERMS]
    cdef int i, terms = form.outer(form, constants, forcing.loads[0].c, forcing.loads[0].terms, field)
    new_series(out, 4, max(terms, 4), arena)
    for i in range(4):
        weigh_derivatives(field, terms, form.states[i], 4, out.c + i * out.stride)
        out.c[i * out.stride] += form.states[i][4] * forcing.imposed[0]
    add_deck_entry(out, 4, &material.deck)
    return 0


cdef int answer_load(
    Series* out, const Segment* segment, const Forcing* forcing, int terms, Arena* arena
) except -1 nogil:
    """`terms` are those that the basis needs."""
    cdef const Material* material = segment.material
    cdef double none[4]
    cdef int i, load_terms = 1
    if segment.closed:
        memset(none, 0, sizeof(none))
        return closed_series(out, material, none, forcing, arena)
    for i in range(segment.order // 2):
        load_terms = max(load_terms, forcing.loads[i].terms)
    # Only an order above 10 meets this limit. The terms that it cuts off follow a high power, and so fall quickly.
    terms = min(terms + load_terms, <int>MOST_TERMS)
    return solve_series(out, &material.coefficients, &material.deck, segment.order, NULL, forcing, terms, arena)


cdef vectorised tabulate_ends(const Segment* segment, const Series* series, double* states) noexcept nogil:
    """Entries are taken in pairs, so that four sums run side by side."""
    cdef double before = segment.start - segment.centre, after = segment.end - segment.centre
    cdef double at_start, at_end, next_at_start, next_at_end
    cdef int order = segment.order, i, n
    cdef const double* c
    for i in range(0, order, 2):
        c = series.c + i * series.stride
        at_start = at_end = next_at_start = next_at_end = 0
        for n in reversed(range(series.terms)):
            at_start, at_end = at_start * before + c[n], at_end * after + c[n]
            next_at_start = next_at_start * before + c[series.stride + n]
            next_at_end = next_at_end * after + c[series.stride + n]
        states[i], states[order + i] = at_start, at_end
        states[i + 1], states[order + i + 1] = next_at_start, next_at_end


cdef int tabulate(Segment* segment, Arena* arena) except -1 nogil:
    cdef const Material* material = segment.material
    cdef const Bar* bar = segment.bar
    cdef int order = segment.order, count = order + bar.unit_load_count + segment.loaded, i, k
    cdef int terms = 0 if segment.closed else series_terms(order, material.rate * (segment.end - segment.centre))
    cdef Polynomial loads[HALF_ORDER]
    cdef double unstrained[STRAINS]
    cdef Forcing forcing = Forcing(&loads[0], &unstrained[0])
    cdef double constants[4]
    cdef Curve scaled
    segment.function_count, segment.functions = count, <Series*>take(arena, count * sizeof(Series))
    segment.end_states = <double*>take(arena, 2 * count * order * sizeof(double))
    segment.unit_loads = <Curve*>take(arena, bar.unit_load_count * sizeof(Curve))
    memset(loads, 0, order // 2 * sizeof(Polynomial))
    memset(unstrained, 0, sizeof(unstrained))
    for i in range(order):
        if segment.closed:
            for k in range(4):
                constants[k] = k == i
            closed_series(&segment.functions[i], material, constants, &forcing, arena)
        else:
            segment.functions[i] = material.basis[i]
            if not material.coefficients.varies:
                segment.functions[i].terms = min(terms, material.basis[i].terms)
    for i in range(bar.unit_load_count):
        scaled = bar.unit_loads[i].intensity
        shift(scaled.c, scaled.terms, segment.centre - bar.start, scaled.terms)
        segment.unit_loads[i] = scaled
        stretch(scaled.c, scaled.terms, material.coefficients.unit)
        loads[bar.unit_loads[i].displacement] = Polynomial(scaled.terms, &scaled.c[0])
        answer_load(&segment.functions[order + i], segment, &forcing, terms, arena)
        loads[bar.unit_loads[i].displacement].terms = 0
    if segment.loaded:
        forcing = Forcing(segment.loads, &segment.imposed[0])
        answer_load(&segment.functions[count - 1], segment, &forcing, terms, arena)
    segment.cubic = True
    for i in range(count):
        tabulate_ends(segment, &segment.functions[i], segment.end_states + 2 * i * order)
        segment.cubic &= segment.functions[i].terms == 4
    return 0


cdef double row_value(const Segment* segment, const Solution* solution, const double* row, double x) noexcept nogil:
    cdef double c[TERMS]
    cdef double state[ORDER]
    cdef int i
    for i in range(segment.order):
        state[i] = horner(c, sum_functions(segment, solution, i, c), x - segment.centre) if row[i] != 0 else 0
    if segment.closed:
        add_layers(segment.material.closed_form, solution.constants, x - solution.start, solution.end - x, state)
    cdef double strained = dot(row + segment.order, segment.imposed, STRAINS) if solution.loaded else 0
    return dot(row, state, segment.order) + strained


cdef void reciprocal_solutions(const Segment* segment, const Probe* probe, double x, Solution* sides) noexcept nogil:
    """Fill the solutions left and right of the jump at x that draws the probe's influence line.

    Layers fade from the jump both ways. A series starts there, so its left side is zero.
    """
    cdef const ClosedForm* form = segment.material.closed_form
    cdef const Series* function
    cdef double row[ROW]
    cdef double effects[ORDER]
    cdef double room[PARAMETERS]
    cdef int side, n, i, k
    for side in range(2):
        sides[side].dofs, sides[side].loaded = NULL, False
        sides[side].start, sides[side].end = x if side else segment.start, segment.end if side else x
        clear(sides[side].constants, segment.order)
        if segment.closed:
            for n in range(probe.effect_count):
                for i in range(4):
                    sides[side].constants[i] += probe.weights[n] * form.sources[probe.effects[n]][side][i]
            shift(sides[side].constants, form.outer_count, segment.centre - x, form.outer_count)
    if segment.closed:
        return
    clear(effects, segment.order)
    for n in range(probe.effect_count):
        effect_row(segment, probe.effects[n], x, row)
        for i in range(segment.order):
            if row[i] != 0:
                for k in range(segment.order):
                    function = &segment.functions[k]
                    effects[k] += probe.weights[n] * row[i] * horner(
                        function.c + i * function.stride, function.terms, x - segment.centre
                    )
    segment.bar.kernels.reciprocal(
        parameters_at(&segment.material.coefficients, segment.bar, segment.centre, room),
        segment.centre - segment.bar.origin, effects, sides[1].constants,
    )


cdef double layer_work(const Segment* segment, const Solution* solution, const Curve* load) noexcept nogil:
    """Integrate by parts, until the load has no derivative left."""
    cdef const ClosedForm* form = segment.material.closed_form
    cdef double constants[4]
    cdef double derivatives[4]
    cdef double slopes[LOAD_TERMS]
    cdef double total = 0, x, sign
    cdef int at_end, k
    for at_end in range(2):
        x, sign = solution.end if at_end else solution.start, 2 * at_end - 1
        for k in range(4):
            constants[k] = solution.constants[k]
        memset(slopes, 0, sizeof(slopes))
        add_derivatives(load.c, load.terms, x - segment.centre, load.terms, slopes)
        for k in range(load.terms):
            form.antiderivative(form, constants)
            form.layers(form, constants, x - solution.start, solution.end - x, derivatives)
            total += sign * slopes[k] * derivatives[0]
            sign = -sign
    return total


cdef vectorised integrate_load(
    const double* c, int terms, const Curve* load, double low, double high, double* out
) noexcept nogil:
    out[0] = product_integral(c, terms, load.c, load.terms, low, high)


cdef double work(const Segment* segment, const Solution* solution, int unit_load) noexcept nogil:
    """Return the work of one of the bar's unit loads on a solution."""
    cdef const Curve* load = &segment.unit_loads[unit_load]
    cdef double c[TERMS]
    cdef int terms = sum_functions(segment, solution, segment.bar.unit_loads[unit_load].displacement, c)
    cdef double total
    integrate_load(c, terms, load, solution.start - segment.centre, solution.end - segment.centre, &total)
    return total + layer_work(segment, solution, load) if segment.closed else total


cdef double function_work(const Segment* segment, int function, int unit_load) noexcept nogil:
    """Return the work of one of the bar's unit loads on one function."""
    cdef const Curve* load = &segment.unit_loads[unit_load]
    cdef const Series* series = &segment.functions[function]
    cdef const double* c = series.c + segment.bar.unit_loads[unit_load].displacement * series.stride
    cdef double total
    cdef Solution layers
    integrate_load(c, series.terms, load, segment.start - segment.centre, segment.end - segment.centre, &total)
    if segment.closed and function < 4:
        basis_solution(segment, function, &layers)
        total += layer_work(segment, &layers, load)
    return total

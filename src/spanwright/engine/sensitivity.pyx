from abi cimport ORDER, PARAMETERS, ROW, STRAINS
from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from .arena cimport Mark
from .coefficients cimport Coefficient, Coefficients, Table, parameters_at
from .influence cimport loaded_response, trace
from .line cimport Line, Piece, add_piece, empty_line, new_piece
from .material cimport typical_state
from .network cimport Dependence
from .polynomial cimport TERMS, add_product, product_integral, stretch
from .segment cimport Segment, Solution, row_value
from .simd cimport vectorised
from .state cimport CompiledState, solution_on


cdef vectorised integrate_product(
    const Piece* a, const Piece* b, double start, double end, double* out
) noexcept nogil:
    """Of pieces with one origin."""
    out[0] = product_integral(a.c, a.terms, b.c, b.terms, start - a.origin, end - a.origin)


cdef double overlap_integral(const Piece* a, const Piece* b) noexcept nogil:
    cdef double start = max(a.start, b.start), end = min(a.end, b.end), total
    cdef Piece first, second
    if end <= start:
        return 0
    if a.origin != b.origin:
        first.origin = second.origin = 0.5 * (start + end)
        first.terms = second.terms = 0
        add_piece(&first, a, 1, 0)
        add_piece(&second, b, 1, 0)
        a, b = &first, &second
    integrate_product(a, b, start, end, &total)
    return total


cdef double mutual_integral(const Line* a, const Line* b) noexcept nogil:
    """Of the product of two lines over the same length."""
    cdef double total = 0
    cdef int i = 0, j = 0
    while i < a.count and j < b.count:
        total += overlap_integral(&a.pieces[i], &b.pieces[j])
        if a.pieces[i].end <= b.pieces[j].end:
            i += 1
        else:
            j += 1
    return total


cdef int trace_stress(const Response* loaded, int index, const Coefficient* rate, Line* out) except -1 nogil:
    """The rate times the entry of the loaded state, or the free strain, that its column names."""
    cdef const Segment* segment = &loaded.state.mesh.segments[index]
    cdef double factor[TERMS]
    cdef Piece* piece
    cdef Piece plain
    cdef int i, n
    if rate.column < segment.order:
        trace(loaded, index, rate.column, out)
    else:
        piece = new_piece(out, segment.start, segment.end, segment.centre)
        piece.terms, piece.c[0] = 1, segment.imposed[rate.column - segment.order]
    if rate.value.terms == 1:
        for i in range(out.count):
            for n in range(out.pieces[i].terms):
                out.pieces[i].c[n] *= rate.value.c[0]
        return 0
    # A rate that varies is on a series, whose one piece is about the centre too.
    for i in range(rate.value.terms):
        factor[i] = rate.value.c[i]
    stretch(factor, rate.value.terms, 1 / segment.material.coefficients.unit)
    for i in range(out.count):
        piece = &out.pieces[i]
        plain = piece[0]
        piece.terms = add_product(factor, rate.value.terms, plain.c, plain.terms, piece.c, 0, TERMS)
    return 0


cdef double direct_rate(const State* state, int index, const Probe* probe, int parameter) noexcept nogil:
    cdef const Segment* segment = &state.mesh.segments[index]
    cdef double x = min(max(probe.x, segment.start), segment.end)
    cdef double room[PARAMETERS]
    cdef double row[ROW]
    cdef const double* parameters = parameters_at(&segment.material.coefficients, segment.bar, x, room)
    cdef Solution solution
    cdef double total = 0
    cdef int k
    solution_on(state, segment, state.unknowns, True, &solution)
    for k in range(probe.effect_count):
        memset(row, 0, (segment.order + STRAINS) * sizeof(double))
        segment.bar.kernels.effect_rate(parameters, x - segment.bar.origin, parameter, probe.effects[k], row)
        total += probe.weights[k] * row_value(segment, &solution, row, x)
    return total


cdef int driver_rates(
    const State* loaded, const Response* line, const Probe* probe, Arena* arena, double* rates
) except -1 nogil:
    """The derivative of the probe's measure by each driver. `line` is the probe's response, on the same mesh."""
    cdef const Segment* segment
    cdef const Table* table
    cdef const double* dofs = loaded.unknowns + loaded.first_dof
    cdef const double* line_dofs = line.unknowns + loaded.first_dof
    cdef Mark mark = arena.top
    cdef Dependence dependence
    cdef Response response
    cdef Coefficient rate
    cdef Line strain, stress
    cdef int index, i
    loaded_response(loaded, &response)
    memset(rates, 0, loaded.mesh.net.driver_count * sizeof(double))
    for index in range(loaded.mesh.count):
        segment = &loaded.mesh.segments[index]
        for i in range(segment.bar.dependence_count):
            dependence, table = segment.bar.dependences[i], &segment.material.coefficients.energy_rates[i]
            for rate in table.items[:table.count]:
                strain, stress = empty_line(arena), empty_line(arena)
                trace(line, index, rate.row, &strain)
                trace_stress(&response, index, &rate, &stress)
                rates[dependence.driver] -= dependence.rate * mutual_integral(&strain, &stress)
                arena.top = mark
            if index == line.source:
                rates[dependence.driver] += dependence.rate * direct_rate(loaded, index, probe, dependence.parameter)
    for coupling in loaded.mesh.net.driven_couplings[:loaded.mesh.net.driven_coupling_count]:
        rates[coupling.driver] -= line_dofs[coupling.row] * coupling.rate * dofs[coupling.column]
    return 0


def driver_scales(CompiledState state, double length):
    """For each driver, about the change that doubles the stiffness of a deflection which waves over this length.

    It is negative for a driver that softens, and infinite for one that at first does neither.
    """
    cdef const Coefficients* coefficients
    cdef const Segment* segment
    cdef double sizes[ORDER]
    cdef double total, stiffening, wave_length, energy
    cdef Dependence dependence
    cdef Coefficient rate
    cdef int index, i
    scales = [INFINITY] * state.state.mesh.net.driver_count
    for index in range(state.state.mesh.count):
        segment = &state.state.mesh.segments[index]
        coefficients = &segment.material.coefficients
        wave_length = min(length, 1 / segment.material.rate) if segment.material.rate > 0 else length
        typical_state(segment.material, wave_length, sizes)
        for i in range(segment.bar.dependence_count):
            dependence, total, stiffening = segment.bar.dependences[i], 0, 0
            for rate in coefficients.energy_rates[i].items[:coefficients.energy_rates[i].count]:
                if rate.column < segment.order:
                    energy = dependence.rate * rate.value.c[0] * sizes[rate.row] * sizes[rate.column] * wave_length
                    total += fabs(energy)
                    stiffening += energy if rate.row == rate.column else 0
            if total * abs(scales[dependence.driver]) > 1:
                scales[dependence.driver] = (1 if stiffening >= 0 else -1) / total
    return scales

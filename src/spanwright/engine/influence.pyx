from abi cimport ORDER
from libc.math cimport ceil
from libc.string cimport memset

from .arena cimport take
from .line cimport Piece, add_piece, combine, empty_line, new_piece, trim
from .mesh cimport locate
from .network cimport Net, Polynomial
from .polynomial cimport TERMS, shift, weigh_derivatives
from .segment cimport SERIES_REACH, Segment, add_state, clear, series_terms, solution_on, source_on
from .simd cimport vectorised
from .sparse cimport Entries, add_entry, no_entries, solve
from .state cimport add_redundant_loads, add_terms

# After this many decay lengths a layer is below rounding.
cdef double LAYER_DEPTH = 42


cdef int start_tracer(Tracer* tracer, const State* state, Py_ssize_t line_count, Arena* arena) except -1 nogil:
    cdef size_t column = state.factors.size * sizeof(double)
    cdef int i
    tracer.state = state
    tracer.unknowns, tracer.work = <double*>take(arena, column), <double*>take(arena, 3 * column)
    tracer.keeps_columns = line_count > 2 * state.first_dof
    if tracer.keeps_columns:
        tracer.kept_columns = <double*>take(arena, KEPT_COLUMNS * column)
        for i in range(KEPT_COLUMNS):
            tracer.kept_rows[i] = -1
    return 0


cdef const double* unit_response(Tracer* tracer, int row) noexcept nogil:
    cdef int size = tracer.state.factors.size, half = KEPT_COLUMNS // 2
    cdef int slot = row % half + (half if row >= tracer.state.first_dof else 0)
    cdef double* column = tracer.kept_columns + <size_t>slot * size
    if tracer.kept_rows[slot] != row:
        memset(tracer.work, 0, size * sizeof(double))
        tracer.work[row] = 1
        solve(&tracer.state.factors, tracer.work, column, tracer.work + size)
        tracer.kept_rows[slot] = row
    return column


cdef vectorised subtract(double* total, double weight, const double* column, int size) noexcept nogil:
    cdef int i
    for i in range(size):
        total[i] -= weight * column[i]


cdef int respond(Tracer* tracer, const Probe* probe, Arena* arena) except -1 nogil:
    """Leaves in the tracer the response whose deflection is the probe's influence line."""
    cdef const State* state = tracer.state
    cdef Response* response = &tracer.response
    cdef Entries terms = no_entries(arena)
    cdef const Segment* segment
    cdef int size = state.factors.size, i
    response.state, response.unknowns, response.loaded, response.source = state, tracer.unknowns, False, -1
    if probe.effect >= 0:
        response.source = locate(&state.mesh, probe.member, probe.x, probe.left)
        segment = &state.mesh.segments[response.source]
        response.x = min(max(probe.x, segment.start), segment.end)
        source_on(segment, probe.effect, probe.weight, response.x, response.sides)
        if segment.closed:
            add_terms(state, response.source, &response.sides[0], True, False, 0, &terms)
        add_terms(state, response.source, &response.sides[1], False, True, 0, &terms)
    for i in range(probe.term_count):
        add_entry(&terms, state.first_dof + probe.dofs[i], 0, -probe.factors[i])

    if tracer.keeps_columns:
        memset(tracer.unknowns, 0, size * sizeof(double))
        for i in range(terms.count):
            subtract(tracer.unknowns, terms.items[i].value, unit_response(tracer, terms.items[i].row), size)
    else:
        memset(tracer.work, 0, size * sizeof(double))
        for i in range(terms.count):
            tracer.work[terms.items[i].row] -= terms.items[i].value
        solve(&state.factors, tracer.work, tracer.unknowns, tracer.work + size)
    return 0


cdef void loaded_response(const State* state, Response* out) noexcept nogil:
    out.state, out.unknowns, out.loaded, out.source = state, state.unknowns, True, -1


cdef inline int add_series(
    const Segment* segment, const double* state, const Polynomial* load, int terms, bint potential, Piece* piece
) except -1 nogil:
    cdef double c[TERMS]
    piece.terms = terms + load.terms
    potential = potential or segment.deflects_as_potential
    segment.kernels.series(segment.material, state, load.c, load.terms, piece.terms, &piece.c[0] if potential else &c[0])
    if not potential:
        weigh_derivatives(c, piece.terms, segment.material.ends[0], segment.kernels.order, piece.c)
    if piece.terms > 4:
        trim(piece)
    return 0


cdef int add_layer_pieces(
    const Segment* segment, const Solution** parts, const Polynomial* load, double start, double end, bint potential, Line* out
) except -1 nogil:
    """Series, each as long as a series may be, through a length where layers are alive."""
    cdef double extent = segment.material.rate * (end - start), low, high = start
    cdef int count = max(<int>ceil(extent / SERIES_REACH), 1), i, part
    cdef int terms = series_terms(segment.kernels.order, 0.5 * extent / count)
    cdef double state[ORDER]
    cdef Polynomial moved
    cdef Piece* piece
    for i in range(count):
        low, high = high, start + (end - start) * (i + 1) / count if i + 1 < count else end
        piece = new_piece(out, low, high, 0.5 * (low + high))
        clear(state)
        for part in range(2):
            if parts[part] != NULL:
                add_state(segment, parts[part], piece.origin, state)
        moved = load[0]
        shift(moved.c, moved.terms, piece.origin - segment.centre, moved.terms)
        add_series(segment, state, &moved, terms, potential, piece)
    return 0


cdef int trace_stretch(
    const Segment* segment, const double* constants, const Polynomial* load, const Solution* source,
    double start, double end, bint potential, Line* out,
) except -1 nogil:
    cdef double state[ORDER]
    cdef const Solution* parts[2]
    cdef Solution own
    cdef Piece outer
    cdef Piece* middle
    cdef double depth
    cdef int order = segment.kernels.order, i
    if not segment.closed:
        for i in range(order):
            state[i] = constants[i]
        if source != NULL and source.terms:
            add_state(segment, source, segment.centre, state)
        return add_series(segment, state, load, segment.series_terms, potential, new_piece(out, start, end, segment.centre))

    solution_on(segment, constants, load, &own)
    parts[0], parts[1] = &own, source
    depth = LAYER_DEPTH / segment.material.decay
    if end - start <= 2.1 * depth:
        return add_layer_pieces(segment, parts, load, start, end, potential, out)
    add_layer_pieces(segment, parts, load, start, start + depth, potential, out)
    middle = new_piece(out, start + depth, end - depth, 0.5 * (start + end))
    clear(state)
    state[0] = 1
    for i in range(2):
        if parts[i] != NULL:
            outer.origin, outer.terms = parts[i].origin, parts[i].terms
            weigh_derivatives(parts[i].c, outer.terms, <const double*>state if potential else &segment.material.ends[0][0], order, outer.c)
            add_piece(middle, &outer, 1, 0)
    return add_layer_pieces(segment, parts, load, end - depth, end, potential, out)


cdef int trace(const Response* response, int first_bar, int last_bar, bint potential, Line* out) except -1 nogil:
    """Append the deflection, or the potential, of the bars from the first up to the last."""
    cdef const State* state = response.state
    cdef const Segment* segment
    cdef const double* constants
    cdef Polynomial load
    cdef int s
    for s in range(state.mesh.first_segment[first_bar], state.mesh.first_segment[last_bar]):
        segment = &state.mesh.segments[s]
        constants = response.unknowns + s * segment.kernels.order
        load.terms = 0
        if response.loaded:
            load = segment.load
        add_redundant_loads(segment, response.unknowns + state.first_dof, &load)
        if s == response.source:
            trace_stretch(segment, constants, &load, &response.sides[0], segment.start, response.x, potential, out)
            trace_stretch(segment, constants, &load, &response.sides[1], response.x, segment.end, potential, out)
        else:
            trace_stretch(segment, constants, &load, NULL, segment.start, segment.end, potential, out)
    return 0


cdef int deck_line(const Response* response, Arena* arena, Line* out) except -1 nogil:
    """The work of a unit load that moves along the deck, and is shared among its members."""
    cdef const Net* net = response.state.mesh.net
    cdef Line part, earlier
    cdef int member
    out[0] = empty_line(arena)
    for member in range(net.member_count):
        if net.deck_shares[member] == 0:
            continue
        earlier, part = out[0], empty_line(arena)
        trace(response, net.first_bar[member], net.first_bar[member + 1], False, &part)
        if earlier.count == 0 and net.deck_shares[member] == 1:
            out[0] = part
        else:
            out[0] = empty_line(arena)
            combine(&part, net.deck_shares[member], &earlier if earlier.count else &part, earlier.count > 0, out)
    return 0


cdef int influence_line(Tracer* tracer, const Probe* probe, Arena* arena, Line* line, Jump* jump) except -1 nogil:
    """A load standing on the section is on the side that the section is not."""
    jump[0] = Jump(probe.x, probe.left, tracer.state.mesh.net.tolerance)
    respond(tracer, probe, arena)
    return deck_line(&tracer.response, arena, line)

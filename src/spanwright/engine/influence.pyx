from libc.math cimport ceil
from libc.string cimport memset

from .arena cimport take, zeroed
from .coefficients cimport Coefficient, Table
from .line cimport Piece, add_line, empty_line, new_piece, trim
from .material cimport Material
from .mesh cimport Mesh, locate
from .network cimport Tent
from .polynomial cimport TERMS, shift
from .segment cimport Segment, add_layers, reciprocal_solutions, sum_functions
from .series cimport SERIES_REACH, series_terms
from .simd cimport vectorised
from .sparse cimport add_entry, no_entries, solve
from .state cimport add_source_terms, solution_on
from .wheels cimport Axle, Surface, axle_line, strand_weights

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
    cdef int size = tracer.state.factors.size, slot = kept_slot(tracer.state, row)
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


cdef int source_terms(Tracer* tracer, const Probe* probe, Entries* terms) except -1 nogil:
    """Add the terms of the probe's jump and dofs, by equation. Set all of the tracer's response but its unknowns."""
    cdef const State* state = tracer.state
    cdef Response* response = &tracer.response
    cdef const Segment* segment
    cdef int i
    cdef double x
    response.state, response.unknowns, response.loaded, response.source = state, tracer.unknowns, False, -1
    if probe.effect_count:
        response.source = locate(&state.mesh, probe.member, probe.x, probe.left)
        segment = &state.mesh.segments[response.source]
        x = min(max(probe.x, segment.start), segment.end)
        reciprocal_solutions(segment, probe, x, response.sides)
        if segment.closed:
            add_source_terms(state, segment, &response.sides[0], False, terms)
        add_source_terms(state, segment, &response.sides[1], True, terms)
    for i in range(probe.term_count):
        add_entry(terms, state.first_dof + probe.dofs[i], 0, -probe.factors[i])
    return 0


cdef int respond(Tracer* tracer, const Probe* probe, Arena* arena) except -1 nogil:
    """Leaves in the tracer the response whose deflection is the probe's influence line."""
    cdef const State* state = tracer.state
    cdef Entries terms = no_entries(arena)
    cdef int size = state.factors.size, i
    source_terms(tracer, probe, &terms)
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


cdef inline Piece* add_polynomial_piece(
    const Segment* segment, const Solution* solution, int entry, double start, double end, Line* out
) except NULL nogil:
    cdef Piece* piece = new_piece(out, start, end, segment.centre)
    piece.terms = sum_functions(segment, solution, entry, piece.c)
    return piece


cdef void add_layer_series(
    const Material* material, const double* state, int entry, int terms, Piece* piece
) noexcept nogil:
    cdef const double* part
    cdef int i, n
    terms = min(terms, material.basis[0].terms)
    for n in range(piece.terms, terms):
        piece.c[n] = 0
    piece.terms = max(piece.terms, terms)
    for i in range(4):
        part = material.basis[i].c + entry * material.basis[i].stride
        for n in range(terms):
            piece.c[n] += state[i] * part[n]


cdef struct Stretch:
    # A part of a closed segment. The polynomial of `whole` is that of both its `layered` solutions together.
    const Segment* segment
    const Solution* whole
    const Solution* layered[2]  # the second may be NULL
    int entry


cdef int add_layer_pieces(const Stretch* stretch, double start, double end, Line* out) except -1 nogil:
    """Series, each as long as a series may be, through a length where layers are alive."""
    cdef const Material* material = stretch.segment.material
    cdef double extent = material.rate * (end - start), low, high = start
    cdef int count = max(<int>ceil(extent / SERIES_REACH), 1), i, k
    cdef int terms = series_terms(4, 0.5 * extent / count)
    cdef const Solution* part
    cdef double state[4]
    cdef Piece* piece
    for i in range(count):
        low, high = high, start + (end - start) * (i + 1) / count if i + 1 < count else end
        piece = add_polynomial_piece(stretch.segment, stretch.whole, stretch.entry, low, high, out)
        piece.origin = 0.5 * (low + high)
        shift(piece.c, piece.terms, piece.origin - stretch.segment.centre, piece.terms)
        memset(state, 0, sizeof(state))
        for k in range(2):
            part = stretch.layered[k]
            if part != NULL:
                add_layers(
                    material.closed_form, part.constants, piece.origin - part.start, part.end - piece.origin, state
                )
        add_layer_series(material, state, stretch.entry, terms, piece)
        trim(piece)
    return 0


cdef int trace_closed(const Stretch* stretch, double start, double end, Line* out) except -1 nogil:
    cdef double depth = LAYER_DEPTH / stretch.segment.material.closed_form.decay
    cdef Piece* middle
    if end - start <= 2.1 * depth:  # with a tenth to spare, so that no middle is a sliver
        return add_layer_pieces(stretch, start, end, out)
    add_layer_pieces(stretch, start, start + depth, out)
    middle = add_polynomial_piece(stretch.segment, stretch.whole, stretch.entry, start + depth, end - depth, out)
    middle.origin = 0.5 * (start + end)
    shift(middle.c, middle.terms, middle.origin - stretch.segment.centre, middle.terms)
    trim(middle)
    return add_layer_pieces(stretch, end - depth, end, out)


cdef inline int trace_part(
    const Segment* segment, const Solution* own, const Solution* side, int entry, Line* out
) except -1 nogil:
    """The whole segment; or if a `side` of a jump is given, that side."""
    cdef const Solution* whole = own
    cdef Solution summed
    cdef Stretch stretch
    cdef Piece* piece
    cdef int i
    if side != NULL:
        summed.dofs, summed.loaded, summed.start, summed.end = own.dofs, own.loaded, side.start, side.end
        for i in range(segment.order):
            summed.constants[i] = own.constants[i] + side.constants[i]
        whole = &summed
    if segment.closed:
        stretch.segment, stretch.whole, stretch.entry = segment, whole, entry
        stretch.layered[0], stretch.layered[1] = own, side
        return trace_closed(&stretch, whole.start, whole.end, out)
    piece = add_polynomial_piece(segment, whole, entry, whole.start, whole.end, out)
    if piece.terms > 4 and entry == segment.order:  # only the line of the loads is searched
        trim(piece)
    return 0


cdef inline int trace_segment(const Response* response, int index, int entry, Line* out) except -1 nogil:
    cdef const Segment* segment = &response.state.mesh.segments[index]
    cdef Solution own
    solution_on(response.state, segment, response.unknowns, response.loaded, &own)
    if index != response.source:
        return trace_part(segment, &own, NULL, entry, out)
    trace_part(segment, &own, &response.sides[0], entry, out)
    return trace_part(segment, &own, &response.sides[1], entry, out)


cdef int trace(const Response* response, int segment_index, int entry, Line* out) except -1 nogil:
    """Append one entry of a segment's state, as a `Series` counts them."""
    return trace_segment(response, segment_index, entry, out)


cdef inline bint ends_at_section(const Response* response) noexcept nogil:
    """The source's right side then has no length, and no load can stand on it: one at its end is on the next."""
    return response.sides[1].end - response.sides[1].start <= response.state.mesh.net.tolerance


cdef int trace_between(const Response* response, int first, int last, int entry, Line* out) except -1 nogil:
    """Append one entry of the state on these segments; or with -1, the displacement that a moving load works on."""
    cdef int index
    for index in range(first, last):
        trace_segment(response, index, response.state.mesh.segments[index].order if entry < 0 else entry, out)
        if index == response.source and index + 1 < last and ends_at_section(response):
            out.count -= 1
            out.pieces[out.count - 1].end = response.sides[1].end
    return 0


cdef int member_line(const Response* response, int member, int entry, Arena* arena, Line* out) except -1 nogil:
    """As `trace_between`, on all segments of a member."""
    cdef const int* first_segment = response.state.mesh.first_segment
    cdef const int* first_bar = response.state.mesh.net.first_bar + member
    out[0] = empty_line(arena)
    return trace_between(response, first_segment[first_bar[0]], first_segment[first_bar[1]], entry, out)


cdef void continue_line(const Piece* last, double end, const Strand* strand, Piece* beyond) noexcept nogil:
    """A share that misses its girder stands on that end. On a free end its lever counts too, as on a rigid arm."""
    cdef double c[TERMS]
    cdef int k
    for k in range(last.terms):
        c[k] = last.c[k]
    shift(c, last.terms, end - last.origin, last.terms)
    beyond.origin, beyond.terms = strand.origin + end, min(last.terms, 1 + strand.is_free[end > 0])
    for k in range(beyond.terms):
        beyond.c[k] = c[k]


cdef int strand_line(
    const Response* response, const Strand* strand, const Width* width, const double* extent, Arena* arena, Line* out
) except -1 nogil:
    """Draw it by the deck's x, over the extent. Its shares must be the same all along the member."""
    cdef const Mesh* mesh = &response.state.mesh
    cdef const Segment* first = &mesh.segments[mesh.first_segment[mesh.net.first_bar[strand.member]]]
    cdef const Table* shares = &first.material.coefficients.shares
    cdef double margin = width.margin
    cdef Line along = empty_line(arena), entry
    cdef Coefficient share
    cdef Piece* piece
    cdef int i
    for share in shares.items[:shares.count]:
        if share.row == strand.share:
            member_line(response, strand.member, share.column, arena, &entry)
            add_line(&along, &entry, share.value.c[0], arena)
    if not mesh.net.on_strands:
        out[0] = along
        return 0
    # A load on an end stands just inside it. The ordinate beyond a section there is only for a share that misses it.
    cdef const Piece* first_piece = along.pieces
    cdef const Piece* last_piece = along.pieces + along.count - 1
    if along.pieces[0].end - along.pieces[0].start <= mesh.net.tolerance:
        along.pieces, along.count = along.pieces + 1, along.count - 1
    if along.pieces[along.count - 1].end - along.pieces[along.count - 1].start <= mesh.net.tolerance:
        along.count -= 1
    out[0] = Line(<Piece*>take(arena, (along.count + 2) * sizeof(Piece)), 0, along.count + 2, arena)
    new_piece(out, extent[0] - 2 * margin, strand.origin - margin, strand.origin)
    for i in range(along.count):
        piece = new_piece(out, 0, 0, 0)
        piece[0] = along.pieces[i]
        piece.start += strand.origin - (margin if i == 0 else 0)
        piece.end += strand.origin + (margin if i + 1 == along.count else 0)
        piece.origin += strand.origin
        trim(piece)
    out.pieces[0].end = out.pieces[1].start
    new_piece(out, out.pieces[along.count].end, extent[1] + 2 * margin, extent[1])
    if width.skew != 0:
        continue_line(first_piece, 0, strand, out.pieces)
        continue_line(last_piece, width.length, strand, &out.pieces[out.count - 1])
    return 0


cdef int moving_axle_line(
    const Response* response, const Width* width, const Tent* tent, Arena* arena, Line* out
) except -1 nogil:
    """Only the strands that the wheels bear on are drawn."""
    cdef const Net* net = response.state.mesh.net
    cdef Line* strands = <Line*>take(arena, net.strand_count * sizeof(Line))
    cdef double* weights = <double*>zeroed(arena, net.strand_count * sizeof(double))
    cdef Surface surface = Surface(width, net.strand_count, strands, tent, Jump(0, False, 0))
    cdef Axle axle = Axle(net.wheel_track, 0.5)
    cdef int i
    strand_weights(width, net.offset, axle, weights)
    for i in range(net.strand_count):
        if weights[i] != 0:
            strand_line(response, &net.strands[i], width, net.extent, arena, &strands[i])
    return axle_line(&surface, net.offset, axle, arena, out)


cdef int deck_line(const Response* response, Arena* arena, Line* out) except -1 nogil:
    """The work of a unit load that moves along the deck, and is shared among its members."""
    cdef const Net* net = response.state.mesh.net
    cdef Line part
    cdef int i
    cdef Width girders
    if net.on_strands:
        # This is a mode's force. Each share starts on its own girder, since a cut at a skew end would strike the deck.
        girders = net.width
        girders.skew = 0
        return moving_axle_line(response, &girders, NULL, arena, out)
    out[0] = empty_line(arena)
    for i in range(net.member_count):
        if net.deck_shares[i] != 0:
            member_line(response, i, -1, arena, &part)
            add_line(out, &part, net.deck_shares[i], arena)
    return 0


cdef Jump jump_of(const Net* net, const Probe* probe) noexcept nogil:
    """A load that stands on the section counts as right of a left section, and left of a right one.

    No moving load stands on a reaction, or on a section of a member that it does not cross. A load at their x is
    right of any release there, as in a solve.
    """
    cdef int i
    if not probe.effect_count:
        return Jump(probe.x, True, net.tolerance)
    for i in range(net.strand_count):
        if net.strands[i].member == probe.member:
            return Jump(probe.x + net.strands[i].origin, probe.left, net.tolerance)
    return Jump(probe.x, probe.left or net.deck_shares[probe.member] == 0, net.tolerance)


cdef int influence_line(Tracer* tracer, const Probe* probe, Arena* arena, Line* line, Jump* jump) except -1 nogil:
    jump[0] = jump_of(tracer.state.mesh.net, probe)
    respond(tracer, probe, arena)
    if tracer.state.mesh.net.on_strands:
        return moving_axle_line(&tracer.response, &tracer.state.mesh.net.width, probe.tent, arena, line)
    return deck_line(&tracer.response, arena, line)

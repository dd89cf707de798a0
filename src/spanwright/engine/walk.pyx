from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport with_room
from .line cimport Piece, add_piece, crossings, ordinate
from .polynomial cimport TERMS, differentiate, horner, quadratic_crossings, spread


cdef inline int add_station(Stations* out, double position, double value, int side) except -1 nogil:
    if out.arena == NULL:
        if value > out.items[0].value:
            out.items[0] = Station(position, value, side)
        if value < out.items[1].value:
            out.items[1] = Station(position, value, side)
        return 0
    out.items = <Station*>with_room(out.arena, out.items, out.count, &out.capacity, sizeof(Station))
    out.items[out.count] = Station(position, value, side)
    out.count += 1
    return 0


cdef double value_at(const Term* terms, int count, const Jump* jump, double position) noexcept nogil:
    cdef double total = 0, x
    cdef const Line* line
    cdef int i
    for i in range(count):
        line, x = terms[i].line, position + terms[i].offset
        if x > line.pieces[line.count - 1].end + jump.tolerance:
            total += terms[i].weight * terms[i].beyond
        else:
            total += terms[i].weight * ordinate(line, jump, x)
    return total


cdef inline void enter(Term* term) noexcept nogil:
    """The piece at its cursor."""
    cdef const Piece* piece = term.line.pieces + term.cursor
    cdef double weight = term.weight
    cdef int i
    if term.cursor == term.line.count:
        term.leaves, term.shift, term.c[0], term.c[1], term.c[2], term.c[3] = INFINITY, 0, weight * term.beyond, 0, 0, 0
        return
    term.leaves, term.shift = piece.end - term.offset, term.offset - piece.origin
    if piece.terms == 4:
        term.c[0], term.c[1], term.c[2], term.c[3] = weight * piece.c[0], weight * piece.c[1], weight * piece.c[2], weight * piece.c[3]
        return
    for i in range(4):
        term.c[i] = weight * piece.c[i] if i < piece.terms < 4 else 0


cdef inline void add_cubics(const Term* terms, int count, Piece* total) noexcept nogil:
    """They are all that a plain beam has, and are summed in registers."""
    cdef double c0 = 0, c1 = 0, c2 = 0, c3 = 0, t, third, second, first
    cdef int i
    for i in range(count):
        t = total.origin + terms[i].shift
        third = terms[i].c[3] * t
        second = terms[i].c[2] + third
        first = terms[i].c[1] + second * t
        second += third
        c0, c1, c2, c3 = c0 + (terms[i].c[0] + first * t), c1 + (first + second * t), c2 + (second + third), c3 + terms[i].c[3]
    total.terms, total.c[0], total.c[1], total.c[2], total.c[3] = 4, c0, c1, c2, c3


cdef void add_series(const Term* terms, int count, Piece* total) noexcept nogil:
    cdef int i
    for i in range(count):
        if 0 <= terms[i].cursor < terms[i].line.count and terms[i].line.pieces[terms[i].cursor].terms > 4:
            add_piece(total, &terms[i].line.pieces[terms[i].cursor], terms[i].weight, terms[i].offset)


cdef bint has_series(const Line* line) noexcept nogil:
    cdef int i
    for i in range(line.count):
        if line.pieces[i].terms > 4:
            return True
    return False


cdef inline bint may_beat(const Piece* total, double half, const Stations* extremes) noexcept nogil:
    cdef double bend = total.c[2] * half * half, reach = half * (fabs(total.c[1]) + fabs(total.c[3]) * half * half)
    if total.terms > 4:
        bend, reach = 0, spread(total.c, total.terms, half)
    return total.c[0] + max(bend, 0) + reach > extremes.items[0].value or total.c[0] + min(bend, 0) - reach < extremes.items[1].value


cdef int add_stations(const Piece* total, Stations* out) except -1 nogil:
    cdef double slope[TERMS]
    cdef double turns[TERMS]
    cdef double half = 0.5 * (total.end - total.start)
    cdef int i, turn_count = 0
    if total.terms > 4:
        turn_count = crossings(slope, differentiate(total.c, total.terms, slope), -half, half, turns)
    elif fabs(total.c[1]) < half * (2 * fabs(total.c[2]) + 3 * half * fabs(total.c[3])):
        turn_count = quadratic_crossings(total.c[1], 2 * total.c[2], 3 * total.c[3], -half, half, turns)
    add_station(out, total.start, horner(total.c, total.terms, -half), 1)
    for i in range(turn_count):
        # A turn within rounding of a break is that break's limit, which may not be attained.
        if fabs(turns[i]) < half * (1 - 1e-11):
            add_station(out, total.origin + turns[i], horner(total.c, total.terms, turns[i]), 0)
    return add_station(out, total.end, horner(total.c, total.terms, half), -1)


cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil:
    """Add the stations from the first position to the last, either of which may be infinite."""
    cdef double start = first, end, half, tolerance = jump.tolerance
    cdef Jump across = Jump(jump.x, not jump.from_right, tolerance)
    cdef bint any_series = False
    cdef int i, passed
    cdef Piece total
    cdef Term* term
    for i in range(count):
        term = &terms[i]
        term.cursor, term.leaves = -1, term.line.pieces[0].start - term.offset
        term.shift = term.c[0] = term.c[1] = term.c[2] = term.c[3] = 0
        any_series = any_series or ((i == 0 or term.line != (term - 1).line) and has_series(term.line))
    while True:
        end, passed = INFINITY, 0
        for i in range(count):
            term = &terms[i]
            while term.leaves <= start + tolerance:
                term.cursor, passed = term.cursor + 1, passed + 1
                enter(term)
            end = min(end, term.leaves)
        # Where two loads meet breaks at once, the value there can differ from both limits.
        if (passed > 1 or start == first or start == last) and isfinite(start):
            add_station(out, start, value_at(terms, count, jump, start), 0)
            add_station(out, start, value_at(terms, count, &across, start), ACROSS)
            if start == last:
                return 0
        end = last if end >= last - tolerance else end
        half = 0.5 * (end - start)
        total.start, total.end, total.origin = start, end, start + half if half < INFINITY else 0
        add_cubics(terms, count, &total)
        if any_series:
            add_series(terms, count, &total)
        if half == INFINITY:  # every load is off the line, so nothing changes
            add_station(out, start if isfinite(start) else end, total.c[0], 1 if isfinite(start) else -1)
        elif out.arena != NULL or may_beat(&total, half, out):
            add_stations(&total, out)
        if end == INFINITY:
            return 0
        start = end

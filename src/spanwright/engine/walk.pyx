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


cdef inline bint is_on_series(const Term* term) noexcept nogil:
    return 0 <= term.cursor < term.line.count and term.line.pieces[term.cursor].terms > 4


cdef inline void move_to(Term* term, int cursor) noexcept nogil:
    cdef const Piece* piece = term.line.pieces + max(cursor, 0)
    cdef int i
    term.cursor, term.shift = cursor, 0
    term.c[0] = term.c[1] = term.c[2] = term.c[3] = 0
    if cursor < 0:
        term.leaves = piece.start - term.offset
    elif cursor == term.line.count:
        term.leaves, term.c[0] = INFINITY, term.weight * term.beyond
    else:
        term.leaves, term.shift = piece.end - term.offset, term.offset - piece.origin
        for i in range(4 if piece.terms <= 4 else 0):
            term.c[i] = term.weight * piece.c[i] if i < piece.terms else 0


cdef inline void add_up(const Term* terms, int count, bint has_series, Piece* total) noexcept nogil:
    """Cubics, which are all that a plain beam has, are summed in registers."""
    cdef double c0 = 0, c1 = 0, c2 = 0, c3 = 0, t, third, second, first
    cdef int i
    for i in range(count):
        t = total.origin + terms[i].shift
        third = terms[i].c[3] * t
        second = terms[i].c[2] + third
        first = terms[i].c[1] + second * t
        c0 += terms[i].c[0] + first * t
        c1 += first + (second + third) * t
        c2 += second + 2 * third
        c3 += terms[i].c[3]
    total.terms, total.c[0], total.c[1], total.c[2], total.c[3] = 4, c0, c1, c2, c3
    for i in range(count if has_series else 0):
        if is_on_series(&terms[i]):
            add_piece(total, &terms[i].line.pieces[terms[i].cursor], terms[i].weight, terms[i].offset)


cdef inline int add_interval(const Term* terms, int count, bint has_series, double start, double end, Stations* out) except -1 nogil:
    cdef double slope[TERMS]
    cdef double turns[TERMS]
    cdef double half = 0.5 * (end - start), reach
    cdef Piece total
    cdef int i, turn_count = 0
    total.origin = start + half if isfinite(half) else 0
    add_up(terms, count, has_series, &total)
    if not isfinite(half):  # every load is off the line, so nothing changes
        return add_station(out, start if isfinite(start) else end, total.c[0], 1 if isfinite(start) else -1)
    if out.arena == NULL:
        reach = spread(total.c, 4, half) if total.terms == 4 else spread(total.c, total.terms, half)
        if out.items[1].value <= total.c[0] - reach and total.c[0] + reach <= out.items[0].value:
            return 0
    if total.terms > 4:
        turn_count = crossings(slope, differentiate(total.c, total.terms, slope), -half, half, turns)
    elif fabs(total.c[1]) < half * (2 * fabs(total.c[2]) + 3 * half * fabs(total.c[3])):
        turn_count = quadratic_crossings(total.c[1], 2 * total.c[2], 3 * total.c[3], -half, half, turns)
    add_station(out, start, horner(total.c, total.terms, -half), 1)
    for i in range(turn_count):
        # A turn within rounding of a break is that break's limit, which may not be attained.
        if fabs(turns[i]) < half * (1 - 1e-11):
            add_station(out, total.origin + turns[i], horner(total.c, total.terms, turns[i]), 0)
    return add_station(out, end, horner(total.c, total.terms, half), -1)


cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil:
    """Add the stations from the first position to the last, either of which may be infinite."""
    cdef double start = first, end
    cdef Jump across = Jump(jump.x, not jump.from_right, jump.tolerance)
    cdef bint has_series = False
    cdef int i, passed
    for i in range(count):
        move_to(&terms[i], -1)
    while True:
        end, passed = INFINITY, 0
        for i in range(count):
            while terms[i].leaves <= start + jump.tolerance:
                move_to(&terms[i], terms[i].cursor + 1)
                has_series |= is_on_series(&terms[i])
                passed += 1
            end = min(end, terms[i].leaves)
        # Where two loads meet breaks at once, the value there can differ from both limits.
        if (passed > 1 or start == first or start == last) and isfinite(start):
            add_station(out, start, value_at(terms, count, jump, start), 0)
            add_station(out, start, value_at(terms, count, &across, start), ACROSS)
        if start == last:
            return 0
        end = last if end >= last - jump.tolerance else end
        add_interval(terms, count, has_series, start, end, out)
        if end == INFINITY:
            return 0
        start = end

from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport with_room
from .line cimport Piece, add_piece, crossings, ordinate
from .polynomial cimport TERMS, differentiate, horner, quadratic_crossings


cdef inline int add_station(Stations* out, double position, double value, int side) except -1 nogil:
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


cdef inline double next_break(const Term* term) noexcept nogil:
    if term.cursor < 0:
        return term.line.pieces[0].start - term.offset
    return term.line.pieces[term.cursor].end - term.offset if term.cursor < term.line.count else INFINITY


cdef inline void add_up(const Term* terms, int count, Piece* total) noexcept nogil:
    """Cubics, which are all that a plain beam has, are summed in registers."""
    cdef double c0 = 0, c1 = 0, c2 = 0, c3 = 0, t, third, second, first
    cdef const Piece* piece
    cdef int i
    total.terms = 0
    for i in range(count):
        if terms[i].cursor == terms[i].line.count:
            c0 += terms[i].weight * terms[i].beyond
        elif terms[i].cursor >= 0:
            piece = &terms[i].line.pieces[terms[i].cursor]
            if piece.terms == 4:
                t = total.origin + terms[i].offset - piece.origin
                third = piece.c[3] * t
                second = piece.c[2] + third
                first = piece.c[1] + second * t
                c0 += terms[i].weight * (piece.c[0] + first * t)
                c1 += terms[i].weight * (first + (second + third) * t)
                c2 += terms[i].weight * (second + 2 * third)
                c3 += terms[i].weight * piece.c[3]
            elif piece.terms:
                add_piece(total, piece, terms[i].weight, terms[i].offset)
    if total.terms == 0:
        total.terms, total.c[0], total.c[1], total.c[2], total.c[3] = 4, c0, c1, c2, c3
        return
    for i in range(total.terms, 4):
        total.c[i] = 0
    total.terms = max(total.terms, 4)
    total.c[0], total.c[1], total.c[2], total.c[3] = total.c[0] + c0, total.c[1] + c1, total.c[2] + c2, total.c[3] + c3


cdef inline int add_interval(const Term* terms, int count, double start, double end, Stations* out) except -1 nogil:
    cdef double slope[TERMS]
    cdef double turns[TERMS]
    cdef double half = 0.5 * (end - start)
    cdef Piece total
    cdef int i, turn_count
    if not isfinite(half):  # every load is off the line, so nothing changes
        total.origin = 0
        add_up(terms, count, &total)
        return add_station(out, start if isfinite(start) else end, total.c[0], 1 if isfinite(start) else -1)
    total.origin = start + half
    add_up(terms, count, &total)
    if total.terms == 4 and fabs(total.c[1]) >= half * (2 * fabs(total.c[2]) + 3 * half * fabs(total.c[3])):
        turn_count = 0
    elif total.terms == 4:
        turn_count = quadratic_crossings(total.c[1], 2 * total.c[2], 3 * total.c[3], -half, half, turns)
    else:
        turn_count = crossings(slope, differentiate(total.c, total.terms, slope), -half, half, turns)
    add_station(out, start, horner(total.c, total.terms, -half), 1)
    for i in range(turn_count):
        # A turn within rounding of a break is that break's limit, which may not be attained.
        if -half + 8 * half * 1e-12 < turns[i] < half - 8 * half * 1e-12:
            add_station(out, total.origin + turns[i], horner(total.c, total.terms, turns[i]), 0)
    return add_station(out, end, horner(total.c, total.terms, half), -1)


cdef int walk(Term* terms, int count, const Jump* jump, double first, double last, Stations* out) except -1 nogil:
    """Append the stations from the first position to the last, either of which may be infinite."""
    cdef double start = first, end, reached
    cdef Jump across = Jump(jump.x, not jump.from_right, jump.tolerance)
    cdef int i, passed
    for i in range(count):
        terms[i].cursor = -1
    while True:
        end, passed = INFINITY, 0
        for i in range(count):
            reached = next_break(&terms[i])
            while reached <= start + jump.tolerance and reached < INFINITY:
                terms[i].cursor += 1
                passed += 1
                reached = next_break(&terms[i])
            end = min(end, reached)
        # Where two loads meet breaks at once, the value there can differ from both limits.
        if isfinite(start) and (passed > 1 or start == first or start == last):
            add_station(out, start, value_at(terms, count, jump, start), 0)
            add_station(out, start, value_at(terms, count, &across, start), ACROSS)
        if start == last:
            return 0
        end = last if end >= last - jump.tolerance else end
        add_interval(terms, count, start, end, out)
        if end == INFINITY:
            return 0
        start = end

from libc.math cimport fabs

from .polynomial cimport definite_integral, differentiate, horner, quadratic_crossings, shift, spread
from .simd cimport unshared, vectorised

cdef double ROUNDING = 2e-17, NOISE = 2e-14


cdef void add_piece(Piece* total, const Piece* piece, double weight, double offset) noexcept nogil:
    """total(x) += weight * piece(x + offset)"""
    cdef double moved[TERMS]
    cdef int i
    for i in range(piece.terms):
        moved[i] = piece.c[i]
    shift(moved, piece.terms, total.origin + offset - piece.origin, piece.terms)
    for i in range(total.terms, piece.terms):
        total.c[i] = 0
    total.terms = max(total.terms, piece.terms)
    for i in range(piece.terms):
        total.c[i] += weight * moved[i]


cdef void trim(Piece* piece) noexcept nogil:
    """Drop the last terms of a series where rounding hides them."""
    cdef double sizes[TERMS]
    cdef double reach = max(piece.end - piece.origin, piece.origin - piece.start), power = 1, largest = 0
    cdef int i
    if piece.terms <= 4:
        return
    for i in range(piece.terms):
        sizes[i] = fabs(piece.c[i]) * power
        largest = max(largest, sizes[i])
        power *= reach
    while piece.terms > 4 and sizes[piece.terms - 1] <= ROUNDING * largest:
        piece.terms -= 1


cdef double lone_root(const double* c, int terms, double low, double high, double at_low, double at_high) noexcept nogil:
    """Newton's method, kept inside a bracket over which the polynomial is monotonic."""
    cdef double t = low + (high - low) * at_low / (at_low - at_high), close = 1e-9 * (high - low)
    cdef double value, slope, step
    cdef int i
    for _ in range(100):
        value = slope = 0
        for i in reversed(range(terms)):
            slope, value = slope * t + value, value * t + c[i]
        if value == 0:
            break
        if (value < 0) == (at_low < 0):
            low = t
        else:
            high = t
        step = value / slope
        if not low <= t - step <= high:
            t = 0.5 * (low + high)
        else:
            t -= step
            if fabs(step) <= close:
                break
    return t


cdef int crossings(const double* c, int terms, double low, double high, double* out) noexcept nogil:
    """Where the sign changes strictly between the bounds, in order. By Rolle's theorem none is missed:
    each lies between two crossings of the derivative."""
    cdef double slope[TERMS]
    cdef double turns[TERMS]
    cdef double before, after
    cdef int i, turn_count, count = 0
    if terms <= 1 or fabs(c[0]) > spread(c, terms, max(fabs(low), fabs(high))):
        return 0
    if terms <= 3:
        return quadratic_crossings(c[0], c[1], c[2] if terms == 3 else 0, low, high, out)
    turn_count = crossings(slope, differentiate(c, terms, slope), low, high, turns)
    turns[turn_count] = high
    before = horner(c, terms, low)
    for i in range(turn_count + 1):
        after = horner(c, terms, turns[i])
        if before < 0 < after or after < 0 < before:
            out[count] = lone_root(c, terms, low, turns[i], before, after)
            count += 1
        if after != 0:
            low, before = turns[i], after
    return count


cdef int combine(const Line* a, double a_weight, const Line* b, double b_weight, Line* out) except -1 nogil:
    """The weighted sum of two lines over the same length."""
    cdef int i = 0, j = 0
    cdef double start = a.pieces[0].start, end
    cdef bint a_ends, b_ends
    cdef Piece* piece
    while True:
        end = min(a.pieces[i].end, b.pieces[j].end)
        piece = new_piece(out, start, end, 0.5 * (start + end))
        add_piece(piece, &a.pieces[i], a_weight, 0)
        add_piece(piece, &b.pieces[j], b_weight, 0)
        trim(piece)
        a_ends = a.pieces[i].end == end and i + 1 < a.count
        b_ends = b.pieces[j].end == end and j + 1 < b.count
        if not (a_ends or b_ends):
            return 0
        i, j, start = i + a_ends, j + b_ends, end


cdef double area(const Piece* piece, double start, double end) noexcept nogil:
    return definite_integral(piece.c, piece.terms, start - piece.origin, end - piece.origin)


cdef int integral(const Line* line, Line* out, double* total) except -1 nogil:
    """The area from the line's start up to x."""
    cdef const Piece* piece
    cdef Piece* summed
    cdef int i, k
    total[0] = 0
    for i in range(line.count):
        piece = &line.pieces[i]
        summed = new_piece(out, piece.start, piece.end, piece.origin)
        summed.terms, summed.c[0] = piece.terms + 1, total[0] + area(piece, piece.start, piece.origin)
        for k in range(piece.terms):
            summed.c[k + 1] = piece.c[k] / (k + 1)
        total[0] += area(piece, piece.start, piece.end)
    return 0


cdef int adverse_part(const Line* line, double sign, Line* out) except -1 nogil:
    """The line where it has this sign, and pieces without terms where it has not, or is only rounding."""
    cdef double zeros[TERMS + 1]
    cdef double largest = 0, start, end, middle, margin
    cdef const Piece* piece
    cdef Piece* part
    cdef int i, k, n, count
    for i in range(line.count):
        piece = &line.pieces[i]
        for k in range(1, 3):
            middle = piece.start + k * (piece.end - piece.start) / 3
            largest = max(largest, fabs(horner(piece.c, piece.terms, middle - piece.origin)))
    for i in range(line.count):
        piece = &line.pieces[i]
        margin = NOISE * (piece.end - piece.start)  # a zero at a support stays there
        count = crossings(piece.c, piece.terms, piece.start + margin - piece.origin, piece.end - margin - piece.origin, zeros)
        end = piece.start
        for k in range(count + 1):
            start, end = end, min(max(zeros[k] + piece.origin, end), piece.end) if k < count else piece.end
            if end == start and count:
                continue
            part = new_piece(out, start, end, piece.origin)
            # Two points, since one may be where the line touches zero.
            middle = horner(piece.c, piece.terms, start + 0.3 * (end - start) - piece.origin)
            middle += horner(piece.c, piece.terms, start + 0.6 * (end - start) - piece.origin)
            if sign * middle > NOISE * largest:
                part.terms = piece.terms
                for n in range(piece.terms):
                    part.c[n] = piece.c[n]
    return 0


cdef vectorised evaluate(const Piece* piece, const double* x, Py_ssize_t count, unshared out) noexcept nogil:
    """Horner's rule, four terms to a pass over the positions."""
    cdef double origin = piece.origin, t, c0, c1, c2, c3
    cdef int first = (max(piece.terms, 1) - 1) // 4 * 4
    cdef Py_ssize_t j
    c0 = piece.c[first] if first < piece.terms else 0
    c1 = piece.c[first + 1] if first + 1 < piece.terms else 0
    c2 = piece.c[first + 2] if first + 2 < piece.terms else 0
    c3 = piece.c[first + 3] if first + 3 < piece.terms else 0
    for j in range(count):
        t = x[j] - origin
        out[j] = ((c3 * t + c2) * t + c1) * t + c0
    while first > 0:
        first -= 4
        c0, c1, c2, c3 = piece.c[first], piece.c[first + 1], piece.c[first + 2], piece.c[first + 3]
        for j in range(count):
            t = x[j] - origin
            out[j] = (((out[j] * t + c3) * t + c2) * t + c1) * t + c0


cdef inline double last_position(const Piece* piece, const Jump* jump) noexcept nogil:
    """Of a piece that another follows. As in a solve, a load on a break is right of it, but for the section's jump."""
    cdef bint ends_at_jump = fabs(piece.end - jump.x) <= jump.tolerance
    if ends_at_jump and not jump.from_right and fabs(piece[1].end - jump.x) > jump.tolerance:
        return jump.x + jump.tolerance
    return (jump.x if ends_at_jump else piece.end) - jump.tolerance


cdef double ordinate(const Line* line, const Jump* jump, double x) noexcept nogil:
    """A load exactly on an end is on the line."""
    cdef int low = 0, high = line.count - 1, middle
    if not line.pieces[0].start - jump.tolerance <= x <= line.pieces[high].end + jump.tolerance:
        return 0
    while low < high:
        middle = (low + high) // 2
        if last_position(&line.pieces[middle], jump) < x:
            low = middle + 1
        else:
            high = middle
    return horner(line.pieces[low].c, line.pieces[low].terms, x - line.pieces[low].origin)


cdef void sample(const Line* line, const Jump* jump, const double* x, Py_ssize_t count, double* out) noexcept nogil:
    """The ordinates at ascending positions on the line."""
    cdef Py_ssize_t done = 0, reached
    cdef int i
    for i in range(line.count):
        reached = count_up_to(x, done, count, last_position(&line.pieces[i], jump)) if i + 1 < line.count else count
        if reached > done:
            evaluate(&line.pieces[i], x + done, reached - done, out + done)
        done = reached

from libc.math cimport fabs
from libc.string cimport memset

from .polynomial cimport definite_integral, differentiate, horner, quadratic_crossings, shift, spread
from .simd cimport unshared, vectorised

cdef extern from "lanes.h" nogil:
    void sum_powers(double by, int count, const double* weights, int stride, const double* c, double* out)

cdef enum:
    VECTOR = 8  # the lanes of that header

# A last term below this share of a series is lost in its rounding.
cdef double ROUNDING = 2e-17
# An ordinate below this share of a line's largest has no sign to trust.
cdef double NOISE = 2e-14


cdef struct Nearest:
    # For an even power of t and the odd one after it, on -1 <= t <= 1. The cubic nearest to each has only powers
    # of its own parity; the errors are those of the value, the slope and the curvature.
    double low[2]   # the coefficient of 1; of t
    double high[2]  # of t**2; of t**3
    double errors[3][2]


cdef Nearest nearest[TERMS]  # by pair
cdef double binomials[TERMS][TERMS]  # [n][k]: n + k choose k, as far as n + k is a power of a series


cdef void fill_binomials() noexcept:
    cdef int n, k
    for n in range(TERMS):
        for k in range(TERMS - n):
            binomials[n][k] = binomials[n - 1][k] + binomials[n][k - 1] if n and k else 1


fill_binomials()


cdef vectorised add_shifted(const Piece* piece, double by, double weight, unshared total) noexcept nogil:
    """As by `shift`, but each new coefficient is a sum of its own, so that several are found at once."""
    cdef double padded[TERMS + VECTOR]
    cdef double moved[TERMS]
    cdef int terms = piece.terms, block, k
    for k in range(TERMS):
        padded[k] = piece.c[k] if k < terms else 0
    for k in range(TERMS, TERMS + VECTOR):
        padded[k] = 0
    for block in range((terms + VECTOR - 1) // VECTOR):
        k = block * VECTOR
        sum_powers(by, terms - k, &binomials[0][k], TERMS, padded + k, moved + k)
    for k in range(terms):
        total[k] += weight * moved[k]


cdef void add_piece(Piece* total, const Piece* piece, double weight, double offset) noexcept nogil:
    """total(x) += weight * piece(x + offset)"""
    cdef double by = total.origin + offset - piece.origin
    cdef double moved[TERMS]
    cdef int i
    for i in range(total.terms, piece.terms):
        total.c[i] = 0
    total.terms = max(total.terms, piece.terms)
    if piece.terms > 5 and by != 0:  # a cubic and its integral are too short to gain
        add_shifted(piece, by, weight, total.c)
        return
    for i in range(piece.terms):
        moved[i] = piece.c[i]
    shift(moved, piece.terms, by, piece.terms)
    for i in range(piece.terms):
        total.c[i] += weight * moved[i]


cdef double size_of(const Piece* piece) noexcept nogil:
    """No ordinate is larger."""
    if piece.terms == 0:
        return 0
    return fabs(piece.c[0]) + spread(piece.c, piece.terms, max(piece.end - piece.origin, piece.origin - piece.start))


cdef void fill_nearest() noexcept:
    """Write each power of t in Chebyshev's polynomials.

    The first four make its cubic. The others have positive weights, and so differ most at t = 1.
    """
    cdef double weights[TERMS + 1]
    cdef double next_weights[TERMS + 1]
    cdef Nearest* pair
    cdef int n, k, odd
    memset(weights, 0, sizeof(weights))
    weights[0] = 1
    for n in range(TERMS):
        pair, odd = &nearest[n // 2], n % 2
        pair.low[odd] = weights[1] - 3 * weights[3] if odd else weights[0] - weights[2]
        pair.high[odd] = 4 * weights[3] if odd else 2 * weights[2]
        for k in range(4, n + 1):
            pair.errors[0][odd] += weights[k]
            pair.errors[1][odd] += weights[k] * k * k
            pair.errors[2][odd] += weights[k] * k * k * (k * k - 1) / 3
        memset(next_weights, 0, sizeof(next_weights))
        for k in range(n + 1):
            next_weights[k + 1] += 0.5 * weights[k]
            next_weights[abs(k - 1)] += 0.5 * weights[k]
        weights = next_weights


fill_nearest()


cdef void trim(Piece* piece) noexcept nogil:
    """Finish a series: drop the last terms where rounding hides them, and find the cubic near it."""
    cdef double reach = max(piece.end - piece.origin, piece.origin - piece.start), square = reach * reach, size
    cdef double scaled[TERMS]
    cdef double powers[2]
    cdef Nearest total
    cdef int pair, odd, k
    if piece.terms <= 4:
        return
    if piece.terms % 2:
        piece.c[piece.terms] = 0
    memset(&total, 0, sizeof(total))
    powers[0], powers[1] = 1, reach
    for pair in range((piece.terms + 1) // 2):
        for odd in range(2):
            size = piece.c[2 * pair + odd] * powers[odd]
            powers[odd] *= square
            total.low[odd] += size * nearest[pair].low[odd]
            total.high[odd] += size * nearest[pair].high[odd]
            scaled[2 * pair + odd] = size = fabs(size)
            for k in range(3):
                total.errors[k][odd] += size * nearest[pair].errors[k][odd]
    size = max(scaled[0], scaled[1], scaled[2], scaled[3], total.errors[0][0], total.errors[0][1])
    while piece.terms > 4 and scaled[piece.terms - 1] <= ROUNDING * size:
        piece.terms -= 1
    if piece.terms == 4:
        return
    cdef double inverse = 1 / reach
    piece.near.c[0], piece.near.c[1] = total.low[0], total.low[1] * inverse
    piece.near.c[2], piece.near.c[3] = total.high[0] * inverse * inverse, total.high[1] * inverse * inverse * inverse
    piece.near.errors[0] = total.errors[0][0] + total.errors[0][1]
    piece.near.errors[1] = (total.errors[1][0] + total.errors[1][1]) * inverse
    piece.near.errors[2] = (total.errors[2][0] + total.errors[2][1]) * inverse * inverse


cdef inline double value_of(const double* c, int terms, double t, double* slope) noexcept nogil:
    """And the slope. The even and the odd powers are summed side by side, which halves the wait of Horner's rule."""
    cdef double square = t * t, even = c[terms - 1] if terms % 2 else 0, odd = 0, even_slope = 0, odd_slope = 0
    cdef int pair
    for pair in reversed(range(terms // 2)):
        even_slope, odd_slope = even_slope * square + even, odd_slope * square + odd
        even, odd = even * square + c[2 * pair], odd * square + c[2 * pair + 1]
    slope[0] = odd + 2 * t * (even_slope + t * odd_slope)
    return even + t * odd


cdef inline double series_at(const double* c, int terms, double t) noexcept nogil:
    cdef double slope
    return value_of(c, terms, t, &slope) if terms > 5 else horner(c, terms, t)


cdef double lone_root(
    const double* c, int terms, double low, double high, double at_low, double at_high
) noexcept nogil:
    """Newton's method, kept inside a bracket over which the polynomial is monotonic."""
    cdef double t = low + (high - low) * at_low / (at_low - at_high), close = 1e-9 * (high - low)
    cdef double value, slope, step
    for _ in range(100):
        value = value_of(c, terms, t, &slope)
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
    before = series_at(c, terms, low)
    for i in range(turn_count + 1):
        after = series_at(c, terms, turns[i])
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


cdef int add_line(Line* total, const Line* line, double weight, Arena* arena) except -1 nogil:
    """To a total that is empty, or has the same length. The total may come to share the line's pieces."""
    cdef Line earlier = total[0]
    if earlier.count == 0 and weight == 1:
        total[0] = line[0]
        return 0
    total[0] = empty_line(arena)
    if earlier.count == 0:
        return combine(line, weight, line, 0, total)
    return combine(line, weight, &earlier, 1, total)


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
        trim(summed)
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
            largest = max(largest, fabs(series_at(piece.c, piece.terms, middle - piece.origin)))
    for i in range(line.count):
        piece = &line.pieces[i]
        margin = NOISE * (piece.end - piece.start)  # a zero at a support stays there
        start, end = piece.start + margin - piece.origin, piece.end - margin - piece.origin
        count = crossings(piece.c, piece.terms, start, end, zeros)
        end = piece.start
        for k in range(count + 1):
            start, end = end, min(max(zeros[k] + piece.origin, end), piece.end) if k < count else piece.end
            if end == start and count:
                continue
            part = new_piece(out, start, end, piece.origin)
            # Two points, since one may be where the line touches zero.
            middle = series_at(piece.c, piece.terms, start + 0.3 * (end - start) - piece.origin)
            middle += series_at(piece.c, piece.terms, start + 0.6 * (end - start) - piece.origin)
            if sign * middle > NOISE * largest:
                part.terms, part.near = piece.terms, piece.near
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
    """Of a piece that another follows. As in a solve, a load on a break is right of it, except at the section."""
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
    return series_at(line.pieces[low].c, line.pieces[low].terms, x - line.pieces[low].origin)


cdef void sample(const Line* line, const Jump* jump, const double* x, Py_ssize_t count, double* out) noexcept nogil:
    """The ordinates at ascending positions on the line."""
    cdef Py_ssize_t done = 0, reached
    cdef int i
    for i in range(line.count):
        reached = count_up_to(x, done, count, last_position(&line.pieces[i], jump)) if i + 1 < line.count else count
        if reached > done:
            evaluate(&line.pieces[i], x + done, reached - done, out + done)
        done = reached

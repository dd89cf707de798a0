from loads_kernels cimport Lever, lever

from .arena cimport take, zeroed
from .line cimport Piece, combine, empty_line, new_piece, ordinate, trim


cdef inline void add_wheel(const Width* width, double y, double load, double* total) noexcept nogil:
    cdef const Bay* bay = bay_at(width, y)
    cdef int k
    for k in range(2):
        total[bay.strands[k]] += load * (bay.shares[k][0] + bay.shares[k][1] * (y - bay.origin))


cdef void strand_weights(const Width* width, double centre, Axle axle, double* total) noexcept nogil:
    """Add to the total what each strand takes of a unit axle."""
    add_wheel(width, centre - 0.5 * axle.track, axle.left_share, total)
    add_wheel(width, centre + 0.5 * axle.track, 1 - axle.left_share, total)


cdef Slope by_lever(const double* places, double before, double after, double at) noexcept nogil:
    """Return the share at the second of three places, times `before` or `after` according to the side."""
    if not places[0] < at < places[2]:
        return Slope(0, 0)
    cdef bint is_after = at > places[1]
    cdef Lever shares = lever(places[is_after + 1] - places[is_after])
    cdef const double* share = &shares.on_start[0] if is_after else &shares.on_end[0]
    cdef double height = after if is_after else before
    return Slope(height * (share[0] + share[1] * (at - places[is_after])), height * share[1])


cdef Slope tent_across(const Tent* tent, double y) noexcept nogil:
    return by_lever(tent.across, tent.heights[0], tent.heights[1], y)


cdef Slope tent_along(const Tent* tent, double station) noexcept nogil:
    return by_lever(tent.stations, 1, 1, station)


cdef double height_at(const Surface* surface, double x, double y) noexcept nogil:
    """Return the ordinate, as if the deck had no ends."""
    cdef const Bay* bay = bay_at(surface.width, y)
    cdef double share, total = 0
    cdef int k
    for k in range(2):
        share = bay.shares[k][0] + bay.shares[k][1] * (y - bay.origin)
        total += share * ordinate(&surface.strands[bay.strands[k]], &surface.jump, x)
    if surface.tent != NULL:
        total += tent_across(surface.tent, y).value * tent_along(surface.tent, x - surface.width.skew * y).value
    return total


cdef int summed(
    const Line* a, double a_weight, const Line* b, double b_weight, Arena* arena, Line* out
) except -1 nogil:
    """Combine two lines, and leave room for one more piece at each end."""
    cdef int most = a.count + b.count + 1
    cdef Line total = Line(<Piece*>take(arena, (most + 1) * sizeof(Piece)) + 1, 0, most, arena)
    combine(a, a_weight, b, b_weight, &total)
    out[0] = total
    return 0


cdef int weighted_sum(const Surface* surface, const double* weights, Arena* arena, Line* out) except -1 nogil:
    cdef const Line* first = NULL
    cdef double weight = 0
    cdef int k
    for k in range(surface.strand_count):
        if weights[k] != 0 and first == NULL:
            first, weight = &surface.strands[k], weights[k]
        elif weights[k] != 0:
            summed(first, weight, &surface.strands[k], weights[k], arena, out)
            first, weight = out, 1
    return 0 if first == out else summed(first, weight, first, 0, arena, out)


cdef int add_tent(const Surface* surface, double y, Arena* arena, Line* line) except -1 nogil:
    cdef double height = tent_across(surface.tent, y).value, shift = surface.width.skew * y
    cdef double start = line.pieces[0].start, last = line.pieces[line.count - 1].end, end, middle
    cdef Line local = empty_line(arena)
    cdef Piece* piece
    cdef Slope share
    cdef int i
    if height == 0:
        return 0
    for i in range(4):
        end = min(surface.tent.stations[i] + shift, last) if i < 3 else last
        if end > start:
            middle = 0.5 * (start + end)
            piece, share = new_piece(&local, start, end, middle), tent_along(surface.tent, middle - shift)
            piece.terms, piece.c[0], piece.c[1] = 2, share.value, share.rate
            start = end
    return summed(line, 1, &local, height, arena, line)


cdef int uncut_line(const Surface* surface, double y, Arena* arena, Line* out) except -1 nogil:
    """Draw the line of one wheel, as if the deck had no ends."""
    cdef double* weights = <double*>zeroed(arena, surface.strand_count * sizeof(double))
    add_wheel(surface.width, y, 1, weights)
    weighted_sum(surface, weights, arena, out)
    return 0 if surface.tent == NULL else add_tent(surface, y, arena, out)


cdef int wheel_line(const Surface* surface, double y, Arena* arena, Line* out) except -1 nogil:
    """Draw the line of one wheel, which is zero on the approaches."""
    cdef const Width* width = surface.width
    cdef double start = width.skew * y - width.margin, end = width.skew * y + width.length + width.margin
    uncut_line(surface, y, arena, out)
    cdef Piece* first = out.pieces
    cdef Piece* last = out.pieces + out.count - 1
    cdef double least = first.start, most = last.end
    while first.end <= start:
        first += 1
    while last.start >= end:
        last -= 1
    first.start, last.end = start, end
    trim(first)
    trim(last)
    out[0] = Line(first - 1, 0, last - first + 3, arena)
    new_piece(out, least, start, start)
    out.count = out.capacity - 1
    new_piece(out, end, most, end)
    return 0


cdef int axle_line(const Surface* surface, double centre, Axle axle, Arena* arena, Line* out) except -1 nogil:
    """Draw the line of a unit load on two wheels."""
    cdef double* weights
    cdef Line left, right
    if surface.width.skew == 0 and surface.tent == NULL:  # The strands then end with the deck.
        weights = <double*>zeroed(arena, surface.strand_count * sizeof(double))
        strand_weights(surface.width, centre, axle, weights)
        return weighted_sum(surface, weights, arena, out)
    if axle.track == 0 or axle.left_share == 0 or axle.left_share == 1:
        return wheel_line(surface, centre + (0.5 - axle.left_share) * axle.track, arena, out)
    wheel_line(surface, centre - 0.5 * axle.track, arena, &left)
    wheel_line(surface, centre + 0.5 * axle.track, arena, &right)
    return summed(&left, axle.left_share, &right, 1 - axle.left_share, arena, out)

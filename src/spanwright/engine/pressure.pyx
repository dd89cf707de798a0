from libc.math cimport INFINITY, fabs

from .arena cimport take
from .line cimport Piece, combine, crossings, empty_line, integral, new_piece
from .network cimport Bay, Width
from .polynomial cimport TERMS, definite_integral, horner
from .wheels cimport Slope, bay_at, tent_across, tent_along

# A cubic may miss this share of the smaller sense's volume, before it is halved once more.
cdef double TOLERANCE = 3e-8
# A sense counts as having at least this share of the other's volume.
cdef double LEAST_SENSE = 1e-2
# On a girder the line may vanish while its neighbour's does not. So a bay's slopes are taken this far inside it.
cdef double INSET = 1e-9
cdef int MOST_HALVINGS = 30


cdef struct Sample:
    double y
    double areas[2]   # by sense
    double slopes[2]


cdef struct Panel:
    # Without its tent, a bay's surface is base + (y - origin) * rate. Both lines have the same pieces.
    const Surface* surface
    Line base, rate
    double origin
    Sample ends[2]
    Sample middle


cdef struct Cut:
    # A stretch of the surface along some y: the ordinate and its rate by y, as polynomials between two bounds.
    double c[TERMS]
    double rate[TERMS]
    int terms
    double low, high


cdef void add_areas(const Cut* cut, Sample* out) noexcept nogil:
    cdef double bounds[TERMS + 1]
    cdef double part, low = cut.low
    cdef int k, sense, count = crossings(cut.c, cut.terms, low, cut.high, bounds)
    bounds[count] = cut.high
    for k in range(count + 1):
        part = definite_integral(cut.c, cut.terms, low, bounds[k])
        sense = part < 0
        out.areas[sense] += fabs(part)
        out.slopes[sense] += (1 - 2 * sense) * definite_integral(cut.rate, cut.terms, low, bounds[k])
        low = bounds[k]


cdef inline void add_end(const Cut* cut, double at, double speed, Sample* out) noexcept nogil:
    """Add the area that the deck gains as its end moves with y."""
    cdef double height = horner(cut.c, cut.terms, at)
    out.slopes[height < 0] += speed * fabs(height)


cdef inline double add_tent(const Surface* surface, double y, double origin, double x, Cut* cut) noexcept nogil:
    """Add the face that begins at x, in powers of the distance from the origin. Returns where that face ends."""
    cdef const double* stations = &surface.tent.stations[0]
    cdef double skew = surface.width.skew, middle
    cdef Slope along, across = tent_across(surface.tent, y)
    cdef int face = 0
    cdef double end = stations[0] + skew * y
    while end <= x:
        face += 1
        end = stations[face] + skew * y if face < 3 else INFINITY
    if 0 < face < 3:
        middle = 0.5 * (stations[face - 1] + stations[face])
        along = tent_along(surface.tent, middle)
        along.value += along.rate * (origin - skew * y - middle)
        cut.c[0] += across.value * along.value
        cut.c[1] += across.value * along.rate
        cut.rate[0] += across.rate * along.value - skew * across.value * along.rate
        cut.rate[1] += across.rate * along.rate
    return end


cdef void measure(const Panel* panel, double y, Sample* out) noexcept nogil:
    cdef const Width* width = panel.surface.width
    cdef double first = width.skew * y, last = first + width.length, x = first, end, t = y - panel.origin
    cdef const Piece* base
    cdef const Piece* rate
    cdef Cut cut
    cdef int i = 0, k
    out.y = y
    out.areas[0] = out.areas[1] = out.slopes[0] = out.slopes[1] = 0
    while x < last and i < panel.base.count:
        base, rate = &panel.base.pieces[i], &panel.rate.pieces[i]
        if base.end <= x:
            i += 1
            continue
        cut.terms, end = max(base.terms, rate.terms, 2), min(base.end, last)
        for k in range(cut.terms):
            cut.rate[k] = rate.c[k] if k < rate.terms else 0
            cut.c[k] = (base.c[k] if k < base.terms else 0) + t * cut.rate[k]
        if panel.surface.tent != NULL:
            end = min(end, add_tent(panel.surface, y, base.origin, x, &cut))
        cut.low, cut.high = x - base.origin, end - base.origin
        add_areas(&cut, out)
        if x == first:
            add_end(&cut, cut.low, -width.skew, out)
        if end == last:
            add_end(&cut, cut.high, width.skew, out)
        x = end


cdef int lay_panel(const Surface* surface, double left, double right, Arena* arena, Panel* out) except -1 nogil:
    cdef const Bay* bay = bay_at(surface.width, 0.5 * (left + right))
    cdef const Line* first = &surface.strands[bay.strands[0]]
    cdef const Line* second = &surface.strands[bay.strands[1]]
    cdef double inset
    cdef int end, sense
    out.surface, out.base, out.rate, out.origin = surface, empty_line(arena), empty_line(arena), bay.origin
    combine(first, bay.shares[0][0], second, bay.shares[1][0], &out.base)
    combine(first, bay.shares[0][1], second, bay.shares[1][1], &out.rate)
    for end in range(2):
        inset = INSET * (left - right if end else right - left)
        measure(out, (right if end else left) + inset, &out.ends[end])
        out.ends[end].y = right if end else left
        for sense in range(2):
            out.ends[end].areas[sense] -= inset * out.ends[end].slopes[sense]
    measure(out, 0.5 * (left + right), &out.middle)
    return 0


cdef void fit_cubic(const Sample* a, const Sample* b, int sense, double* c) noexcept nogil:
    """Hermite's, about the middle."""
    cdef double half = 0.5 * (b.y - a.y), chord = (b.areas[sense] - a.areas[sense]) / (2 * half)
    c[2] = (b.slopes[sense] - a.slopes[sense]) / (4 * half)
    c[3] = (0.5 * (a.slopes[sense] + b.slopes[sense]) - chord) / (2 * half * half)
    c[0] = 0.5 * (a.areas[sense] + b.areas[sense]) - c[2] * half * half
    c[1] = chord - c[3] * half * half


cdef int add_cubics(const Sample* a, const Sample* b, Pressure* out) except -1 nogil:
    cdef Piece* piece
    cdef int sense
    for sense in range(2):
        piece = new_piece(&out[sense].area, a.y, b.y, 0.5 * (a.y + b.y))
        piece.terms = 4
        fit_cubic(a, b, sense, piece.c)
    return 0


cdef int follow(
    const Panel* panel, const Sample* a, const Sample* b, double tolerance, int halvings, Pressure* out
) except -1 nogil:
    cdef double width = b.y - a.y, chord, error = 0
    cdef double c[4]
    cdef Sample middle = panel.middle
    cdef int sense
    for sense in range(2):
        chord = (b.areas[sense] - a.areas[sense]) / width
        error = max(error, fabs(a.slopes[sense] - chord) + fabs(b.slopes[sense] - chord))
    if width * width * error <= tolerance and (halvings or not panel.surface.width.skew):  # It is all but straight.
        return add_cubics(a, b, out)
    if halvings:
        measure(panel, 0.5 * (a.y + b.y), &middle)
    error = 0
    for sense in range(2):
        fit_cubic(a, b, sense, c)
        error = max(error, fabs(middle.areas[sense] - c[0]) + 0.25 * width * fabs(middle.slopes[sense] - c[1]))
    if width * error <= tolerance or halvings == MOST_HALVINGS or tolerance == 0:
        add_cubics(a, &middle, out)
        return add_cubics(&middle, b, out)
    follow(panel, a, &middle, tolerance, halvings + 1, out)
    return follow(panel, &middle, b, tolerance, halvings + 1, out)


cdef int adverse_pressures(
    const Surface* surface, double left, double right, Arena* arena, Pressure* most_and_least
) except -1 nogil:
    cdef const Width* width = surface.width
    cdef Panel* panels = <Panel*>take(arena, (width.knot_count + 2) * sizeof(Panel))
    cdef double section = -INFINITY if surface.tent == NULL else surface.tent.across[1]
    cdef double volumes[2]
    cdef double start = left, end = left, total, sliver = INSET * (right - left)
    cdef int i = 0, sense, count = 0
    volumes[0] = volumes[1] = 0
    while end < right:
        while i < width.knot_count and width.knots[i] <= end:
            i += 1
        end = min(width.knots[i] if i < width.knot_count else right, section if section > end else right)
        end = end if end < right - sliver else right
        if end > start + sliver:
            lay_panel(surface, start, end, arena, &panels[count])
            for sense in range(2):
                total = panels[count].ends[0].areas[sense] + panels[count].ends[1].areas[sense]
                volumes[sense] += 0.25 * (end - start) * (total + 2 * panels[count].middle.areas[sense])
            start, count = end, count + 1
    total = max(min(volumes[0], volumes[1]), LEAST_SENSE * max(volumes[0], volumes[1]))
    for sense in range(2):
        most_and_least[sense] = Pressure(empty_line(arena), empty_line(arena))
    for i in range(count):
        follow(&panels[i], &panels[i].ends[0], &panels[i].ends[1], TOLERANCE * total, 0, most_and_least)
    for sense in range(2):
        integral(&most_and_least[sense].area, &most_and_least[sense].volume, &total)
    return 0


cdef inline const Piece* piece_at(const Line* line, double y) noexcept nogil:
    """On a break, the one before it."""
    cdef int low = 0, high = line.count - 1, middle
    while low < high:
        middle = (low + high) // 2
        if line.pieces[middle].end < y:
            low = middle + 1
        else:
            high = middle
    return &line.pieces[low]


cdef double pressed(const Pressure* pressure, double left, double right) noexcept nogil:
    """The effect of a unit pressure on the adverse parts of this strip."""
    cdef const Piece* a = piece_at(&pressure.volume, left)
    cdef const Piece* b = piece_at(&pressure.volume, right)
    return horner(b.c, b.terms, right - b.origin) - horner(a.c, a.terms, left - a.origin)


cdef inline void widen(const Piece* piece, double y, double* least_and_most) noexcept nogil:
    cdef double t = y - piece.origin, slope = (3 * piece.c[3] * t + 2 * piece.c[2]) * t + piece.c[1]
    least_and_most[0], least_and_most[1] = min(least_and_most[0], slope), max(least_and_most[1], slope)


cdef void slope_range(const Pressure* pressure, double left, double right, double* least_and_most) noexcept nogil:
    """Find the least and the greatest slope of the area in a range of y."""
    cdef const Line* area = &pressure.area
    cdef const Piece* piece = piece_at(area, left)
    cdef double start, end, turn
    least_and_most[0], least_and_most[1] = 1e300, -1e300
    while True:
        start, end = max(piece.start, left), min(piece.end, right)
        widen(piece, start, least_and_most)
        widen(piece, end, least_and_most)
        turn = piece.origin - piece.c[2] / (3 * piece.c[3]) if piece.c[3] != 0 else start
        if start < turn < end:
            widen(piece, turn, least_and_most)
        piece += 1
        if piece == area.pieces + area.count or piece.start > right:
            return

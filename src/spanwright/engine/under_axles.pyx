"""Where a rigid set of axles causes the greatest moment in a plain girder.

The moment is straight between loads, so off the supports it peaks under an axle. With one axle held on the section, the
effect depends on the section alone. Within a segment the line is linear in the section, on either side of it; so two
lines give all the others, and the effect is a quartic between the places where another axle meets a break.
"""

from libc.math cimport INFINITY, fabs

from .arena cimport Arena, Mark, Scratch
from .influence cimport Tracer, influence_line, start_tracer
from .interrupt cimport Watch, check_interrupt, count_steps
from .line cimport Jump, Line, Piece
from .network cimport Probe
from .pattern cimport CompiledPattern, Pattern
from .polynomial cimport shift
from .segment cimport Segment
from .state cimport CompiledState
from .stations cimport Station, Stations, add_stations, only_extremes

# In tolerances. A shorter segment is as good as the section at its start.
cdef double SHORTEST_SEGMENT = 100
# Peaks that differ by less than this share are twins, of which the first is wanted.
cdef double TWINS = 1e-13


cdef struct Pair:
    # The lines of two sections inside one segment.
    double start, end  # of the segment
    double tolerance
    double x[2]
    Line lines[2]


cdef const Piece* piece_under(const Pair* pair, int which, double section, double ahead, double* leaves) noexcept nogil:
    """Of an axle so far ahead of the section, or NULL. `leaves` is lowered to the section at which that piece ends."""
    cdef const Line* line = &pair.lines[which]
    cdef double x = section + ahead + pair.tolerance
    cdef int low = 0, high = line.count - 1, middle
    cdef bint shares_segment = pair.start <= x < pair.end
    if shares_segment:  # it must be on the same side of the line's own section
        x = 0.5 * (pair.x[which] + (pair.end if ahead > 0 else pair.start))
    if x < line.pieces[0].start:
        leaves[0] = min(leaves[0], line.pieces[0].start - ahead)
        return NULL
    if x >= line.pieces[high].end:
        return NULL
    while low < high:
        middle = (low + high) // 2
        if line.pieces[middle].end <= x:
            low = middle + 1
        else:
            high = middle
    leaves[0] = min(leaves[0], (pair.end if shares_segment else line.pieces[low].end) - ahead)
    return &line.pieces[low]


cdef void effect_from(
    const Pair* pair, const Pattern* pattern, int held, int direction, double start, Piece* out
) noexcept nogil:
    """As a polynomial of the section, from the start for as long as no axle meets a break."""
    cdef double totals[2][4]
    cdef double c[4]
    cdef const Piece* piece
    cdef double ahead, rate
    cdef int which, i, n
    out.start, out.end, out.terms = start, pair.end, 5
    for which in range(2):
        for n in range(4):
            totals[which][n] = 0
        for i in range(pattern.item_count):
            ahead = direction * (pattern.items[held].front - pattern.items[i].front)
            piece = piece_under(pair, which, start, ahead, &out.end)
            if piece == NULL:
                continue
            for n in range(4):
                c[n] = piece.c[n]
            shift(c, 4, start + ahead - piece.origin, 4)
            for n in range(4):
                totals[which][n] += pattern.items[i].value * c[n]
    out.end = max(out.end, start + 0.5 * pair.tolerance)  # so that rounding cannot stall the search
    out.origin = 0.5 * (start + out.end)
    out.c[0] = 0
    for n in range(4):
        rate = (totals[1][n] - totals[0][n]) / (pair.x[1] - pair.x[0])
        out.c[n] += totals[0][n] + rate * (start - pair.x[0])
        out.c[n + 1] = rate
    shift(out.c, 5, out.origin - start, 5)


cdef int raise_peak(const Pair* pair, const Pattern* pattern, int direction, Station* best) except -1 nogil:
    cdef Station found[2]
    cdef Stations stations = only_extremes(found)
    cdef Watch watch = Watch(0)
    cdef Piece effect
    cdef double start, gain
    cdef int held
    for held in range(pattern.item_count):
        start = pair.start
        found[0], found[1] = Station(start, -INFINITY, 0), Station(start, -INFINITY, 0)
        while start < pair.end - pair.tolerance:
            effect_from(pair, pattern, held, direction, start, &effect)
            add_stations(&effect, &stations)
            count_steps(&watch, 10 * pattern.item_count)
            start = effect.end
        gain = (found[0].value - best.value) / fabs(found[0].value)
        if gain > TWINS or (gain > -TWINS and found[0].position < best.position):
            best[0] = found[0]
    return 0


def peak_candidates(CompiledState state, int moment, list patterns):
    """For each segment and pattern, the section with the greatest moment under an axle. None unless lines are cubic.

    `moment` is the index of that effect. The patterns have axles only, in one group, and travel without limit.
    """
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef const Segment* segment
    cdef CompiledPattern pattern
    cdef double weight = 1
    cdef Probe probe = Probe(0, 0, False, 1, 0, &moment, &weight, NULL, NULL, NULL)
    cdef Tracer tracer
    cdef Station best
    cdef Jump jump
    cdef Pair pair
    cdef int index, i
    for index in range(state.state.mesh.count):
        if not state.state.mesh.segments[index].cubic:
            return None
    pair.tolerance = state.state.mesh.net.tolerance
    start_tracer(&tracer, &state.state, 2 * state.state.mesh.count, arena)
    cdef Mark mark = arena.top
    sections = []
    for index in range(state.state.mesh.count):
        segment = &state.state.mesh.segments[index]
        pair.start, pair.end = segment.start, segment.end
        if pair.end - pair.start < SHORTEST_SEGMENT * pair.tolerance:
            sections.append(pair.start)
            continue
        arena.top = mark
        for i in range(2):
            probe.x = pair.x[i] = pair.start + (0.25 + 0.5 * i) * (pair.end - pair.start)
            influence_line(&tracer, &probe, arena, &pair.lines[i], &jump)
        for pattern in patterns:
            best = Station(pair.start, -INFINITY, 0)
            for i in range(2):
                if pattern.pattern.directions[i]:
                    raise_peak(&pair, &pattern.pattern, 1 - 2 * i, &best)
            sections.append(best.position)
        check_interrupt()
    return sections

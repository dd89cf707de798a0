from libc.math cimport fabs

from .arena cimport take, with_room
from .equilibrium cimport Problem, converge, new_iterate
from .influence cimport Tracer, start_tracer
from .line cimport Piece, area, ordinate
from .loading cimport DeckLoad, lay, no_loading
from .outcome cimport SOLVED
from .network cimport Net, Patch, Point, add_deck_load
from .pattern cimport Placement
from .search cimport worst
from .polynomial cimport dot
from .tangent cimport tangent


cdef inline bint has_free_lane(const Pattern* pattern) noexcept nogil:
    return pattern.lane != 0 and not pattern.clears_lane and pattern.panel_count == 0


cdef int lay_on(const Quest* quest, const Line* line, Stand* out) except -1 nogil:
    """Each traffic where it would be worst if the line held for loads of any size."""
    cdef Placement placements[2]
    cdef Pattern vehicle
    cdef int k
    out.loading = no_loading(quest.arena)
    for k in range(quest.pattern_count):
        vehicle = quest.patterns[k]
        vehicle.lane = 0 if has_free_lane(&vehicle) else vehicle.lane
        if vehicle.item_count or vehicle.lane != 0:
            worst(&vehicle, line, &quest.jump, quest.arena, placements)
            lay(&vehicle, line, &quest.jump, &placements[quest.sign < 0], quest.sign, &out.loading)
    out.first_lane, placements[0].direction = out.loading.count, 0
    for k in range(quest.pattern_count):
        if has_free_lane(&quest.patterns[k]):
            lay(&quest.patterns[k], line, &quest.jump, &placements[0], quest.sign, &out.loading)
    return 0


cdef int add_load(Loading* out, DeckLoad load) except -1 nogil:
    out.items = <DeckLoad*>with_room(out.arena, out.items, out.count, &out.capacity, sizeof(DeckLoad))
    out.items[out.count] = load
    out.count += 1
    return 0


cdef int splice(const Stand* left, const Stand* right, double x, Stand* out) except -1 nogil:
    """The lanes of one stand up to x, and beyond it those of the other, whose vehicles stay."""
    cdef double tolerance = right.iterate.problem.net.tolerance
    cdef DeckLoad load
    cdef int i
    out.loading, out.first_lane = no_loading(right.loading.arena), right.first_lane
    for i in range(right.first_lane):
        add_load(&out.loading, right.loading.items[i])
    for i in range(left.first_lane, left.loading.count):
        load = left.loading.items[i]
        if min(load.end, x) - load.start > tolerance:
            add_load(&out.loading, DeckLoad(load.start, min(load.end, x), load.value))
    for i in range(right.first_lane, right.loading.count):
        load = right.loading.items[i]
        if load.end - max(load.start, x) > tolerance:
            add_load(&out.loading, DeckLoad(max(load.start, x), load.end, load.value))
    return 0


cdef double work_on(const Line* line, const Jump* jump, const Loading* loading) noexcept nogil:
    cdef const DeckLoad* load
    cdef const Piece* piece
    cdef double total = 0
    cdef int i, k
    for i in range(loading.count):
        load = &loading.items[i]
        if load.start == load.end:
            total += load.value * ordinate(line, jump, load.start)
            continue
        for k in range(line.count):
            piece = &line.pieces[k]
            if max(piece.start, load.start) < min(piece.end, load.end):
                total += load.value * area(piece, max(piece.start, load.start), min(piece.end, load.end))
    return total


cdef double promise(const Quest* quest, const Stand* solved, const Stand* trial) noexcept nogil:
    """What the trial would gain, by the solved stand's tangent."""
    return quest.sign * (work_on(&solved.line, &quest.jump, &trial.loading) - work_on(&solved.line, &quest.jump, &solved.loading))


cdef double bulk(const Stand* stand) noexcept nogil:
    cdef const DeckLoad* load
    cdef double total = 0
    cdef int i
    for i in range(stand.loading.count):
        load = &stand.loading.items[i]
        total += fabs(load.value) * (load.end - load.start if load.end > load.start else 1)
    return total


cdef int with_traffic(const Net* net, const Loads* permanent, const Loading* loading, Arena* arena, Loads* out) except -1 nogil:
    cdef int i, room = 2 * net.member_count * loading.count
    out[0] = permanent[0]
    out.patches = <Patch*>take(arena, (out.patch_count + room) * sizeof(Patch))
    out.points = <Point*>take(arena, (out.point_count + room) * sizeof(Point))
    for i in range(out.patch_count):
        out.patches[i] = permanent.patches[i]
    for i in range(out.point_count):
        out.points[i] = permanent.points[i]
    for i in range(loading.count):
        add_deck_load(net, loading.items[i].start, loading.items[i].end, loading.items[i].value, out)
    return 0


cdef Line driver_line(const Iterate* iterate, int driver) noexcept nogil:
    return iterate.lines[driver]


cdef int predict(const Quest* quest, const Stand* near, const Stand* stand, double* drivers) except -1 nogil:
    """The drivers, by their tangents at a solved stand."""
    cdef const Iterate* known = near.iterate
    cdef const Problem* problem = known.problem
    cdef double* changes = <double*>take(quest.arena, problem.count * sizeof(double))
    cdef Line deck
    cdef int i
    for i in range(problem.count):
        deck = driver_line(known, i)
        changes[i] = work_on(&deck, &quest.jump, &stand.loading) - work_on(&deck, &quest.jump, &near.loading)
    for i in range(problem.count):
        drivers[i] = known.drivers[i] + known.steps[i] + dot(known.inverse + i * problem.count, changes, problem.count)
    drivers[0] = max(drivers[0], 0.5 * (problem.floor + known.drivers[0]))
    return 0


cdef int solve_stand(const Quest* quest, const Stand* near, double accuracy, Stand* stand) except -1 nogil:
    """Returns an `Outcome`."""
    cdef Iterate* iterate = new_iterate(near.iterate.problem, quest.arena)
    cdef Tracer tracer
    cdef Loads loads
    cdef Jump jump
    predict(quest, near, stand, iterate.drivers)
    with_traffic(iterate.problem.net, quest.permanent, &stand.loading, quest.arena, &loads)
    cdef int outcome = converge(iterate, &loads, accuracy, quest.arena)
    if outcome == SOLVED:
        start_tracer(&tracer, iterate.reciprocal, 1, quest.arena)
        tangent(iterate, &tracer, quest.readings, quest.index, quest.arena, &stand.line, &jump, &stand.value)
        stand.iterate, stand.value = iterate, quest.sign * stand.value
    return outcome
